package bench

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/grammar/generate"
	"github.com/glr/glr/internal/brute"
)

// A workload names a corpus, which is made only if a benchmark is selected.
type workload struct {
	name, tokens string // values of the keys "workload" and "tokens"
	load         func(testing.TB) corpus
}

func (w workload) String() string { return "workload=" + w.name + "/tokens=" + w.tokens }

// A corpus is what one operation of a benchmark parses.
type corpus struct {
	path      string // of the grammar
	grammar   *grammar.Grammar
	sentences []chart.Sentence
	best      bool     // the job is the best parse, not the complete forest
	reference []answer // nil if the sentences are generated, or if there are opinions

	// opinions is not nil for a treebank without a reference, and has the answers of the
	// engines that were asked so far. There a sentence may meet a limit, and is then counted.
	opinions map[chart.Engine][]answer
}

func (c corpus) tokens() (sum int) {
	for _, s := range c.sentences {
		sum += len(s.Words)
	}
	return sum
}

// A language is a grammar file whose sentences are generated.
type language struct{ name, path string }

func shared(name string) language { return language{name, "../testdata/" + name + ".lcfrs"} }

var (
	// papers are the papers' examples, but for those among deterministic.
	papers = []language{
		shared("running"), shared("threeblocks"), shared("wellnested"),
		shared("slides"), shared("abecd"), shared("pitsch"),
	}
	deterministic = []language{shared("copy"), shared("abcd"), shared("crossserial"), {"tag", "../testdata/abecd.tag"}}
	blocks        = []language{{"list", "testdata/list.lcfrs"}, {"nested", "testdata/nested.lcfrs"}}
	arithmetic    = language{"arithmetic", "testdata/arithmetic.cfg"}
	catalan       = language{"catalan", "testdata/catalan.cfg"}
	pairs         = language{"pairs", "testdata/pairs.lcfrs"}

	unambiguous = slices.Concat(papers, deterministic, blocks, []language{arithmetic})
)

const (
	seed = 1
	// lengthSlack allows for languages that have only every fourth length.
	lengthSlack = 3
	// Short sentences are drawn several times, so that no single one decides.
	mostDraws, enoughTokens = 10, 1000
)

// at gives a workload of distinct generated sentences for each length.
func (l language) at(lengths ...int) (all []workload) {
	for _, n := range lengths {
		all = append(all, workload{l.name, strconv.Itoa(n), func(tb testing.TB) corpus { return l.generate(tb, n) }})
	}
	return all
}

func (l language) generate(tb testing.TB, length int) corpus {
	c := loadGrammar(tb, l.path)
	options := generate.Options{Lengths: &generate.Range{Min: length, Max: length}}
	generator, err := generate.New(c.grammar, options)
	for err != nil && options.Lengths.Max < length+lengthSlack {
		options.Lengths.Max++
		generator, err = generate.New(c.grammar, options)
	}
	require.NoError(tb, err)
	draws := 0
	for words := range generator.Sentences(seed) {
		if !slices.ContainsFunc(c.sentences, func(old chart.Sentence) bool { return slices.Equal(old.Words, words) }) {
			c.sentences = append(c.sentences, chart.Sentence{Words: words})
		}
		if draws++; draws == mostDraws || draws*length >= enoughTokens {
			break
		}
	}
	return c
}

func each(languages []language, lengths ...int) (all []workload) {
	for _, l := range languages {
		all = append(all, l.at(lengths...)...)
	}
	return all
}

func loadGrammar(tb testing.TB, path string) corpus {
	g, err := grammar.Load(path, grammar.Options{})
	require.NoError(tb, err)
	return corpus{path: path, grammar: g}
}

func loadDataGrammar(tb testing.TB, name string) corpus {
	needData(tb)
	return loadGrammar(tb, brute.DataPath(tb, name))
}

var atis, commandTalk = counted("atis"), counted("commandtalk")

// counted is a context-free grammar with its test set and the published counts.
func counted(name string) workload {
	return workload{name, "all", func(tb testing.TB) corpus {
		c := loadDataGrammar(tb, "cfg/"+name+".cfg")
		for _, s := range brute.CountedSentences(tb, name) {
			c.sentences = append(c.sentences, chart.Sentence{Words: s.Words})
			c.reference = append(c.reference, answer{parsed: s.Count != "0", count: s.Count})
		}
		return c
	}}
}

// anyLength is above the length of any sentence of the treebanks.
const anyLength = 999

// alpino is the best parse of the test sentences of from to upTo tokens, under
// the grammar "h1v1" or "h2v2".
func alpino(name string, from, upTo int) workload {
	upTo = min(upTo, *longest)
	return workload{name, bandName(from, upTo), func(tb testing.TB) corpus {
		c := loadDataGrammar(tb, "alpino/"+name+".rules")
		c.best = true
		best := brute.AlpinoBest(tb, name)
		for i, s := range brute.AlpinoSentences(tb) {
			var want answer
			if len(best[i]) > 0 {
				want = answer{parsed: true, logProb: best[i][0]}
			}
			c.sentences, c.reference = append(c.sentences, chart.Sentence{Words: s.Words, Tags: s.Tags}), append(c.reference, want)
		}
		if c = c.band(from, upTo); len(c.sentences) == 0 {
			skip(tb, "no sentence has %d to %d tokens", from, upTo)
		}
		return c
	}}
}

// band keeps the sentences of from to upTo tokens, of a corpus with a reference.
func (c corpus) band(from, upTo int) corpus {
	part := c
	part.sentences, part.reference = nil, nil
	for i, s := range c.sentences {
		if n := len(s.Words); from <= n && n <= upTo {
			part.sentences, part.reference = append(part.sentences, s), append(part.reference, c.reference[i])
		}
	}
	return part
}

func alpinoBands(name string) []workload {
	return []workload{
		alpino(name, 1, 10), alpino(name, 11, 20), alpino(name, 21, 30),
		alpino(name, 31, 40), alpino(name, 41, anyLength),
	}
}

// allWorkloads lists each grammar's workloads together, the shortest first.
func allWorkloads() []workload {
	return slices.Concat(
		each(unambiguous, 10, 100, 1000),
		catalan.at(10, 50, 200), pairs.at(8, 16, 32),
		[]workload{atis, commandTalk}, alpinoBands("h1v1"), alpinoBands("h2v2"),
	)
}

func TestWorkloadsParse(t *testing.T) {
	seen := map[string]bool{}
	for _, w := range allWorkloads() {
		// Only the treebank's long sentences are too slow for a quick test.
		if seen[w.name] && (w.name == "h1v1" || w.name == "h2v2") {
			continue
		}
		seen[w.name] = true
		t.Run(w.String(), func(t *testing.T) {
			c := w.load(t)
			require.NotEmpty(t, c.sentences)
			_, err := c.check(t.Context(), t, c.compile(t, lr.config))
			require.NoError(t, err)
		})
	}
}
