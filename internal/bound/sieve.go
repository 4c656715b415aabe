package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/heap"
	"github.com/glr/glr/internal/hyper"
)

// A Sieve has the nodes of the derivations within a threshold. An engine that makes
// just those threads finds all these derivations, and few others.
//
// An engine that builds the complete forest has a nil *Sieve, which keeps everything.
type Sieve struct {
	descent *descent
	kept    []nodeID
	queue   heap.Heap[nodeID] // by through
	next    Cost              // no derivation that the sieve lacks is cheaper

	// The input that goes with it, and its memory:
	input      cfg.Input
	tokens     []cfg.Token
	lookaheads []cfg.Lookahead
	readings   []cfg.Reading
	sets       bitset.Set[cfg.Symbol]
}

// A Mark stands for a thread that a sieve keeps. The zero Mark is for no thread.
type Mark int32

// Keep reports whether to make the thread that adds x over a span to previous, and
// returns its mark.
func (s *Sieve) Keep(previous Mark, x cfg.Symbol, over hyper.Span) (Mark, bool) {
	if s == nil {
		return 0, true
	}
	return s.keep(previous, x, over)
}

func (s *Sieve) keep(previous Mark, x cfg.Symbol, over hyper.Span) (Mark, bool) {
	d := s.descent
	id := d.nodes.find(nodeID(previous), x, spanOf(over))
	return Mark(id), d.nodes.at(id).kept || d.model.cover.Symbols[x].IsTerminal()
}

// Narrow returns the sieve's sentence with just the readings that are kept. Each token has
// a lookahead of its own, with just the symbols that are kept there.
func (s *Sieve) Narrow(sentence cfg.Input) cfg.Input {
	if s == nil {
		return sentence
	}
	return s.input
}

// fill finds the nodes for a threshold that is no less than the cost of the settled
// root. It takes them in the order of the cheapest derivation that each lies on, so
// each is tried once, with all the room that it can have.
func (s *Sieve) fill(d *descent, threshold Cost) error {
	s.descent = d
	s.next = never
	s.queue = s.queue[:0]
	s.kept = s.kept[:0]
	s.reach(d.root, d.nodes.at(d.root).cost)
	for len(s.queue) > 0 && d.err == nil {
		id := s.queue.Pop()
		if n := d.nodes.at(id); !n.kept {
			outside := n.through - n.cost
			s.keepWithPrevious(id)
			t := trial{head: id, limit: threshold - outside, best: never, next: never, sieve: s}
			d.run(&t)
			s.next = min(s.next, outside+t.next)
		}
	}
	s.makeInput()
	return d.err
}

// empty takes the sieve's marks off the nodes.
func (s *Sieve) empty() {
	for _, id := range s.kept {
		n := s.descent.nodes.at(id)
		n.kept = false
		n.through = never
	}
}

// reachAll queues the daughters of a way to derive a trial's head.
func (s *Sieve) reachAll(t *trial, cost Cost, rest nodeID) {
	head := s.descent.nodes.at(t.head)
	through := head.through + cost - head.cost
	for _, daughter := range t.daughters {
		if s.descent.isComplete(daughter) {
			s.reach(daughter, through)
		}
	}
	if rest != noNode {
		s.reach(rest, through)
	}
}

func (s *Sieve) reach(id nodeID, through Cost) {
	if n := s.descent.nodes.at(id); through < n.through && !n.kept {
		n.through = through
		s.queue.Push(int32(through), id)
	}
}

func (s *Sieve) keepWithPrevious(id nodeID) {
	for nodes := &s.descent.nodes; id != noNode && !nodes.at(id).kept; id = nodes.at(id).previous {
		nodes.at(id).kept = true
		s.kept = append(s.kept, id)
	}
}

func (s *Sieve) makeInput() {
	full := s.descent.grid.prices.input
	s.makeLookaheads(len(full))
	s.input = s.input[:0]
	s.readings = s.readings[:0]
	s.tokens = resize(s.tokens, len(full))
	for i, token := range full {
		s.tokens[i] = cfg.Token{Readings: s.keptReadings(token, int32(i)), Lookahead: &s.lookaheads[i]}
		if token.Blind {
			s.tokens[i].Lookahead = token.Lookahead
		}
		s.input = append(s.input, &s.tokens[i])
	}
}

func (s *Sieve) makeLookaheads(positions int) {
	words := (len(s.descent.model.cover.Symbols) + 63) / 64
	s.sets = resize(s.sets, 2*words*positions)
	clear(s.sets)
	s.lookaheads = resize(s.lookaheads, positions)
	for i := range s.lookaheads {
		sets := s.sets[2*words*i:]
		s.lookaheads[i] = cfg.Lookahead{Starts: sets[:words], Follows: sets[words : 2*words], Class: cfg.NoClass}
	}
	for _, id := range s.kept {
		if n := s.descent.nodes.at(id); n.symbol != cfg.NoSymbol {
			s.note(n.symbol, n.span)
		}
	}
}

func (s *Sieve) note(x cfg.Symbol, over span) {
	s.lookaheads[over.start].Starts.Add(x)
	s.lookaheads[over.end].Follows.Add(x)
}

func (s *Sieve) keptReadings(token *cfg.Token, position int32) []cfg.Reading {
	first, over := len(s.readings), hyper.Span{Start: position, End: position + 1}
	for _, r := range token.Readings {
		if _, ok := s.keep(0, r.Symbol, over); ok {
			s.readings = append(s.readings, r)
			s.note(r.Symbol, spanOf(over)) // for a terminal, which is no node
		}
	}
	return s.readings[first:]
}
