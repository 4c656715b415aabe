package forest

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A listing is a derivation as its edges, from the top down.
type listing struct {
	edges   []EdgeID
	logProb float64
}

// listAbove tries every derivation whose log-probability is at least floor. No
// edge may have one above 0. It reports false if there are too many to try.
func listAbove(f *Forest, floor float64) (all []listing, complete bool) {
	steps := 20_000
	var extend func(l listing, open []NodeID)
	extend = func(l listing, open []NodeID) {
		if steps--; steps < 0 || l.logProb < floor {
			return
		}
		if len(open) == 0 {
			all = append(all, l)
			return
		}
		for e := range f.Edges(open[0]) {
			extend(listing{append(slices.Clip(l.edges), e.ID), l.logProb + e.LogProb}, slices.Concat(open[1:], e.Tails))
		}
	}
	extend(listing{}, []NodeID{f.Root()})
	return all, steps >= 0
}

func listAll(f *Forest) ([]listing, bool) { return listAbove(f, math.Inf(-1)) }

func allEdges(f *Forest) (edges []Edge) {
	for n := range NodeID(f.NumNodes()) {
		edges = slices.AppendSeq(edges, f.Edges(n))
	}
	return edges
}

// negativeLogProbs have sums that are exact, and often equal.
var negativeLogProbs = []float64{-0.25, -1.5, -2, -0.5, -1}

func randomForest(seed uint64, cyclic bool) *Forest {
	r := rand.New(rand.NewPCG(seed, 5))
	return randomSketch(r, cyclic, plainSymbols, negativeLogProbs).packed(r).shuffled(r)
}

func isCyclic(f *Forest) bool { return f.order().hasCycle() }
