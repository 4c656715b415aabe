package chart_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/brute"
)

// locallyAmbiguous has choices of many kinds, each of which is settled within a block.
const locallyAmbiguous = `L(x y ";") -> L(x) S(y)
	L(x ";") -> S(x)
	S(x) -> E(x) [0.5]
	E(x "+" y) -> E(x) E(y) [0.5]
	E(x o) -> N(x) O(o)
	O("") -> [0.5]
	O("o") ->
	N("n") ->
	N("w") -> [0.3]
	V("w") -> [0.3]
	S("t" "t") ->
	S("t" "t") -> [0.25]
	S(x z y) -> A(x, y) S(z)
	A("a", "c") ->
	A("a" x, "c" y) -> A(x, y)
	A("a" w x, "c" y) -> N(w) A(x, y)
	A("a" w x, "c" y) -> V(w) A(x, y)
	A(x, "d" y) -> A(x, y) [0.5]`

// The stack forks only in long sentences. Their rankings, ties included, must be those of
// every other setup.
func TestLongSentencesAmbiguousHereAndThere(t *testing.T) {
	g, r := brute.Read(t, locallyAmbiguous), rand.New(rand.NewPCG(*firstSeed, 4))
	odd := []string{"n+n+n", "n+wo+n+n", "tt", "awaan+n+nccc", "aawaancccdc", "aancdc"}
	p, err := setups()[0].compile(g)
	require.NoError(t, err)
	graphOnly, err := setups()[0].with("NoOnePass").compile(g)
	require.NoError(t, err)
	earley, err := setup{Options: chart.Options{Engine: chart.Earley}}.compile(g)
	require.NoError(t, err)
	seen := tally{}
	for i := range 8 {
		text := ""
		for range 3 {
			text += strings.Repeat("no+n;", 30+r.IntN(10)) + odd[r.IntN(len(odd))] + ";"
		}
		s := chart.Sentence{Words: strings.Split(text, "")}
		_, own, err := p.Forest(t.Context(), s)
		require.NoError(t, err, text)
		_, graph, err := graphOnly.Forest(t.Context(), s)
		require.NoError(t, err)
		require.Less(t, own.Entries, graph.Entries, "the graph took over: %s", text)
		if i%2 == 1 {
			first := chart.SpanScore{Target: chart.Target{Symbol: "E"}, End: 4, Score: -1}
			s.Scores = &chart.Scores{Otherwise: -0.5, Spans: []chart.SpanScore{first}}
		}
		q := question{grammar: g, sentence: s, k: ks[i%len(ks)], seen: seen}
		require.NoError(t, q.put([]subject{{"lr", p}, {"graph", graphOnly}, {"earley", earley}}), text)
	}
	require.Equal(t, 8, seen["compared only"])
}
