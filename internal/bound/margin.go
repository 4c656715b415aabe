package bound

import (
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
)

// margins say of each component of a discontinuous rule what the cheapest cover
// derivation with it costs, less its own share. That is the least, over all spans, of the
// outside cost of its mother and the inside cost of its body.
type margins struct {
	rules []cfg.RuleID // by row of least
	// least has a row for each of those rules, with a lane for each start position.
	least []minplus.Cell

	pairs  []costedPair   // whose mother is a row of bodies
	bodies []minplus.Cell // their inside costs at the width at hand

	ofChains, ofPairs []minplus.Product // these lower least
}

func (m *margins) reset(g *grid) {
	l := &g.layout
	m.rules = m.rules[:0]
	m.pairs = m.pairs[:0]
	m.ofChains = m.ofChains[:0]
	m.ofPairs = m.ofPairs[:0]
	for _, chains := range l.chains {
		for _, r := range chains {
			m.ofChains = m.appendProduct(m.ofChains, g, r, r.left)
		}
	}
	for _, pairs := range l.pairs {
		for _, r := range pairs {
			body := row(len(m.pairs))
			if m.ofPairs = m.appendProduct(m.ofPairs, g, r, body); len(m.ofPairs) > len(m.pairs) {
				m.pairs = append(m.pairs, costedPair{mother: body, left: r.left, right: r.right})
			}
		}
	}
	m.least = fill(resize(m.least, (len(m.rules)+1)*l.stride), minplus.Infinite)
	m.bodies = resize(m.bodies, (len(m.pairs)+1)*l.stride)
}

// appendProduct gives r a row and a product, if it is a component of a discontinuous rule.
func (m *margins) appendProduct(products []minplus.Product, g *grid, r placedRule, body row) []minplus.Product {
	c, l := g.prices.model.cover, &g.layout
	if r.rule == noRule || c.Symbols[c.Rules[r.rule].LHS].IsWhole() || g.inside.widths[r.mother] == noWidths {
		return products
	}
	own := row(len(m.rules))
	m.rules = append(m.rules, r.rule)
	return append(products, minplus.Product{Dst: l.offset(own, 0, 0), P: l.offset(r.mother, 0, 0), Q: l.offset(body, 0, 0), Count: 1})
}

// addWidth takes in the spans of a width whose outside costs are final.
func (m *margins) addWidth(g *grid, width int32) {
	l, vectors, in := &g.layout, g.prices.model.vectors, g.inside.cells
	outside, lanes := l.from(g.outside.cells, width, 0), l.lanes(width)
	vectors.Multiply(&minplus.Operands{Dst: m.least, P: outside, Q: l.from(in, width, 0)}, m.ofChains, lanes)
	g.products = g.appendJoins(g.products[:0], m.pairs, width, 0)
	g.multiply(minplus.Operands{Dst: fill(m.bodies, minplus.Infinite), P: in, Q: in, PStride: l.block, QStride: 1 - l.block}, width)
	vectors.Multiply(&minplus.Operands{Dst: m.least, P: outside, Q: m.bodies}, m.ofPairs, lanes)
}

// appendAll appends the margins to an empty list, by rule of the cover. A rule that no
// cover derivation has gets never.
func (m *margins) appendAll(margins []Cost, g *grid) []Cost {
	for range g.prices.model.cover.Rules {
		margins = append(margins, never)
	}
	for i, r := range m.rules {
		if least := slices.Min(m.least[i*g.layout.stride:][:g.layout.tokens]); least < minplus.Infinite {
			margins[r] = g.prices.fromCell(least)
		}
	}
	return margins
}
