package cover

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
)

func coverOf(t *testing.T, g *grammar.Grammar, opts Options) *tables {
	t.Helper()
	c, err := New(g, opts)
	require.NoError(t, err)
	return c.tables()
}

func grammarOf(t *testing.T, g *grammar.Grammar) *grammar.Grammar {
	t.Helper()
	c, err := New(g, Options{})
	require.NoError(t, err)
	return c.Grammar()
}

func (t *tables) namesOf(symbols []Symbol) (names []string) {
	for _, x := range symbols {
		names = append(names, t.Name(x))
	}
	return names
}

const example = `S(x y z) -> A(x, z) N(y)
	A("a" x, y "c") -> A(x, y)
	A("b" x, y "c") -> A(x, y)
	A("a", "b" "c") ->
	N("a") ->
	N("n") ->`

func TestRules(t *testing.T) {
	c := coverOf(t, brute.Read(t, example), Options{})
	var rules []string
	for _, r := range c.Rules {
		rules = append(rules, fmt.Sprint(c.Name(r.LHS), " -> ", strings.Join(c.namesOf(c.Spell(r.Body)), " ")))
	}
	// Two rules share a component, and those of N are the lexicon.
	assert.ElementsMatch(t, []string{"S -> A^1 N A^2", "A^1 -> a A^1", "A^1 -> b A^1", "A^1 -> a", "A^2 -> A^2 c", "A^2 -> b c"}, rules)
}

func TestSuffixesAreShared(t *testing.T) {
	g := brute.Read(t, example)
	assert.Len(t, coverOf(t, g, Options{}).Suffixes, 6+5, "the bodies, and N A^2, A^2, A^1, c and the empty suffix")
	assert.Len(t, coverOf(t, g, Options{NoSharedSuffixes: true}).Suffixes, 4+3+3+2+3+3, "the dotted rules")
}

func TestTokens(t *testing.T) {
	c := coverOf(t, brute.Read(t, example+"\nUnreachable(\"u\") ->"), Options{})
	readings := func(token *cfg.Token) (names []string) {
		for _, r := range token.Readings {
			names = append(names, c.Name(r.Symbol))
		}
		return names
	}
	assert.ElementsMatch(t, []string{"a", "N"}, readings(c.Word("a")))
	assert.Equal(t, []string{"N"}, readings(c.Word("n")))
	assert.Equal(t, []string{"N"}, readings(c.Tag("N")))
	assert.Equal(t, []string{"c"}, readings(c.Tag("c")))
	assert.Empty(t, readings(c.End()))
	for _, unknown := range []*cfg.Token{c.Word("N"), c.Word("u"), c.Word(""), c.Tag("A"), c.Tag("x")} {
		assert.Nil(t, unknown)
	}
}

// A relation holds between symbols; cfg.NoSymbol stands for the end of the sentence.
type relation map[[2]Symbol]bool

// firstAndFollow is the textbook's iteration.
func firstAndFollow(c *tables) (first, follow relation) {
	first, follow = relation{}, relation{{c.Start, cfg.NoSymbol}: true}
	for x := range Symbol(len(c.Symbols)) {
		first[[2]Symbol{x, x}] = true
	}
	include := func(to relation, x Symbol, from relation, y Symbol) {
		for z := cfg.NoSymbol; int(z) < len(c.Symbols); z++ {
			if from[[2]Symbol{y, z}] {
				to[[2]Symbol{x, z}] = true
			}
		}
	}
	for size := 0; size < len(first)+len(follow); {
		size = len(first) + len(follow)
		for _, r := range c.Rules {
			body := c.Spell(r.Body)
			include(first, r.LHS, first, body[0])
			include(follow, body[len(body)-1], follow, r.LHS)
			for i, next := range body[1:] {
				include(follow, body[i], first, next)
			}
		}
	}
	return first, follow
}

func TestLookaheadIsFirstAndFollow(t *testing.T) {
	for seed := range uint64(200) {
		g := brute.RandomGrammar(seed)
		c := coverOf(t, g, Options{})
		if len(c.Rules) > 200 {
			continue
		}
		first, follow := firstAndFollow(c)
		check := func(got bitset.Set[Symbol], want relation, readings []cfg.Reading) {
			for x := range Symbol(len(c.Symbols)) {
				related := slices.ContainsFunc(readings, func(r cfg.Reading) bool { return want[[2]Symbol{x, r.Symbol}] })
				require.Equal(t, related, got.Has(x), "seed %d, %s", seed, c.Name(x))
			}
		}
		check(c.End().Starts, first, nil)
		check(c.End().Follows, follow, []cfg.Reading{{Symbol: cfg.NoSymbol}})
		for _, token := range []*cfg.Token{c.Word("a"), c.Word("b"), c.Tag("A"), c.Tag("S")} {
			if token != nil {
				check(token.Starts, first, token.Readings)
				check(token.Follows, follow, token.Readings)
			}
		}
	}
}

func TestNoLookaheadRulesNothingOut(t *testing.T) {
	c := coverOf(t, brute.Read(t, example), Options{NoLookahead: true})
	for _, token := range []*cfg.Token{c.Word("c"), c.Tag("N"), c.End()} {
		assert.Len(t, slices.Collect(token.Starts.All()), len(c.Symbols))
		assert.Len(t, slices.Collect(token.Follows.All()), len(c.Symbols))
	}
}

func TestCoverDerivesAllSentencesAndMore(t *testing.T) {
	derives := func(g *grammar.Grammar, words []string) bool {
		f, err := brute.Parse(g, brute.Sentence{Words: words})
		require.NoError(t, err)
		return f.Count() != "0"
	}
	g := brute.Read(t, example)
	mismatched := strings.Fields("a a n b c")
	assert.False(t, derives(g, mismatched))
	assert.True(t, derives(grammarOf(t, g), mismatched))

	tried := 0
	for seed := range uint64(200) {
		g := brute.RandomGrammar(seed)
		g.StrictGaps = false // the sampler ignores them
		cfg := grammarOf(t, g)
		if words := brute.NewSampler(g, rand.New(rand.NewPCG(seed, 0))).Words(1, 6); words != nil && len(cfg.Rules) <= 200 {
			tried++
			require.NoError(t, cfg.Validate(), "seed %d", seed)
			require.True(t, derives(cfg, words), "seed %d, %q", seed, words)
		}
	}
	assert.Greater(t, tried, 120)
}
