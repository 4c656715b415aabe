package check

import (
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
)

// A Cycle is a set of nonterminals that derive one another without adding a
// token, so that some sentence has infinitely many derivations.
type Cycle struct {
	Symbols []grammar.Nonterminal `json:"symbols"`
	Rules   []Rule                `json:"rules"`
}

// heirs returns the daughters of a rule that derive all of its tokens.
func heirs(r *normal.Rule) []normal.Nonterminal {
	if len(r.Components) == 0 {
		return r.Empty
	}
	isTerminal := func(x normal.Symbol) bool { return !x.IsVariable() }
	if len(r.Daughters) > 1 || slices.ContainsFunc(slices.Concat(r.Components...), isTerminal) {
		return nil
	}
	return r.Daughters
}

func (s *subject) cycles() []Cycle {
	groups := graph.StrongComponents(len(s.Nonterminals), func(a normal.Nonterminal) (next []normal.Nonterminal) {
		for _, id := range s.Nonterminals[a].Rules {
			next = append(next, heirs(&s.Rules[id])...)
		}
		return next
	})
	var sources [][]int
	for _, group := range groups {
		if rules := s.rulesRound(group); s.reached[group[0]] && len(rules) > 0 {
			sources = append(sources, rules)
		}
	}
	// The variants of a nonterminal often go round the same rules.
	slices.SortFunc(sources, slices.Compare)
	cycles := []Cycle{}
	for _, rules := range slices.CompactFunc(sources, slices.Equal) {
		cycles = append(cycles, s.cycle(rules))
	}
	return cycles
}

// rulesRound returns the rules as written that lead from a group back into it.
func (s *subject) rulesRound(group []normal.Nonterminal) (rules []int) {
	slices.Sort(group)
	inside := func(a normal.Nonterminal) bool {
		_, found := slices.BinarySearch(group, a)
		return found
	}
	for _, a := range group {
		for _, id := range s.Nonterminals[a].Rules {
			if r := &s.Rules[id]; slices.ContainsFunc(heirs(r), inside) {
				rules = append(rules, r.Source)
			}
		}
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

func (s *subject) cycle(rules []int) (c Cycle) {
	seen := names{}
	for _, i := range rules {
		r := &s.written.Rules[i]
		c.Rules = append(c.Rules, cite(r))
		if !seen[r.LHS] {
			c.Symbols = append(c.Symbols, r.LHS)
			seen[r.LHS] = true
		}
	}
	return c
}
