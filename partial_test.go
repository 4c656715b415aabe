package glr_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/treebank"
)

func TestFragments(t *testing.T) {
	p := compile(t, load(t, "demo.lcfrs"), glr.Options{})
	for _, c := range []struct {
		sentence glr.Sentence
		want     string
	}{
		{words("das Buch mit Anna hat"), "(NOPARSE (NP (NP (DET 0=das) (N 1=Buch)) (PP (P 2=mit) (NP (NAME 3=Anna)))) (AUX 4=hat))"},
		{words("xyz das Buch hat er gelesen"), "(NOPARSE 0=xyz (S (VP (NP (DET 1=das) (N 2=Buch)) (PART 5=gelesen)) (AUX 3=hat) (PRON 4=er)))"},
		{tagged("a/DET b/N c/XY"), "(NOPARSE (NP (DET 0=a) (N 1=b)) (XY 2=c))"},
		{words(""), "(NOPARSE )"},
	} {
		tree, err := p.Fragments(t.Context(), c.sentence)
		require.NoError(t, err)
		assert.Equal(t, c.want, tree.String())
	}
}

func TestApproximateHasNoGapsAndGoesOnAfterEachCut(t *testing.T) {
	p := compile(t, load(t, "demo.lcfrs"), glr.Options{})
	tree, err := p.Approximate(t.Context(), words("das Buch hat er gelesen"))
	require.NoError(t, err)
	assert.Equal(t, "(NOPARSE (NP (DET 0=das) (N 1=Buch)) (AUX 2=hat) (PRON 3=er) (PART 4=gelesen))", tree.String())

	tree, err = p.Approximate(t.Context(), words(strings.Repeat("er hat gelacht ", 100)))
	require.NoError(t, err)
	require.Len(t, tree.Children, 100)
	assert.Equal(t, "(S (PRON 297=er) (AUX 298=hat) (VP (PART 299=gelacht)))", tree.Children[99].String())
}

func TestApproximateIsFlatWithoutTimeOrMemory(t *testing.T) {
	const flat = "(NOPARSE (DET 0=a) (N 1=b))"
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	tree, err := compile(t, load(t, "demo.lcfrs"), glr.Options{}).Approximate(ended, tagged("a/DET b/N"))
	require.NoError(t, err)
	assert.Equal(t, flat, tree.String())

	tree, err = compile(t, load(t, "demo.lcfrs"), glr.Options{MaxMemory: 1}).Approximate(t.Context(), tagged("a/DET b/N"))
	require.NoError(t, err)
	assert.Equal(t, flat, tree.String())
}

func TestPartialTreesHaveEveryTokenOnce(t *testing.T) {
	checked := 0
	for seed := range uint64(100) {
		g := brute.RandomGrammar(seed)
		p, r := compile(t, g, glr.Options{}), rand.New(rand.NewPCG(seed, 0))
		letters := append(brute.Terminals(g), "unknown")
		var s glr.Sentence
		for range 1 + r.IntN(6) {
			s.Words = append(s.Words, letters[r.IntN(len(letters))])
		}
		quick, err := p.Approximate(t.Context(), s)
		require.NoError(t, err)
		assert.Equal(t, s.Words, leaves(quick), "seed %d", seed)
		if best, err := p.Fragments(t.Context(), s); err == nil { // not with a cycle that gains weight
			assert.Equal(t, s.Words, leaves(best), "seed %d", seed)
			checked++
		}
	}
	assert.Greater(t, checked, 80)
}

func leaves(root *treebank.Tree) (words []string) {
	var tokens []*treebank.Token
	for todo := []*treebank.Tree{root}; len(todo) > 0; todo = append(todo[1:], todo[0].Children...) {
		if todo[0].Token != nil {
			tokens = append(tokens, todo[0].Token)
		}
	}
	slices.SortFunc(tokens, func(a, b *treebank.Token) int { return a.Index - b.Index })
	for _, token := range tokens {
		words = append(words, token.Word)
	}
	return words
}
