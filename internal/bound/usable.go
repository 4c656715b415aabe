package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// usable are the rules of each nonterminal that the sentence can use, ready for the
// grid at hand. Most rules of a treebank name a tag that a sentence lacks.
type usable struct {
	lists  []usableList // by nonterminal
	starts []start
	bodies []usableBody
	// costs has for each of the bodies the slack of its rule, and the shares up to its own.
	costs []Cost
}

// A usableList is made when a nonterminal is first tried.
type usableList struct {
	isMade bool
	rules  int32 // how many
	starts int32 // where they begin
	bodies int32 // likewise: those of the first component, then those of the second
}

// A usableBody is a body by rows. If it has one symbol, after is noRow.
type usableBody struct{ first, after row }

func (u *usable) reset(nonterminals int) {
	u.lists = append(u.lists[:0], make([]usableList, nonterminals)...)
	u.starts = u.starts[:0]
	u.bodies = u.bodies[:0]
	u.costs = u.costs[:0]
}

func (u *usable) startsOf(g *grid, a normal.Nonterminal) []start {
	list := u.list(g, a)
	return u.starts[list.starts:][:list.rules]
}

// bodiesOf returns those of a component, in the order of startsOf.
func (u *usable) bodiesOf(g *grid, x *cfg.SymbolInfo) []usableBody {
	list := u.list(g, x.Nonterminal)
	return u.bodies[list.bodies+x.Component*list.rules:][:list.rules]
}

// costsOf returns those of a component, likewise.
func (u *usable) costsOf(g *grid, x *cfg.SymbolInfo) []Cost {
	list := u.list(g, x.Nonterminal)
	return u.costs[list.bodies+x.Component*list.rules:][:list.rules]
}

func (u *usable) list(g *grid, a normal.Nonterminal) *usableList {
	list := &u.lists[a]
	if !list.isMade {
		*list = u.makeList(g, a)
	}
	return list
}

func (u *usable) makeList(g *grid, a normal.Nonterminal) usableList {
	list := usableList{isMade: true, starts: int32(len(u.starts)), bodies: int32(len(u.bodies))}
	m := g.prices.model
	fanOut := m.cover.Grammar.Nonterminals[a].FanOut
	for _, s := range m.places.startsOf[a] {
		if g.canDerive(m.places.bodies[s.body:][:fanOut]) && g.prices.slack(s.rule) < maxCost {
			u.starts = append(u.starts, s)
			list.rules++
		}
	}
	for k := range int32(fanOut) {
		for _, s := range u.starts[list.starts:] {
			b, before := m.places.bodies[s.body+k], g.prices.slack(s.rule)
			if k > 0 {
				before = u.costs[len(u.costs)-int(list.rules)]
			}
			u.costs = append(u.costs, min(before+g.prices.share(b.inCover), never))
			u.bodies = append(u.bodies, usableBody{first: g.layout.rowOf[b.first], after: g.layout.rowOrNone(b.after)})
		}
	}
	return list
}

// canDerive reports whether each part of some bodies has an inside cost somewhere.
func (g *grid) canDerive(bodies []body) bool {
	for _, b := range bodies {
		if g.widthsOf(b.first) == noWidths || b.after != noCategory && g.widthsOf(b.after) == noWidths {
			return false
		}
	}
	return true
}

func (g *grid) widthsOf(c category) widths { return g.inside.widths[g.layout.rowOf[c]] }
