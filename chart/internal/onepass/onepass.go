// Package onepass is the LR engine for as long as it has no choice.
//
// It is a classical LR parser on a plain stack: nothing is looked up by key or
// packed, and a rule instance is updated in place. At each step it finds all
// possible actions. If there is always exactly one, the sentence has exactly one
// derivation, found in linear time with a small constant. Otherwise it gives up,
// as it does on an ambiguous grammar within a token or two, and the table of
// package chart takes the sentence from the start.
package onepass

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/lr"
)

// A Stack parses one sentence at a time, and reuses its memory for the next.
type Stack struct {
	table     table
	automaton *lr.Automaton

	input    cfg.Input
	position int32
	forest   *packed.Builder

	frames    []frame
	instances instanceStore
	pushed    int            // how many frames in all
	tails     []hyper.NodeID // scratch
}

// A frame is a recognised symbol, given by the state after it.
type frame struct {
	state    stateID
	start    int32
	instance instanceID   // of a discontinuous nonterminal
	node     hyper.NodeID // if this is its last component
}

// A move is a shift, or a reduction with the instance that it resumes.
type move struct {
	shift     *shift
	reduction *reduction
	resumed   instanceID
}

// New returns an empty stack. The cover must have lookahead.
func New(links *link.Table, automaton *lr.Automaton) *Stack {
	return &Stack{table: table{links: links}, automaton: automaton, instances: newInstanceStore(len(links.Prefixes))}
}

// Parse adds the one derivation of a non-empty sentence to forest with AddFinal,
// and returns its root. It reports false if it met a choice or a dead end.
func (s *Stack) Parse(input cfg.Input, forest *packed.Builder, meter *budget.Meter) (root hyper.NodeID, ok bool, err error) {
	s.input = input
	s.forest = forest
	s.position = 0
	s.pushed = 0
	s.frames = append(s.frames[:0], frame{state: s.table.start(s.automaton.Start())})
	s.instances.reset()
	// Only a cycle can replace the top frame more often than there are symbols.
	for inPlace, most := 0, len(s.table.links.Cover.Symbols); inPlace <= most; s.pushed++ {
		m, ways := s.findMoves()
		switch {
		case len(s.frames) == 2 && s.accepts():
			return s.frames[1].node, ways == 0, nil
		case ways != 1:
			return 0, false, nil
		case m.shift != nil:
			s.shift(m.shift)
			inPlace = 0
		default:
			s.reduce(m.reduction, m.resumed)
			meter.Steps += int64(m.reduction.length)
			inPlace++
			if m.reduction.length > 1 {
				inPlace = 0
			}
		}
		meter.Steps++
		if meter.Due() {
			if err := meter.Check(s.bytes()); err != nil {
				return 0, false, err
			}
		}
	}
	return 0, false, nil
}

func (s *Stack) bytes() int64 {
	return int64(16*len(s.frames)+s.instances.bytes()+s.forest.Bytes()) + lrhooks.Open(s.table.states[0].shared).Overflow()
}

// Entries is the number of frames that Parse pushed.
func (s *Stack) Entries() int { return s.pushed }

func (s *Stack) accepts() bool {
	return s.position == s.input.Len() && s.table.symbol(s.frames[1].state) == s.table.links.Cover.Start
}

// findMoves counts the moves that are possible, as far as two, and returns the
// last one found.
func (s *Stack) findMoves() (m move, ways int32) {
	a := s.table.action(s.frames[len(s.frames)-1].state, s.input[s.position])
	if len(a.shifts) == 1 && len(a.reductions) == 0 {
		return move{shift: &a.shifts[0]}, 1
	}
	for i := range a.shifts {
		if s.input[s.position+1].Follows.Has(a.shifts[i].symbol) {
			m = move{shift: &a.shifts[i]}
			ways++
		}
	}
	for i := 0; i < len(a.reductions) && ways < 2; i++ {
		r := a.reductions[i]
		if id, fits := s.instances.resumable(r, s.frames[len(s.frames)-r.length:]); fits > 0 {
			m = move{reduction: r, resumed: id}
			// Rules that differ only in their weight or in the order of their
			// daughters share all their prefixes.
			ways += fits + int32(max(0, len(r.rules)-1))
		}
	}
	return m, ways
}

func (s *Stack) shift(sh *shift) {
	f := frame{state: sh.to, start: s.position}
	if symbol := &s.table.links.Cover.Symbols[sh.symbol]; !symbol.IsTerminal() {
		rule := s.input[s.position].Readings[sh.reading].Rule
		f.node = s.forest.AddFinal(symbol.Nonterminal, []hyper.Span{{Start: f.start, End: f.start + 1}}, rule, nil)
	}
	s.frames = append(s.frames, f)
	s.position++
}

// reduce pops a component and pushes its symbol.
func (s *Stack) reduce(r *reduction, id instanceID) {
	first := len(s.frames) - r.length
	popped := s.frames[first:]
	span := hyper.Span{Start: popped[0].start, End: s.position}
	var node hyper.NodeID
	if r.fanOut > 1 {
		id = s.instances.advance(r, id, span)
	}
	switch {
	case r.fanOut == 1:
		node = s.complete(r, 0, []hyper.Span{span}, popped)
	case r.Last:
		in := &s.instances.instances[id]
		node = s.complete(r, in.closed, s.instances.spans[in.spans:][:r.fanOut], popped)
	default:
		s.instances.suspend(r, id, popped)
	}
	s.frames = s.frames[:first+1]
	s.frames[first] = frame{state: s.table.after(s.frames[first-1].state, r.symbol), start: span.Start, instance: id, node: node}
}

func (s *Stack) complete(r *reduction, closed int32, spans []hyper.Span, popped []frame) hyper.NodeID {
	s.tails = s.tails[:0]
	for ; closed != 0; closed = s.instances.closed[closed].previous {
		s.tails = append(s.tails, s.instances.closed[closed].node)
	}
	for _, place := range r.closing {
		s.tails = append(s.tails, popped[place].node)
	}
	return s.forest.AddFinal(r.Nonterminal, spans, r.rules[0], s.tails)
}
