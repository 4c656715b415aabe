package bound

import (
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/hugepage"
)

// estimates say what a symbol or the body of a rule costs at least over a span. They start
// as the cover's inside costs, and rise with what a descent finds out.
type estimates struct {
	grid   *grid
	meter  *budget.Meter
	usable usable
	lines  lines

	bodyCosts []Cost // the lists of bodies, one after the other
	bodies    index[bodiesID]
}

// splitsPerStep is about how many split points are read in the time of a step.
const splitsPerStep = 256

// A bodiesID is where a list starts in estimates.bodyCosts; 0 is none.
type bodiesID int32

func (e *estimates) reset(g *grid, meter *budget.Meter) {
	e.grid = g
	e.meter = meter
	e.usable.reset(len(g.prices.model.cover.Grammar.Nonterminals))
	e.lines.reset(g)
	e.bodyCosts = append(e.bodyCosts[:0], 0)
	e.bodies.reset()
}

func (e *estimates) bytes() int { return 4*len(e.bodyCosts) + e.lines.bytes() + e.bodies.bytes() }

func (e *estimates) makeRoom() {
	e.bodyCosts = hugepage.MakeRoom(e.bodyCosts)
	e.lines.makeRoom()
}

// inside is the estimate for a row, or never.
func (e *estimates) inside(r row, over span) Cost {
	g := e.grid
	return e.cost(int32(g.inside.cells[g.layout.offset(r, over.width(), int32(over.start))]))
}

// learn takes the cost of a node with one component as its estimate. Then the bodies
// that have it rise too, and most cuts with it need no look at the node.
func (e *estimates) learn(n *node) {
	e.lines.raise(e.grid.layout.rowOf[n.symbol], n.span, e.grid.prices.toCell(n.cost))
}

// cost converts a cell, or a sum of them.
func (e *estimates) cost(cells int32) Cost {
	if cells >= int32(minplus.Infinite) {
		return never
	}
	return e.grid.prices.fromCell(minplus.Cell(cells))
}

// bodiesOf returns a list with an estimate for each usable body of x over a span.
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
	id := bodiesID(len(e.bodyCosts))
	bodies := e.usable.bodiesOf(e.grid, &e.grid.prices.model.cover.Symbols[x])
	e.meter.Steps += int64(len(bodies)) * int64(over.width()) / splitsPerStep
	for _, b := range bodies {
		e.bodyCosts = append(e.bodyCosts, e.ofBody(b, over))
	}
	return id
}

func (e *estimates) ofBody(b usableBody, over span) Cost {
	if b.after == noRow {
		return e.inside(b.first, over)
	}
	left, right, _ := e.lines.cut(b.first, b.after, over)
	right = right[:len(left)]
	least := int32(minplus.Infinite)
	for i := range left {
		least = min(least, int32(left[i])+int32(right[i]))
	}
	return e.cost(least)
}
