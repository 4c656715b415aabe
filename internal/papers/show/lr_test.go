package show

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
)

// Kallmeyer & Maier's Figure 9, where a context-free grammar is its own cover.
func TestAutomataOfAContextFreeGrammar(t *testing.T) {
	s := read(t, "S(\"a\" x \"b\") -> S(x)\nS(\"c\") ->", Options{})
	spell := func(a *Automaton, err error) (states []string) {
		require.NoError(t, err)
		for q := range a.states {
			var parts []string
			for _, item := range q.Items {
				parts = append(parts, item.Text)
			}
			for _, e := range append(q.Gotos, q.Shifts...) {
				parts = append(parts, e.Symbol+">"+stateName(e.Target))
			}
			states = append(states, strings.Join(parts, ", "))
		}
		return states
	}
	assert.Equal(t, []string{
		"S† -> ▷ • S ◁, S -> • a S b, S -> • c, S>q1, a>q2, c>q3",
		"S† -> ▷ S • ◁",
		"S -> a • S b, S -> • a S b, S -> • c, S>q4, a>q2, c>q3",
		"S -> c •",
		"S -> a S • b, b>q5",
		"S -> a S b •",
	}, spell(s.LR()))
	assert.Equal(t, []string{
		"S ◁, a S b, c, S>q1, a>q2, c>q3",
		"◁",
		"S b, a S b, c, S>q4, a>q2, c>q3",
		"ε",
		"b, b>q3",
	}, spell(s.TwoLR()))
}

// Both covers are read back from their text, and given to brute force.
func TestCoversDeriveTheSameSentences(t *testing.T) {
	derives := func(g *grammar.Grammar, words []string) bool {
		f, err := brute.Parse(g, brute.Sentence{Words: words})
		require.NoError(t, err)
		return f.Count() != "0"
	}
	readBack := func(c *ContextFree, err error) *grammar.Grammar {
		require.NoError(t, err)
		return brute.Read(t, written(t, c.WriteText))
	}
	for _, name := range []string{"running.lcfrs", "crossserial.lcfrs", "wellnested.lcfrs", "catalan.lcfrs"} {
		s := load(t, name, Options{})
		plain, binary := readBack(s.CoverGrammar()), readBack(s.TwoLRCover())
		derived := 0
		for _, words := range brute.Strings(brute.Terminals(s.Grammar), 5) {
			inCover := derives(plain, words)
			require.Equal(t, inCover, derives(binary, words), "%s: %q", name, words)
			require.True(t, inCover || !derives(s.Grammar, words), "%s: %q", name, words)
			if inCover {
				derived++
			}
		}
		assert.Greater(t, derived, 2, name)
	}
}

func TestEveryConstructionKeepsToTheLimit(t *testing.T) {
	s := load(t, "demo.lcfrs", Options{MaxEntries: 50})
	_, withAddresses := s.WithAddresses()
	_, plain := s.LR()
	_, binary := s.TwoLR()
	_, binaryCover := s.TwoLRCover()
	_, sizes := s.Sizes()
	_, threads := s.ThreadAutomaton().Transitions()
	for i, err := range []error{withAddresses, plain, binary, binaryCover, sizes, threads} {
		assert.True(t, errors.Is(err, budget.ErrLimit), "construction %d: %v", i, err)
	}
}

// The sizes come from an independent construction. Its LR automata have one state
// more, after the end marker, and its Alpino grammars have tags for terminals.
func TestSizesOfLargeGrammars(t *testing.T) {
	for _, c := range []struct {
		name        string
		tags        bool
		lr, twoLR   int
		transitions float64 // of the 2LR automaton, to two digits
	}{
		{"alpino/h1v1.rules", true, 13_865, 2_757, 0.53e6},
		{"alpino/h2v2.rules", true, 38_143, 11_177, 3.8e6},
		{"cfg/atis.cfg", false, 10_673, 3_083, 1.8e6},
		{"cfg/commandtalk.cfg", false, 51_549, 5_277, 0.41e6},
	} {
		t.Run(c.name, func(t *testing.T) {
			if testing.Short() {
				t.Skip("takes several seconds")
			}
			sizes, err := subjectOf(t, brute.DataGrammar(t, c.name), Options{Tags: c.tags, MaxEntries: DefaultMaxEntriesToCount}).Sizes()
			require.NoError(t, err)
			assert.Equal(t, c.lr-1, sizes.Automata[0].States)
			assert.Equal(t, c.twoLR, sizes.Automata[1].States)
			assert.InEpsilon(t, c.transitions, sizes.Automata[1].Transitions, 0.025)
		})
	}
}
