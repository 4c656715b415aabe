package onepass

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
)

// findLoops marks the components of each nonterminal whose first component can derive itself,
// as with VP(o, m v) -> VP(o, v) ADV(m). One derivation may then have a thread or an instance
// twice, and the forest a cycle. That takes the keys of the branches, even without a choice.
func findLoops(c *cfg.Cover) []bool {
	mothers := graph.Group(len(c.Symbols), func(add func(daughter, mother cfg.Symbol)) {
		for _, r := range c.Rules {
			if body := c.Suffixes[r.Body]; c.IsEmpty(body.Rest) && c.Symbols[r.LHS].Component == 0 {
				add(body.First, r.LHS)
			}
		}
	})
	loops := make([]bool, len(c.Symbols))
	mothersOf := func(x cfg.Symbol) []cfg.Symbol { return mothers[x] }
	for _, group := range graph.StrongComponents(len(c.Symbols), mothersOf) {
		for _, x := range group {
			loops[x] = len(group) > 1 || slices.Contains(mothers[x], x)
		}
	}
	for x, symbol := range c.Symbols {
		if symbol.Component > 0 {
			loops[x] = loops[c.Component(symbol.Nonterminal, 0)]
		}
	}
	return loops
}

// loopsAt reports whether the symbol that leads to a state loops.
func (t *table) loopsAt(id stateID) bool { return t.loops[t.symbol(id)] }
