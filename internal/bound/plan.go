package bound

import (
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
)

// A plan is the rules that a pass applies at every width, with their costs.
type plan struct {
	pairs [pairKinds][]costedPair
	// fixed has the pairs with just one narrow daughter, ready for the vector loop:
	// with a single split point, they are the same at every width.
	fixed  [pairKinds][]minplus.Product
	chains [stages][]minplus.Chain
	size   int // how many rules
	// scored is chains with the span costs of each one's Dst, if there are any.
	scored [stages][]minplus.Product
}

type costedPair struct {
	mother, left, right row
	cost                minplus.Cell
}

// forInside plans the inside pass.
func (p *plan) forInside(l *layout, prices *prices) {
	p.size = 0
	for kind, rules := range l.pairs {
		pairs := p.pairs[kind][:0]
		for _, r := range rules {
			pairs = append(pairs, costedPair{mother: r.mother, left: r.left, right: r.right, cost: prices.ruleCell(r.rule)})
		}
		p.pairs[kind] = pairs
		p.size += len(pairs)
	}
	for stage, rules := range l.chains {
		chains := p.chains[stage][:0]
		for _, r := range rules {
			chains = append(chains, minplus.Chain{
				Dst: l.offset(r.mother, 0, 0), Src: l.offset(r.left, 0, 0), Cost: prices.ruleCell(r.rule),
			})
		}
		p.chains[stage] = chains
		p.size += len(chains)
	}
	for _, kind := range [...]pairKind{narrowLeft, narrowRight} {
		p.fix(l, kind, func(r costedPair) (dst, first, second row) { return r.mother, r.left, r.right })
	}
}

// turnRound makes the plan of the inside pass into that of the outside pass. It
// drops the pairs with a daughter that has no inside cost at any width.
func (p *plan) turnRound(l *layout, inside []widths) {
	for kind := range p.pairs {
		p.pairs[kind] = slices.DeleteFunc(p.pairs[kind], func(r costedPair) bool {
			return inside[r.left] == noWidths || inside[r.right] == noWidths
		})
	}
	p.fix(l, narrowLeft, func(r costedPair) (dst, first, second row) { return r.right, r.mother, r.left })
	p.fix(l, narrowRight, func(r costedPair) (dst, first, second row) { return r.left, r.mother, r.right })
	slices.Reverse(p.chains[:])
	for _, chains := range p.chains {
		slices.Reverse(chains)
		for i := range chains {
			chains[i].Dst, chains[i].Src = chains[i].Src, chains[i].Dst
		}
	}
}

// fix makes the products for a kind of pair; rows says which row is lowered to the
// sum of which two.
func (p *plan) fix(l *layout, kind pairKind, rows func(costedPair) (dst, first, second row)) {
	products := p.fixed[kind][:0]
	for _, r := range p.pairs[kind] {
		dst, first, second := rows(r)
		products = append(products, minplus.Product{
			Dst: l.offset(dst, 0, 0), P: l.offset(first, 0, 0), Q: l.offset(second, 0, 0), Count: 1, Cost: r.cost,
		})
	}
	p.fixed[kind] = products
}

// addSpanCosts completes the plan of either pass.
func (p *plan) addSpanCosts(l *layout, costs *spanCosts) {
	if costs.sheet == nil {
		return
	}
	for stage, chains := range p.chains {
		scored := p.scored[stage][:0]
		for _, c := range chains {
			own := costs.offset(l, row(c.Dst/uint32(l.stride)))
			scored = append(scored, minplus.Product{Dst: c.Dst, P: c.Src, Q: own, Cost: c.Cost})
		}
		p.scored[stage] = scored
	}
}
