package onepass

import (
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// runPlain goes on for as long as there is exactly one move. Every derivation then makes
// that move, so nothing is made in vain or twice. It reports whether it ended at a choice.
func (s *Stack) runPlain() bool {
	for state := s.frames.list[s.frames.top()].state; s.effort.mayGoOn(); s.effort.meter.Steps++ {
		a := s.table.recentAction(state, s.input[s.position].Class)
		if a == nil {
			a = s.table.findAction(state, s.input[s.position])
		}
		if a.skip != startState {
			state = a.skip
			s.frames.push(state, s.position, noThread, packed.NoRef)
			s.position++
			continue
		}
		if top := s.frames.top(); s.accepts(state, top-1) {
			s.root = s.frames.list[top].node
			return false
		}
		if r := a.sole; r != nil && s.frames.top()-frameID(r.length) >= s.frames.floor() {
			if r.Last {
				state = s.reduceWhole(r)
			} else {
				state = s.reduce(r, noInstance)
			}
			continue
		}
		switch m, ways := s.findMoves(a); {
		case ways != 1:
			return ways > 1
		case m.shift != nil:
			state = s.shift(m.shift)
		default:
			state = s.reduce(m.reduction, m.resumed)
		}
	}
	return false
}

// A move is a shift, or a reduction with the instance that it resumes.
type move struct {
	shift     *shift
	reduction *reduction
	resumed   instanceID
}

// choice is the number of ways that stands for anything that takes branches.
const choice = 2

// findMoves counts the moves that are possible, as far as a choice, and returns the
// last one found.
func (s *Stack) findMoves(a *action) (m move, ways int) {
	for i := range a.shifts {
		if sh := &a.shifts[i]; s.canFollow(*sh) {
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

// canFollow reports whether the token after the next can follow what a shift makes of that.
func (s *Stack) canFollow(sh shift) bool { return s.input[s.position+1].Follows.Has(sh.symbol) }

// shift returns the new state, as reduce does.
func (s *Stack) shift(sh *shift) stateID {
	node := packed.NoRef
	if symbol := &s.table.links.Cover.Symbols[sh.symbol]; !symbol.IsTerminal() {
		rules := []normal.RuleID{s.input[s.position].Readings[sh.reading].Rule}
		node = s.forest.AddFinal(symbol.Nonterminal, []hyper.Span{hyper.SpanOf(int(s.position))}, rules, nil)
	}
	s.frames.push(sh.to, s.position, noThread, node)
	s.position++
	return sh.to
}

// reduce pops a component and pushes its symbol.
func (s *Stack) reduce(r *reduction, from instanceID) stateID {
	in := &s.instances
	popped := s.frames.list[len(s.frames.list)-r.length:]
	span := hyper.Span{Start: popped[0].start, End: s.position}
	thread, node := in.instances[from].thread, packed.NoRef
	if from != noInstance {
		in.retire(from)
	}
	if r.Last {
		var spans [usualRoom]hyper.Span
		var tails [usualRoom]packed.Ref
		node = s.forest.AddFinal(r.Nonterminal, in.spans(spans[:0], thread, r.Component, span),
			r.rules, in.appendTails(tails[:0], r, from, popped))
	} else {
		thread = in.addThread(thread, span)
		in.suspend(r, from, popped, thread)
	}
	return s.replace(r, thread, node)
}

// reduceWhole is reduce for a context-free rule.
func (s *Stack) reduceWhole(r *reduction) stateID {
	popped := s.frames.list[len(s.frames.list)-r.length:]
	tails := make([]packed.Ref, 0, usualRoom)
	for _, place := range r.closing {
		tails = append(tails, popped[place].node)
	}
	spans := []hyper.Span{{Start: popped[0].start, End: s.position}}
	return s.replace(r, noThread, s.forest.AddFinal(r.Nonterminal, spans, r.rules, tails))
}

// replace puts the symbol of a reduction in the place of its frames.
func (s *Stack) replace(r *reduction, thread threadID, node packed.Ref) stateID {
	first := frameID(len(s.frames.list) - r.length)
	below := s.frames.list[first-1].state
	state, ok := s.table.recentGoto(below, r.symbol)
	if !ok {
		state = s.table.findGoto(below, r.symbol)
	}
	s.frames.replace(first, state, thread, node)
	s.effort.meter.Steps += int64(r.length)
	return state
}
