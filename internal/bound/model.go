// Package bound tells an engine which items can lie on a cheap derivation.
//
// Costs are negative log-weights. The cost of each rule is split among its
// components, so that a derivation costs no less than its image in the cover.
// One Viterbi inside and outside pass over the cover then gives, for each symbol
// and span, a lower bound on all derivations that use it. An engine that keeps
// just the items whose bound is at most some threshold finds every derivation
// within that threshold; see Search.
package bound

import (
	"math"

	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/cfg"
)

// A Cost is in units of 1/perNat, and rounded down so that bounds stay bounds.
type Cost int32

const (
	perNat = 4096
	// maxShift is the coarsest scale of a table, whose cells are costs shifted
	// right. It leaves room to add several infinite cells in a Cost.
	maxShift = 11
	maxCost  = Cost(kernel.Infinite) << maxShift
)

func toCost(nats float64) Cost {
	return Cost(max(0, min(math.Floor(nats*perNat), float64(maxCost))))
}

// A Model holds the costs of a grammar. It is safe for concurrent use.
type Model struct {
	Cover *cfg.Cover
	// ruleCosts are by rule of the grammar, and never negative.
	ruleCosts []Cost

	potentials
	contextFree bool // the cover is the grammar, and the bound exact
	split       Split
	binary      binaryGrammar
	kernels     kernel.Set
}

// NewModel returns the costs of a cover's grammar. It returns nil if they cannot
// be made non-negative, as when a cycle has a weight above 1.
func NewModel(c *cfg.Cover, kernels kernel.Set) *Model {
	m := &Model{Cover: c, kernels: kernels, contextFree: c.IsGrammar()}
	if !m.potentials.find(c.Grammar) {
		return nil
	}
	m.ruleCosts = make([]Cost, len(c.Grammar.Rules))
	for id := range c.Grammar.Rules {
		r := &c.Grammar.Rules[id]
		m.ruleCosts[id] = toCost(m.through(r) - m.of[r.LHS])
	}
	m.split = newSplit(c, m.ruleCosts)
	m.binary = binarise(c)
	return m
}
