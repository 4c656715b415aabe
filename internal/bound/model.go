package bound

import (
	"math"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
)

// A Cost is in units of 1/perNat, and rounded down so that bounds stay bounds.
type Cost int32

const (
	// perNat makes the rounding of a hundred rules add up to a fortieth of a nat at most.
	perNat = 4096
	// maxShift is the coarsest scale of a table, whose cells are costs shifted
	// right. It leaves room to add several infinite cells in a Cost.
	maxShift = 11
	maxCost  = Cost(minplus.Infinite) << maxShift
)

func toCost(nats float64) Cost {
	return Cost(max(0, min(math.Floor(nats*perNat), float64(maxCost))))
}

// A Model holds the costs of a grammar. It is safe for concurrent use.
type Model struct {
	cover       *cfg.Cover
	contextFree bool // the cover is the grammar, and the bound exact
	potentials  potentials
	ruleCosts   []Cost // by rule of the grammar, and never negative
	split       split  // the one that every sentence starts with
	allowance   Cost   // as in split.allow
	binary      binaryGrammar
	places      places
	vectors     minplus.Set
}

// NewModel returns the costs of a cover's grammar. It returns nil if they cannot
// be made non-negative, as when a cycle has a weight above 1.
func NewModel(c *cfg.Cover, vectors minplus.Set) *Model {
	m := &Model{cover: c, vectors: vectors, contextFree: c.IsGrammar()}
	if !m.potentials.find(c.Grammar) {
		return nil
	}
	m.ruleCosts = make([]Cost, len(c.Grammar.Rules))
	for id := range c.Grammar.Rules {
		r := &c.Grammar.Rules[id]
		m.ruleCosts[id] = toCost(m.potentials.beforeRefund(r) - m.potentials.of[r.LHS])
	}
	m.split = newSplit(c, m.ruleCosts)
	if !m.contextFree {
		m.allowance = usualAllowance
		m.split.allow(c, m.allowance, m.ruleCosts)
	}
	m.binary = binarise(c)
	m.places = newPlaces(c, &m.binary)
	return m
}

func (m *Model) readingCost(r cfg.Reading) (cost Cost) {
	switch symbol := &m.cover.Symbols[r.Symbol]; {
	case r.Rule != hyper.NoRule:
		cost = m.ruleCosts[r.Rule]
	case !symbol.IsTerminal(): // for a terminal, the rule that has it pays
		cost = toCost(m.potentials.perToken - m.potentials.of[symbol.Nonterminal])
	}
	if r.Score != 0 {
		cost = min(cost+toCost(-r.Score), maxCost)
	}
	return cost
}
