// Package lookahead has what the automata of Kallmeyer & Maier and of Pitsch
// share: the kinds of lookahead, FIRST and FOLLOW, and names for sets of tokens.
package lookahead

import (
	"encoding/binary"

	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/graph"
)

// A Kind says before which tokens a component is reduced.
type Kind string

// The kinds of lookahead, from the weakest.
const (
	None Kind = "none" // before all, as in LR(0)
	SLR1 Kind = "slr1" // before those that can follow it somewhere
	LR1  Kind = "lr1"  // before those that can follow it in this state
)

// A Grammar is context-free, and no symbol of it derives the empty string.
type Grammar[T ~int32] struct {
	Bodies     [][][]T      // by left-hand side; a symbol with nil gets nil for its sets
	Start, End T            // End is the token after a sentence, and the highest token
	IsToken    func(T) bool // a tag may be a token and have rules too
}

// rules yields each left-hand side with each of its bodies.
func (g *Grammar[T]) rules(yield func(T, []T) bool) {
	for lhs, bodies := range g.Bodies {
		for _, body := range bodies {
			if !yield(T(lhs), body) {
				return
			}
		}
	}
}

// First returns the tokens that each symbol can start with.
func (g *Grammar[T]) First() []bitset.Set[T] {
	first := g.emptySets()
	feeds := make([][]T, len(g.Bodies))
	for lhs, body := range g.rules {
		if g.IsToken(lhs) {
			first[lhs].Add(lhs)
		}
		if g.IsToken(body[0]) {
			first[lhs].Add(body[0])
		}
		feeds[body[0]] = append(feeds[body[0]], lhs)
	}
	return spread(first, feeds)
}

// Follow returns the tokens that can come after each symbol, given First.
func (g *Grammar[T]) Follow(first []bitset.Set[T]) []bitset.Set[T] {
	follow := g.emptySets()
	if follow[g.Start] != nil { // a start symbol may derive nothing, or only be a tag
		follow[g.Start].Add(g.End)
	}
	feeds := make([][]T, len(g.Bodies))
	for lhs, body := range g.rules {
		for i, x := range body {
			switch {
			case follow[x] == nil:
			case i+1 == len(body):
				feeds[lhs] = append(feeds[lhs], x)
			case g.IsToken(body[i+1]):
				follow[x].Add(body[i+1])
				fallthrough
			default:
				follow[x].AddAll(first[body[i+1]])
			}
		}
	}
	return spread(follow, feeds)
}

func (g *Grammar[T]) emptySets() []bitset.Set[T] {
	sets := make([]bitset.Set[T], len(g.Bodies))
	for lhs, bodies := range g.Bodies {
		if bodies != nil {
			sets[lhs] = bitset.New[T](int(g.End) + 1)
		}
	}
	return sets
}

// spread makes each set include those of all symbols that feed it.
func spread[T ~int32](sets []bitset.Set[T], feeds [][]T) []bitset.Set[T] {
	var grown graph.Worklist[T]
	for x := range T(len(sets)) {
		grown.Add(x)
	}
	for x := range grown.Drain {
		for _, y := range feeds[x] {
			if sets[y].Include(sets[x]) {
				grown.Add(y)
			}
		}
	}
	return sets
}

// A SetID names a set of tokens. Equal sets have equal names.
type SetID int32

// Sets gives names to sets of tokens. The zero value has none.
type Sets[T ~int32] struct {
	ByID []bitset.Set[T]

	ids map[string]SetID
	key []byte
}

// Number returns the name of a set, which must not change afterwards.
func (s *Sets[T]) Number(set bitset.Set[T]) SetID {
	s.key = s.key[:0]
	for _, word := range set {
		s.key = binary.LittleEndian.AppendUint64(s.key, word)
	}
	if s.ids == nil {
		s.ids = map[string]SetID{}
	}
	id, known := s.ids[string(s.key)]
	if !known {
		id = SetID(len(s.ByID))
		s.ids[string(s.key)] = id
		s.ByID = append(s.ByID, set)
	}
	return id
}
