package ta

import (
	"slices"

	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// cycles describe the unary cycles of a grammar, round which the machine could
// call threads for ever without the shortest sentence growing.
//
// A rule on such a cycle hands the components of its one daughter on unchanged.
// So the machine never goes all the way round, and the forest gets the edges of
// these rules from below: each holds wherever its daughter does.
type cycles struct {
	circular     []bool            // by rule: it is on a unary cycle, or on a unary chain into one
	circularOver [][]normal.RuleID // the same rules, by daughter
}

// findCycles takes the rules that change nothing, and peels off those whose
// daughter has no such rule left.
func findCycles(g *normal.Grammar) cycles {
	c := cycles{circular: make([]bool, len(g.Rules)), circularOver: g.UnchangingUses()}
	left := make([]int, len(g.Nonterminals)) // how many of its rules are not peeled off
	for _, id := range slices.Concat(c.circularOver...) {
		c.circular[id] = true
		left[g.Rules[id].LHS]++
	}
	var peeled graph.Worklist[normal.Nonterminal]
	for a := range left {
		if left[a] == 0 {
			peeled.Add(normal.Nonterminal(a))
		}
	}
	for b := range peeled.Drain {
		for _, id := range c.circularOver[b] {
			a := g.Rules[id].LHS
			c.circular[id] = false
			if left[a]--; left[a] == 0 {
				peeled.Add(a)
			}
		}
		c.circularOver[b] = nil
	}
	return c
}

// closesCycle reports whether th, which has just chosen its rule, would call a
// nonterminal that must cover the same tokens as a thread for it further up.
func (m *Machine) closesCycle(th *thread) bool {
	for p, chosen := &m.Places[th.content], m.Places[th.content].Rule; p.Rule != hyper.NoRule && m.circular[p.Rule]; {
		if p.Nonterminal == m.cover.Grammar.Rules[chosen].Daughters[0] {
			return true
		}
		m.meter.Steps++
		th = &m.threads[th.mother]
		p = &m.Places[th.content]
	}
	return false
}
