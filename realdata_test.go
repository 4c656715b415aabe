package glr_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/treebank"
)

func TestConformanceCounts(t *testing.T) {
	cases := brute.ConformanceCases(t)
	require.Len(t, cases, 120)
	for _, engine := range tabular {
		for i, c := range cases {
			p := compile(t, c.Grammar, glr.Options{Engine: engine})
			for _, s := range c.Sentences {
				require.Equal(t, s.Count, count(t, p, glr.Sentence{Words: s.Words}), "%s, grammar %d, %q", engine, i+1, s.Words)
			}
		}
	}
}

func TestPublishedCounts(t *testing.T) {
	for name, size := range map[string]int{"atis": 98, "commandtalk": 162} {
		t.Run(name, func(t *testing.T) {
			sentences := brute.CountedSentences(t, name)
			require.Len(t, sentences, size)
			eachOf(t, tabular, brute.DataGrammar(t, "cfg/"+name+".cfg"), func(t *testing.T, p *glr.Parser) {
				for _, s := range sentences {
					assert.Equal(t, s.Count, count(t, p, glr.Sentence{Words: s.Words}), "%q", s.Words)
				}
			})
		})
	}
}

// The grammar has empty rules, and fan-outs up to 6.
func TestMinimalistGrammarCounts(t *testing.T) {
	lines := brute.DataLines(t, "mcfg/larsonian_sentences.txt")
	require.Len(t, lines, 30)
	eachOf(t, tabular, brute.DataGrammar(t, "mcfg/larsonian.mcfg"), func(t *testing.T, p *glr.Parser) {
		for _, line := range lines {
			want, sentence, _ := strings.Cut(line, " : ")
			assert.Equal(t, want, count(t, p, words(sentence)), sentence)
		}
	})
}

// longestAlpino is the length up to which Alpino sentences are parsed. With
// GLR_FULL=1 that is all of them.
func longestAlpino() int {
	switch {
	case os.Getenv("GLR_FULL") == "1":
		return 57
	case testing.Short():
		return 10
	}
	return 25
}

// tolerance is well above the nine decimals of the reference.
const tolerance = 1e-6

func TestAlpinoBest(t *testing.T) {
	for _, name := range []string{"h1v1", "h2v2"} {
		t.Run(name, func(t *testing.T) {
			sentences, reference := brute.AlpinoSentences(t), brute.AlpinoBest(t, name)
			require.Len(t, sentences, 356)
			require.Len(t, reference, 356)
			eachOf(t, tabular, brute.DataGrammar(t, "alpino/"+name+".rules"), func(t *testing.T, p *glr.Parser) {
				t.Parallel()
				for i, s := range sentences {
					if len(s.Words) <= longestAlpino() {
						checkBest(t, p, glr.Sentence{Words: s.Words, Tags: s.Tags}, reference[i], i+1)
					}
				}
			})
		})
	}
}

func checkBest(t *testing.T, p *glr.Parser, s glr.Sentence, want []float64, line int) {
	best, err := p.Best(t.Context(), s)
	if len(want) == 0 {
		assert.ErrorAs(t, err, new(*glr.NoParseError), "line %d", line)
		return
	}
	require.NoError(t, err, "line %d", line)
	assert.InDelta(t, want[0], best.LogProb, tolerance, "line %d", line)

	ten, err := p.KBest(t.Context(), s, 10)
	require.NoError(t, err, "line %d", line)
	assert.Equal(t, treeOf(t, best), treeOf(t, ten[0]), "line %d", line)
	if len(s.Words) <= 40 { // the reference has only the best beyond
		require.Len(t, ten, len(want), "line %d", line)
	}
	for i, logProb := range want {
		assert.InDelta(t, logProb, ten[i].LogProb, tolerance, "line %d, derivation %d", line, i+1)
	}
	for _, d := range ten {
		checkTree(t, d, s)
	}
}

// checkTree wants each word once, alone below its tag, and no marks in labels.
func checkTree(t *testing.T, d forest.Derivation, s glr.Sentence) {
	root, err := d.Tree()
	require.NoError(t, err)
	got := glr.Sentence{Words: make([]string, len(s.Words)), Tags: make([]string, len(s.Words))}
	for todo := []*treebank.Tree{root}; len(todo) > 0; todo = todo[1:] {
		node := todo[0]
		require.NotEmpty(t, node.Children, "%s", root)
		require.False(t, strings.ContainsAny(node.Label, "|^<>") || strings.HasSuffix(node.Label, "_2"), "%s", root)
		if token := node.Children[0].Token; token != nil && len(node.Children) == 1 {
			got.Words[token.Index] += token.Word
			got.Tags[token.Index] += node.Label
		} else {
			todo = append(todo, node.Children...)
		}
	}
	require.Equal(t, "ROOT", root.Label)
	require.Equal(t, s, got)
}

// disco-dop prunes, and so misses the best parse of 49 of the 356 sentences. It
// also breaks ties in its own way.
func TestAlpinoTreesAgreeWithDiscoDOP(t *testing.T) {
	theirs := brute.DataLines(t, "alpino/discodop-output.dbr")
	p := compile(t, brute.DataGrammar(t, "alpino/h1v1.rules"), glr.Options{})
	reference := brute.AlpinoBest(t, "h1v1")
	var parsed, same, amongTen int
	for i, s := range brute.AlpinoSentences(t) {
		if len(s.Words) > longestAlpino() || len(reference[i]) == 0 {
			continue
		}
		ten, err := p.KBest(t.Context(), glr.Sentence{Words: s.Words, Tags: s.Tags}, 10)
		require.NoError(t, err)
		parsed++
		switch rank := slices.IndexFunc(ten, func(d forest.Derivation) bool { return treeOf(t, d) == theirs[i] }); {
		case rank == 0:
			same++
			fallthrough
		case rank > 0:
			amongTen++
		}
	}
	t.Logf("of %d trees of disco-dop, %d are the best and %d among the ten best", parsed, same, amongTen)
	assert.Greater(t, same, parsed*80/100)
	assert.Greater(t, amongTen, parsed*88/100)
}
