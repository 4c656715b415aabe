package forest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPosteriorsAgainstEnumeration(t *testing.T) {
	checked := 0
	for seed := range uint64(300) {
		f, scale := randomForest(seed, false), float64(seed%3)*0.75
		all, complete := listAll(f)
		if !complete {
			continue
		}
		total, uses := 0.0, make([]float64, f.NumEdges())
		for _, d := range all {
			total += math.Exp(scale * d.logProb)
		}
		for _, d := range all {
			for _, e := range d.edges {
				uses[e] += math.Exp(scale*d.logProb) / total
			}
		}
		p, err := f.Posteriors(scale)
		require.NoError(t, err)
		require.InDelta(t, math.Log(total), p.LogTotal, 1e-11, "seed %d", seed)
		require.InDeltaSlice(t, uses, p.Edges, 1e-11, "seed %d", seed)
		checked++
	}
	require.Greater(t, checked, 150)
}

// sumByHeight adds up ever higher derivations, and with them their uses of one
// edge. The total is +Inf if it outgrows a float64, and NaN if it is too slow to tell.
func sumByHeight(f *Forest, counted EdgeID) (total, uses float64) {
	type pair struct{ weight, uses float64 }
	edges, sums := allEdges(f), make([]pair, f.NumNodes())
	for range 3000 {
		next := make([]pair, len(sums))
		for _, e := range edges {
			p := pair{weight: math.Exp(e.LogProb)}
			if e.ID == counted {
				p.uses = p.weight
			}
			for _, tail := range e.Tails {
				p = pair{p.weight * sums[tail].weight, p.weight*sums[tail].uses + p.uses*sums[tail].weight}
			}
			next[e.Head] = pair{next[e.Head].weight + p.weight, next[e.Head].uses + p.uses}
		}
		settled := true
		for n := range next {
			if next[n].weight > 1e30 {
				return math.Inf(1), 0
			}
			settled = settled && next[n] == sums[n]
		}
		if sums = next; settled {
			return sums[f.Root()].weight, sums[f.Root()].uses / sums[f.Root()].weight
		}
	}
	return math.NaN(), 0
}

func TestPosteriorsOnCycles(t *testing.T) {
	finite, infinite := 0, 0
	for seed := range uint64(300) {
		f, err := randomForest(seed, true).Reweight(func(e Edge) float64 { return e.LogProb / float64(1+seed%3) })
		require.NoError(t, err)
		e := EdgeID(int(seed) % f.NumEdges())
		total, uses := sumByHeight(f, e)
		p, err := f.Posteriors(1)
		switch {
		case math.IsInf(total, 1):
			require.ErrorIs(t, err, ErrDiverges, "seed %d", seed)
			infinite++
		case isCyclic(f) && !math.IsNaN(total):
			require.NoError(t, err, "seed %d", seed)
			require.InDelta(t, math.Log(total), p.LogTotal, 1e-9, "seed %d", seed)
			require.InDelta(t, uses, p.Edges[e], 1e-9, "seed %d", seed)
			finite++
		}
	}
	require.Greater(t, min(finite, infinite), 25)
}

func TestSumsInClosedForm(t *testing.T) {
	loop := func(weight float64) *Forest {
		return sketchOf("a", node("S", over(0, 1), edge(math.Log(weight), 0), edge(-30000))).forest()
	}
	p, err := loop(0.999999).Posteriors(1) // far below the range of a float64, and slow to converge
	require.NoError(t, err)
	require.InDelta(t, -30000+math.Log(1e6), p.LogTotal, 1e-4)
	require.InEpsilonSlice(t, []float64{999999, 1}, p.Edges, 1e-4)

	branching := func(weight float64) *Forest { // x = weight·x² + 1/2
		return sketchOf("", node("S", nil, edge(math.Log(weight), 0, 0), edge(math.Log(0.5)))).forest()
	}
	p, err = branching(0.499).Posteriors(1)
	require.NoError(t, err)
	require.InDelta(t, math.Log((1-math.Sqrt(1-2*0.499))/(2*0.499)), p.LogTotal, 1e-12)

	for _, f := range []*Forest{loop(1), loop(2), branching(0.5), branching(0.501)} {
		_, err = f.Posteriors(1)
		require.ErrorIs(t, err, ErrDiverges)
	}
	_, err = tower(2000, edge(-1), edge(-2)).forest().Posteriors(1)
	require.ErrorIs(t, err, ErrTooLarge)
}

func TestSamplesFollowTheWeights(t *testing.T) {
	const draws = 1000
	checked := 0
	for seed := range uint64(20) {
		f := randomForest(seed, seed%2 == 0)
		total, _ := sumByHeight(f, 0)
		if !(total < math.Inf(1)) {
			continue
		}
		seen, drawn := map[reading]int{}, 0
		for d, err := range f.Samples(rand.New(rand.NewPCG(seed, 6)), 1) {
			require.NoError(t, err)
			seen[reading{d.viterbi.nameOf(subtree{f.graph().Root, d.root}), treeOf(t, d), d.LogProb}]++
			if drawn++; drawn == draws {
				break
			}
		}
		likely, err := firstReadings(t, f, 5)
		require.NoError(t, err)
		for _, r := range likely {
			expected := draws * math.Exp(r.logProb) / total
			require.InDelta(t, expected, seen[r], 4*math.Sqrt(expected)+2, "seed %d", seed)
			checked++
		}
	}
	require.Greater(t, checked, 40)

	for _, err := range tower(40, edge(0)).forest().Samples(rand.New(rand.NewPCG(1, 1)), 1) {
		require.ErrorIs(t, err, ErrTooLarge)
	}
}

func TestInsideWithOwnSemirings(t *testing.T) {
	sum := Semiring[float64]{
		Edge:  func(e Edge) float64 { return math.Exp(e.LogProb) },
		Plus:  func(a, b float64) float64 { return a + b },
		Times: func(a, b float64) float64 { return a * b },
		Equal: func(a, b float64) bool { return a == b },
	}
	for seed := range uint64(100) {
		f := randomForest(seed, seed%2 == 0)
		if want, _ := sumByHeight(f, 0); want < math.Inf(1) {
			got, err := Inside(f, sum)
			require.NoError(t, err)
			require.InEpsilon(t, want, got[f.Root()], 1e-12, "seed %d", seed)
		}
	}
	endless := sketchOf("a", node("S", over(0, 1), edge(0, 0), edge(0))).forest()
	_, err := Inside(endless, sum)
	require.ErrorIs(t, err, ErrDiverges)
	sum.Equal = nil
	_, err = Inside(endless, sum)
	require.ErrorContains(t, err, "Equal")
}
