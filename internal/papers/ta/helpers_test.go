package ta

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// A rig is a machine with a limit.
type rig struct {
	*Machine
	maxBytes int64
}

func load(t testing.TB, name string) *rig {
	t.Helper()
	g, err := grammar.Load("../../../testdata/"+name, grammar.Options{})
	require.NoError(t, err)
	return newRig(t, g)
}

func read(t testing.TB, text string) *rig {
	t.Helper()
	g, err := grammar.Read(strings.NewReader(text), "test.lcfrs", grammar.Options{})
	require.NoError(t, err)
	return newRig(t, g)
}

func newRig(t testing.TB, g *grammar.Grammar) *rig {
	t.Helper()
	form, err := normal.New(g)
	require.NoError(t, err)
	return &rig{NewEngine(coverhooks.Tables(coverhooks.New(form, cover.Options{}))).NewMachine(), 256 << 20}
}

// count returns the number of derivations. A token /A is the given tag A.
func (r *rig) count(sentence string) (string, error) {
	words := strings.Fields(sentence)
	var input cfg.Input
	for _, word := range words {
		token := r.cover.Word(word)
		if tag, isTag := strings.CutPrefix(word, "/"); isTag {
			token = r.cover.Tag(tag)
		}
		if token == nil {
			return "0", nil
		}
		input = append(input, token)
	}
	var builder packed.Builder
	builder.Reset(r.cover.Grammar)
	meter := budget.NewMeter(context.Background(), r.maxBytes)
	root, err := r.Parse(append(input, r.cover.End()), nil, &builder, meter)
	if root == packed.NoNode {
		return "0", err
	}
	graph, err := builder.Extract(root, words, meter)
	if err != nil {
		return "", err
	}
	count, err := hooks.New[forest.Forest](graph).Count()
	return count.String(), err
}

func (r *rig) expect(t *testing.T, sentence, count string) {
	t.Helper()
	got, err := r.count(sentence)
	require.NoError(t, err)
	require.Equal(t, count, got, "%.80s", sentence)
}
