package stack

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/lr"
)

// randomCover has more symbols than a word has bits, and wide levels.
func randomCover(t *testing.T, r *rand.Rand) *cover.Cover {
	const nonterminals = 70
	var text strings.Builder
	for i := range 4 * nonterminals {
		variables := []string{"x", "y", "z"}[:1+r.IntN(3)]
		fmt.Fprintf(&text, "A%d(%s) ->", i%nonterminals, strings.Join(variables, " "))
		for _, v := range variables {
			fmt.Fprintf(&text, " A%d(%s)", r.IntN(nonterminals), v)
		}
		text.WriteString("\n")
	}
	for a := range nonterminals {
		fmt.Fprintf(&text, "A%d(\"w%d\") ->\n", a, a%30)
	}
	c, err := cover.New(brute.Read(t, text.String()), cover.Options{})
	require.NoError(t, err)
	return c
}

func randomToken(c *cfg.Cover, r *rand.Rand) *cfg.Token {
	return c.Word(c.Grammar.Terminals[r.IntN(len(c.Grammar.Terminals))])
}

// A plainLevel keeps every vertex, and is what a level of a Stack must be equal to.
type plainLevel struct {
	next   *cfg.Token
	states []*lr.State
	needed map[cfg.Symbol][]Arc // the arcs that lead to a kernel that can go on
}

// lacked returns the suffixes that can start with the next token.
func (l plainLevel) lacked(c *cfg.Cover) (suffixes []cfg.Suffix) {
	for _, q := range l.states {
		suffixes = append(suffixes, startable(c, lrhooks.Open(q).Open, l.next)...)
	}
	slices.Sort(suffixes)
	return slices.Compact(suffixes)
}

func startable(c *cfg.Cover, suffixes []cfg.Suffix, next *cfg.Token) (kept []cfg.Suffix) {
	for _, s := range suffixes {
		if next.Starts.Has(c.Suffixes[s].First) {
			kept = append(kept, s)
		}
	}
	return kept
}

func (l plainLevel) expects(x cfg.Symbol) bool {
	return slices.ContainsFunc(l.states, func(q *lr.State) bool { return q.Goto(x) != nil })
}

func (l *plainLevel) push(c *cfg.Cover, from plainLevel, x cfg.Symbol, arc Arc) {
	for _, q := range from.states {
		to := q.Goto(x)
		if to == nil || len(startable(c, lrhooks.Open(to).Open, l.next)) == 0 {
			continue
		}
		if !slices.Contains(l.states, to) {
			l.states = append(l.states, to)
		}
		if !slices.Contains(l.needed[x], arc) {
			l.needed[x] = append(l.needed[x], arc)
		}
	}
}

// Arcs are pushed at random, few or many, so that levels of both kinds follow each other.
func TestLevelsAreThoseOfTheAutomaton(t *testing.T) {
	kinds := map[bool]int{}
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 1))
		covered := randomCover(t, r)
		c, automaton := coverhooks.Tables(covered), lr.New(covered)
		s := NewGrammar(c, automaton).NewStack()
		plain := []plainLevel{{next: randomToken(c, r), states: []*lr.State{automaton.Start()}}}
		s.Reset(plain[0].next, false)
		for end := int32(1); end <= 6; end++ {
			plain = append(plain, pushAtRandom(&s, c, plain, r))
			assertSameLevel(t, &s, c, end, plain[end])
			kinds[s.levels[end].merged]++
		}
	}
	assert.Greater(t, kinds[true], 20, "merged levels")
	assert.Greater(t, kinds[false], 20, "other levels")
}

func pushAtRandom(s *Stack, c *cfg.Cover, before []plainLevel, r *rand.Rand) plainLevel {
	level, thread := plainLevel{next: randomToken(c, r), needed: map[cfg.Symbol][]Arc{}}, Thread(0)
	oneIn := []int{3, 60}[r.IntN(2)]
	s.OpenLevel(level.next)
	for start := int32(len(before)) - 1; start >= 0; start-- {
		for x := range cfg.Symbol(len(c.Symbols)) {
			if s.Expected(start).Has(x) && before[start].next.Starts.Has(x) && r.IntN(oneIn) == 0 {
				thread++
				s.Push(x, Arc{Thread: thread, Start: start})
				level.push(c, before[start], x, Arc{Thread: thread, Start: start})
			}
		}
	}
	s.CloseLevel()
	return level
}

func assertSameLevel(t *testing.T, s *Stack, c *cfg.Cover, position int32, want plainLevel) {
	next := want.next
	assert.Equal(t, want.lacked(c), startable(c, slices.Collect(s.Lacked(position).All()), next))
	for x := range next.Starts.All() {
		assert.Equal(t, want.expects(x), s.Expected(position).Has(x), "symbol %d at %d", x, position)
	}
	for x, needed := range want.needed {
		require.True(t, s.Symbols(position).Has(x))
		group := s.Group(position, x)
		assert.Subset(t, s.Arcs(group), needed)
		narrow, wide := s.Split(group, position/2)
		assert.Equal(t, s.Arcs(group), slices.Concat(s.Arcs(narrow), s.Arcs(wide)))
		assert.False(t, slices.ContainsFunc(s.Arcs(narrow), func(a Arc) bool { return a.Start < position/2 }))
		assert.False(t, slices.ContainsFunc(s.Arcs(wide), func(a Arc) bool { return a.Start >= position/2 }))
	}
}
