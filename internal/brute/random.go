package brute

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/glr/glr/grammar"
)

// Alphabet has the terminals of the random grammars. It is small so that they
// are ambiguous; most grammars do without its last.
var Alphabet = []string{"a", "b", "c"}

// weightings are the sets that a grammar draws its weights from.
var weightings = [][]float64{
	{1},
	{1},
	{1, 0.5, 0.25}, // many ties
	{0.9, 0.7, 0.31, 0.13, 0.057, 0.011},
	{0.9, 0.7, 0.31, 0.13, 0.057, 0.011},
	{0.999999, 0.9999, 0.5, 0.500001}, // closer than any rounded cost tells apart
	{1, 0.5, 1e-30, 1e-300},
	{7, 1.5, 1, 0.3, 0.01},
	{1e200, 2, 0.5, 1e-300},
}

// A generator draws its traits once, so that each is met alone as well as in
// company.
type generator struct {
	*rand.Rand
	g                *grammar.Grammar
	names            []grammar.Nonterminal
	fanOut           map[grammar.Nonterminal]int
	letters          []string
	weights          []float64
	maxRank          int
	empty, reordered bool
}

// RandomGrammar returns the grammar of a seed. It has rank up to 4 and fan-out up
// to 4, and may have empty components, non-monotone rules, left recursion in any
// component, cycles, useless rules, strict gaps, and a long rule of optional
// daughters. Every nonterminal has a rule.
func RandomGrammar(seed uint64) *grammar.Grammar {
	r := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), fanOut: map[grammar.Nonterminal]int{}}
	r.g = &grammar.Grammar{Start: "S", StrictGaps: r.oneIn(4)}
	r.letters = Alphabet[:pick(r.Rand, []int{1, 2, 2, 2, 2, 3})]
	r.weights = pick(r.Rand, weightings)
	r.maxRank = pick(r.Rand, []int{1, 2, 2, 2, 3, 3, 4})
	r.empty, r.reordered = r.oneIn(3), r.oneIn(3)
	r.names = []grammar.Nonterminal{"S", "A", "B", "C", "D"}[:2+r.IntN(4)]
	maxFanOut := pick(r.Rand, []int{1, 2, 2, 2, 3, 3, 4})
	for _, a := range r.names {
		r.fanOut[a] = 1 + max(r.IntN(maxFanOut), r.IntN(maxFanOut))
	}
	r.fanOut["S"] = 1
	for _, a := range r.names {
		r.addRules(a)
	}
	for r.oneIn(2) {
		r.addSibling(pick(r.Rand, r.g.Rules))
	}
	if r.oneIn(6) {
		r.addCycle(pick(r.Rand, r.names))
	}
	if r.oneIn(12) {
		r.addOptionalDaughters(pick(r.Rand, r.names))
	}
	return r.g
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

func (r *generator) oneIn(n int) bool { return r.IntN(n) == 0 }

func (r *generator) terminal() grammar.Symbol {
	return grammar.Symbol{Terminal: grammar.Terminal(pick(r.Rand, r.letters))}
}

func (r *generator) add(lhs grammar.Nonterminal, components [][]grammar.Symbol, daughters ...grammar.Nonterminal) {
	r.g.Rules = append(r.g.Rules, grammar.Rule{LHS: lhs, Components: components, Daughters: daughters, Weight: pick(r.Rand, r.weights)})
}

func (r *generator) addRules(a grammar.Nonterminal) {
	if a == r.g.Start {
		r.addRule(a, pick(r.Rand, r.names[1:]))
	}
	if a == r.g.Start && r.oneIn(3) || a != r.g.Start && !r.oneIn(12) {
		r.addRule(a)
	}
	for range 1 + r.IntN(2) {
		var daughters []grammar.Nonterminal
		for range 1 + r.IntN(r.maxRank) {
			daughters = append(daughters, pick(r.Rand, r.names))
		}
		r.addRule(a, daughters...)
	}
}

// addRule strings the daughters' variables and a few terminals together, and
// cuts them into components.
func (r *generator) addRule(lhs grammar.Nonterminal, daughters ...grammar.Nonterminal) {
	symbols := r.variables(daughters)
	least := r.fanOut[lhs]
	if r.empty && r.oneIn(2) {
		least = 0
	}
	if len(daughters) == 1 && r.oneIn(2) { // or most grammars would be cyclic
		symbols = slices.Insert(symbols, r.IntN(len(symbols)+1), r.terminal())
	}
	for len(symbols) < least || r.oneIn(3) {
		symbols = slices.Insert(symbols, r.IntN(len(symbols)+1), r.terminal())
	}
	var cuts []int
	if least > 0 {
		cuts = r.Perm(len(symbols) - 1)[:least-1]
	}
	for len(cuts) < r.fanOut[lhs]-1 {
		cuts = append(cuts, r.IntN(len(symbols)+1)-1)
	}
	slices.Sort(cuts)
	var components [][]grammar.Symbol
	start := 0
	for _, last := range append(cuts, len(symbols)-1) {
		components, start = append(components, r.keepGaps(symbols[start:last+1])), last+1
	}
	r.add(lhs, components, daughters...)
}

// variables interleaves those of the daughters.
func (r *generator) variables(daughters []grammar.Nonterminal) (symbols []grammar.Symbol) {
	for d, b := range daughters {
		for c := range r.fanOut[b] {
			symbols = append(symbols, grammar.Symbol{Daughter: d, Component: c})
		}
	}
	r.Shuffle(len(symbols), func(i, j int) { symbols[i], symbols[j] = symbols[j], symbols[i] })
	if !r.reordered || r.oneIn(2) {
		seen := make([]int, len(daughters))
		for i, x := range symbols {
			symbols[i].Component = seen[x.Daughter]
			seen[x.Daughter]++
		}
	}
	return symbols
}

// keepGaps parts most neighbours of one daughter in a strict grammar, which
// would otherwise seldom derive anything.
func (r *generator) keepGaps(component []grammar.Symbol) (out []grammar.Symbol) {
	for i, x := range component {
		touches := i > 0 && x.IsVariable() && component[i-1].IsVariable() && x.Daughter == component[i-1].Daughter
		if touches && r.g.StrictGaps && !r.oneIn(4) {
			out = append(out, r.terminal())
		}
		out = append(out, x)
	}
	return out
}

// addSibling adds a rule that differs from another in one place at most, since
// engines share the work on such rules.
func (r *generator) addSibling(of grammar.Rule) {
	components, daughters := slices.Clone(of.Components), slices.Clone(of.Daughters)
	c := r.IntN(len(components))
	switch own := slices.Clone(components[c]); {
	case r.oneIn(2):
		components[c] = slices.Insert(own, r.IntN(len(own)+1), r.terminal())
	case r.oneIn(2) && len(own) > 1:
		i := r.IntN(len(own) - 1)
		own[i], own[i+1] = own[i+1], own[i]
		components[c] = own
	case len(daughters) > 0:
		d := r.IntN(len(daughters))
		daughters[d] = r.like(daughters[d])
	}
	r.add(r.like(of.LHS), components, daughters...)
}

// like returns a nonterminal with the fan-out of a, which may be a itself.
func (r *generator) like(a grammar.Nonterminal) grammar.Nonterminal {
	for {
		if b := pick(r.Rand, r.names); r.fanOut[a] == r.fanOut[b] {
			return b
		}
	}
}

func (r *generator) addCycle(a grammar.Nonterminal) {
	chain := func(lhs, daughter grammar.Nonterminal) {
		var components [][]grammar.Symbol
		for _, x := range r.variables([]grammar.Nonterminal{daughter}) {
			components = append(components, []grammar.Symbol{x})
		}
		r.add(lhs, components, daughter)
	}
	b := r.like(a)
	if chain(a, b); a != b {
		chain(b, a)
	}
}

// addOptionalDaughters adds a rule whose daughters can be empty in over a
// hundred combinations.
func (r *generator) addOptionalDaughters(lhs grammar.Nonterminal) {
	r.fanOut["O"], r.fanOut["P"] = 1, 2
	r.add("O", [][]grammar.Symbol{{}})
	r.add("O", [][]grammar.Symbol{{r.terminal()}})
	r.add("P", [][]grammar.Symbol{{}, {}})
	r.add("P", [][]grammar.Symbol{{r.terminal()}, {}})
	r.add("P", [][]grammar.Symbol{{r.terminal()}, {r.terminal()}})
	daughters := pick(r.Rand, [][]grammar.Nonterminal{
		{"O", "O", "O", "O", "O", "O", "O"},
		{"O", "P", "O", "P", "O", "O"},
		{"P", "P", "P", "P"},
	})
	if r.oneIn(2) {
		daughters = append(daughters, pick(r.Rand, r.names))
	}
	r.addRule(lhs, daughters...)
}

// Text returns g in the native notation.
func Text(g *grammar.Grammar) string {
	lines := []string{"%start " + string(g.Start)}
	if g.StrictGaps {
		lines = append(lines, "%gaps strict")
	}
	for _, r := range g.Rules {
		lines = append(lines, r.String())
	}
	return strings.Join(lines, "\n") + "\n"
}
