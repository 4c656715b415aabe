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
}

// A usableList is made when a nonterminal is first tried.
type usableList struct {
	isMade bool
	rules  int32 // how many
	starts int32 // where they begin
	bodies int32 // likewise: those of the first component, then those of the second
}

// A usableBody is a component of a rule.
type usableBody struct {
	cost         Cost  // its share, and for the first component the rule's slack
	first, after int32 // the offsets of their rows; after is 0 if there is one symbol

	firstWidths, afterWidths widths
}

func (u *usable) reset(nonterminals int) {
	u.lists = append(u.lists[:0], make([]usableList, nonterminals)...)
	u.starts = u.starts[:0]
	u.bodies = u.bodies[:0]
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
			b := g.ready(m.places.bodies[s.body+k])
			if k == 0 {
				b.cost += g.prices.slack(s.rule)
			}
			u.bodies = append(u.bodies, b)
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

func (g *grid) ready(b body) usableBody {
	u := g.join(b.first, b.after)
	u.cost = g.prices.share(b.inCover)
	return u
}

// join returns the body of two categories, or with noCategory of one, at no cost.
func (g *grid) join(first, after category) usableBody {
	l := &g.layout
	u := usableBody{first: int32(l.offset(l.rowOf[first], 0, 0)), firstWidths: g.widthsOf(first)}
	if after != noCategory {
		u.after = int32(l.offset(l.rowOf[after], 0, 0))
		u.afterWidths = g.widthsOf(after)
	}
	return u
}
