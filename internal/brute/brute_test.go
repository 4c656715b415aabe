package brute

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/treebank"
)

func parse(t *testing.T, text, sentence string) *Forest {
	t.Helper()
	f, err := Parse(Read(t, text), Sentence{Words: strings.Fields(sentence)})
	require.NoError(t, err)
	return f
}

func TestCounts(t *testing.T) {
	const pair = `S(x y z) -> A(x, z) B(y)
		A("a", "a") ->
		B("") ->
		B("b") ->`
	for _, c := range []struct{ name, grammar, sentence, want string }{
		{"Catalan", "S(x y) -> S(x) S(y)\nS(\"a\") ->", "a a a a a a", "42"},
		{"cycle", "S(x) -> S(x)\nS(\"a\") ->", "a", "inf"},
		{"cycle without a way out", "S(x) -> S(x)\nS(\"a\") ->", "a a", "0"},
		{"empty sentence", "S(x y) -> A(x) A(y)\nA(\"\") ->\nA(\"a\") ->", "", "1"},
		{"optional daughters", "S(x y) -> A(x) A(y)\nA(\"\") ->\nA(\"a\") ->", "a", "2"},
		{"reordered", "S(y x) -> A(x, y)\nA(\"a\", \"b\") ->", "b a", "1"},
		{"touching", pair, "a a", "1"},
		{"strict and touching", "%gaps strict\n" + pair, "a a", "0"},
		{"strict and apart", "%gaps strict\n" + pair, "a b a", "1"},
		{"strict and empty", "%gaps strict\nS(x y) -> A(x, y)\nA(\"a\", \"\") ->", "a", "1"},
	} {
		assert.Equal(t, c.want, parse(t, c.grammar, c.sentence).Count(), c.name)
	}
}

func TestConformance(t *testing.T) {
	for i, c := range ConformanceCases(t) {
		for _, s := range c.Sentences {
			if len(s.Words) <= 5 || s.Count != "0" {
				f, err := Parse(c.Grammar, Sentence{Words: s.Words})
				require.NoError(t, err, "grammar %d, %q", i+1, s.Words)
				require.Equal(t, s.Count, f.Count(), "grammar %d, %q", i+1, s.Words)
			}
		}
	}
}

func TestBestOnCycle(t *testing.T) {
	f := parse(t, "S(x) -> S(x) [0.5]\nS(\"a\") -> [3]", "a")
	require.False(t, f.Unbounded())
	best := f.Best(3)
	require.Len(t, best, 3)
	for i, tree := range []string{"(S 0=a)", "(S (S 0=a))", "(S (S (S 0=a)))"} {
		assert.Equal(t, tree, best[i].Tree)
		assert.InDelta(t, math.Log(3/math.Pow(2, float64(i))), best[i].LogProb, 1e-12)
	}
	assert.True(t, parse(t, "S(x) -> S(x) [1.5]\nS(\"a\") ->", "a").Unbounded())
}

func TestHas(t *testing.T) {
	node := func(label string, children ...*treebank.Tree) *treebank.Tree {
		return &treebank.Tree{Label: label, Children: children}
	}
	leaf := func(i int) *treebank.Tree { return &treebank.Tree{Token: &treebank.Token{Index: i, Word: "a"}} }
	f := parse(t, "S(x \"a\" y) -> A(x, y)\nA(\"a\", \"a\") ->", "a a a")
	assert.True(t, f.Has(node("S", node("A", leaf(0), leaf(2)), leaf(1))))
	assert.False(t, f.Has(node("S", node("A", leaf(0), leaf(1)), leaf(2))))
	assert.False(t, f.Has(node("S", node("B", leaf(0), leaf(2)), leaf(1))))
}

func TestViable(t *testing.T) {
	g := Read(t, `%gaps strict
		S(x "$" y) -> W(x, y)
		S("!" x y) -> W(x, y)
		W("a" x, "a" y) -> W(x, y)
		W("b", "b") ->`)
	for prefix, want := range map[string]bool{
		"": true, "a a": true, "a b $ a": true, "a b $ a b": true,
		"$": false, "a b $ b": false, "b $ b b": false, "!": false,
	} {
		got, err := Viable(g, strings.Fields(prefix))
		require.NoError(t, err)
		assert.Equal(t, want, got, prefix)
	}
}

// The sampler builds strings from the bottom up, so it checks the parser.
func TestSampledSentencesParse(t *testing.T) {
	parsed := 0
	for seed := range uint64(200) {
		g := RandomGrammar(seed)
		g.StrictGaps = false
		words := NewSampler(g, rand.New(rand.NewPCG(seed, 0))).Words(2, 7)
		f, err := Parse(g, Sentence{Words: words})
		if words == nil || err != nil {
			continue
		}
		parsed++
		require.NotEqual(t, "0", f.Count(), "%q\n%s", words, Text(g))
		viable, err := Viable(g, words[:len(words)/2])
		require.True(t, viable || err != nil, "half of %q\n%s", words, Text(g))
	}
	assert.Greater(t, parsed, 150)
}

func TestRandomGrammarIsSeeded(t *testing.T) {
	var texts []string
	for seed := range uint64(50) {
		texts = append(texts, Text(RandomGrammar(seed)))
		require.Equal(t, texts[seed], Text(RandomGrammar(seed)))
	}
	slices.Sort(texts)
	assert.Len(t, slices.Compact(texts), 50)
}
