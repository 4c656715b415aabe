package stack

import (
	"math/bits"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
)

// A Thread is the engine's name for what lies on an arc.
type Thread int32

// An Arc has the symbol and the end of its group.
type Arc struct {
	Thread Thread
	Start  int32
}

// A Range is some arcs of one group, from narrow to wide. A group is all arcs with one
// symbol and one end. The zero Range is empty.
type Range struct{ first, end int32 }

// Len is the number of arcs.
func (r Range) Len() int { return int(r.end - r.first) }

// Symbols returns those of the groups that end at a position.
func (s *Stack) Symbols(end int32) bitset.Set[cfg.Symbol] { return s.arcs.symbols.Row(end) }

// Group returns the arcs for x, which is among the symbols of a closed level.
func (s *Stack) Group(end int32, x cfg.Symbol) Range {
	word, before := s.arcs.symbols.Before(end, x)
	group := s.arcs.groups[int(s.arcs.ranks[word])+before:]
	return Range{first: group[0], end: group[1]}
}

// Arcs spells a range out.
func (s *Stack) Arcs(r Range) []Arc { return s.arcs.arcs[r.first:r.end] }

// Pop takes the narrowest arc off a range that is not empty.
func (s *Stack) Pop(r *Range) Arc {
	r.first++
	return s.arcs.arcs[r.first-1]
}

// Split divides a range into the arcs that start at a position or after it, and the others.
func (s *Stack) Split(r Range, position int32) (narrow, wide Range) {
	first, end := r.first, r.end
	for first < end { // by hand, since a call for each comparison shows in profiles
		if middle := int32(uint32(first+end) / 2); s.arcs.arcs[middle].Start >= position {
			first = middle + 1
		} else {
			end = middle
		}
	}
	return Range{first: r.first, end: first}, Range{first: first, end: r.end}
}

// NumArcs counts those into the closed levels.
func (s *Stack) NumArcs() int { return len(s.arcs.arcs) }

// An arcIndex has the groups one after the other, in the order of their bits in symbols.
// So counting the bits before a group's own finds it.
type arcIndex struct {
	symbols bitset.Rows[cfg.Symbol] // by level, those that have a group
	ranks   []int32                 // for each word of symbols that is not 0, the bits before it
	groups  []int32                 // where each starts in arcs, and where the last ends
	arcs    []Arc

	// Of the level that is open:
	lastSymbols bitset.Set[cfg.Symbol]
	pushed      []pushedArc
	counts      []int32 // of the arcs by symbol; only those of lastSymbols are set
}

type pushedArc struct {
	symbol cfg.Symbol
	arc    Arc
}

func newArcIndex(symbols int) arcIndex {
	return arcIndex{symbols: bitset.NewRows[cfg.Symbol](symbols), counts: make([]int32, symbols)}
}

func (a *arcIndex) reset() {
	a.symbols.Reset()
	a.ranks = a.ranks[:0]
	a.groups = append(a.groups[:0], 0)
	a.arcs = a.arcs[:0]
}

func (a *arcIndex) bytes() int {
	return a.symbols.Bytes() + 4*len(a.ranks) + 4*len(a.groups) + 8*len(a.arcs) + 12*len(a.pushed)
}

func (a *arcIndex) openLevel() {
	a.lastSymbols = a.symbols.Add()
	a.pushed = a.pushed[:0]
}

func (a *arcIndex) add(x cfg.Symbol, arc Arc) {
	if !a.lastSymbols.Has(x) {
		a.lastSymbols.Add(x)
		a.counts[x] = 0
	}
	a.counts[x]++
	a.pushed = append(a.pushed, pushedArc{symbol: x, arc: arc})
}

// closeLevel sorts the arcs of the level into groups, by counting.
func (a *arcIndex) closeLevel() {
	end := int32(len(a.arcs))
	a.ranks = slices.Grow(a.ranks, len(a.lastSymbols))
	ranks := a.ranks[len(a.ranks):][:len(a.lastSymbols)]
	a.ranks = a.ranks[:len(a.ranks)+len(ranks)]
	rank := int32(len(a.groups) - 1)
	for i, word := range a.lastSymbols {
		if word == 0 {
			continue
		}
		ranks[i] = rank
		for ; word != 0; word &= word - 1 {
			count := &a.counts[i<<6+bits.TrailingZeros64(word)]
			start := end
			end += *count
			*count = start // from here on, the place for the next arc
			a.groups = append(a.groups, end)
			rank++
		}
	}
	a.arcs = slices.Grow(a.arcs, len(a.pushed))[:end]
	for _, p := range a.pushed {
		a.arcs[a.counts[p.symbol]] = p.arc
		a.counts[p.symbol]++
	}
}
