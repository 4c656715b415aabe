package forest

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/hyper"
)

// A reading is a derivation written out, apart from any forest.
type reading struct {
	name    string // its symbols and rules, which identify it
	tree    string
	logProb float64
}

func (r reading) size() int { return strings.Count(r.name, "<") }

func nameOf(symbol string, spans []hyper.Span, rule hyper.RuleID, daughters []string) string {
	return fmt.Sprintf("<%s%v%d%s>", symbol, spans, rule, daughters)
}

func (v *viterbi) nameOf(s subtree) string {
	c := v.choiceAt(s)
	var daughters []string
	for _, d := range v.daughters(nil, c) {
		daughters = append(daughters, v.nameOf(d))
	}
	return nameOf(v.graph.LabelOf(s.node).Symbol, v.graph.SpansOf(s.node), v.graph.Edges[c.edge].Rule, daughters)
}

// firstReadings returns up to k derivations of f.
func firstReadings(t *testing.T, f *Forest, k int) ([]reading, error) {
	t.Helper()
	var found []Derivation
	for d, err := range f.Derivations() {
		if err != nil {
			return nil, err
		}
		if found = append(found, d); len(found) == k {
			break
		}
	}
	var readings []reading
	for _, d := range found {
		readings = append(readings, reading{d.viterbi.nameOf(subtree{f.graph().Root, d.root}), treeOf(t, d), d.LogProb})
	}
	return readings, nil
}

// enumerate lists the derivations of n that have at most maxSize nodes.
func (s sketch) enumerate(n, maxSize int) (all []reading) {
	if maxSize < 1 {
		return nil
	}
	for _, e := range s.nodes[n].edges {
		var extend func(daughters []reading, sizeLeft int)
		extend = func(daughters []reading, sizeLeft int) {
			if len(daughters) == len(e.tails) {
				all = append(all, s.combine(s.nodes[n], e, daughters))
				return
			}
			for _, d := range s.enumerate(e.tails[len(daughters)], sizeLeft) {
				extend(append(daughters, d), sizeLeft-d.size())
			}
		}
		extend(nil, maxSize-1)
	}
	return all
}

func (s sketch) combine(head sketchNode, e sketchEdge, daughters []reading) reading {
	byToken := make([]string, len(s.words))
	for _, span := range head.spans {
		for i := span.Start; i < span.End; i++ {
			byToken[i] = fmt.Sprintf("%d=%s", i, s.words[i])
		}
	}
	var names, empties []string
	logProb := e.logProb
	for i, d := range daughters {
		names, logProb = append(names, d.name), logProb+d.logProb
		spans := s.nodes[e.tails[i]].spans
		if spans == nil {
			empties = append(empties, d.tree)
			continue
		}
		for _, span := range spans {
			clear(byToken[span.Start:span.End])
		}
		byToken[spans[0].Start] = d.tree
	}
	children := slices.DeleteFunc(byToken, func(child string) bool { return child == "" })
	for i, empty := range empties {
		children = slices.Insert(children, int(s.emptyAt[e.rule][i])+i, empty)
	}
	return reading{nameOf(head.symbol, head.spans, e.rule, names), "(" + head.symbol + " " + strings.Join(children, " ") + ")", logProb}
}

// isUnbounded reports whether best scores still rise with the height of
// derivations when these are higher than there are nodes.
func (s sketch) isUnbounded() bool {
	best := slices.Repeat([]float64{math.Inf(-1)}, len(s.nodes))
	rose := false
	for range len(s.nodes) + 1 {
		lower := slices.Clone(best)
		for i, n := range s.nodes {
			for _, e := range n.edges {
				sum := e.logProb
				for _, tail := range e.tails {
					sum += lower[tail]
				}
				best[i] = max(best[i], sum)
			}
		}
		rose = !slices.Equal(lower, best)
	}
	return rose
}

func compareReadings(a, b reading) int {
	return cmp.Or(cmp.Compare(b.logProb, a.logProb), cmp.Compare(a.size(), b.size()))
}

var (
	plainSymbols = []string{"S", "A", "B"}
	// Sums of these are exact in a float64, and often tie.
	dyadicLogProbs = [][]float64{{0}, {0, -1}, {-0.25, -1.5, -2, -0.125}, {1, 0, -1, -1, -2.5}}
)

func TestAcyclicForestsAgainstEnumeration(t *testing.T) {
	const most = 300
	ambiguous := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 1))
		s := randomSketch(r, false, plainSymbols, dyadicLogProbs[seed%4])
		f := s.packed(r).shuffled(r)
		got, err := firstReadings(t, f, most)
		require.NoError(t, err)
		if len(got) == most {
			continue
		}
		require.True(t, slices.IsSortedFunc(got, compareReadings), "seed %d", seed)

		want := s.enumerate(0, math.MaxInt)
		count, err := f.Count()
		require.NoError(t, err)
		require.Equal(t, strconv.Itoa(len(want)), count.String(), "seed %d", seed)
		byName := func(a, b reading) int { return strings.Compare(a.name, b.name) }
		slices.SortFunc(want, byName)
		slices.SortFunc(got, byName)
		require.Equal(t, want, got, "seed %d", seed)
		if len(want) > 10 {
			ambiguous++
		}
	}
	require.Greater(t, ambiguous, 50)
}

func TestCyclicForestsAgainstEnumeration(t *testing.T) {
	const k, maxSize = 30, 6
	infinite, unbounded := 0, 0
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 2))
		s := randomSketch(r, true, plainSymbols, dyadicLogProbs[seed%4])
		f := s.packed(r).shuffled(r)
		got, err := firstReadings(t, f, k)
		if s.isUnbounded() {
			require.ErrorIs(t, err, ErrUnbounded, "seed %d", seed)
			unbounded++
			continue
		}
		require.NoError(t, err, "seed %d", seed)
		require.True(t, slices.IsSortedFunc(got, compareReadings), "seed %d", seed)
		if count, _ := f.Count(); count.IsInfinite() {
			require.Len(t, got, k, "seed %d", seed)
			infinite++
		}

		small := s.enumerate(0, maxSize)
		for i, d := range got {
			require.False(t, slices.Contains(got[:i], d), "seed %d repeats %v", seed, d)
			require.True(t, d.size() > maxSize || slices.Contains(small, d), "seed %d invents %v", seed, d)
		}
		for _, d := range small {
			if len(got) < k || compareReadings(d, got[k-1]) < 0 {
				require.True(t, slices.Contains(got, d), "seed %d misses %v", seed, d)
			}
		}
	}
	require.Greater(t, infinite, 100)
	require.Greater(t, unbounded, 10)
}

func TestOrderDoesNotDependOnLayoutOrPruning(t *testing.T) {
	const k = 40
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 3))
		logProbs := [][]float64{{0}, {math.Log(0.1), math.Log(0.3), math.Log(0.7)}}[seed%2]
		s := randomSketch(r, seed%3 > 0, []string{"S", "A^1", "A^2", "S|<A>"}, logProbs)
		want, err := firstReadings(t, s.forest(), k)
		require.NoError(t, err)

		got, err := firstReadings(t, s.packed(r).packed(r).shuffled(r), k)
		require.NoError(t, err)
		require.Equal(t, want, got, "seed %d", seed)

		pruned, err := firstReadings(t, s.pruned(r).packed(r).shuffled(r), k)
		require.NoError(t, err)
		shared := slices.DeleteFunc(want, func(d reading) bool { return !slices.Contains(pruned, d) })
		require.Equal(t, shared, append(shared[:0:0], pruned[:len(shared)]...), "seed %d", seed)
	}
}

func TestCycleOfWeightOneWithARuleAboveOne(t *testing.T) {
	got, err := firstReadings(t, sketchOf("a",
		node("S", over(0, 1), edge(math.Log(2), 1), edge(-3)),
		node("A", over(0, 1), edge(math.Log(0.5), 0), edge(0)),
	).forest(), 2)
	require.NoError(t, err)
	require.Equal(t, []string{"(S (A 0=a))", "(S (A (S (A 0=a))))"}, []string{got[0].tree, got[1].tree})
	require.Equal(t, []float64{math.Ln2, math.Ln2}, []float64{got[0].logProb, got[1].logProb})
}

func TestSecondBestOfADeepForest(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // so that recursion would crash
	const depth = 100_000
	s := chain(depth, "S")
	s.nodes[depth-1].edges = append(s.nodes[depth-1].edges, edge(-1.1).by(1))
	var got []float64
	for d, err := range s.forest().Derivations() {
		require.NoError(t, err)
		got = append(got, d.LogProb)
	}
	require.InDeltaSlice(t, []float64{-0.1 * depth, -0.1*depth - 1}, got, 1e-11)
}

func TestLogProbKeepsAllDigits(t *testing.T) {
	for _, logProb := range []float64{math.Log(0.3), math.Log(1 - 1e-8), math.Log(5e-324), math.Log(math.MaxFloat64), -1, 0} {
		best, err := sketchOf("a", node("S", over(0, 1), edge(logProb))).forest().Best()
		require.NoError(t, err)
		require.Equal(t, logProb, best.LogProb)
	}
	best, err := sketchOf("a", node("S", over(0, 1), edge(math.Copysign(0, -1)))).forest().Best()
	require.NoError(t, err)
	require.False(t, math.Signbit(best.LogProb))
}
