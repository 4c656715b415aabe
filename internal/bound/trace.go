package bound

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
)

// A tracer reads a cheapest cover derivation off the inside costs.
type tracer struct {
	grid    *grid
	todo    []place      // the daughters of the pairs found
	rules   []cfg.RuleID // the result
	tried   []uint32     // by category, the last descent that met it, so that a free cycle ends
	descent uint32
}

// A place is a category over a span.
type place struct {
	category   category
	start, end int32
}

// cheapestRules returns the rules of that derivation, each as often as it is used.
func (t *tracer) cheapestRules(g *grid) []cfg.RuleID {
	*t = tracer{
		grid:  g,
		todo:  append(t.todo[:0], place{category: g.start(), end: g.layout.tokens}),
		rules: t.rules[:0],
		tried: append(t.tried[:0], make([]uint32, g.prices.model.binary.categories)...),
	}
	for i := 0; i < len(t.todo); i++ {
		t.descent++
		t.descend(t.todo[i])
	}
	return t.rules
}

// descend follows chains down from p to a token or a pair, and reports whether it
// got there. It recurses no deeper than the grammar's chains are long.
func (t *tracer) descend(p place) bool {
	t.tried[p.category] = t.descent
	if t.isRead(p) {
		return true
	}
	prices := &t.grid.prices
	for _, c := range prices.model.binary.chainsOf[p.category] {
		below := place{category: c.daughter, start: p.start, end: p.end}
		isCheapest := t.inside(below)+int32(prices.ruleCell(c.rule)) == t.ofBody(p)
		if isCheapest && t.tried[c.daughter] != t.descent && t.descend(below) {
			t.note(c.rule)
			return true
		}
	}
	return t.findPair(p)
}

// findPair looks for a pair that gives p its cost, and queues its daughters.
func (t *tracer) findPair(p place) bool {
	g, cost := t.grid, t.ofBody(p)
	for _, pair := range g.prices.model.binary.pairsOf[p.category] {
		left := g.inside.widths[g.layout.rowOf[pair.left]]
		right := g.inside.widths[g.layout.rowOf[pair.right]]
		last := min(p.start+left.most, p.end-right.least)
		for at := max(p.start+left.least, p.end-right.most); at <= last; at++ {
			l := place{category: pair.left, start: p.start, end: at}
			r := place{category: pair.right, start: at, end: p.end}
			if t.inside(l)+t.inside(r)+int32(g.prices.ruleCell(pair.rule)) == cost {
				t.todo = append(t.todo, l, r)
				t.note(pair.rule)
				return true
			}
		}
	}
	return false
}

// isRead reports whether a reading of a token gives p its cost.
func (t *tracer) isRead(p place) bool {
	prices := &t.grid.prices
	return p.end == p.start+1 && slices.ContainsFunc(prices.input[p.start].Readings, func(r cfg.Reading) bool {
		return category(r.Symbol) == p.category && int32(prices.toCell(prices.reading(p.start, r))) == t.ofBody(p)
	})
}

// inside returns a cell, widened so that sums do not wrap.
func (t *tracer) inside(p place) int32 {
	return int32(t.grid.inside.cells[t.grid.layout.cell(p.category, p.start, p.end)])
}

// ofBody is the inside cost of p without its own score.
func (t *tracer) ofBody(p place) int32 {
	return t.inside(p) - int32(t.grid.spanCosts.at(&t.grid.layout, p.category, p.start, p.end))
}

func (t *tracer) note(r cfg.RuleID) {
	if r != noRule {
		t.rules = append(t.rules, r)
	}
}
