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
	first, next frameID // the frames from first on are the branches, and those from next on have yet to move
	shifts      []shiftFrom

	symbolKeys tuple.Table // numbers the next
	symbols    []frame     // the start, thread and node of each symbol found
	ways       tuple.Table // the edges and instances that those have
	arcs       tuple.Table // each symbol with each vertex that it lies on

	path []frame // scratch
	key  []int32 // scratch
}

// A shiftFrom is a shift that waits for all reductions.
type shiftFrom struct {
	shift
	state stateID // of the vertex that shifts
	below frameID // that vertex, once it is complete
}

// reset starts a position whose branches are the frames from first on.
func (b *branches) reset(first frameID) {
	b.first = first
	b.next = first
	b.symbols = b.symbols[:0]
	b.symbolKeys.Reset()
	b.ways.Reset()
	b.arcs.Reset()
}

func (b *branches) bytes() int {
	return 24*len(b.symbols) + b.symbolKeys.Bytes() + b.ways.Bytes() + b.arcs.Bytes()
}

// runBranches makes all moves of the top frame and of those that follow from it. It
// reports whether it ended with one branch, which is then the top of a plain stack.
func (s *Stack) runBranches() bool {
	b := &s.branches
	b.reset(s.frames.top())
	b.shifts = b.shifts[:0]
	s.table.states[s.frames.list[b.first].state].vertex = b.first
	for {
		s.advance(b.next)
		b.next++
		if b.next > s.frames.top() {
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
	return b.next == s.frames.top() && len(b.shifts) == 0 && s.root == packed.NoRef &&
		!s.table.loopsAt(s.frames.list[b.next].state)
}

// advance makes the reductions of a branch, and notes its shifts.
func (s *Stack) advance(id frameID) {
	b := &s.branches
	top, j := s.frames.list[id], s.frames.jointOf(id)
	if s.accepts(top.state, j.below) {
		s.root = top.node
	}
	a := s.table.action(top.state, s.input[s.position])
	// Shifts are paid for now, so that a sentence without an allowance ends here.
	if !s.effort.spend(1 + len(a.shifts)) {
		return
	}
	for _, sh := range a.shifts {
		if j.sibling == bottomFrame && s.input[s.position+1].Follows.Has(sh.symbol) {
			b.shifts = append(b.shifts, shiftFrom{shift: sh, state: top.state})
		}
	}
	for _, r := range a.reductions {
		b.path = slices.Grow(b.path[:0], r.length)[:r.length]
		b.path[r.length-1] = top
		reduce := func(below frameID) bool { return s.reduceOn(below, r, b.path) }
		if !s.frames.paths(j.below, b.path[:r.length-1], reduce) {
			return
		}
	}
}

// reduceOn makes a reduction of frames that lie on below, with each instance that it can
// resume. It reports whether the parse may go on.
func (s *Stack) reduceOn(below frameID, r *reduction, popped []frame) bool {
	state := s.table.after(s.frames.list[below].state, r.symbol)
	if !s.canMove(state, below) {
		return s.effort.spend(1)
	}
	span := hyper.Span{Start: popped[0].start, End: s.position}
	for _, from := range s.resumable(r, popped, below) {
		n := s.reach(r.symbol, span, s.instances.instances[from].thread)
		if s.branches.isNewWay(n, r, from, popped) {
			s.addWay(s.branches.symbols[n], r, from, popped)
		}
		s.addBranch(n, state, below)
	}
	return s.effort.spend(1 + len(s.fitting))
}

// canMove reports whether a branch with that state would not die at once.
func (s *Stack) canMove(state stateID, below frameID) bool {
	a := s.table.action(state, s.input[s.position])
	return len(a.shifts) > 0 || len(a.reductions) > 0 || s.accepts(state, below)
}

// reach returns the number of the symbol x over a span that extends previous. It makes
// its thread or node if need be.
func (s *Stack) reach(x cfg.Symbol, span hyper.Span, previous threadID) int32 {
	n, isNew := s.branches.symbolKeys.Number(int32(x), span.Start, int32(previous))
	if !isNew {
		return n
	}
	f := frame{start: span.Start, thread: previous}
	switch symbol := &s.table.links.Cover.Symbols[x]; {
	case symbol.IsTerminal():
	case symbol.Last:
		var room [usualRoom]hyper.Span
		f.node = s.forest.AddDraft(symbol.Nonterminal, s.instances.spans(room[:0], previous, symbol.Component, span))
	default:
		f.thread = s.instances.addThread(previous, span)
	}
	s.branches.symbols = append(s.branches.symbols, f)
	return n
}

// isNewWay reports whether a reduction to the symbol n has these daughters for the first
// time. Paths that differ only in their states have the same.
func (b *branches) isNewWay(n int32, r *reduction, from instanceID, popped []frame) bool {
	b.key = append(b.key[:0], n, int32(r.to), int32(from))
	for _, place := range r.closing {
		b.key = append(b.key, int32(popped[place].node))
	}
	for _, d := range r.holds {
		if d.place != noPlace {
			b.key = append(b.key, int32(popped[d.place].thread))
		}
	}
	_, isNew := b.ways.Number(b.key...)
	return isNew
}

// addWay gives the node of a symbol its edges for a reduction, or its thread an instance.
func (s *Stack) addWay(symbol frame, r *reduction, from instanceID, popped []frame) {
	if !r.Last {
		s.instances.suspend(r, from, popped, symbol.thread)
	}
	for _, rule := range r.rules {
		var room [usualRoom]packed.Ref
		s.forest.AddDraftEdge(symbol.node, rule, s.instances.appendTails(room[:0], r, from, popped))
	}
}

// addBranch pushes the symbol n on a vertex, unless it lies there already.
func (s *Stack) addBranch(n int32, state stateID, below frameID) {
	if _, isNew := s.branches.arcs.Number(n, int32(below)); isNew {
		f := s.branches.symbols[n]
		f.state = state
		s.table.states[state].vertex = s.frames.pushJointed(f, below, s.vertexOf(state))
	}
}

// vertexOf returns the latest branch with a state, or bottomFrame. What the state remembers
// may be from long ago, but is right if it is a branch that has the state.
func (s *Stack) vertexOf(state stateID) frameID {
	id := s.table.states[state].vertex
	if id < s.branches.first || id > s.frames.top() || s.frames.list[id].state != state {
		return bottomFrame
	}
	return id
}

// shiftAll moves all branches that can over the next token.
func (s *Stack) shiftAll() {
	b := &s.branches
	if len(b.shifts) == 0 || s.effort.err != nil {
		return
	}
	for i := range b.shifts {
		b.shifts[i].below = s.vertexOf(b.shifts[i].state)
	}
	b.reset(s.frames.top() + 1)
	token, span := s.input[s.position], hyper.SpanOf(int(s.position))
	s.position++
	for _, sh := range b.shifts {
		if !s.canMove(sh.to, sh.below) {
			continue
		}
		n := s.reach(sh.symbol, span, noThread)
		if node := b.symbols[n].node; node != packed.NoRef && b.isNewReading(sh.reading) {
			s.forest.AddDraftEdge(node, token.Readings[sh.reading].Rule, nil)
		}
		s.addBranch(n, sh.to, sh.below)
	}
	b.shifts = b.shifts[:0]
}

// isNewReading is isNewWay for a reading of the token just shifted.
func (b *branches) isNewReading(index int) bool {
	_, isNew := b.ways.Number(int32(index))
	return isNew
}
