package show

import (
	"bufio"
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/papers/km"
)

func subjectOf(t *testing.T, g *grammar.Grammar, opts Options) *Subject {
	t.Helper()
	opts.MaxEntries = cmp.Or(opts.MaxEntries, km.DefaultMaxEntries)
	s, err := New(g, opts)
	require.NoError(t, err)
	return s
}

func load(t *testing.T, name string, opts Options) *Subject {
	t.Helper()
	g, err := grammar.Load("../../../testdata/"+name, grammar.Options{})
	require.NoError(t, err)
	return subjectOf(t, g, opts)
}

func read(t *testing.T, text string, opts Options) *Subject {
	t.Helper()
	return subjectOf(t, brute.Read(t, text), opts)
}

func acceptingRun(t *testing.T, s *Subject, run func(Sentence, *budget.Meter) (Trace, error), words string) []row {
	t.Helper()
	sentence, err := s.LookUp(strings.Fields(words), nil)
	require.NoError(t, err)
	trace, err := run(sentence, budget.NewMeter(context.Background(), 1<<20))
	require.NoError(t, err)
	require.True(t, trace.Accepted)
	return slices.Collect(trace.Rows)
}

func written(t *testing.T, write func(*bufio.Writer)) string {
	t.Helper()
	var text strings.Builder
	w := bufio.NewWriter(&text)
	write(w)
	require.NoError(t, w.Flush())
	return text.String()
}
