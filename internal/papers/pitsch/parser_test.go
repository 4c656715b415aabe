package pitsch_test

import (
	"context"
	"errors"
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/pitsch"
)

var grammars = flag.Uint64("grammars", 300, "the number of random grammars")

func automaton(t *testing.T, g *grammar.Grammar, ahead lookahead.Kind) *pitsch.Automaton {
	t.Helper()
	form, err := normal.New(g)
	require.NoError(t, err)
	a, err := pitsch.New(form, ahead)
	require.NoError(t, err)
	return a
}

func load(t *testing.T, name string) *grammar.Grammar {
	t.Helper()
	g, err := grammar.Load("../../../testdata/"+name, grammar.Options{})
	require.NoError(t, err)
	return g
}

func isDeterministic(a *pitsch.Automaton) bool {
	for id := 0; id < a.Len(); id++ {
		for range a.Conflicts(pitsch.StateID(id)) {
			return false
		}
	}
	return true
}

// run returns the derivation, or else the stop, and the moves up to there.
func run(a *pitsch.Automaton, words []string) (root *pitsch.Node, stop *pitsch.Stop, moves []pitsch.Kind) {
	p := a.Start(words)
	errors.As(p.Run(func(m pitsch.Move) error {
		moves = append(moves, m.Kind)
		return nil
	}), &stop)
	return p.Root, stop, moves
}

// yield puts the tuple of a derivation together from the rules alone.
func yield(t *testing.T, g *normal.Grammar, n *pitsch.Node, a normal.Nonterminal) [][]string {
	r := &g.Rules[n.Rule]
	require.Equal(t, a, r.LHS)
	var daughters [][][]string
	for d, b := range r.Daughters {
		daughters = append(daughters, yield(t, g, n.Daughters[d], b))
	}
	tuple := make([][]string, len(r.Components))
	for c, component := range r.Components {
		for _, x := range component {
			if x.IsVariable() {
				tuple[c] = append(tuple[c], daughters[x.Daughter][x.Component]...)
			} else {
				tuple[c] = append(tuple[c], g.Terminals[x.Terminal])
			}
		}
	}
	return tuple
}

// The paper's example needs no lookahead once the future is used.
func TestThePapersExample(t *testing.T) {
	g := load(t, "pitsch.ccfg")
	assert.True(t, isDeterministic(automaton(t, g, lookahead.None)))
	a := automaton(t, g, lookahead.LR1)
	const shift, resume, reduce = pitsch.Shift, pitsch.Resume, pitsch.Reduce
	_, _, moves := run(a, strings.Fields("b c d $"))
	assert.Equal(t, []pitsch.Kind{shift, reduce, resume, shift, reduce, shift, reduce, shift, reduce, pitsch.Accept}, moves)
	_, _, moves = run(a, strings.Fields("a c d d $"))
	assert.Equal(t, []pitsch.Kind{shift, reduce, resume, shift, shift, reduce, shift, reduce, shift, reduce, pitsch.Accept}, moves)
	_, stop, _ := run(a, strings.Fields("a c d $"))
	assert.EqualError(t, stop, "the input stops being viable at token 4")
}

// The canonical collections of Aho, Lam, Sethi & Ullman's examples 4.40, 4.48 and 4.54.
func TestContextFreeIsKnuths(t *testing.T) {
	const (
		arithmetic  = "E -> E '+' T | T\nT -> T '*' F | F\nF -> 'open' E 'close' | 'id'"
		assignments = "S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L"
		pairs       = "S -> C C\nC -> 'c' C | 'd'"
	)
	for _, c := range []struct {
		text          string
		ahead         lookahead.Kind
		states        int
		deterministic bool
	}{
		{arithmetic, lookahead.None, 12, false}, {arithmetic, lookahead.SLR1, 12, true}, {arithmetic, lookahead.LR1, 22, true},
		{assignments, lookahead.SLR1, 10, false}, {assignments, lookahead.LR1, 14, true},
		{pairs, lookahead.None, 7, true}, {pairs, lookahead.LR1, 10, true},
	} {
		a := automaton(t, brute.Read(t, c.text), c.ahead)
		assert.Equal(t, c.deterministic, isDeterministic(a), c)
		for id := 0; id < a.Len(); id++ {
			a.Expand(pitsch.StateID(id))
		}
		assert.Equal(t, c.states, a.Len(), c)
	}
}

func TestCopyTakesLinearlyManyMoves(t *testing.T) {
	a := automaton(t, load(t, "copy.ccfg"), lookahead.LR1)
	require.True(t, isDeterministic(a))
	w := slices.Repeat([]string{"a", "b", "b"}, 10_000)
	words := slices.Concat(w, []string{"$"}, w)
	_, stop, moves := run(a, words)
	require.Nil(t, stop)
	assert.LessOrEqual(t, len(moves), 3*len(words))

	words[len(w)+1+20_001] = "b"
	_, stop, _ = run(a, words)
	assert.Equal(t, &pitsch.Stop{Position: len(w) + 1 + 20_001}, stop)
}

func TestStopsAtAConflict(t *testing.T) {
	_, stop, _ := run(automaton(t, load(t, "catalan.lcfrs"), lookahead.LR1), strings.Fields("a a a"))
	assert.ErrorContains(t, stop, "2 moves at token 3")
}

// A run that meets no conflict is right even if the automaton has some elsewhere.
func TestRandomGrammars(t *testing.T) {
	accepted, resumed, rejectedLate := 0, 0, 0
	for seed := range *grammars {
		g := brute.DistinctGrammar(seed)
		a := automaton(t, g, lookahead.LR1)
		for _, words := range brute.Probes(g, seed) {
			root, stop, moves := run(a, words)
			f, err := brute.Parse(g, brute.Sentence{Words: words})
			if err != nil || stop != nil && len(stop.Moves) > 0 {
				continue
			}
			about := []any{"%q in\n%s", words, brute.Text(g)}
			require.Equal(t, f.Count() != "0", stop == nil, about...)
			if root != nil {
				require.Equal(t, [][]string{words}, yield(t, a.Grammar, root, a.Grammar.Start), about...)
				if accepted++; slices.Contains(moves, pitsch.Resume) {
					resumed++
				}
			} else if viable, err := brute.ViableLength(g, words); stop != nil && err == nil {
				require.Equal(t, viable, stop.Position, about...)
				if viable >= 3 {
					rejectedLate++
				}
			}
		}
	}
	t.Logf("%d accepted, %d of them with a future; %d rejected after 3 tokens or more", accepted, resumed, rejectedLate)
	assert.Greater(t, min(resumed, rejectedLate), 50)
}

// Both this parser and the tabular one find the first token that no sentence has.
func TestValidPrefixesOfCoupledGrammars(t *testing.T) {
	for _, text := range []string{
		"S → X X' D $\n(X, X') → (b, c) | (a, c d)\nD → D d | d",
		"S → X X' D $ [2]\n(X, X') → (b, c) [0.1] | (a, c d) [0.9]\nD → D d [0.3] | d [0.7]",
		"S → W $ W'\n(W, W') → (a W, a W') [0.2] | (b W, b W') [0.3] | (ε, ε) [0.5]",
		"S → W $ W'\n(W, W') → (W a, W' a) [0.2] | (W b, W' b) [0.3] | (a, a) [0.5]",
		"S → X Y Y' X' X''\n(X, X', X'') → (a X, X' b, X'' a) [0.5] | (b, a, b) [0.25]\n(Y, Y') → (c, a) [0.5] | (c Y, b Y') [0.5]",
	} {
		g := brute.Read(t, text)
		a := automaton(t, g, lookahead.LR1)
		require.True(t, isDeterministic(a), text)
		tabular, err := glr.Compile(g, glr.Options{})
		require.NoError(t, err)
		// Every viable prefix is tried with every next token.
		for todo := [][]string{nil}; len(todo) > 0 && len(todo[0]) < 8; todo = todo[1:] {
			for _, next := range brute.Terminals(g) {
				words := append(slices.Clip(todo[0]), next)
				viable, err := brute.Viable(g, words)
				require.NoError(t, err)
				if viable {
					todo = append(todo, words)
					continue
				}
				words = append(words, next, next)
				_, stop, _ := run(a, words)
				require.Equal(t, len(todo[0]), stop.Position, "%q in\n%s", words, text)
				_, err = tabular.Best(context.Background(), glr.Sentence{Words: words})
				var failure *glr.NoParseError
				require.ErrorAs(t, err, &failure)
				require.Equal(t, []any{len(todo[0]), false}, []any{failure.Position, failure.Approximate}, "%q in\n%s", words, text)
			}
		}
	}
}
