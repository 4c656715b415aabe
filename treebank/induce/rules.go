package induce

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/text/marks"
)

// minRuleCount is the expected count below which a rule between latent states is
// left out. Their number would else grow with the cube of the states.
const minRuleCount = 0.3

// A builder writes a model out as a grammar.
type builder struct {
	*model
	out      *grammar.Grammar
	names    [][]grammar.Nonterminal // by symbol and state
	asCounts bool
}

func (m *model) grammar(discoDOP bool) *grammar.Grammar {
	b := builder{model: m, out: &grammar.Grammar{StrictGaps: true}, asCounts: discoDOP}
	b.nameStates()
	b.out.Start = b.names[m.start][0]
	for id := range m.rules {
		if r := &m.rules[id]; len(r.daughters) > 0 {
			for x := range m.states[r.lhs] {
				b.addRules(ruleID(id), x)
			}
		}
	}
	slices.SortStableFunc(b.out.Rules, func(a, b grammar.Rule) int { return cmp.Compare(a.LHS, b.LHS) })
	l := newLexicon(m)
	l.addWords(&b)
	if !discoDOP {
		b.out.UnknownWords = grammar.Shapes1
		l.addClasses(&b)
	}
	dropUnreachable(b.out)
	return b.out
}

func (b *builder) nameStates() {
	b.names = make([][]grammar.Nonterminal, len(b.symbols))
	for a, s := range b.symbols {
		for x := range b.states[a] {
			name := s.name
			if b.states[a] > 1 {
				name = marks.Refined(name, strconv.Itoa(x))
			}
			b.names[a] = append(b.names[a], grammar.Nonterminal(marks.WithFanOut(name, s.fanOut)))
		}
	}
}

// addRules adds the refinements of a rule for state x of its left-hand side. It
// keeps at least the best, so that the states make no sentence unparsable, and
// hands the weight of those left out to those kept.
func (b *builder) addRules(id ruleID, x int) {
	r := &b.rules[id]
	kx, ky, kz := b.shape(r)
	weights, total := make([]float64, ky*kz), b.totals[r.lhs][x]
	for i := range weights {
		weights[i] = b.weights[id][i*kx+x]
	}
	least := min(minRuleCount/total, slices.Max(weights))
	kept := slices.DeleteFunc(slices.Clone(weights), func(w float64) bool { return w < least })
	for i, weight := range weights {
		if weight < least {
			continue
		}
		out := grammar.Rule{LHS: b.names[r.lhs][x], Components: r.components, Weight: min(1, weight*(sum(weights)/sum(kept)))}
		states := append([]int{i / kz, i % kz}, make([]int, len(r.daughters))...)
		for d, daughter := range r.daughters {
			out.Daughters = append(out.Daughters, b.names[daughter][states[d]])
		}
		switch {
		case b.asCounts && len(b.weights[id]) == 1:
			out.Weight = float64(r.count)
		case b.asCounts:
			out.Weight *= total
		}
		b.out.Rules = append(b.out.Rules, out)
	}
}

// dropUnreachable removes the rules of states whose every use was left out.
func dropUnreachable(g *grammar.Grammar) {
	below := map[grammar.Nonterminal][]grammar.Nonterminal{}
	for _, r := range g.Rules {
		below[r.LHS] = append(below[r.LHS], r.Daughters...)
	}
	reached := map[grammar.Nonterminal]bool{}
	for todo := []grammar.Nonterminal{g.Start}; len(todo) > 0; todo = todo[1:] {
		if !reached[todo[0]] {
			reached[todo[0]] = true
			todo = append(todo, below[todo[0]]...)
		}
	}
	g.Rules = slices.DeleteFunc(g.Rules, func(r grammar.Rule) bool { return !reached[r.LHS] })
}
