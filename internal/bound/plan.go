package bound

import (
	"slices"

	"github.com/glr/glr/internal/bound/kernel"
)

// A plan is the rules that a pass applies at every width, with their costs.
type plan struct {
	pairs [pairKinds][]costedPair
	// fixed has the pairs with just one narrow daughter, ready for the kernel:
	// with a single split point, they are the same at every width.
	fixed  [pairKinds][]kernel.Product
	chains [3][]kernel.Chain // before, on and after the cycles
	size   int               // how many rules
}

type costedPair struct {
	mother, left, right int32
	cost                kernel.Cell
}

func (t *Table) planInside() {
	t.size = 0
	for kind, pairs := range t.usefulPairs {
		t.pairs[kind] = t.pairs[kind][:0]
		for _, p := range pairs {
			t.pairs[kind] = append(t.pairs[kind], costedPair{p.mother, p.left, p.right, t.shareCell(p.rule)})
		}
		t.size += len(pairs)
	}
	for i, chains := range t.usefulChains {
		t.chains[i] = t.chains[i][:0]
		for _, c := range chains {
			t.chains[i] = append(t.chains[i], kernel.Chain{Dst: t.offset(c.mother, 0, 0), Src: t.offset(c.left, 0, 0), Cost: t.shareCell(c.rule)})
		}
		t.size += len(chains)
	}
	for _, kind := range [...]pairKind{narrowLeft, narrowRight} {
		t.fix(kind, func(p costedPair) (dst, first, second int32) { return p.mother, p.left, p.right })
	}
}

// planOutside turns the plan of the inside pass round, and drops the pairs that
// came to nothing there.
func (t *Table) planOutside() {
	for kind := range t.pairs {
		t.pairs[kind] = slices.DeleteFunc(t.pairs[kind], func(p costedPair) bool {
			return t.insideWidths[p.left] == noWidths || t.insideWidths[p.right] == noWidths
		})
	}
	t.fix(narrowLeft, func(p costedPair) (dst, first, second int32) { return p.right, p.mother, p.left })
	t.fix(narrowRight, func(p costedPair) (dst, first, second int32) { return p.left, p.mother, p.right })
	slices.Reverse(t.chains[:])
	for _, chains := range t.chains {
		slices.Reverse(chains)
		for i := range chains {
			chains[i].Dst, chains[i].Src = chains[i].Src, chains[i].Dst
		}
	}
}

func (t *Table) fix(kind pairKind, rows func(costedPair) (dst, first, second int32)) {
	t.fixed[kind] = t.fixed[kind][:0]
	for _, p := range t.pairs[kind] {
		dst, first, second := rows(p)
		t.fixed[kind] = append(t.fixed[kind], kernel.Product{
			Dst: t.offset(dst, 0, 0), P: t.offset(first, 0, 0), Q: t.offset(second, 0, 0), Count: 1, Cost: p.cost,
		})
	}
}
