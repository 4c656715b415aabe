package glr_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

// scored returns a sentence with a random score for each label over each span, and the
// same as a function of a node.
func scored(g *grammar.Grammar, words []string, r *rand.Rand) (glr.Sentence, func(forest.Node) float64) {
	s := glr.Sentence{Words: words, Scores: new(glr.Scores)}
	tables := map[string][][]float64{}
	for _, rule := range g.Rules {
		if symbol := string(rule.LHS); tables[symbol] == nil {
			for start := range words {
				tables[symbol] = append(tables[symbol], make([]float64, len(words)-start))
				for i := range tables[symbol][start] {
					tables[symbol][start][i] = -2 * r.Float64()
				}
			}
			s.Scores.Tables = append(s.Scores.Tables, glr.ScoreTable{Target: glr.Target{Symbol: symbol}, Scores: tables[symbol]})
		}
	}
	return s, func(n forest.Node) (sum float64) {
		for i := 0; i < len(n.Spans) && !n.Packing; i++ {
			sum += tables[n.Symbol][n.Spans[i].Start][n.Spans[i].End-n.Spans[i].Start-1]
		}
		return sum
	}
}

// The scores could as well be added to the complete forest afterwards. Beams, posteriors
// and decoders must not tell the difference.
func TestScoresInTheSearchEqualScoresAfterIt(t *testing.T) {
	g := brute.Read(t, `S(x y) -> S(x) S(y) [0.4]
		S(x z y) -> P(x, y) S(z) [0.3]
		S("a") -> [0.3]
		P(x, y) -> S(x) S(y) [0.6]
		P(x z, y) -> P(x, y) S(z) [0.4]`)
	r := rand.New(rand.NewPCG(1, 1))
	summary := func(f *forest.Forest) (all []string, numbers []float64) {
		count, err := f.Count()
		require.NoError(t, err)
		mbr, err := f.MBR(0.4, 1)
		require.NoError(t, err)
		consensus, err := f.Consensus(0.4, 1)
		require.NoError(t, err)
		sums, err := forest.Inside(f, forest.Semiring[float64]{
			Plus:  func(a, b float64) float64 { return a + b },
			Times: func(a, b float64) float64 { return a * b },
			Edge:  func(e forest.Edge) float64 { return math.Exp(e.LogProb) },
		})
		require.NoError(t, err)
		return []string{count.String(), treeOf(t, mbr), consensus.String()}, []float64{mbr.LogProb, math.Log(sums[f.Root()])}
	}
	eachOf(t, tabular, g, func(t *testing.T, p *glr.Parser) {
		for n := 3; n <= 8; n++ {
			s, scoreOf := scored(g, slices.Repeat([]string{"a"}, n), r)
			plain, err := p.Forest(t.Context(), glr.Sentence{Words: s.Words})
			require.NoError(t, err)
			after, err := plain.Reweight(func(e forest.Edge) float64 { return e.LogProb + scoreOf(plain.Node(e.Head)) })
			require.NoError(t, err)
			for _, beam := range []float64{0.5, 3, 100} {
				want, err := after.Prune(beam)
				require.NoError(t, err)
				got, err := p.Beam(t.Context(), s, beam)
				require.NoError(t, err)
				wantText, wantNumbers := summary(want)
				gotText, gotNumbers := summary(got)
				require.Equal(t, wantText, gotText, "%d tokens, beam %v", n, beam)
				require.InDeltaSlice(t, wantNumbers, gotNumbers, 1e-8)
			}
		}
	})
}

func TestGrammarWeightScalesRulesAndNotScores(t *testing.T) {
	g := brute.Read(t, "S(x) -> A(x) [0.25]\nS(x) -> B(x) [0.5]\nA(\"a\") ->\nB(\"a\") ->")
	s := words("a")
	s.Scores = &glr.Scores{Spans: []glr.SpanScore{{Target: glr.Target{Label: "B"}, End: 1, Score: -0.5}}}
	for weight, want := range map[float64]string{0: "0.00 (S (A 0=a))", 0.5: "-0.69 (S (A 0=a))", 1: "-1.19 (S (B 0=a))"} {
		best, err := compile(t, g, glr.Options{GrammarWeight: &weight}).Best(t.Context(), s)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%.2f %s", best.LogProb+0, treeOf(t, best)))
	}
	for _, weight := range []float64{-1, 11, math.NaN()} {
		_, err := glr.Compile(g, glr.Options{GrammarWeight: &weight})
		assert.ErrorContains(t, err, "give a number from 0 to 10")
	}
}

func TestFallbacksHeedTheScoresOfEachWindow(t *testing.T) {
	p := compile(t, brute.Read(t, "S(x \"!\") -> A(x)\nS(x \"?\") -> B(x)\nA(\"a\") ->\nB(\"a\") -> [0.5]"), glr.Options{})
	s := words(strings.Repeat("a ", 70))
	s.Scores = &glr.Scores{Spans: []glr.SpanScore{{Target: glr.Target{Label: "A"}, Start: 65, End: 66, Score: -1}}}
	tree, err := p.Approximate(t.Context(), s)
	require.NoError(t, err)
	assert.Contains(t, tree.String(), "(A 64=a) (B 65=a) (A 66=a)")
	assert.Equal(t, 1, strings.Count(tree.String(), "(B "))
}

func ExampleScores() {
	g, err := grammar.Load("testdata/demo.lcfrs", grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p, err := glr.Compile(g, glr.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s := glr.Sentence{Words: strings.Fields("er hat ein Kind mit dem Fernglas gesehen")}
	s.Scores = &glr.Scores{Spans: []glr.SpanScore{
		{Target: glr.Target{Label: "NP"}, Start: 2, End: 7, Score: -0.1}, // ein Kind mit dem Fernglas
	}}
	readings, err := p.KBest(context.Background(), s, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f %.2f\n", readings[0].LogProb, readings[1].LogProb)
	// Output: -12.60 -13.79
}
