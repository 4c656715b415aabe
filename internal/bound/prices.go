package bound

import (
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// prices are the costs that hold for one sentence at present, and the scale at
// which they fit into cells.
type prices struct {
	model    *Model
	input    cfg.Input
	split    *split
	cheapest []Cost // by position, the cheapest reading; all derivations pay that, so it is left out

	scale
}

// A scale says how a Cost becomes a cell.
type scale struct {
	shift      uint8 // it is shifted right by this
	weightless bool  // all count as 0, so that only the underivable and the forbidden is infinite
}

func (p *prices) reset(m *Model, input cfg.Input) {
	*p = prices{model: m, input: input, split: &m.split, cheapest: p.cheapest[:0]}
	for _, token := range input[:input.Len()] {
		cheapest := maxCost
		for _, r := range token.Readings {
			cheapest = min(cheapest, m.readingCost(r))
		}
		p.cheapest = append(p.cheapest, cheapest)
	}
}

func (p *prices) share(r cfg.RuleID) Cost {
	if p.weightless {
		return 0
	}
	return p.split.shares[r]
}

func (p *prices) slack(r normal.RuleID) Cost {
	if p.weightless {
		return 0
	}
	return p.split.slack[r]
}

func (p *prices) reading(position int32, r cfg.Reading) Cost {
	if p.weightless {
		return 0
	}
	return p.model.readingCost(r) - p.cheapest[position]
}

// derivation converts the log-probability of a whole derivation, rounding up.
func (p *prices) derivation(logProb float64) Cost {
	return toCost(p.ofLogProbZero()-logProb) + 2 // one for the floor, one for the floating point
}

// logProb returns the highest that a whole derivation can have if it costs no less than c.
func (p *prices) logProb(c Cost) float64 { return p.ofLogProbZero() - float64(c)/perNat }

// ofLogProbZero is what a whole derivation of weight 1 would cost, in nats.
func (p *prices) ofLogProbZero() float64 {
	m, tokens := p.model, float64(p.input.Len())
	nats := m.potentials.perToken*tokens - m.potentials.of[m.cover.Grammar.Start]
	nats += 2 * float64(m.allowance) / perNat * (tokens - 1)
	for _, c := range p.cheapest {
		nats -= float64(c) / perNat
	}
	return nats
}

func (p *prices) toCell(c Cost) minplus.Cell {
	return minplus.Cell(min(c>>p.shift, Cost(minplus.Infinite)))
}

func (p *prices) fromCell(c minplus.Cell) Cost { return Cost(c) << p.shift }

func (p *prices) infinite() Cost { return p.fromCell(minplus.Infinite) }

// ruleCell is the cost of a pair or a chain that stands for r, which may be noRule.
func (p *prices) ruleCell(r cfg.RuleID) minplus.Cell {
	if r == noRule {
		return 0
	}
	return p.toCell(p.share(r))
}
