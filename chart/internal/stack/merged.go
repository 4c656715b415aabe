package stack

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/cfg"
)

// mostVertices is the size past which the vertices of a level are merged into one,
// whose kernel is the union of theirs.
//
// An arc takes a goto from each vertex, and a treebank grammar has hundreds of both at
// every position. The merged vertex is as good a 2LR state as any, but is seldom met
// twice. So the automaton does not keep it, and its gotos are worked out from the
// cover, once for all the arcs with one symbol. The time depends little on the limit.
const mostVertices = 8

// A move takes the first symbol off a suffix, and leaves some rest. The suffix is in a
// kernel, or else is the body of a predicted rule for lhs.
type move struct {
	suffix, rest cfg.Suffix
	lhs          cfg.Symbol // or cfg.NoSymbol
}

// A moveTable has the moves in the order of their first two symbols. Those that agree in
// both are a run, so that one test of the lookahead serves them all.
type moveTable struct {
	firstRun []int32 // by symbol, and the end
	runs     []run   // and a blank one at the end
	moves    []move
}

type run struct {
	next      cfg.Symbol // the second symbol
	firstMove int32
}

func newMoveTable(c *cfg.Cover) *moveTable {
	t := &moveTable{moves: sortedMoves(c), firstRun: make([]int32, 0, len(c.Symbols)+1)}
	for i, m := range t.moves {
		x, next := c.Suffixes[m.suffix].First, c.Suffixes[m.rest].First
		if len(t.firstRun) > int(x) && t.runs[len(t.runs)-1].next == next {
			continue
		}
		for len(t.firstRun) <= int(x) {
			t.firstRun = append(t.firstRun, int32(len(t.runs)))
		}
		t.runs = append(t.runs, run{next: next, firstMove: int32(i)})
	}
	for len(t.firstRun) <= len(c.Symbols) {
		t.firstRun = append(t.firstRun, int32(len(t.runs)))
	}
	t.runs = append(t.runs, run{firstMove: int32(len(t.moves))})
	return t
}

func sortedMoves(c *cfg.Cover) (moves []move) {
	add := func(suffix cfg.Suffix, lhs cfg.Symbol) {
		if s := c.Suffixes[suffix]; s.First != cfg.NoSymbol && !c.IsEmpty(s.Rest) {
			moves = append(moves, move{suffix: suffix, rest: s.Rest, lhs: lhs})
		}
	}
	for suffix := range cfg.Suffix(c.Proper) {
		add(suffix, cfg.NoSymbol)
	}
	for _, r := range c.Rules {
		add(r.Body, r.LHS)
	}
	key := func(m move) int64 { return int64(c.Suffixes[m.suffix].First)<<32 | int64(c.Suffixes[m.rest].First) }
	slices.SortFunc(moves, func(a, b move) int { return cmp.Compare(key(a), key(b)) })
	return moves
}

// moveFromMerged is goto' of Nederhof & Satta, with lookahead, for the arcs into the
// last level. It returns how many suffixes that has added to its kernel.
func (s *Stack) moveFromMerged() (added int) {
	position := int32(len(s.levels) - 1)
	for x := range s.Symbols(position).All() {
		added += s.moveOver(x, s.Arcs(s.Group(position, x)))
	}
	return added
}

// moveOver makes the moves over the arcs of one group.
func (s *Stack) moveOver(x cfg.Symbol, arcs []Arc) (added int) {
	t, starts, lacked := s.grammar.moves(), s.last.token.Starts, s.last.lacked
	runs := t.runs[t.firstRun[x] : t.firstRun[x+1]+1]
	for i, r := range runs[:len(runs)-1] {
		if !starts.Has(r.next) {
			continue
		}
		for _, m := range t.moves[r.firstMove:runs[i+1].firstMove] {
			if !lacked.Has(m.rest) && s.allows(m, arcs) {
				lacked.Add(m.rest)
				s.predict(r.next)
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
