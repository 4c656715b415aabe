package forest

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/hyper"
)

// withEdgeNames makes each edge's number its rule, so that it can be told in
// another forest.
func withEdgeNames(f *Forest) *Forest {
	g := *f.graph()
	g.EmptyAt = make([][]int32, g.NumEdges())
	for e := range g.NumEdges() {
		if rule := g.Edges[e].Rule; rule != hyper.NoRule {
			g.EmptyAt[e] = f.graph().EmptyAt[rule]
		}
		g.Edges[e].Rule = hyper.RuleID(e)
	}
	g.RuleText = func(id hyper.RuleID) string { return strconv.Itoa(int(id)) }
	return newForest(&g)
}

func namesOf(f *Forest) map[string]bool {
	names := map[string]bool{}
	for _, e := range allEdges(f) {
		names[e.Rule] = true
	}
	return names
}

func namesIn(derivations []listing) map[string]bool {
	names := map[string]bool{}
	for _, d := range derivations {
		for _, e := range d.edges {
			names[strconv.Itoa(int(e))] = true
		}
	}
	return names
}

func TestPruneAgainstEnumeration(t *testing.T) {
	cut, cyclic := 0, 0
	for seed := range uint64(600) {
		f, beam := withEdgeNames(randomForest(seed, seed%2 == 0)), float64(seed%9)/4
		best, err := f.Best()
		require.NoError(t, err)
		within, complete := listAbove(f, best.LogProb-beam)
		if !complete {
			continue
		}
		pruned, err := f.Prune(beam)
		require.NoError(t, err)
		require.Equal(t, namesIn(within), namesOf(pruned), "seed %d", seed)
		require.Equal(t, beam, pruned.Beam())
		if pruned.NumEdges() < f.NumEdges() {
			cut++
		}
		if isCyclic(pruned) {
			cyclic++
		}
	}
	require.Greater(t, cut, 200)
	require.Greater(t, cyclic, 30)
}

func TestPruneAtTheExtremes(t *testing.T) {
	f := randomForest(2, true)
	for _, beam := range []float64{1e300, math.Inf(1)} {
		pruned, err := f.Prune(beam)
		require.NoError(t, err)
		require.Equal(t, f.NumEdges(), pruned.NumEdges())
	}
	for _, beam := range []float64{-1, math.NaN()} {
		_, err := f.Prune(beam)
		require.Error(t, err)
	}
}

func TestReweightRemovesWhatNeedsARemovedEdge(t *testing.T) {
	empty, cut := 0, 0
	for seed := range uint64(300) {
		f := withEdgeNames(randomForest(seed, false))
		all, complete := listAll(f)
		if !complete {
			continue
		}
		removed := EdgeID(int(seed) % f.NumEdges())
		var left []listing
		best := math.Inf(-1)
		for _, d := range all {
			if !namesIn([]listing{d})[strconv.Itoa(int(removed))] {
				left, best = append(left, d), max(best, -d.logProb)
			}
		}
		got, err := f.Reweight(func(e Edge) float64 {
			if e.ID == removed {
				return math.Inf(-1)
			}
			return -e.LogProb
		})
		if left == nil {
			require.ErrorIs(t, err, ErrEmpty)
			empty++
			continue
		}
		require.NoError(t, err)
		require.Equal(t, namesIn(left), namesOf(got), "seed %d", seed)
		d, err := got.Best()
		require.NoError(t, err)
		require.Equal(t, best, d.LogProb)
		cut++
	}
	require.Greater(t, min(empty, cut), 20)

	_, err := randomForest(1, false).Reweight(func(Edge) float64 { return math.NaN() })
	require.ErrorContains(t, err, "NaN")
}
