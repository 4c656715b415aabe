package bound

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
)

// estimates say what the cover's inside costs promise for each rule and for each
// place to cut a span. They are read off the grid when a descent first asks.
type estimates struct {
	grid *grid

	bodyCosts []Cost // the lists of bodies, one after the other
	bodies    index[bodiesID]

	cutLists []cut // the lists of cuts, each after a cut whose at is its length
	cuts     index[int32]

	reads int64 // of cells, for the pace
}

// A bodiesID is where a list starts in estimates.bodyCosts; 0 is none.
type bodiesID int32

// A cut divides a span between the first symbol of a suffix and the rest.
type cut struct {
	at     uint16
	inside minplus.Cell // of the first symbol
	extra  Cost         // by how much the two parts cost more than at the cheapest cut
}

func (e *estimates) reset(g *grid) {
	e.grid = g
	e.bodyCosts = append(e.bodyCosts[:0], 0)
	e.cutLists = e.cutLists[:0]
	e.bodies.reset()
	e.cuts.reset()
}

func (e *estimates) bytes() int {
	return 4*len(e.bodyCosts) + 8*len(e.cutLists) + e.bodies.bytes() + e.cuts.bytes()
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

// bodiesOf returns a list with the least cost of x over a span by each of its rules.
// The first component pays the slack.
func (e *estimates) bodiesOf(x cfg.Symbol, over span) bodiesID {
	id := e.bodies.entry(over.key(int32(x)))
	if *id != 0 {
		return *id
	}
	*id = bodiesID(len(e.bodyCosts))
	g, prices := e.grid, &e.grid.prices
	own := g.own(x, over)
	paysSlack := prices.model.cover.Symbols[x].Component == 0
	bodies := prices.model.places.bodiesOf[x]
	for i := range bodies {
		b := &bodies[i]
		cost := e.ofBody(b, over)
		if cost < never {
			cost += own + prices.share(b.inCover)
			if paysSlack {
				cost += prices.slack(b.rule)
			}
		}
		e.bodyCosts = append(e.bodyCosts, min(cost, never))
	}
	e.reads += int64(len(bodies))
	return *id
}

func (e *estimates) ofBody(b *body, over span) Cost {
	if b.after == noCategory {
		return e.inside(b.first, over)
	}
	cells, least := e.grid.inside.cells, int32(minplus.Infinite)
	s := e.grid.splits(b.first, b.after, over)
	for ; s.at <= s.last; s.advance() {
		least = min(least, int32(cells[s.left])+int32(cells[s.right]))
		e.reads++
	}
	return e.cost(least)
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
	cells, least := e.grid.inside.cells, never
	for s := e.grid.splits(category(p.symbol), p.after, over); s.at <= s.last; s.advance() {
		if cost := e.cost(int32(cells[s.left]) + int32(cells[s.right])); cost < never {
			e.cutLists = append(e.cutLists, cut{at: uint16(s.at), inside: cells[s.left], extra: cost})
			least = min(least, cost)
		}
		e.reads++
	}
	cuts := e.cutLists[first:]
	for i := range cuts {
		cuts[i].extra -= least
	}
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Compare(a.extra, b.extra) })
	e.cutLists[first-1].at = uint16(len(cuts))
	return first
}

// splits walks the cells of two categories that together cover a span.
type splits struct {
	at, last    int32 // where the first ends
	left, right int   // the cells
	block       int
}

func (g *grid) splits(first, second category, over span) splits {
	l, start, end := &g.layout, int32(over.start), int32(over.end)
	left, right := g.inside.widths[l.rowOf[first]], g.inside.widths[l.rowOf[second]]
	at := max(start+left.least, end-right.most)
	return splits{
		at: at, last: min(start+left.most, end-right.least),
		left: l.cell(first, start, at), right: l.cell(second, at, end), block: l.block,
	}
}

func (s *splits) advance() {
	s.at++
	s.left += s.block
	s.right += 1 - s.block
}
