package generate

import (
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
)

const (
	// A sum over recursive empty derivations counts as convergent if the last of
	// emptyRounds adds less than emptyTolerance of it. The slowest sum that does
	// converge then adds 2/1000², and the slowest that does not adds 1/1000.
	emptyRounds    = 1000
	emptyTolerance = 1e-5
	// farthestEmpty clamps the exponent of an empty string's weight, which may
	// double with each nonterminal or round, so that no sentence's overflows.
	farthestEmpty = 1 << 16
)

// ruleWeights weigh the rules of a normal form, with their empty daughters.
type ruleWeights struct {
	source *grammar.Grammar
	form   *normal.Grammar
	empty  []weight // of all derivations of each nonterminal of fan-out 0
}

func newRuleWeights(source *grammar.Grammar, form *normal.Grammar) *ruleWeights {
	w := &ruleWeights{source, form, make([]weight, len(form.Nonterminals))}
	emptyDaughters := func(a normal.Nonterminal) (all []normal.Nonterminal) {
		for _, id := range form.Nonterminals[a].Rules {
			all = append(all, form.Rules[id].Empty...)
		}
		return all
	}
	for _, group := range graph.StrongComponents(len(form.Nonterminals), emptyDaughters) {
		if form.Nonterminals[group[0]].FanOut == 0 {
			w.sumEmpty(group)
		}
	}
	return w
}

func (w *ruleWeights) of(r *normal.Rule) weight {
	product := one
	if r.LogProb != 0 { // the parts of a split rule have its source, but not its weight
		product = weightOf(w.source.Rules[r.Source].Weight)
	}
	for _, b := range r.Empty {
		product = product.times(w.empty[b])
	}
	return product
}

// sumEmpty weighs nonterminals that derive the empty string from each other. If
// their sums diverge, each keeps the first weight that it got.
func (w *ruleWeights) sumEmpty(group []normal.Nonterminal) {
	first := make([]weight, len(group))
	var growth float64
	for round, reached := 0, true; round < emptyRounds || reached; round++ {
		growth, reached = 0, false
		for i, a := range group {
			old := w.empty[a]
			w.empty[a] = w.sumRules(a)
			if !old.isZero() {
				growth = max(growth, w.empty[a].over(old)-1)
			} else if !w.empty[a].isZero() {
				first[i] = w.empty[a]
				reached = true
			}
		}
		if growth == 0 && !reached {
			break
		}
	}
	diverges := growth > emptyTolerance
	for _, a := range group {
		diverges = diverges || w.empty[a].exponent == farthestEmpty
	}
	for i, a := range group {
		if diverges {
			w.empty[a] = first[i]
		}
	}
}

func (w *ruleWeights) sumRules(a normal.Nonterminal) (sum weight) {
	for _, id := range w.form.Nonterminals[a].Rules {
		sum = sum.plus(w.of(&w.form.Rules[id]))
	}
	if sum.exponent >= farthestEmpty || sum.exponent <= -farthestEmpty {
		return weight{one.fraction, max(-farthestEmpty, min(sum.exponent, farthestEmpty))}
	}
	return sum
}
