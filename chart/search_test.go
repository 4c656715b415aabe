package chart_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
)

// shapes are the rules of a free word order, with A to E for nonterminals of fan-out 1,
// P to R for those of 2, and T and U for those of 3. They have what is hard for the
// search: cycles in some components or in all, and long rules.
var shapes = []string{
	`A("a") ->`, `A("b") ->`, `A(x) -> B(x)`, `A(x y) -> B(x) C(y)`, `A(x z y) -> P(x, y) B(z)`,
	`A(x u y v) -> P(x, y) Q(u, v)`, `A(x u y v z) -> T(x, y, z) P(u, v)`,
	`A(v w x y z) -> A(v) B(w) C(x) D(y) E(z)`, `A(x v w u y z) -> P(x, y) B(v) C(w) D(u) E(z)`,
	`P(x, y) -> A(x) B(y)`, `P(x, y) -> Q(x, y)`, `P(x z, y) -> Q(x, y) A(z)`, `P(x, y z) -> Q(x, y) A(z)`,
	`P(x u y, z) -> T(x, y, z) A(u)`, `P(v w, x "a" y) -> A(v) B(w) C(x) D(y)`,
	`T(x, y, z) -> P(x, y) A(z)`, `T(x, y, z) -> A(x) P(y, z)`, `T(x, y, z u) -> U(x, y, z) A(u)`, `T(x, y, z) -> U(x, y, z)`,
}

// freeGrammar draws two rules of each shape, some of which cost nothing.
func freeGrammar(t *testing.T, r *rand.Rand) *grammar.Grammar {
	text := "S(x) -> A(x)\nS(x) -> B(x) [0.5]\n"
	if r.IntN(2) == 0 {
		text = "%gaps strict\n" + text
	}
	rename := func(letter rune) rune {
		for class, choice := range map[string]string{"ABCDE": "AB", "PQR": "PQR", "TU": "TU"} {
			if strings.ContainsRune(class, letter) {
				return rune(choice[r.IntN(len(choice))])
			}
		}
		return letter
	}
	rules := []string{`A("a") ->`, `B("b") ->`, `P(x, y) -> A(x) B(y)`, `Q(x, y) -> B(x) A(y)`, `R(x, y) -> A(x) A(y)`,
		`T(x, y, z) -> P(x, y) A(z)`, `U(x, y, z) -> B(x) Q(y, z)`}
	for _, shape := range slices.Repeat(shapes, 2) {
		rules = append(rules, strings.Map(rename, shape))
	}
	slices.Sort(rules)
	for _, rule := range slices.Compact(rules) {
		text += fmt.Sprintf("%s [%g]\n", rule, min(1, 0.02+3*r.Float64()*r.Float64()))
	}
	return brute.Read(t, text)
}

func logProbsOf(derivations []forest.Derivation) (all []float64) {
	for _, d := range derivations {
		all = append(all, d.LogProb)
	}
	return all
}

// The complete forest owes nothing to the bound, and other tests compare it with brute force.
func TestSearchAgreesWithTheCompleteForestOnFreeWordOrder(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+uint64(*grammarCount/6); seed++ {
		r := rand.New(rand.NewPCG(seed, 3))
		p, err := setups()[0].compile(freeGrammar(t, r))
		require.NoError(t, err)
		for _, length := range []int{5, 8, 9} {
			var s chart.Sentence
			for range length {
				s.Words = append(s.Words, "ab"[r.IntN(2):][:1])
			}
			complete, _, err := p.Forest(t.Context(), s)
			if _, failed := isFailure(err); failed {
				_, _, err = p.KBest(t.Context(), s, 1)
				require.ErrorAs(t, err, new(*chart.NoParseError), "seed %d", seed)
				continue
			}
			require.NoError(t, err)
			requireSameAsIn(t, complete, p, s, fmt.Sprintf("seed %d, %q", seed, s.Words))
		}
	}
}

func requireSameAsIn(t *testing.T, complete *forest.Forest, p *chart.Parser, s chart.Sentence, name string) {
	const k = 20
	var want []float64
	for d, err := range complete.Derivations() {
		require.NoError(t, err)
		if want = append(want, d.LogProb); len(want) == k {
			break
		}
	}
	for _, k := range []int{1, k} {
		got, _, err := p.KBest(t.Context(), s, k)
		require.NoError(t, err, name)
		require.InDeltaSlice(t, want[:min(k, len(want))], logProbsOf(got), 1e-9, name)
	}
	for _, beam := range []float64{0.3, 2.5} {
		pruned, err := complete.Prune(beam)
		require.NoError(t, err)
		got, _, err := p.Beam(t.Context(), s, beam)
		require.NoError(t, err, name)
		require.Equal(t, phrasesOf(pruned), phrasesOf(got), name)
	}
}

// phrasesOf lists the nodes of a forest, but for those that engines make as they please.
func phrasesOf(f *forest.Forest) (all []string) {
	for id := range forest.NodeID(f.NumNodes()) {
		if n := f.Node(id); !n.Packing {
			all = append(all, fmt.Sprint(n.Label, n.Spans))
		}
	}
	slices.Sort(all)
	return all
}

// B is first tried from within A, when its one derivation, which is by A, is still unknown.
func TestNodeOnACycleIsNotTakenForDearerThanItIs(t *testing.T) {
	p, err := setups()[0].compile(brute.Read(t, `S(x) -> A(x) [0.5]
		A(x) -> B(x)
		B(x) -> A(x)
		A("a" "a") -> [0.5]`))
	require.NoError(t, err)
	s := chart.Sentence{Words: []string{"a", "a"}}
	complete, _, err := p.Forest(t.Context(), s)
	require.NoError(t, err)
	requireSameAsIn(t, complete, p, s, "")
}

// There are 3·10¹⁰ ways to cut the sentence among the daughters, all equally good.
func TestLongRulesAreNotTriedInEveryWay(t *testing.T) {
	g := brute.Read(t, `S(a b c d e f g h i j k l) -> A(a) A(b) A(c) A(d) A(e) A(f) A(g) A(h) A(i) A(j) A(k) A(l)
		A(x "a") -> A(x) [0.5]
		A("a") -> [0.5]`)
	p, err := setups()[0].compile(g)
	require.NoError(t, err)
	best, work, err := p.KBest(t.Context(), chart.Sentence{Words: slices.Repeat([]string{"a"}, 50)}, 1)
	require.NoError(t, err)
	require.InDelta(t, -50*0.6931471805599453, best[0].LogProb, 1e-9)
	require.Less(t, work.Steps, int64(1_000_000))
}

// The one rule of the start symbol can be applied in a billion ways, all equally good.
func TestSearchHeedsALimitWithinOneRule(t *testing.T) {
	g := brute.Read(t, `S(a e b f c g d h) -> P(a, b, c, d) P(e, f, g, h)
		P(a, b, c, d) -> A(a) A(b) A(c) A(d)
		A(x "a") -> A(x) [0.5]
		A("a") -> [0.5]`)
	p, err := setups()[0].compile(g)
	require.NoError(t, err)
	const steps = 200_000
	s := chart.Sentence{Words: slices.Repeat([]string{"a"}, 70)}
	_, work, err := p.KBest(budget.WithSteps(t.Context(), steps), s, 1)
	require.ErrorIs(t, err, chart.ErrLimit)
	require.Less(t, work.Steps, int64(steps+10_000))
}

func TestGuessIsADerivationWithinItsShortfallOfTheBest(t *testing.T) {
	guesses, worse := 0, 0
	for seed := *firstSeed; seed < *firstSeed+uint64(*grammarCount/2); seed++ {
		r, g := rand.New(rand.NewPCG(seed, 4)), brute.RandomGrammar(seed)
		if seed%2 == 0 {
			g = freeGrammar(t, r)
		}
		p, err := setups()[0].compile(g)
		require.NoError(t, err)
		s := chart.Sentence{Words: brute.NewSampler(g, r).Words(3, 6)}
		all, err := brute.Parse(g, brute.Sentence{Words: s.Words})
		if err != nil || len(s.Words) == 0 || all.Unbounded() || all.Count() == "0" {
			continue
		}
		guess, err := p.Guess(t.Context(), s)
		if err != nil { // as when weights are too extreme for the bound
			require.ErrorIs(t, err, chart.ErrLimit)
			continue
		}
		tree, err := guess.Tree()
		require.NoError(t, err)
		require.True(t, all.Has(tree), "seed %d: %v", seed, tree)
		missed := all.Best(1)[0].LogProb - guess.LogProb
		require.True(t, -1e-9 <= missed && missed <= guess.Shortfall+1e-9, "seed %d: %v is not within %v", seed, missed, guess.Shortfall)
		guesses++
		if missed > 1e-9 {
			worse++
		}
	}
	t.Log(guesses, "guesses, of which", worse, "are not the best")
	require.Greater(t, guesses, *grammarCount/4)
}
