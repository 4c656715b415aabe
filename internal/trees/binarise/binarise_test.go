package binarise

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/treebank"
)

func TestStepsHaveSymbolsSpansAndCounts(t *testing.T) {
	const text = "(S (X (a 0=a) (a 2=a)) (b 1=b) (b 3=b))\n(S (b 0=b))"
	sentences, err := treebank.NewReader(strings.NewReader(text), "test", treebank.Discbracket).ReadAll(nil)
	require.NoError(t, err)
	c := Treebank(sentences, Options{Horizontal: 1, Vertical: 1}, func(err *treebank.Error) { t.Error(err) })
	require.Same(t, sentences[1], c.Trees[1].Sentence)

	var steps []string
	for _, s := range c.Trees[0].Steps {
		r := c.Rules[s.Rule]
		steps = append(steps, fmt.Sprint(c.Symbols[r.LHS], s.Node.Spans, s.Daughters, r.Count))
	}
	require.Equal(t, []string{
		"{a 1} [{0 1}] [] 2", "{a 1} [{2 3}] [] 2", "{X 2} [{0 1} {2 3}] [0 1] 1",
		"{b 1} [{1 2}] [] 3", "{b 1} [{3 4}] [] 3", "{S|<b> 2} [{1 2} {3 4}] [3 4] 1",
		"{S 1} [{0 4}] [2 5] 1",
	}, steps)
}

func TestDependenciesAreBinarisedFromTheHead(t *testing.T) {
	require.Equal(t, Right, defaultOrder([]*treebank.Sentence{{Format: treebank.Export}, {}}))
	require.Equal(t, HeadOutward, defaultOrder([]*treebank.Sentence{{}, {Format: treebank.CoNLLU}}))
}
