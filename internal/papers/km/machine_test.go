package km

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
)

func machineOf(t *testing.T, table *Table) *Machine {
	t.Helper()
	m, err := table.NewMachine()
	require.NoError(t, err)
	return m
}

// parse returns the number of derivations in the forest, and of accepting runs.
func parse(m *Machine, words []string) (count string, runs int, err error) {
	var input cfg.Input
	for _, word := range words {
		if input = append(input, m.Cover.Word(word)); m.Cover.Word(word) == nil {
			return "0", 0, nil
		}
	}
	var builder packed.Builder
	builder.Reset(m.Cover.Grammar)
	meter := budget.NewMeter(context.Background(), 256<<10)
	root, err := m.Parse(append(input, m.Cover.End()), nil, &builder, meter)
	if root == packed.NoNode {
		return "0", 0, err
	}
	for id := range m.configurations {
		if m.isGoal(&m.configurations[id]) {
			runs++
		}
	}
	graph, err := builder.Extract(root, words, meter)
	if err != nil {
		return "", 0, err
	}
	n, err := hooks.New[forest.Forest](graph).Count()
	return n.String(), runs, err
}

func sentencesOf(g *grammar.Grammar, seed uint64) [][]string {
	letters := brute.Terminals(g)
	all := brute.Strings(letters, []int{0, 6, 4, 3}[len(letters)])
	sampler := brute.NewSampler(g, rand.New(rand.NewPCG(seed, 3)))
	for range 4 {
		all = append(all, sampler.Words(4, 9))
	}
	return slices.DeleteFunc(all, func(words []string) bool { return len(words) == 0 })
}

// compare checks the counts against brute force, and returns how many sentences
// had a parse. A forest would hide a derivation that has two runs, so those are
// counted too, where the derivations are those of the normal form.
func compare(t *testing.T, g *grammar.Grammar, m *Machine, seed uint64) (parsed int) {
	t.Helper()
	hasEmpty := slices.ContainsFunc(m.Cover.Grammar.Rules, func(r normal.Rule) bool { return len(r.Empty) > 0 })
	for _, words := range sentencesOf(g, seed) {
		count, runs, err := parse(m, words)
		want, tooHard := brute.Parse(g, brute.Sentence{Words: words})
		if errors.Is(err, budget.ErrLimit) || tooHard != nil {
			continue
		}
		require.NoError(t, err)
		require.Equal(t, want.Count(), count, "seed %d, %q\n%s", seed, words, brute.Text(g))
		if count != "inf" && !hasEmpty {
			require.Equal(t, count, strconv.Itoa(runs), "runs: seed %d, %q", seed, words)
		}
		if runs > 0 {
			parsed++
		}
	}
	return parsed
}

func TestEachDerivationHasOneRun(t *testing.T) {
	parsed := 0
	for seed := range uint64(60) {
		g := brute.RandomGrammar(seed)
		if table := smallTable(t, g, Options{Lookahead: []lookahead.Kind{lookahead.None, lookahead.SLR1, lookahead.LR1}[seed%3]}); table != nil {
			parsed += compare(t, g, machineOf(t, table), seed)
		}
	}
	assert.Greater(t, parsed, 100)
}

func TestComponentStack(t *testing.T) {
	parsed, refused := 0, 0
	for seed := range uint64(400) {
		g := brute.RandomGrammar(seed)
		table := smallTable(t, g, Options{Lookahead: []lookahead.Kind{lookahead.None, lookahead.SLR1, lookahead.LR1}[seed%3], NoAddresses: true})
		if table == nil || table.Cover.IsGrammar() {
			continue
		}
		if m, err := table.NewMachine(); err != nil {
			refused++
		} else {
			parsed += compare(t, g, m, seed)
		}
	}
	assert.Greater(t, parsed, 200)
	assert.Greater(t, refused, 20)
}

func TestComponentStackTellsUsesOfARuleApart(t *testing.T) {
	g := brute.Read(t, `S(x y) -> A(x, y)
		A("a" x, y u v) -> A(x, y) A(u, v)
		A("b", "c") ->`)
	m := machineOf(t, tableOf(t, g, Options{NoAddresses: true}))
	for sentence, want := range map[string]string{"a b c b c": "1", "b c a b c": "0"} {
		count, _, err := parse(m, strings.Fields(sentence))
		require.NoError(t, err)
		assert.Equal(t, want, count, sentence)
	}
}

func TestComponentStackNeedsWellNestedGrammar(t *testing.T) {
	for name, want := range map[string]string{
		"crossserial.lcfrs": "crossserial.lcfrs:3:1: S(x1 x3 x2 x4) -> A(x1, x2) B(x3, x4) has daughters that cross",
		"slides.lcfrs":      "slides.lcfrs:4:1: A(a x1, a x2, a x3) -> A(x1, x2, x3) has fan-out 3",
	} {
		_, err := tableOf(t, load(t, name), Options{NoAddresses: true}).NewMachine()
		assert.ErrorContains(t, err, want)
	}
}

// Definition 11 intersects a node's addresses with the goto's, which are those of
// its mother. That loses the sentences of the paper's own Figures 15 and 19. The
// address on top of the stack, as in the prose and in Figure 21, is the right one.
func TestReduce2NeedsTheAddressOnTop(t *testing.T) {
	for name, sentence := range map[string]string{"running.lcfrs": "a a b a", "crossserial.lcfrs": "a a b a a b"} {
		m := machineOf(t, tableOf(t, load(t, name), Options{}))
		for printed, want := range map[bool]string{false: "1", true: "0"} {
			m.printedReduce2 = printed
			count, _, err := parse(m, strings.Fields(sentence))
			require.NoError(t, err)
			assert.Equal(t, want, count, "%s, as printed: %t", name, printed)
		}
	}
}

func TestRecursionThatReadsNothingEnds(t *testing.T) {
	g := brute.Read(t, `S(x y) -> A(x, y)
		A(x, y "a") -> A(x, y)
		A(x, y) -> A(x, y)
		A("b", "c") ->`)
	for _, noAddresses := range []bool{false, true} {
		m := machineOf(t, tableOf(t, g, Options{NoAddresses: noAddresses}))
		for sentence, want := range map[string]string{"b c a a": "inf", "b a c": "0"} {
			count, _, err := parse(m, strings.Fields(sentence))
			require.NoError(t, err)
			assert.Equal(t, want, count, sentence)
		}
	}
}

func TestDeterministicTableMakesNoWrongMove(t *testing.T) {
	m := machineOf(t, tableOf(t, load(t, "crossserial.lcfrs"), Options{Lookahead: lookahead.SLR1}))
	words := strings.Fields("a a a b b a a a b b")
	count, _, err := parse(m, words)
	require.NoError(t, err)
	assert.Equal(t, "1", count)
	assert.Equal(t, 1+2*len(words)+1, m.Entries(), "a shift and a reduction a token, and alpha")
}

func TestExplodingSearchStops(t *testing.T) {
	m := machineOf(t, tableOf(t, load(t, "catalan.lcfrs"), Options{}))
	_, _, err := parse(m, slices.Repeat([]string{"a"}, 40))
	require.ErrorIs(t, err, budget.ErrLimit)
	count, _, err := parse(m, []string{"a", "a", "a"})
	require.NoError(t, err)
	assert.Equal(t, "2", count)
}
