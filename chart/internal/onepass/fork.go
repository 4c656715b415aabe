package onepass

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

// branches are what has been found at the current position since the stack forked.
// A branch is a frame that ends there. No rule of the cover is empty, so all frames
// below it are of earlier positions, and the order of the branches does not matter.
type branches struct {
	first    frameID     // the frames from this one on are the branches
	next     frameID     // those from this one on have yet to move
	keys     tuple.Table // numbers them by symbol, start and the thread that they extend
	shifters []frameID   // those that can shift the next token

	path []frame // scratch
}

// reset starts a position whose branches are the frames from first on.
func (b *branches) reset(first frameID) {
	b.first = first
	b.next = first
	b.keys.Reset()
	b.shifters = b.shifters[:0]
}

// runBranches makes all moves of the top frame and of those that follow from it. It
// reports whether it ended with one branch, which is then the top of a plain stack.
func (s *Stack) runBranches() bool {
	b := &s.branches
	b.reset(s.frames.top())
	b.keys.Number(-1) // nothing finds this frame again, since its symbol does not loop
	for {
		s.advance(b.next)
		b.next++
		if b.next > s.frames.top() && len(b.shifters) > 0 && s.effort.err == nil {
			s.shiftAll()
		}
		if !s.effort.mayGoOn() || b.next > s.frames.top() {
			return false
		}
		if s.isAlone() {
			s.frames.keepOnlyTop()
			return true
		}
	}
}

// isAlone reports whether all derivations go through the top frame, and its symbol has all
// its edges or instances.
func (s *Stack) isAlone() bool {
	b := &s.branches
	return b.next == s.frames.top() && len(b.shifters) == 0 && s.root == packed.NoRef &&
		!s.table.loopsAt(s.frames.list[b.next].state)
}

// advance makes the reductions of a branch, and notes whether it can shift.
func (s *Stack) advance(id frameID) {
	b := &s.branches
	top, below := s.frames.list[id], s.frames.jointOf(id).below
	if s.accepts(top.state, below) {
		s.root = top.node
	}
	a := s.table.action(top.state, s.input[s.position])
	// Shifts are paid for now, so that a sentence without an allowance ends here.
	if !s.effort.spend(1 + len(a.shifts)) {
		return
	}
	if slices.ContainsFunc(a.shifts, s.canFollow) {
		b.shifters = append(b.shifters, id)
	}
	for _, r := range a.reductions {
		last := r.length - 1
		b.path = slices.Grow(b.path[:0], r.length)[:r.length]
		b.path[last] = top
		s.frames.paths(below, r.body[:last], b.path, func(below frameID) { s.reduceOn(below, r, b.path) })
	}
}

// reduceOn makes a reduction of frames that lie on below, with each instance that it can resume.
func (s *Stack) reduceOn(below frameID, r *reduction, popped []frame) {
	state := s.table.after(s.frames.list[below].state, r.symbol)
	if state == startState || !s.canMove(state, below) {
		return
	}
	fitting := s.resumable(r, popped, below)
	if !s.effort.spend(len(fitting)) {
		return
	}
	for _, from := range fitting {
		f := s.reach(state, below, popped[0].start, s.instances.instances[from].thread)
		if !r.Last {
			s.instances.suspend(r, from, popped, f.thread)
		}
		for _, rule := range r.rules {
			tails := s.instances.appendTails(make([]packed.Ref, 0, usualRoom), r, from, popped)
			s.forest.AddDraftEdge(f.node, rule, tails)
		}
	}
}

// canMove reports whether a branch with that state would not die at once.
func (s *Stack) canMove(state stateID, below frameID) bool {
	a := s.table.action(state, s.input[s.position])
	return len(a.shifts) > 0 || len(a.reductions) > 0 || s.accepts(state, below)
}

// reach returns the branch that leads from below, which ends at start, to a state, and that
// extends previous. It makes the branch if need be. The pointer is good until the next call.
func (s *Stack) reach(state stateID, below frameID, start int32, previous threadID) *frame {
	x := s.table.symbol(state)
	n, isNew := s.branches.keys.Number(int32(x), start, int32(previous))
	if isNew {
		thread, node := s.begin(x, hyper.Span{Start: start, End: s.position}, previous)
		s.frames.push(state, start, thread, node)
		s.frames.joinTop(below)
	}
	return &s.frames.list[s.branches.first+frameID(n)]
}

// begin returns what the frame of a new symbol has: a thread without instances, or a node
// without edges.
func (s *Stack) begin(x cfg.Symbol, span hyper.Span, previous threadID) (threadID, packed.Ref) {
	switch symbol := &s.table.links.Cover.Symbols[x]; {
	case symbol.IsTerminal():
		return noThread, packed.NoRef
	case symbol.Last:
		spans := s.instances.spans(make([]hyper.Span, 0, usualRoom), previous, symbol.Component, span)
		return previous, s.forest.AddDraft(symbol.Nonterminal, spans)
	}
	return s.instances.addThread(previous, span), packed.NoRef
}

// shiftAll merges the branches that can shift into a vertex, and moves that over the next token.
func (s *Stack) shiftAll() {
	below, token := s.frames.merge(s.branches.shifters), s.input[s.position]
	shifts := s.table.action(s.frames.list[below].state, token).shifts
	s.branches.reset(s.frames.top() + 1)
	s.position++
	for _, sh := range shifts {
		if !s.canMove(sh.to, below) {
			continue
		}
		if f := s.reach(sh.to, below, s.position-1, noThread); f.node != packed.NoRef {
			s.forest.AddDraftEdge(f.node, token.Readings[sh.reading].Rule, nil)
		}
	}
}
