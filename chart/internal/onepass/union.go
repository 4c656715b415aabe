package onepass

import (
	"cmp"
	"slices"
)

// union returns the state that has the symbol of a, and the dotted rules of both a and b. A frame
// above it may then reduce a rule of either, so paths through it are told apart by their symbols.
func (t *table) union(a, b stateID) stateID {
	if a == b {
		return a
	}
	n, isNew := t.unionKeys.Number(int32(a), int32(b))
	if isNew {
		shared := slices.Concat(t.states[a].shared, t.states[b].shared)
		t.unions = append(t.unions, t.stateOf(t.unitedKernel(a, b), shared))
	}
	return t.unions[n]
}

func (t *table) unitedKernel(a, b stateID) []int32 {
	pairs := slices.Collect(slices.Chunk(slices.Concat(t.dottedRules(a), t.dottedRules(b)), 2))
	slices.SortFunc(pairs, func(p, q []int32) int { return cmp.Or(cmp.Compare(p[0], q[0]), cmp.Compare(p[1], q[1])) })
	kernel := []int32{int32(t.symbol(a))}
	for _, pair := range slices.CompactFunc(pairs, slices.Equal) {
		kernel = append(kernel, pair...)
	}
	return kernel
}
