package explain

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
)

func coverOf(t *testing.T, g *grammar.Grammar) (*cfg.Cover, *grammar.Grammar) {
	c, err := cover.New(g, cover.Options{})
	require.NoError(t, err)
	return coverhooks.Tables(c), c.Grammar()
}

func longest(t *testing.T, c *cfg.Cover, words []string) viablePrefix {
	var input cfg.Input
	for _, word := range words {
		input = append(input, c.Word(word))
	}
	prefix, err := newCoverChart(c).longest(append(input, c.End()), budget.NewMeter(t.Context(), math.MaxInt64))
	require.NoError(t, err)
	return prefix
}

func TestAgainstBruteForceOnTheCover(t *testing.T) {
	cut := 0
	for seed := range uint64(60) {
		g := brute.RandomGrammar(seed)
		c, cfg := coverOf(t, g)
		if len(c.Rules) == 0 || len(c.Rules) > 30 || len(cfg.Warnings()) > 0 {
			continue
		}
		letters := slices.DeleteFunc(brute.Terminals(g), func(word string) bool { return c.Word(word) == nil })
		for _, words := range brute.Strings(letters, 3) {
			n := int(longest(t, c, words).length)
			ok, err := brute.Viable(cfg, words[:n])
			require.NoError(t, err)
			assert.True(t, ok, "seed %d: %q up to %d", seed, words, n)
			if n < len(words) {
				ok, err = brute.Viable(cfg, words[:n+1])
				require.NoError(t, err)
				assert.False(t, ok, "seed %d: %q past %d", seed, words, n)
				cut++
			}
		}
	}
	assert.Greater(t, cut, 50)
}

func TestStartsBeyondOneWord(t *testing.T) {
	c, _ := coverOf(t, brute.Read(t, "S(\"a\" x \"b\") -> S(x)\nS(\"c\") ->\n"))
	sentence := strings.Repeat("a ", 100) + "c " + strings.Repeat("b ", 100)

	assert.Equal(t, viablePrefix{length: 201, isSentence: true}, longest(t, c, strings.Fields(sentence+"b")))

	short := longest(t, c, strings.Fields(sentence)[:200])
	assert.False(t, short.isSentence)
	require.Len(t, short.expected, 1)
	assert.Equal(t, "b", c.Name(short.expected[0]))
}
