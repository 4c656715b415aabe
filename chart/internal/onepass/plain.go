package onepass

import (
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// A move is a shift, or a reduction with the instance that it resumes.
type move struct {
	shift     *shift
	reduction *reduction
	resumed   instanceID
}

// choice is the number of ways that stands for anything that takes branches.
const choice = 2

// runPlain goes on for as long as there is exactly one move. Every derivation then makes
// that move, so nothing is made in vain or twice. It reports whether it ended at a choice.
func (s *Stack) runPlain() bool {
	for s.effort.mayGoOn() {
		top := s.frames.top()
		state := s.frames.list[top].state
		if s.accepts(state, top-1) {
			s.root = s.frames.list[top].node
			return false
		}
		switch m, ways := s.findMoves(s.table.action(state, s.input[s.position])); {
		case ways != 1:
			return ways > 1
		case m.shift != nil:
			s.shift(m.shift)
		default:
			s.reduce(m.reduction, m.resumed)
		}
		s.frames.pushed++
		s.effort.meter.Steps++
	}
	return false
}

// findMoves counts the moves that are possible, as far as a choice, and returns the
// last one found.
func (s *Stack) findMoves(a *action) (m move, ways int) {
	for i := range a.shifts {
		if sh := &a.shifts[i]; s.input[s.position+1].Follows.Has(sh.symbol) {
			if sh.loops {
				return m, choice
			}
			m = move{shift: sh}
			ways++
		}
	}
	for i := 0; i < len(a.reductions) && ways < choice; i++ {
		r := a.reductions[i]
		below := s.frames.top() - frameID(r.length)
		if below < s.frames.floor() {
			return m, choice
		}
		if fitting := s.resumable(r, s.frames.list[below+1:], below); len(fitting) > 0 {
			if r.loops {
				return m, choice
			}
			m = move{reduction: r, resumed: fitting[0]}
			ways += len(fitting)
		}
	}
	return m, ways
}

func (s *Stack) shift(sh *shift) {
	f := frame{state: sh.to, start: s.position}
	if symbol := &s.table.links.Cover.Symbols[sh.symbol]; !symbol.IsTerminal() {
		rules := []normal.RuleID{s.input[s.position].Readings[sh.reading].Rule}
		f.node = s.forest.AddFinal(symbol.Nonterminal, []hyper.Span{hyper.SpanOf(int(s.position))}, rules, nil)
	}
	s.frames.list = append(s.frames.list, f)
	s.position++
}

// reduce pops a component and pushes its symbol.
func (s *Stack) reduce(r *reduction, from instanceID) {
	in := &s.instances
	first := len(s.frames.list) - r.length
	popped := s.frames.list[first:]
	span := hyper.Span{Start: popped[0].start, End: s.position}
	thread, node := in.instances[from].thread, packed.NoRef
	if from != noInstance {
		in.retire(from)
	}
	if r.Last {
		node = s.forest.AddFinal(r.Nonterminal, in.spans(thread, span), r.rules, in.tails(r, from, popped))
	} else {
		thread = in.addThread(thread, span)
		in.suspend(r, from, popped, thread)
	}
	state := s.table.after(s.frames.list[first-1].state, r.symbol)
	s.frames.list = s.frames.list[:first+1]
	s.frames.list[first] = frame{state: state, start: span.Start, thread: thread, node: node}
	s.effort.meter.Steps += int64(r.length)
}
