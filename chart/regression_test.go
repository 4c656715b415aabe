package chart_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/brute"
)

// hardCases are what random grammars seldom hit upon.
var hardCases = []struct{ name, grammar, sentences string }{
	{
		"ties among huge weights",
		`S("a" x1 x2) -> A(x1, x2)
		A("a", "a") ->
		A("b" "b" "a" x1, x2) -> A(x1, x2) [1e+200]
		A(x1, x2) -> A(x1, x2) [1e-300]
		A(x1 "b", x2) -> A(x1, x2)`,
		"abbaaba abbabbabbabbabbaabbba",
	},
	{
		"costs beyond the finest table",
		`%gaps strict
		S(x1 "b" x2) -> B(x1, x2)
		A("a" "a" "a", "b") ->
		A(x1, x2) -> C(x1, x2)
		B("b", "b") ->
		B(x3, x1 "b" x2) -> B(x1, x2) S(x3)
		B(x2, x1 x3) -> S(x1) A(x2, x3)
		S(x3 x1 "b" x2) -> A(x1, x2) S(x3)
		S(x3 x1 "b" x2) -> A(x1, x2) S(x3) [1e+200]
		A("a" "a" "a", "a" "b") ->
		A(x1, "a" x2 "b") -> A(x1, x2)
		C("b", "b") ->
		C("a" "a" "a", "b" "b") ->`,
		"aaabbbbaaabbaaabbaaabbaaababbbbbabbbb",
	},
	{
		"a strict gap closes between the parts of a split rule",
		`%gaps strict
		S(x7 x8 x5 x3 x4 x9 x6 x10 x1 x2) -> P(x1, x2) P(x3, x4) P(x5, x6) P(x7, x8) C(x9, x10)
		C("a", "b") ->
		P("", "") ->
		P("a", "") ->
		P("b", "a") ->`,
		"aab baab abaaab",
	},
	{
		"optional daughters between terminals",
		`S(a "t" b c "t" "t" d e f "t" g h i j "t") -> O(a) O(b) O(c) O(d) O(e) O(f) O(g) O(h) O(i) O(j)
		O("") -> [0.5]
		O("o") -> [0.3]
		O("t") -> [0.2]`,
		"ttttt otottotot tttttttt ttot",
	},
}

// Each letter of a hard case's sentences is a token.
func TestHardCases(t *testing.T) {
	for _, c := range hardCases {
		t.Run(c.name, func(t *testing.T) {
			var sentences []chart.Sentence
			for s := range strings.FieldsSeq(c.sentences) {
				for range ks {
					sentences = append(sentences, chart.Sentence{Words: strings.Split(s, "")})
				}
			}
			seen := tally{}
			require.NoError(t, trial{brute.Read(t, c.grammar), sentences}.run(seen))
			require.Zero(t, seen["too ambiguous"]+seen["too hard for brute force"], "sentences left out")
		})
	}
}

// The cover of this grammar is loose, so the bound removes little, and the address
// constraints must do under it what they do for the complete forest.
func TestBoundAddsLittleWork(t *testing.T) {
	g := brute.Read(t, `S(x1 "b" x2 "a" x3) -> B(x1, x2, x3) [1.5]
		S(x1 "b" x2 "a" x3 "b") -> B(x1, x2, x3) [7]
		A("a", "a", "b", "a") -> [0.3]
		A(x1, x2 x3, x4, "b") -> A(x1, x2, x3, x4) [0.3]
		B("a", "b", "b") -> [0.01]
		B(x1 x2, x3, "b") -> B(x1, x2, x3)
		B(x4 x1 x5 x2 x8, x6 x9, x10 x11 x3 x7) -> B(x1, x2, x3) A(x4, x5, x6, x7) A(x8, x9, x10, x11) [1.5]`)
	s := chart.Sentence{Words: strings.Split("aaaababaabbabaaaababbbbbbbbab", "")}
	p, err := setups()[0].compile(g)
	require.NoError(t, err)
	_, complete, err := p.Forest(t.Context(), s)
	require.NoError(t, err)
	_, bounded, err := p.KBest(t.Context(), s, 1)
	require.NoError(t, err)
	require.Less(t, bounded.Steps, 20*complete.Steps)
}
