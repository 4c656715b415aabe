package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
)

func TestLibraryGivesTheTreesOfTheCommand(t *testing.T) {
	const maxMemory = 1 << 20
	path := writeFile(t, "g.lcfrs", weightedCatalan+"S(x) -> A^<0>(x) [0.1]\nS(x) -> A^<1>(x) [0.1]\nA^<0>(\"b\") ->\nA^<1>(\"b\") ->\n")
	g, err := grammar.Load(path, grammar.Options{})
	require.NoError(t, err)
	p, err := glr.Compile(g, glr.Options{MaxMemory: maxMemory})
	require.NoError(t, err)
	lines := "a b a b\na c a a\n" + as(600)
	var sentences []glr.Sentence
	for line := range strings.Lines(lines) {
		sentences = append(sentences, glr.Sentence{Words: strings.Fields(line)})
	}
	for flags, opts := range map[string]glr.ParseOptions{
		"":                     {},
		"--kbest 7":            {KBest: 7},
		"--kbest 7 --distinct": {KBest: 7, Distinct: true},
		"--fragments":          {Fragments: true},
	} {
		var want, got []string
		s := runGLR(lines, words("parse "+flags, path, "--max-memory", byteSize(maxMemory).String())...)
		for _, line := range s.expect(t, exitUnanswered) {
			tree, _, _ := strings.Cut(line, "\t")
			want = append(want, tree)
		}
		for result, err := range p.ParseAll(t.Context(), slices.Values(sentences), opts) {
			require.NoError(t, err)
			for _, parse := range result.Value {
				got = append(got, parse.Tree.String())
			}
		}
		require.Equal(t, want, got, flags)
	}
}
