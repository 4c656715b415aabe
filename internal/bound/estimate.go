package bound

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/hugepage"
)

// estimates say what the cover's inside costs promise for each rule and for each
// place to cut a span. They are read off the grid when a descent first asks.
type estimates struct {
	grid   *grid
	meter  *budget.Meter
	usable usable

	bodyCosts []Cost // the lists of bodies, one after the other
	bodies    index[bodiesID]

	cutLists []cut // the lists of cuts, each after a cut whose at is its length
	cuts     index[int32]
}

// About so many split points are read, or cuts sorted, in the time of a step.
const splitsPerStep, cutsPerStep = 128, 4

// A bodiesID is where a list starts in estimates.bodyCosts; 0 is none.
type bodiesID int32

// A cut divides a span between the first symbol of a suffix and the rest.
type cut struct {
	at     uint16
	inside minplus.Cell // of the first symbol
	extra  Cost         // by how much the two parts cost more than at the cheapest cut
}

func (e *estimates) reset(g *grid, meter *budget.Meter) {
	e.grid = g
	e.meter = meter
	e.usable.reset(len(g.prices.model.cover.Grammar.Nonterminals))
	e.bodyCosts = append(e.bodyCosts[:0], 0)
	e.cutLists = e.cutLists[:0]
	e.bodies.reset()
	e.cuts.reset()
}

func (e *estimates) bytes() int {
	return 4*len(e.bodyCosts) + 8*len(e.cutLists) + e.bodies.bytes() + e.cuts.bytes()
}

func (e *estimates) makeRoom() {
	e.bodyCosts = hugepage.MakeRoom(e.bodyCosts)
	e.cutLists = hugepage.MakeRoom(e.cutLists)
}

// inside is the inside cost of a category, or never.
func (e *estimates) inside(c category, over span) Cost {
	g := e.grid
	return e.cost(int32(g.inside.cells[g.layout.cell(c, int32(over.start), int32(over.end))]))
}

// cost converts a cell, or a sum of them.
func (e *estimates) cost(cells int32) Cost {
	if cells >= int32(minplus.Infinite) {
		return never
	}
	return e.grid.prices.fromCell(minplus.Cell(cells))
}

// bodiesOf returns a list with the least cost of x over a span by each of its usable rules.
func (e *estimates) bodiesOf(x cfg.Symbol, over span) bodiesID {
	if e.grid.prices.model.cover.Symbols[x].Component == 0 { // only one node will ask
		return e.addBodies(x, over)
	}
	id := e.bodies.entry(over.key(int32(x)))
	if *id == 0 {
		*id = e.addBodies(x, over)
	}
	return *id
}

func (e *estimates) addBodies(x cfg.Symbol, over span) bodiesID {
	g, id := e.grid, bodiesID(len(e.bodyCosts))
	own, bodies := g.own(x, over), e.usable.bodiesOf(g, &g.prices.model.cover.Symbols[x])
	e.meter.Steps += int64(len(bodies)) * int64(over.width()) / splitsPerStep
	for i := range bodies {
		b := &bodies[i]
		symbols := e.cost(b.least(g.inside.cells, over, g.layout.block))
		e.bodyCosts = append(e.bodyCosts, min(symbols+b.cost+own, never))
	}
	return id
}

// cutsOf returns the ways to divide a span at a place, cheapest first.
func (e *estimates) cutsOf(p *place, over span) []cut {
	first := e.cuts.entry(over.key(int32(p.suffix)))
	if *first == 0 {
		*first = e.addCuts(p, over)
	}
	return e.cutLists[*first:][:e.cutLists[*first-1].at]
}

func (e *estimates) addCuts(p *place, over span) (first int32) {
	e.cutLists = append(e.cutLists, cut{})
	first = int32(len(e.cutLists))
	cells, least, b := e.grid.inside.cells, never, e.grid.join(category(p.symbol), p.after)
	for s := b.splits(over, e.grid.layout.block); s.count > 0; s = s.next() {
		if cost := e.cost(int32(cells[s.left]) + int32(cells[s.right])); cost < never {
			e.cutLists = append(e.cutLists, cut{at: uint16(s.right % e.grid.layout.stride), inside: cells[s.left], extra: cost})
			least = min(least, cost)
		}
	}
	cuts := e.cutLists[first:]
	e.meter.Steps += int64(len(cuts)) / cutsPerStep
	for i := range cuts {
		cuts[i].extra -= least
	}
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Compare(a.extra, b.extra) })
	e.cutLists[first-1].at = uint16(len(cuts))
	return first
}

// least returns the least sum of a body's cells over a span.
func (b *usableBody) least(cells []minplus.Cell, over span, block int) int32 {
	if b.after == 0 {
		return int32(cells[int(b.first)+int(over.width())*block+int(over.start)])
	}
	least := int32(minplus.Infinite)
	for s := b.splits(over, block); s.count > 0; s = s.next() {
		least = min(least, int32(cells[s.left])+int32(cells[s.right]))
	}
	return least
}

// splits walks the cells of two categories that together cover a span.
type splits struct {
	count       int // of those that are left
	left, right int // the cells
	block       int
}

func (b *usableBody) splits(over span, block int) splits {
	width, start := over.width(), int(over.start)
	k := int(max(b.firstWidths.least, width-b.afterWidths.most)) // the width of the first
	return splits{
		count: int(min(b.firstWidths.most, width-b.afterWidths.least)) - k + 1,
		left:  int(b.first) + k*block + start,
		right: int(b.after) + (int(width)-k)*block + start + k,
		block: block,
	}
}

func (s splits) next() splits {
	return splits{count: s.count - 1, left: s.left + s.block, right: s.right + 1 - s.block, block: s.block}
}
