package glr_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/chart"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

// A workload gives a sentence of about n tokens, a letter each, and how many
// rules derive it.
type workload func(r *rand.Rand, n int) (sentence string, rules int)

// deterministic has the workloads of some grammars of testdata.
var deterministic = map[string]workload{
	"abcd": func(_ *rand.Rand, n int) (string, int) { return each(n/4, "abcd"), 1 + n/4 },
	"crossserial": func(_ *rand.Rand, n int) (string, int) {
		return strings.Repeat(each(n/3, "a")+each(n/6, "b"), 2), 1 + n/3 + n/6
	},
	"copy": func(r *rand.Rand, n int) (string, int) {
		w := make([]byte, n/2)
		for i := range w {
			w[i] = "ab"[r.IntN(2)]
		}
		return string(w) + "$" + string(w), 1 + n/2
	},
}

// lists make a list of sentences out of a grammar. Every block leaves suspended
// rules behind, which the address constraints keep from later blocks.
var lists = map[string]string{
	"left list":  `L(x y ";") -> L(x) S(y)`,
	"right list": `L(x ";" y) -> S(x) L(y)`,
}

func TestDeterministicGrammarsAreLinear(t *testing.T) {
	for name, block := range deterministic {
		t.Run(name, func(t *testing.T) { checkLinear(t, load(t, name+".lcfrs"), block) })
		for kind, rule := range lists {
			t.Run(name+" "+kind, func(t *testing.T) {
				checkLinear(t, listGrammar(t, name, rule), listOf(block))
			})
		}
	}
}

func listGrammar(t *testing.T, name, rule string) *grammar.Grammar {
	g := load(t, name+".lcfrs")
	g.Start, g.Rules = "L", append(g.Rules, brute.Read(t, rule+"\nL(x \";\") -> S(x)").Rules...)
	return g
}

func listOf(block workload) workload {
	return func(r *rand.Rand, n int) (string, int) {
		list, rules := []byte{}, 0
		for len(list) < n {
			sentence, own := block(r, 6+r.IntN(20))
			list, rules = append(list, sentence+";"...), rules+own+1
		}
		return string(list), rules
	}
}

// This shows that the lists do put the address constraints to the test.
func TestListsAreQuadraticWithoutAddresses(t *testing.T) {
	p := newCountingParser(t, listGrammar(t, "abcd", lists["left list"]), chart.Options{NoOnePass: true, NoAddresses: true})
	stepsFor := func(n int) float64 {
		sentence, _ := listOf(deterministic["abcd"])(rand.New(rand.NewPCG(1, 1)), n)
		_, work, err := p.Forest(t.Context(), chart.Sentence{Words: strings.Split(sentence, "")})
		require.NoError(t, err)
		return float64(work.Steps)
	}
	assert.InDelta(t, 2, math.Log2(stepsFor(4000)/stepsFor(2000)), 0.25)
}

// checkLinear wants the same work for a token in a long sentence as in one a
// tenth as long: without weights and with them, and with the plain stack as well as
// with the graph-structured one alone.
func checkLinear(t *testing.T, g *grammar.Grammar, sentenceOf workload) {
	long := 100_000
	if testing.Short() {
		long /= 10
	}
	for _, c := range []struct {
		weight    float64
		noOnePass bool
	}{{1, false}, {1, true}, {0.5, false}, {0.5, true}} {
		for i := range g.Rules {
			g.Rules[i].Weight = c.weight
		}
		p := newCountingParser(t, g, chart.Options{NoOnePass: c.noOnePass})
		perToken := func(n int) (steps, entries float64) {
			sentence, rules := sentenceOf(rand.New(rand.NewPCG(1, 1)), n)
			best, work, err := p.KBest(t.Context(), chart.Sentence{Words: strings.Split(sentence, "")}, 2)
			require.NoError(t, err)
			require.Len(t, best, 1)
			assert.InDelta(t, float64(rules)*math.Log(c.weight), best[0].LogProb, 1e-6)
			tree := treeOf(t, best[0])
			assert.Equal(t, len(sentence), strings.Count(tree, "="), "leaves")
			assert.Equal(t, rules, strings.Count(tree, "("), "nodes")
			return float64(work.Steps) / float64(len(sentence)), float64(work.Entries) / float64(len(sentence))
		}
		steps, entries := perToken(long / 10)
		longSteps, longEntries := perToken(long)
		t.Logf("%+v: %.1f steps and %.1f entries a token", c, longSteps, longEntries)
		assert.InEpsilon(t, steps, longSteps, 0.1, "steps a token, %+v", c)
		assert.InEpsilon(t, entries, longEntries, 0.1, "entries a token, %+v", c)
	}
}

// newCountingParser returns what Compile wraps, which also reports its work.
func newCountingParser(t *testing.T, g *grammar.Grammar, config chart.Options) *chart.Parser {
	c, err := cover.New(g, cover.Options{})
	require.NoError(t, err)
	p, err := chart.New(c, config)
	require.NoError(t, err)
	return p
}

func TestFaultLateInLongSentence(t *testing.T) {
	const n = 5000
	p := compile(t, load(t, "abcd.lcfrs"), glr.Options{})
	_, err := p.Best(t.Context(), glr.Sentence{Words: strings.Split(each(n, "ab")+each(n-1, "cd"), "")})
	var got *glr.NoParseError
	require.ErrorAs(t, err, &got)
	assert.Equal(t, 3*n-1, got.Position)
	assert.Equal(t, []string{"c"}, got.Expected)
}

func TestAmbiguousContextFreeGrammarsAreCubic(t *testing.T) {
	for name, g := range map[string]*grammar.Grammar{
		"rank 2": load(t, "catalan.lcfrs"),
		"rank 4": brute.Read(t, "S(x y) -> S(x) S(y)\nS(x y z u) -> S(x) S(y) S(z) S(u)\nS(\"a\") ->"),
	} {
		p := newCountingParser(t, g, chart.Options{})
		workFor := func(n int) chart.Work {
			_, work, err := p.Forest(t.Context(), words(strings.Repeat("a ", n)))
			require.NoError(t, err)
			return work
		}
		short, long := workFor(60), workFor(120)
		assert.InDelta(t, 3, math.Log2(float64(long.Steps)/float64(short.Steps)), 0.25, "%s: exponent of the steps", name)
		assert.InDelta(t, 2, math.Log2(float64(long.Entries)/float64(short.Entries)), 0.25, "%s: exponent of the entries", name)
	}
}
