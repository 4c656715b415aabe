package bound

import (
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/budget"
)

// A band is some widths that the outside pass takes together. Each daughter needs all wider
// cells of its mother, and those of a long sentence do not fit into the processor's caches.
// So the daughters of a whole band get what lies above the band, one pair at a time, and
// only what lies within it is left for each width.
type band struct{ narrowest, widest int32 }

// bandWidths does as well as twice as many.
const bandWidths = 4

// column is the lanes that the widest vectors take at a time.
const column = 32

// fillOutside runs the outside pass after an inside pass, wide spans first, and
// finds the margins.
func (g *grid) fillOutside(meter *budget.Meter) error {
	g.outside.reset(&g.layout)
	g.margins.reset(g)
	g.plan.turnRound(&g.layout, g.inside.widths)
	g.plan.addSpanCosts(&g.layout, &g.spanCosts)
	for widest := g.layout.tokens; widest >= 1; widest -= bandWidths {
		g.fillBand(band{narrowest: max(widest-bandWidths+1, 1), widest: widest})
		if err := meter.Check(g.bytes()); err != nil {
			return err
		}
	}
	return nil
}

func (g *grid) fillBand(b band) {
	l := &g.layout
	for w := b.narrowest; w <= b.widest; w++ {
		g.clearWidth(&g.outside, w)
	}
	g.reachDaughters(bothWide, b, band{narrowest: b.widest + 1, widest: l.tokens})
	for w := b.widest; w >= b.narrowest; w-- {
		if w == l.tokens {
			g.outside.cells[l.cell(g.start(), 0, w)] = 0
		} else {
			g.reachDaughters(bothWide, band{narrowest: w, widest: w}, band{narrowest: w + 1, widest: b.widest})
			g.reachPastTokens(w)
		}
		g.applyChains(l.from(g.outside.cells, w, 0), w)
		g.noteWidth(&g.outside, w)
		g.margins.addWidth(g, w)
	}
}

// reachPastTokens is reachDaughters for the pairs that have a narrow daughter.
func (g *grid) reachPastTokens(w int32) {
	l, in, out := &g.layout, g.inside.cells, g.outside.cells
	g.multiplyFixed(narrowRight, l.from(out, w, 0), l.from(out, w+1, 0), l.from(in, 1, w), w)
	g.multiplyFixed(narrowLeft, l.from(out, w, 0), l.from(out, w+1, -1), l.from(in, 1, -1), w)
	for kind := narrowLeft; w == 1 && kind < pairKinds; kind++ {
		g.reachDaughters(kind, band{narrowest: 1, widest: 1}, band{narrowest: 2, widest: l.tokens})
	}
}

// reachDaughters lowers the outside costs of the daughters with some widths, from those of
// the mothers with some others. For a pair A -> B C, a start i and widths w and k, it sets
// out(B, i, w) from out(A, i, w+k) + in(C, i+w, k), and out(C, i, w) from out(A, i-k, w+k) +
// in(B, i-k, k).
func (g *grid) reachDaughters(kind pairKind, daughters, mothers band) {
	l, vectors := &g.layout, g.prices.model.vectors
	operands := minplus.Operands{Dst: g.outside.cells, P: g.outside.cells, Q: g.inside.cells}
	for i := int32(0); int(i) < l.lanes(daughters.narrowest) && mothers.narrowest <= mothers.widest; i += column {
		// The mothers are cut to those that some lane of the column can have.
		lanes := min(column, l.lanes(daughters.narrowest)-int(i))

		operands.PStride, operands.QStride = l.block, l.block
		fitting := band{narrowest: mothers.narrowest, widest: min(mothers.widest, l.tokens-i)}
		vectors.Multiply(&operands, g.toLeftDaughters(kind, daughters, fitting, i), lanes)

		operands.PStride, operands.QStride = l.block-1, l.block-1
		fitting.widest = min(mothers.widest, daughters.widest+i+int32(lanes))
		vectors.Multiply(&operands, g.toRightDaughters(kind, daughters, fitting, i), lanes)
	}
}

// toLeftDaughters returns the products for the column from the start i.
func (g *grid) toLeftDaughters(kind pairKind, daughters, mothers band, i int32) []minplus.Product {
	l, products := &g.layout, g.products[:0]
	for _, p := range g.plan.pairs[kind] {
		own, above, beside := g.inside.widths[p.left], g.outside.widths[p.mother].within(mothers), g.inside.widths[p.right]
		for w := max(daughters.narrowest, own.least); w <= min(daughters.widest, own.most); w++ {
			if k, last := max(beside.least, above.least-w), min(beside.most, above.most-w); k <= last {
				products = append(products, minplus.Product{
					Dst: l.offset(p.left, w, i), P: l.offset(p.mother, w+k, i), Q: l.offset(p.right, k, i+w),
					Count: uint16(last - k + 1), Cost: p.cost,
				})
			}
		}
	}
	g.products = products
	return products
}

// toRightDaughters is its mirror image.
func (g *grid) toRightDaughters(kind pairKind, daughters, mothers band, i int32) []minplus.Product {
	l, products := &g.layout, g.products[:0]
	for _, p := range g.plan.pairs[kind] {
		own, above, beside := g.inside.widths[p.right], g.outside.widths[p.mother].within(mothers), g.inside.widths[p.left]
		for w := max(daughters.narrowest, own.least); w <= min(daughters.widest, own.most); w++ {
			if k, last := max(beside.least, above.least-w), min(beside.most, above.most-w); k <= last {
				products = append(products, minplus.Product{
					Dst: l.offset(p.right, w, i), P: l.offset(p.mother, w+k, i-k), Q: l.offset(p.left, k, i-k),
					Count: uint16(last - k + 1), Cost: p.cost,
				})
			}
		}
	}
	g.products = products
	return products
}

func (w widths) within(b band) widths {
	return widths{least: max(w.least, b.narrowest), most: min(w.most, b.widest)}
}
