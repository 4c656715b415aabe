package forest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// requireEdgesOf checks that the edges of d are those of f, that each derives the
// next open tail, and that they add up.
func requireEdgesOf(t *testing.T, f *Forest, d Derivation) {
	t.Helper()
	edges, err := d.Edges()
	require.NoError(t, err)
	all := allEdges(f)
	open, sum := []NodeID{f.Root()}, 0.0
	for _, e := range edges {
		require.Equal(t, all[e.ID], e)
		require.Equal(t, open[0], e.Head)
		open = slices.Concat(e.Tails, open[1:])
		sum += e.LogProb
	}
	require.Empty(t, open)
	require.InDelta(t, d.LogProb, sum, 1e-9)
}

func TestEdgesOfEveryKindOfDerivation(t *testing.T) {
	for seed := range uint64(200) {
		f := randomForest(seed, seed%2 == 0)
		k := 0
		for d, err := range f.Derivations() {
			require.NoError(t, err)
			requireEdgesOf(t, f, d)
			tree, err := d.Tree()
			require.NoError(t, err)
			closest, err := f.Oracle(tree)
			require.NoError(t, err)
			requireEdgesOf(t, f, closest)
			if k++; k == 5 {
				break
			}
		}
		if isCyclic(f) {
			continue // its sums may diverge
		}
		safest, err := f.MBR(0.3, 1)
		require.NoError(t, err)
		requireEdgesOf(t, f, safest)
		for sample, err := range f.Samples(rand.New(rand.NewPCG(seed, 1)), 1) {
			require.NoError(t, err)
			requireEdgesOf(t, f, sample)
			break
		}
	}
}

func TestEdgesThatCannotBeListed(t *testing.T) {
	_, err := Derivation{}.Edges()
	require.ErrorIs(t, err, errNoForest)
	best, err := tower(25, edge(0)).forest().Best()
	require.NoError(t, err)
	_, err = best.Edges()
	require.ErrorIs(t, err, ErrTooLarge)
}

// nodesBelow returns the nodes that n leads to, itself included.
func nodesBelow(f *Forest, n NodeID) []NodeID {
	found := []NodeID{n}
	for i := 0; i < len(found); i++ {
		for e := range f.Edges(found[i]) {
			for _, tail := range e.Tails {
				if !slices.Contains(found, tail) {
					found = append(found, tail)
				}
			}
		}
	}
	return found
}

func TestTailsComeFirstExceptOnCycles(t *testing.T) {
	late := 0
	for seed := range uint64(200) {
		f := randomForest(seed, seed%2 == 0)
		order := slices.Collect(f.BottomUp())
		require.ElementsMatch(t, nodesBelow(f, f.Root()), order)
		require.Equal(t, f.Root(), order[len(order)-1])
		for _, e := range allEdges(f) {
			for _, tail := range e.Tails {
				if slices.Index(order, tail) >= slices.Index(order, e.Head) {
					require.Contains(t, nodesBelow(f, tail), e.Head, "seed %d", seed)
					late++
				}
			}
		}
	}
	require.Positive(t, late)
}
