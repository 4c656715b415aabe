package check

import (
	"slices"

	"github.com/glr/glr/grammar"
)

// Structure has the facts that can be read off the rules as written.
type Structure struct {
	Start        grammar.Nonterminal `json:"start"`
	Rules        int                 `json:"rules"`
	Nonterminals int                 `json:"nonterminals"`
	Terminals    int                 `json:"terminals"`
	Rank         int                 `json:"rank"`    // the most daughters of a rule
	FanOut       int                 `json:"fan_out"` // the most components of a nonterminal
	// Monotone says that each daughter's components stand in their own order.
	Monotone Property `json:"monotone"`
	// WellNested says that no two daughters alternate as in x1 y1 x2 y2.
	WellNested Property `json:"well_nested"`
}

// A Property holds if every rule has it.
type Property struct {
	Holds      bool  `json:"holds"`
	Exceptions int   `json:"exceptions"`
	First      *Rule `json:"first,omitempty"`
}

func property(g *grammar.Grammar, has func(*grammar.Rule) bool) (p Property) {
	for i := range g.Rules {
		if has(&g.Rules[i]) {
			continue
		}
		if p.Exceptions++; p.First == nil {
			p.First = new(cite(&g.Rules[i]))
		}
	}
	p.Holds = p.Exceptions == 0
	return p
}

func measure(g *grammar.Grammar) Structure {
	s := Structure{Start: g.Start, Rules: len(g.Rules), Monotone: property(g, isMonotone), WellNested: property(g, isWellNested)}
	for _, n := range nonterminalsOf(g) {
		s.Nonterminals++
		s.FanOut = max(s.FanOut, n.fanOut)
	}
	terminals := map[grammar.Terminal]bool{}
	for _, r := range g.Rules {
		s.Rank = max(s.Rank, len(r.Daughters))
		for _, x := range slices.Concat(r.Components...) {
			if !x.IsVariable() {
				terminals[x.Terminal] = true
			}
		}
	}
	s.Terminals = len(terminals)
	return s
}

func variables(r *grammar.Rule) []grammar.Symbol {
	return slices.DeleteFunc(slices.Concat(r.Components...), func(x grammar.Symbol) bool { return !x.IsVariable() })
}

func fanOuts(r *grammar.Rule) []int {
	counts := make([]int, len(r.Daughters))
	for _, x := range variables(r) {
		counts[x.Daughter]++
	}
	return counts
}

func isMonotone(r *grammar.Rule) bool {
	seen := make([]int, len(r.Daughters))
	for _, x := range variables(r) {
		if x.Component != seen[x.Daughter] {
			return false
		}
		seen[x.Daughter]++
	}
	return true
}

// isWellNested matches the daughters like brackets.
func isWellNested(r *grammar.Rule) bool {
	total, seen := fanOuts(r), make([]int, len(r.Daughters))
	var open []int
	for _, x := range variables(r) {
		if seen[x.Daughter] == 0 {
			open = append(open, x.Daughter)
		}
		if open[len(open)-1] != x.Daughter {
			return false
		}
		if seen[x.Daughter]++; seen[x.Daughter] == total[x.Daughter] {
			open = open[:len(open)-1]
		}
	}
	return true
}

// A nonterminal is one of the grammar as written.
type nonterminal struct {
	name   grammar.Nonterminal
	fanOut int
	first  *grammar.Rule // its first rule or, if it has none, its first use
	rules  []int
	uses   []int // the rules that have it as a daughter, once for each time
}

func (n *nonterminal) isTag() bool { return len(n.rules) == 0 && n.fanOut == 1 }

// nonterminalsOf returns them in the order of their first appearance.
func nonterminalsOf(g *grammar.Grammar) (all []*nonterminal) {
	byName := map[grammar.Nonterminal]*nonterminal{}
	find := func(name grammar.Nonterminal, fanOut int, r *grammar.Rule) *nonterminal {
		if byName[name] == nil {
			byName[name] = &nonterminal{name: name, fanOut: fanOut, first: r}
			all = append(all, byName[name])
		}
		return byName[name]
	}
	for i := range g.Rules {
		r := &g.Rules[i]
		lhs := find(r.LHS, len(r.Components), r)
		lhs.rules = append(lhs.rules, i)
		lhs.first = &g.Rules[lhs.rules[0]]
		for d, fanOut := range fanOuts(r) {
			daughter := find(r.Daughters[d], fanOut, r)
			daughter.uses = append(daughter.uses, i)
		}
	}
	return all
}
