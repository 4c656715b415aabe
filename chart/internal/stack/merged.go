package stack

import (
	"github.com/glr/glr/internal/cfg"
)

// mostVertices is the size past which the vertices of a level are merged into one,
// whose kernel is the union of theirs.
//
// An arc takes a goto from each vertex, and a treebank grammar has hundreds of both at
// every position. The merged vertex is as good a 2LR state as any, but is seldom met
// twice. So the automaton does not keep it, and its gotos are worked out from the
// cover, once for all the arcs with one symbol. From 2 to 16 the limit makes
// little difference to the time.
const mostVertices = 8

// A move takes the first symbol off a suffix, and leaves something.
type move struct {
	rest cfg.Suffix
	next cfg.Symbol // the first symbol of rest

	// The suffix is in a kernel, or else is the body of a predicted rule for lhs.
	suffix cfg.Suffix
	lhs    cfg.Symbol // or cfg.NoSymbol
}

// findMoves returns the moves over each symbol.
func findMoves(c *cfg.Cover) [][]move {
	moves := make([][]move, len(c.Symbols))
	add := func(suffix cfg.Suffix, lhs cfg.Symbol) {
		if s := c.Suffixes[suffix]; s.First != cfg.NoSymbol && !c.IsEmpty(s.Rest) {
			m := move{rest: s.Rest, next: c.Suffixes[s.Rest].First, suffix: suffix, lhs: lhs}
			moves[s.First] = append(moves[s.First], m)
		}
	}
	for suffix := range cfg.Suffix(c.Proper) {
		add(suffix, cfg.NoSymbol)
	}
	for _, r := range c.Rules {
		add(r.Body, r.LHS)
	}
	return moves
}

// moveFromMerged is goto' of Nederhof & Satta, with lookahead, for the arcs into the
// last level. It returns how many suffixes that has added to its kernel.
func (s *Stack) moveFromMerged() (added int) {
	position := int32(len(s.levels) - 1)
	moves, starts, lacked := s.grammar.moves(), s.last.token.Starts, s.last.lacked
	for x := range s.Symbols(position).All() {
		arcs := s.Arcs(s.Group(position, x))
		for _, m := range moves[x] {
			if starts.Has(m.next) && !lacked.Has(m.rest) && s.allows(m, arcs) {
				lacked.Add(m.rest)
				s.predict(m.next)
				added++
			}
		}
	}
	return added
}

// allows reports whether a move can be made over one of the arcs.
func (s *Stack) allows(m move, arcs []Arc) bool {
	for _, a := range arcs {
		if m.lhs == cfg.NoSymbol && s.lacked.Has(a.Start, m.suffix) ||
			m.lhs != cfg.NoSymbol && s.expected.Has(a.Start, m.lhs) {
			return true
		}
	}
	return false
}

// predict lets the last level expect x, and those of its left corners that can start
// with the next token.
func (s *Stack) predict(x cfg.Symbol) {
	expected, starts := s.last.expected, s.last.token.Starts
	if expected.Has(x) {
		return
	}
	expected.Add(x)
	predicted := append(s.last.predicted[:0], x)
	for i := 0; i < len(predicted); i++ {
		for _, corner := range s.grammar.cover.LeftCorners[predicted[i]] {
			if starts.Has(corner) && !expected.Has(corner) {
				expected.Add(corner)
				predicted = append(predicted, corner)
			}
		}
	}
	s.last.predicted = predicted
}
