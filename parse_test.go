package glr_test

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/brute"
)

// latentRules give each bracketing of n tokens 2ⁿ derivations.
const latentRules = `
	S(x y) -> S(x) S(y)  [0.3]
	S(x) -> A^<0>(x)     [0.4]
	S(x) -> A^<1>(x)     [0.3]
	A^<0>("a") ->
	A^<1>("a") ->`

func TestDistinctListsHaveEachBracketingOnce(t *testing.T) {
	p := mustCompile(latentRules)
	for k, want := range map[int]int{1: 1, 3: 3, 14: 14, 100: 14} {
		best, err := p.KBestDistinct(t.Context(), manyAs(5), k)
		require.NoError(t, err)
		require.Len(t, best, want)

		opts := glr.ParseOptions{KBest: k, Distinct: true}
		parses := collect(t, p.ParseAll(t.Context(), sentences("a a a a a"), opts))[0].Value
		require.Len(t, parses, want)
		trees := map[string]bool{}
		for i, d := range best {
			trees[treeOf(t, d)] = true
			require.InDelta(t, 4*math.Log(0.3)+5*math.Log(0.4), d.LogProb, 1e-9)
			require.Equal(t, treeOf(t, d), parses[i].Tree.String())
			require.Equal(t, d.LogProb, parses[i].LogProb)
			require.Equal(t, glr.KindExact, parses[i].Kind)
		}
		require.Len(t, trees, want)
	}
	require.Len(t, collect(t, p.ParseAll(t.Context(), sentences("a a a"), glr.ParseOptions{KBest: 100}))[0].Value, 2*8)
}

func TestDistinctListThatCannotBeMade(t *testing.T) {
	p := mustCompile("S(x y) -> S|<>(x) S|<>(y)\nS|<>(x) -> S|<>(x) [0.5]\nS|<>(\"a\") ->")
	_, err := p.KBestDistinct(t.Context(), manyAs(2), 2)
	require.ErrorIs(t, err, forest.ErrTooLarge)
	_, err = p.KBestDistinct(t.Context(), manyAs(2), 0)
	require.ErrorContains(t, err, "ask for 1 or more")
	_, err = p.KBestDistinct(t.Context(), manyAs(3), 2)
	require.ErrorAs(t, err, new(*glr.NoParseError))
}

func TestEverySentenceGetsATree(t *testing.T) {
	p := compile(t, load(t, "catalan.lcfrs"), glr.Options{MaxMemory: 1 << 20})
	mistagged := glr.Sentence{Words: []string{"a", "a"}, Tags: []string{"S"}}
	input := slices.Values([]glr.Sentence{manyAs(2), words("a b"), manyAs(600), mistagged})
	for fragments, noParse := range map[bool]string{false: "flat (NOPARSE 0=a 1=b)", true: "fragments (NOPARSE (S 0=a) 1=b)"} {
		results := collect(t, p.ParseAll(t.Context(), input, glr.ParseOptions{Fragments: fragments}))
		var trees []string
		for _, result := range results {
			require.Len(t, result.Value, 1)
			require.Equal(t, result.Err != nil, math.IsInf(result.Value[0].LogProb, -1))
			trees = append(trees, string(result.Value[0].Kind)+" "+result.Value[0].Tree.String())
		}
		require.Equal(t, "exact (S (S 0=a) (S 1=a))", trees[0])
		require.Equal(t, noParse, trees[1])
		require.ErrorAs(t, results[1].Err, new(*glr.NoParseError))
		require.Regexp(t, `^approximate \(NOPARSE \(S \(S .*599=a\)+$`, trees[2])
		require.ErrorIs(t, results[2].Err, glr.ErrLimit)
		require.Equal(t, "flat (NOPARSE (S 0=a) 1=a)", trees[3])
		require.ErrorContains(t, results[3].Err, "2 words but 1 tags")
	}
}

func TestTreesCountAsMemory(t *testing.T) {
	p := compile(t, load(t, "catalan.lcfrs"), glr.Options{MaxMemory: 1 << 20})
	_, err := p.KBest(t.Context(), manyAs(12), 1000)
	require.NoError(t, err)
	results := collect(t, p.ParseAll(t.Context(), slices.Values([]glr.Sentence{manyAs(12)}), glr.ParseOptions{KBest: 1000}))
	require.ErrorIs(t, results[0].Err, glr.ErrLimit)
}

func TestApproximationHasItsOwnTime(t *testing.T) {
	opts := glr.ParseOptions{StreamOptions: glr.StreamOptions{Timeout: time.Nanosecond}}
	p := compile(t, load(t, "catalan.lcfrs"), glr.Options{})
	tooLongForAGuess := manyAs(3000)
	result := collect(t, p.ParseAll(t.Context(), slices.Values([]glr.Sentence{tooLongForAGuess}), opts))[0]
	require.ErrorIs(t, result.Err, context.DeadlineExceeded)
	require.Equal(t, glr.KindApproximate, result.Value[0].Kind)
	require.Len(t, result.Value[0].Tree.Children, 3000/60)
}

func TestFallbackAfterATimeoutIsADerivation(t *testing.T) {
	p, s := compile(t, load(t, "demo.lcfrs"), glr.Options{}), words("das Buch hat er gelesen")
	best, err := p.Best(t.Context(), s)
	require.NoError(t, err)
	got, err := p.Fallback(t.Context(), s, context.DeadlineExceeded, glr.ParseOptions{})
	require.NoError(t, err)
	require.Equal(t, glr.KindGuess, got.Kind)
	require.Equal(t, treeOf(t, best), got.Tree.String())
	require.Equal(t, best.LogProb, got.LogProb)
}

// The memory is enough for the best derivation, but not for a beam that keeps them all.
func TestSentencePastALimitKeepsTheBestThatWasFound(t *testing.T) {
	g := brute.Read(t, `S(x y) -> S(x) S(y) [0.5]
		S(x y z) -> S(x) S(y) S(z) [0.3]
		S("a") -> [0.2]`)
	p := compile(t, g, glr.Options{MaxMemory: 1 << 20})
	results := collect(t, p.ParseAll(t.Context(), slices.Values([]glr.Sentence{manyAs(21)}), glr.ParseOptions{KBest: 100_000}))
	require.ErrorIs(t, results[0].Err, glr.ErrLimit)
	got := results[0].Value[0]
	require.Equal(t, glr.KindGuess, got.Kind)
	require.InDelta(t, 21*math.Log(0.2)+10*math.Log(0.3), got.LogProb, 1e-9)
	require.Less(t, got.Shortfall, 0.05)
}

func TestFallbackThatFailsIsFlat(t *testing.T) {
	p := mustCompile(catalanRules)
	_, cause := p.Best(t.Context(), words("a b"))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	fallback, err := p.Fallback(ended, words("a b"), cause, glr.ParseOptions{Fragments: true})
	require.ErrorIs(t, err, context.Canceled)
	require.Equal(t, glr.KindFlat, fallback.Kind)
	require.Equal(t, "(NOPARSE 0=a 1=b)", fallback.Tree.String())
}
