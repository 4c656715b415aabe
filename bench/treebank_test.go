package bench

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/chart"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/model"
	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/induce"
)

// A split is a treebank's files under GLR_DATA.
type split struct{ name, train, test string }

var (
	dutch     = split{name: "alpino", train: "alpino/train.dbr", test: "alpino/test.dbr"}
	latin     = split{name: "latin", train: "ud/latin/train.conllu.gz", test: "ud/latin/test.conllu.gz"}
	greek     = split{name: "greek", train: "ud/greek/dev.conllu.gz", test: "ud/greek/test.conllu.gz"}
	afrikaans = split{name: "afrikaans", train: "ud/afrikaans/train.conllu.gz", test: "ud/afrikaans/test.conllu.gz"}
)

// treebankWorkloads are those without published answers.
func treebankWorkloads() []workload {
	return slices.Concat(
		[]workload{
			latin.plain(1, 10), latin.plain(11, 20), latin.plain(21, anyLength),
			greek.plain(1, 10), greek.plain(11, 20), greek.plain(21, 30), greek.plain(31, anyLength),
		},
		treebankForests(),
		[]workload{dutch.scored(1, anyLength), latin.scored(1, anyLength), greek.scored(1, anyLength)},
	)
}

// treebankForests have short sentences only, since no bound keeps a complete forest small.
func treebankForests() []workload {
	return []workload{
		forests(alpino("h1v1", 1, 10)), forests(alpino("h1v1", 11, 15)), forests(alpino("h2v2", 11, 15)),
		forests(latin.plain(1, 8)), forests(greek.plain(1, 8)),
	}
}

// plain is the best parse of the test sentences of from to upTo tokens, with tags given,
// under the grammar that glr induce gives without flags.
func (s split) plain(from, upTo int) workload {
	return crossChecked(s.name, bandName(from, upTo), func(tb testing.TB) corpus {
		return corpus{grammar: s.induce(tb), sentences: s.sentences(tb, from, upTo), best: true}
	})
}

// scored is like plain, under a trained model. The networks score the sentences beforehand,
// so that only the search is timed.
func (s split) scored(from, upTo int) workload {
	return crossChecked(s.name+"-model", bandName(from, upTo), func(tb testing.TB) corpus {
		m, err := model.Load(trainedModel(tb, s.name))
		require.NoError(tb, err)
		p, err := m.Compile(glr.Options{})
		require.NoError(tb, err)
		c := corpus{grammar: m.Grammar(), sentences: s.sentences(tb, from, upTo), best: true}
		for i, sentence := range c.sentences {
			c.sentences[i], err = (*hooks.Open(p)).Score(tb.Context(), sentence)
			require.NoError(tb, err)
		}
		return c
	})
}

// forests is the complete forests of the sentences of w.
func forests(w workload) workload {
	return crossChecked(w.name+"-forests", w.tokens, func(tb testing.TB) corpus {
		c := w.load(tb)
		return corpus{grammar: c.grammar, sentences: c.sentences}
	})
}

// crossChecked is a workload on which the engines check each other.
func crossChecked(name, tokens string, load func(testing.TB) corpus) workload {
	opinions := map[chart.Engine][]answer{}
	return workload{name: name, tokens: tokens, load: func(tb testing.TB) corpus {
		c := load(tb)
		c.opinions = opinions
		return c
	}}
}

// induced has the plain grammars that were needed so far, by treebank.
var induced = map[split]*grammar.Grammar{}

func (s split) induce(tb testing.TB) *grammar.Grammar {
	if induced[s] == nil {
		g, err := induce.Grammar(readTrees(tb, s.train), induce.Options{})
		require.NoError(tb, err)
		induced[s] = g
	}
	return induced[s]
}

// sentences are the test sentences of from to upTo tokens, of those that the flags leave.
func (s split) sentences(tb testing.TB, from, upTo int) (all []chart.Sentence) {
	trees := readTrees(tb, s.test)
	for _, tree := range trees[:min(*first, len(trees))] {
		if words := tree.Words(); from <= len(words) && len(words) <= min(upTo, *longest) {
			all = append(all, chart.Sentence{Words: words, Tags: tree.Tags(), Features: tree.Features()})
		}
	}
	if len(all) == 0 {
		skip(tb, "no sentence has %d to %d tokens", from, min(upTo, *longest))
	}
	return all
}

func readTrees(tb testing.TB, name string) []*treebank.Sentence {
	needData(tb)
	r, err := treebank.Open(brute.DataPath(tb, name), "")
	require.NoError(tb, err)
	defer r.Close()
	trees, err := r.ReadAll(nil)
	require.NoError(tb, err)
	return trees
}

// bandName is the value of the key "tokens" for a band of lengths.
func bandName(from, upTo int) string {
	switch upTo = min(upTo, *longest); {
	case upTo < anyLength:
		return fmt.Sprintf("%dto%d", from, upTo) // benchstat takes a final -N for GOMAXPROCS
	case from > 1:
		return fmt.Sprintf("%dup", from)
	}
	return "all"
}

func TestEnginesAgreeOnTreebanks(t *testing.T) {
	for _, w := range []workload{latin.plain(1, 3), forests(latin.plain(1, 3))} {
		t.Run(w.String(), func(t *testing.T) {
			c := w.load(t)
			got, err := c.check(t.Context(), t, c.compile(t, lr.config))
			require.NoError(t, err)
			require.Zero(t, limits(got.answers))
			require.True(t, slices.ContainsFunc(got.answers, func(a answer) bool { return a.parsed }))
		})
	}
}
