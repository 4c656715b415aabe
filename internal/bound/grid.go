package bound

import (
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper"
)

// A grid holds the inside and outside costs of the cover for one sentence. Each
// pass is the Viterbi algorithm, a width at a time.
type grid struct {
	prices          prices
	layout          layout
	plan            plan
	spanCosts       spanCosts
	inside, outside half
	margins         margins
	bestCell        minplus.Cell // as the inside pass left it

	// Scratch:
	products []minplus.Product
	occupied []bool
}

// A half is the result of one pass.
type half struct {
	cells  []minplus.Cell
	widths []widths // by row
}

// widths is the range in which a row has finite cells so far.
type widths struct{ least, most int32 }

var noWidths = widths{least: 1 << 20, most: -1 << 20}

func (h *half) reset(l *layout) {
	h.cells = resize(h.cells, l.cells())
	h.widths = fill(resize(h.widths, l.rows()), noWidths)
}

// bytes is the memory of the halves that are in use, and of the span costs.
func (g *grid) bytes() int64 {
	return 2*int64(g.layout.cells()+len(g.outside.cells)) + g.spanCosts.bytes(&g.layout)
}

// mostBytes is that with the outside half, which only tightening needs.
func (g *grid) mostBytes() int64 { return 4*int64(g.layout.cells()) + g.spanCosts.bytes(&g.layout) }

// own is the cost of the score of x over a span. It is not taken from the cells, as their
// rounding would add up to many nats over a long sentence.
func (g *grid) own(x cfg.Symbol, over span) Cost {
	if g.spanCosts.sheet == nil || g.prices.weightless {
		return 0
	}
	return toCost(-g.spanCosts.sheet.At(x, hyper.Span{Start: int32(over.start), End: int32(over.end)}))
}

func (g *grid) start() category { return category(g.prices.model.cover.Start) }

// best is the cost of the cheapest cover derivation of the sentence.
func (g *grid) best() Cost { return g.prices.fromCell(g.bestCell) }

// fillInside runs the inside pass with the shares of s, narrow spans first.
func (g *grid) fillInside(s *split, meter *budget.Meter) error {
	g.prices.split = s
	g.inside.reset(&g.layout)
	g.spanCosts.fill(&g.layout, &g.prices)
	g.plan.forInside(&g.layout, &g.prices)
	g.plan.addSpanCosts(&g.layout, &g.spanCosts)
	for width := int32(1); width <= g.layout.tokens; width++ {
		rows := g.clearWidth(&g.inside, width)
		if width == 1 {
			g.addReadings()
		} else {
			g.joinDaughters(width)
		}
		g.applyChains(rows, width)
		g.noteWidth(&g.inside, width)
		if err := meter.Check(g.bytes()); err != nil {
			return err
		}
	}
	g.bestCell = g.inside.cells[g.layout.cell(g.start(), 0, g.layout.tokens)]
	return nil
}

func (g *grid) addReadings() {
	for i := range g.layout.tokens {
		for _, r := range g.prices.input[i].Readings {
			if g.layout.rowOf[r.Symbol] != noRow {
				cell := &g.inside.cells[g.layout.cell(category(r.Symbol), i, i+1)]
				*cell = min(*cell, g.prices.toCell(g.prices.reading(i, r)))
			}
		}
	}
}

// joinDaughters sets in(A, i, w) from in(B, i, k) + in(C, i+k, w-k), for each pair A -> B C,
// start i and width k.
func (g *grid) joinDaughters(w int32) {
	l, in := &g.layout, g.inside.cells
	g.products = g.appendJoins(g.products[:0], g.plan.pairs[bothWide], w, w)
	if w == 2 {
		g.products = g.appendJoins(g.products, g.plan.pairs[bothNarrow], w, w)
	}
	g.multiply(minplus.Operands{Dst: in, P: in, Q: in, PStride: l.block, QStride: 1 - l.block}, w)
	g.multiplyFixed(narrowLeft, l.from(in, w, 0), l.from(in, 1, 0), l.from(in, w-1, 1), w)
	g.multiplyFixed(narrowRight, l.from(in, w, 0), l.from(in, w-1, 0), l.from(in, 1, w-1), w)
}

// appendJoins appends the products for the pairs that can have the width w. They lower
// the mothers' rows in the block for the width into.
func (g *grid) appendJoins(products []minplus.Product, pairs []costedPair, w, into int32) []minplus.Product {
	l := &g.layout
	for _, p := range pairs {
		left, right := g.inside.widths[p.left], g.inside.widths[p.right]
		if k, last := max(left.least, w-right.most), min(left.most, w-right.least); k <= last {
			products = append(products, minplus.Product{
				Dst: l.offset(p.mother, into, 0), P: l.offset(p.left, k, 0), Q: l.offset(p.right, w-k, k),
				Count: uint16(last - k + 1), Cost: p.cost,
			})
		}
	}
	return products
}

func (g *grid) multiply(operands minplus.Operands, width int32) {
	g.prices.model.vectors.Multiply(&operands, g.products, g.layout.lanes(width))
}

func (g *grid) multiplyFixed(kind pairKind, dst, p, q []minplus.Cell, width int32) {
	g.prices.model.vectors.Multiply(&minplus.Operands{Dst: dst, P: p, Q: q}, g.plan.fixed[kind], g.layout.lanes(width))
}

// applyChains finishes the rows of a width, which have what pairs and tokens gave.
func (g *grid) applyChains(rows []minplus.Cell, width int32) {
	if costs := &g.spanCosts; costs.sheet != nil {
		g.prices.model.vectors.Add(rows, costs.ofWidth(width), costs.additions, g.layout.lanes(width))
	}
	g.relax(rows, beforeCycles, width)
	for changed := true; changed; {
		changed = g.relax(rows, onCycles, width)
	}
	g.relax(rows, afterCycles, width)
}

func (g *grid) relax(rows []minplus.Cell, stage int, width int32) (changed bool) {
	vectors, lanes := g.prices.model.vectors, g.layout.lanes(width)
	if g.spanCosts.sheet == nil {
		return vectors.Relax(rows, g.plan.chains[stage], lanes)
	}
	return vectors.RelaxWith(rows, g.spanCosts.ofWidth(width), g.plan.scored[stage], lanes)
}

// noteWidth records which rows have a finite cell at a width. An outside cost
// without an inside cost does not count.
func (g *grid) noteWidth(h *half, width int32) {
	l := &g.layout
	g.occupied = resize(g.occupied, l.rows())
	clear(g.occupied)
	cells, inside := l.from(h.cells, width, 0), l.from(g.inside.cells, width, 0)
	g.prices.model.vectors.Trim(cells, inside, l.stride, g.occupied, l.lanes(width))
	known := h.widths
	for r, occupied := range g.occupied {
		// Written so as to compile without a branch.
		least, most := noWidths.least, noWidths.most
		if occupied {
			least, most = width, width
		}
		known[r] = widths{least: min(known[r].least, least), most: max(known[r].most, most)}
	}
}

func (g *grid) clearWidth(h *half, width int32) []minplus.Cell {
	return fill(g.layout.from(h.cells, width, 0)[:g.layout.block], minplus.Infinite)
}

// resize returns a slice of length n with arbitrary content.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		s = make([]T, n, n+n/2)
		hugepage.Advise(s[:cap(s)])
	}
	return s[:n]
}

func fill[T minplus.Cell | widths](s []T, value T) []T {
	const cached = 4096 // the source of the copies stays in the first-level cache
	s[0] = value
	for done := 1; done < len(s); {
		done += copy(s[done:], s[:min(done, cached)])
	}
	return s
}
