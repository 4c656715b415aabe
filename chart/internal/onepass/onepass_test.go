package onepass_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart/internal/earley"
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/onepass"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/lr"
)

// For a long run:
//
//	go test ./chart/internal/onepass -grammars 20000 -seed 1000
var (
	grammarCount = flag.Int("grammars", 100, "how many random grammars to try")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first random grammar")
)

// generous is far more than the parser allows, so that the branches get hard cases.
var generous = onepass.Allowance{Ahead: 100}

const maxMemory = 64 << 20

// A subject is a stack and the Earley engine, for one grammar.
type subject struct {
	cover  *cfg.Cover
	stack  *onepass.Stack
	earley *earley.Chart
	forest packed.Builder
}

func newSubject(t *testing.T, g *grammar.Grammar) *subject {
	c, err := cover.New(g, cover.Options{})
	require.NoError(t, err)
	tables := coverhooks.Tables(c)
	return &subject{
		cover:  tables,
		stack:  onepass.NewEngine(link.New(tables), lr.New(c)).NewStack(),
		earley: earley.NewEngine(tables).NewChart(),
	}
}

// compare requires the very nodes and edges that Earley finds, and returns them. It
// reports false if the stack gave up.
func (s *subject) compare(t *testing.T, words []string, allowance onepass.Allowance) (got *hyper.Graph, ok bool) {
	input, known := s.cover.AppendTokens(nil, words, nil, nil)
	if !known || len(words) == 0 {
		return nil, true
	}
	s.forest.Reset(s.cover.Grammar)
	root, err := s.stack.Parse(input, allowance, &s.forest, budget.NewMeter(t.Context(), maxMemory))
	if errors.Is(err, onepass.ErrGaveUp) {
		return nil, false
	}
	require.NoError(t, err)
	if root != packed.NoRef {
		got = s.forest.Finish(root, words)
	}
	require.Equal(t, describe(s.byEarley(t, input, words)), describe(got), "%q", strings.Join(words, " "))
	return got, true
}

func (s *subject) byEarley(t *testing.T, input cfg.Input, words []string) *hyper.Graph {
	meter := budget.NewMeter(t.Context(), maxMemory)
	s.forest.Reset(s.cover.Grammar)
	root, err := s.earley.Parse(input, nil, &s.forest, meter)
	require.NoError(t, err)
	if root == packed.NoNode {
		return nil
	}
	s.forest.DissolveAll = true
	g, err := s.forest.Extract(root, words, meter)
	s.forest.DissolveAll = false
	require.NoError(t, err)
	return g
}

// describe has a line for each node and each edge, in an order that does not depend on their numbers.
func describe(g *hyper.Graph) (lines []string) {
	if g == nil {
		return nil
	}
	for n := range hyper.NodeID(g.NumNodes()) {
		lines = append(lines, fmt.Sprint(g.Nodes[n].Label, g.SpansOf(n), n == g.Root))
	}
	for n := range hyper.NodeID(g.NumNodes()) {
		for e, end := g.EdgesOf(n); e < end; e++ {
			var tails []string
			for _, tail := range g.TailsOf(e) {
				tails = append(tails, lines[tail])
			}
			slices.Sort(tails)
			lines = append(lines, fmt.Sprint(lines[n], " by ", g.Edges[e].Rule, g.Edges[e].LogProb, tails))
		}
	}
	slices.Sort(lines)
	return lines
}

// A frame makes long sentences of the blocks that a random grammar derives as B.
type frame struct {
	rules string
	join  func(blocks []string) string
}

func inRow(blocks []string) string { return strings.Join(blocks, " ; ") + " ;" }

var frames = []frame{
	{rules: `Top(x y ";") -> Top(x) B(y)` + "\n" + `Top(x ";") -> B(x)`, join: inRow},
	{rules: `Top(x ";" y) -> B(x) Top(y)` + "\n" + `Top(x ";") -> B(x)`, join: inRow},
	{
		// The branches that two rules make of a block stay on the stack to the end.
		rules: `Top(x ";" y) -> B(x) Top(y)
			Top(x y) -> Block(x) Top(y)
			Block(x ";") -> B(x)
			Top(x ";") -> B(x)`,
		join: inRow,
	},
	{
		// Each block waits in a suspended instance, within those of the blocks before it.
		rules: `Top(x z y) -> Open(x, y) Top(z)
			Top(x y) -> Open(x, y)
			Open(x ";", ")") -> B(x)`,
		join: func(blocks []string) string { return inRow(blocks) + strings.Repeat(" )", len(blocks)) },
	},
	{
		// Half of the blocks are in the second components of one chain of instances.
		rules: `Top(x "$" y) -> Pair(x, y)
			Pair(x u ";", y v ";") -> Pair(x, y) B(u) B(v)
			Pair(u ";", v ";") -> B(u) B(v)`,
		join: func(blocks []string) string {
			return inRow(blocks[:len(blocks)/2]) + " $ " + inRow(blocks[len(blocks)/2:])
		},
	},
}

func (f frame) around(t *testing.T, g *grammar.Grammar) *grammar.Grammar {
	rules := brute.Read(t, f.rules+"\n"+`B("b") ->`).Rules
	rules = rules[:len(rules)-1]
	for _, r := range rules {
		for i := range r.Daughters {
			if r.Daughters[i] == "B" {
				r.Daughters[i] = g.Start
			}
		}
	}
	return &grammar.Grammar{Start: "Top", StrictGaps: g.StrictGaps, Rules: append(rules, g.Rules...)}
}

func TestLongSentencesOfRandomGrammars(t *testing.T) {
	const blocksInSentence = 8
	parsed, ambiguous, rejected := 0, 0, 0
	for seed := *firstSeed; seed < *firstSeed+uint64(*grammarCount); seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			g, r := brute.RandomGrammar(seed), rand.New(rand.NewPCG(seed, 3))
			sampler, frame := brute.NewSampler(g, r), frames[r.IntN(len(frames))]
			s := newSubject(t, frame.around(t, g))
			for _, longest := range []int{3, 6, 6, 10} {
				var blocks []string
				for range blocksInSentence {
					blocks = append(blocks, strings.Join(sampler.Words(1, longest), " "))
				}
				words := strings.Fields(frame.join(blocks))
				if forest, _ := s.compare(t, words, generous); forest != nil {
					parsed++
					ambiguous += min(1, forest.NumEdges()-forest.NumNodes())
				}
				i := r.IntN(len(words))
				if forest, ok := s.compare(t, slices.Delete(words, i, i+1), generous); ok && forest == nil {
					rejected++
				}
			}
		})
	}
	t.Log(parsed, "parsed,", ambiguous, "ambiguous,", rejected, "rejected")
	assert.Greater(t, parsed, *grammarCount*2)
	assert.Greater(t, ambiguous, *grammarCount)
	assert.Greater(t, rejected, *grammarCount)
}

func TestGivesUpWithinItsAllowance(t *testing.T) {
	// The last rule has as many paths as there are ways to cut a stretch in eight.
	s := newSubject(t, brute.Read(t, `S("a") ->
		S(x y) -> S(x) S(y)
		S(a b c d e f g h) -> S(a) S(b) S(c) S(d) S(e) S(f) S(g) S(h)`))
	words := slices.Repeat([]string{"a"}, 200)
	input, _ := s.cover.AppendTokens(nil, words, nil, nil)
	meter := budget.NewMeter(t.Context(), maxMemory)
	s.forest.Reset(s.cover.Grammar)
	_, err := s.stack.Parse(input, generous, &s.forest, meter)
	require.ErrorIs(t, err, onepass.ErrGaveUp)
	assert.InEpsilon(t, generous.Ahead*int64(len(words)), meter.Steps, 0.01)

	forest, ok := s.compare(t, words[:4], generous)
	require.True(t, ok, "the next sentence")
	assert.Equal(t, 10, forest.NumNodes())
}
