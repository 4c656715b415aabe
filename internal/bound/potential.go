package bound

import (
	"math"

	"github.com/glr/glr/internal/normal"
)

// potentials make costs non-negative without changing the order of derivations,
// as in Johnson's shortest-path algorithm. A rule pays perToken for each of its
// terminals and the potential of each daughter, and is refunded that of its
// left-hand side. The potential of a nonterminal of fan-out 0 is the cost of its
// best derivation, so engines can ignore such daughters.
//
// If no weight is above 1, perToken and all other potentials are 0.
type potentials struct {
	perToken float64
	of       []float64 // by nonterminal
}

// Both limits are generous guesses. A grammar that meets one is parsed without a
// bound, which takes longer and gives the same results.
const (
	// A higher price for tokens outweighs any gain from rules that lengthen the
	// sentence. If this many rises do not help, the gain is from a cycle.
	maxPriceRises = 6
	// maxRounds is the depth to which potentials are followed.
	maxRounds = 200
)

func (p *potentials) find(g *normal.Grammar) bool {
	gain := 0.0
	for id := range g.Rules {
		gain = max(gain, g.Rules[id].LogProb)
	}
	p.of = make([]float64, len(g.Nonterminals))
	for range maxPriceRises {
		if p.settle(g) {
			return true
		}
		p.perToken = max(2*gain, 4*p.perToken)
	}
	return false
}

// settle lowers the potentials until no rule has a negative cost.
func (p *potentials) settle(g *normal.Grammar) bool {
	for a, v := range g.Nonterminals {
		p.of[a] = p.perToken
		if v.FanOut == 0 {
			p.of[a] = math.Inf(1)
		}
	}
	for range maxRounds {
		settled := true
		for id := len(g.Rules) - 1; id >= 0; id-- { // roughly bottom-up
			r := &g.Rules[id]
			if cost := p.beforeRefund(r); cost < p.of[r.LHS] {
				p.of[r.LHS] = cost
				settled = false
			}
			if math.IsInf(p.of[r.LHS], -1) {
				return false
			}
		}
		if settled {
			return true
		}
	}
	return false
}

// beforeRefund is what r pays.
func (p *potentials) beforeRefund(r *normal.Rule) float64 {
	cost := -r.LogProb
	for _, daughters := range [...][]normal.Nonterminal{r.Daughters, r.Empty} {
		for _, b := range daughters {
			cost += p.of[b]
		}
	}
	for _, component := range r.Components {
		for _, s := range component {
			if !s.IsVariable() {
				cost += p.perToken
			}
		}
	}
	return cost
}
