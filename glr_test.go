package glr_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

func TestBest(t *testing.T) {
	const (
		tree    = "(S (VP (NP (DET 0=das) (N 1=Buch)) (PART 4=gelesen)) (AUX 2=hat) (PRON 3=er))"
		phrases = 0.2 * 0.5 * 0.5
		lexicon = 0.2 * 0.2 * 0.6 * 0.3
	)
	eachEngine(t, load(t, "demo.lcfrs"), func(t *testing.T, p *glr.Parser) {
		d, err := p.Best(t.Context(), words("das Buch hat er gelesen"))
		require.NoError(t, err)
		assert.Equal(t, tree, treeOf(t, d))
		assert.InDelta(t, math.Log(phrases*lexicon), d.LogProb, 1e-12)

		d, err = p.Best(t.Context(), tagged("das/DET Buch/N hat/AUX er/PRON gelesen/PART"))
		require.NoError(t, err)
		assert.Equal(t, tree, treeOf(t, d))
		assert.InDelta(t, math.Log(phrases), d.LogProb, 1e-12, "tags cost nothing")
	})
}

func TestTags(t *testing.T) {
	g := brute.Read(t, `S(x y "!") -> NP(x) V(y)
		NP(x) -> N(x)
		N("fish") -> [0.5]`)
	eachEngine(t, g, func(t *testing.T, p *glr.Parser) {
		for sentence, want := range map[string]string{
			"cats/N purr/V !/!":    "(S (NP (N 0=cats)) (V 1=purr) 2=!)", // V has no rules
			"they/NP fish/V ./!":   "(S (NP 0=they) (V 1=fish) 2=.)",     // the word is not looked up
			"cod/fish swim/V !/!":  "(S (NP (N 0=cod)) (V 1=swim) 2=!)",  // a terminal for a tag
			"everything-at-once/S": "(S 0=everything-at-once)",
		} {
			d, err := p.Best(t.Context(), tagged(sentence))
			require.NoError(t, err, sentence)
			assert.Equal(t, want, treeOf(t, d))
		}
	})
}

func TestEmptySentence(t *testing.T) {
	g := brute.Read(t, `S(x y) -> A(x) A(y) [0.5]
		A("") -> [0.2]
		A(x) -> B(x) [0.1]
		A("a") ->
		B("") ->`)
	eachEngine(t, g, func(t *testing.T, p *glr.Parser) {
		assert.Equal(t, "4", count(t, p, glr.Sentence{}))
		assert.Equal(t, "4", count(t, p, glr.Sentence{Words: []string{}, Tags: []string{}}))
		d, err := p.Best(t.Context(), glr.Sentence{})
		require.NoError(t, err)
		assert.Equal(t, "(S (A ) (A ))", treeOf(t, d))
		assert.InDelta(t, math.Log(0.5*0.2*0.2), d.LogProb, 1e-12)
	})
}

func TestKBestOnCycle(t *testing.T) {
	eachOf(t, tabular, brute.Read(t, "S(x) -> S(x) [0.5]\nS(\"a\") ->"), func(t *testing.T, p *glr.Parser) {
		assert.Equal(t, "inf", count(t, p, words("a")))
		best, err := p.KBest(t.Context(), words("a"), 1000)
		require.NoError(t, err)
		require.Len(t, best, 1000)
		for turns, d := range best {
			require.InDelta(t, float64(turns)*math.Log(0.5), d.LogProb, 1e-9)
		}
	})
}

func TestGainingCycleHasNoBest(t *testing.T) {
	g := brute.Read(t, "S(x) -> A(x)\nS(\"b\") -> [0.5]\nA(x) -> A(x) [2]\nA(\"a\") ->")
	eachOf(t, tabular, g, func(t *testing.T, p *glr.Parser) {
		_, err := p.Best(t.Context(), words("a"))
		require.ErrorIs(t, err, forest.ErrUnbounded)
		_, err = p.Best(t.Context(), words("b"))
		require.NoError(t, err, "this sentence does not use the cycle")
	})
}

func TestResultsOwnTheirMemory(t *testing.T) {
	g := load(t, "running.lcfrs")
	p := compile(t, g, glr.Options{})
	for _, r := range g.Rules {
		clear(r.Components)
		clear(r.Daughters)
	}
	clear(g.Rules)
	s := words("a a b a")
	d, err := p.Best(t.Context(), s)
	require.NoError(t, err)
	clear(s.Words)
	assert.Equal(t, "1", count(t, p, words("a b")))
	assert.Equal(t, "(S (A 0=a (A 1=a 2=b) 3=a))", treeOf(t, d))
}

func TestWrongUse(t *testing.T) {
	g := load(t, "abcd.lcfrs")
	_, err := glr.Compile(g, glr.Options{Engine: "cyk"})
	require.ErrorContains(t, err, `unknown engine "cyk"; choose one of ["lr" "earley"`)
	_, err = glr.Compile(g, glr.Options{MaxMemory: -1})
	require.ErrorContains(t, err, "MaxMemory is -1")
	_, err = glr.Compile(&grammar.Grammar{Start: "S"}, glr.Options{})
	require.ErrorAs(t, err, new(grammar.ErrorList))

	p := compile(t, g, glr.Options{})
	_, err = p.KBest(t.Context(), words("a b c d"), 0)
	require.ErrorContains(t, err, "ask for 1 or more")
	uneven := glr.Sentence{Words: []string{"a", "b"}, Tags: []string{"a"}}
	_, err = p.Best(t.Context(), uneven)
	require.ErrorContains(t, err, "2 words but 1 tags")
	_, err = p.Forest(t.Context(), uneven)
	require.ErrorContains(t, err, "2 words but 1 tags")
}

// hard takes time of the sixth power, and no derivation is better than another.
const hard = `S(x y) -> A(x, y)
	A(x1 x2, y1 y2) -> A(x1, y1) A(x2, y2) [0.5]
	A(x1 x2, y2 y1) -> A(x1, y1) A(x2, y2) [0.5]
	A("a", "a") ->`

// A fuse is a context that is cancelled when it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	long := words(strings.Repeat("a ", 80))
	eachEngine(t, brute.Read(t, hard), func(t *testing.T, p *glr.Parser) {
		for _, checks := range []int64{0, 1, 2, 5, 100, 200} {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(checks)
			_, err := p.Forest(ctx, long)
			require.ErrorIs(t, err, context.Canceled)
			ctx.left.Store(checks)
			_, err = p.Best(ctx, long)
			require.ErrorIs(t, err, context.Canceled)
			if checks == 0 {
				continue
			}
			_, err = p.Best(ctx, words("a a"))
			require.ErrorIs(t, err, context.Canceled, "however short the sentence")
		}
		ctx, cancel := context.WithTimeout(t.Context(), 0)
		defer cancel()
		_, err := p.Best(ctx, long)
		require.ErrorIs(t, err, context.DeadlineExceeded)
	})
}

// A parse may stop at any check, and the next must not notice.
func TestParsingAfterCancellation(t *testing.T) {
	s := words(strings.Repeat("a ", 14))
	eachOf(t, tabular, brute.Read(t, hard), func(t *testing.T, p *glr.Parser) {
		want := describe(t.Context(), p, s)
		require.Contains(t, want, "(S ")
		for checks, stopped := int64(1), true; stopped; checks++ {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(checks)
			got := describe(ctx, p, s)
			if stopped = ctx.left.Load() < 0; stopped {
				require.Equal(t, context.Canceled.Error(), got, "after %d checks", checks)
			}
			require.Equal(t, want, describe(t.Context(), p, s), "after %d checks", checks)
		}
	})
}

func TestMemoryLimit(t *testing.T) {
	long := words(strings.Repeat("a ", 80))
	for _, engine := range glr.Engines() {
		p := compile(t, brute.Read(t, hard), glr.Options{Engine: engine, MaxMemory: 2 << 20})
		_, err := p.Forest(t.Context(), long)
		require.ErrorIs(t, err, glr.ErrLimit, engine)
		require.ErrorContains(t, err, "more than 2 MiB", engine)
		_, err = p.Best(t.Context(), long)
		require.ErrorIs(t, err, glr.ErrLimit, engine)
	}
}

func TestParsingAfterMemoryLimit(t *testing.T) {
	for _, engine := range tabular {
		p := compile(t, brute.Read(t, hard+"\nS(x) -> S(x) [0.5]"), glr.Options{Engine: engine, MaxMemory: 2 << 20})
		want := describe(t.Context(), p, words("a a a a a a"))
		_, err := p.Best(t.Context(), words(strings.Repeat("a ", 80)))
		require.ErrorIs(t, err, glr.ErrLimit, engine)
		_, err = p.KBest(t.Context(), words("a a"), math.MaxInt)
		require.ErrorIs(t, err, glr.ErrLimit, "%s: all of infinitely many derivations", engine)
		assert.Equal(t, want, describe(t.Context(), p, words("a a a a a a")), engine)
	}
}

// describe returns the three best parses and the count, or the first error.
func describe(ctx context.Context, p *glr.Parser, s glr.Sentence) string {
	best, err := p.KBest(ctx, s, 3)
	if err != nil {
		return err.Error()
	}
	f, err := p.Forest(ctx, s)
	if err != nil {
		return err.Error()
	}
	text := fmt.Sprintln(f.Count())
	for _, d := range best {
		text += fmt.Sprintln(d.LogProb) + fmt.Sprintln(d.Tree())
	}
	return text
}

// The goroutines start on a new parser, so that they race to build its automaton,
// its lookaheads, its bound and what explains a failure.
func TestConcurrentUse(t *testing.T) {
	g := load(t, "demo.lcfrs")
	sampler := brute.NewSampler(g, rand.New(rand.NewPCG(1, 1)))
	var sentences []glr.Sentence
	for len(sentences) < 40 {
		if s := sampler.Words(3, 14); s != nil {
			sentences = append(sentences, glr.Sentence{Words: s}, glr.Sentence{Words: s[1:]})
		}
	}
	alone, want := compile(t, g, glr.Options{}), []string{}
	for _, s := range sentences {
		want = append(want, describe(t.Context(), alone, s))
	}
	eachEngine(t, g, func(t *testing.T, p *glr.Parser) {
		var workers sync.WaitGroup
		for worker := range 8 {
			workers.Go(func() {
				for _, i := range rand.New(rand.NewPCG(uint64(worker), 0)).Perm(len(sentences)) {
					assert.Equal(t, want[i], describe(t.Context(), p, sentences[i]))
				}
			})
		}
		workers.Wait()
	})
}
