package check

import (
	"context"
	"errors"
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/pitsch"
)

var grammars = flag.Uint64("grammars", 300, "the number of random grammars")

// small keeps the automata of the wilder grammars to a moment.
var small = Options{MaxConflicts: 2, MaxEntries: 5000}

// A grammar in any class has no sentence with two derivations, and the parser of
// that class accepts just its sentences without ever having two moves.
func TestClassesAreSound(t *testing.T) {
	seen := map[string]int{}
	for seed := range *grammars * 2 {
		g := brute.DistinctGrammar(seed)
		r := Run(g, Options{MaxEntries: small.MaxEntries})
		seen[string(r.Class)]++
		for _, v := range r.Verdicts {
			if v.Answer == Yes {
				require.Empty(t, r.Cycles, brute.Text(g))
				requireDeterministic(t, g, v, seed)
			} else if v.Class == Future && r.Class != NoClass && r.Class != Unknown {
				seen["with addresses only"]++
			}
		}
	}
	t.Log(seen)
	for _, class := range []Class{LR0, SLR1, Future, NoClass} {
		assert.Greater(t, seen[string(class)], 2, class)
	}
}

func requireDeterministic(t *testing.T, g *grammar.Grammar, v Verdict, seed uint64) {
	parse := parserOf(t, g, v)
	for _, words := range brute.Probes(g, seed) {
		if f, err := brute.Parse(g, brute.Sentence{Words: words}); err == nil {
			about := []any{"%s: %q in\n%s", v.Class, words, brute.Text(g)}
			require.Contains(t, []string{"0", "1"}, f.Count(), about...)
			accepted, branched := parse(words)
			require.False(t, branched, about...)
			require.Equal(t, f.Count() == "1", accepted, about...)
		}
	}
}

func parserOf(t *testing.T, g *grammar.Grammar, v Verdict) func([]string) (accepted, branched bool) {
	s, err := newSubject(g)
	require.NoError(t, err)
	lookaheads := narrowClasses[len(narrowClasses)-1]
	for _, c := range narrowClasses {
		if c.class == v.Class {
			lookaheads = c
		}
	}
	if v.Automaton == KallmeyerMaier {
		m := machineOf(t, s, lookaheads.kind)
		return func(words []string) (accepted, branched bool) {
			accepted, _ = runMachine(t, m, words)
			return accepted, tableBranches(m.Table, words)
		}
	}
	a, err := pitsch.New(s.Grammar, lookaheads.kind)
	require.NoError(t, err)
	return func(words []string) (accepted, branched bool) {
		stop, stopped := errors.AsType[*pitsch.Stop](a.Start(words).Run(func(pitsch.Move) error { return nil }))
		return !stopped, stopped && len(stop.Moves) > 0
	}
}

func machineOf(t *testing.T, s *subject, ahead lookahead.Kind) *km.Machine {
	table, err := km.FromCover(s.written, s.cover(), km.Options{Lookahead: ahead})
	require.NoError(t, err)
	m, err := table.NewMachine()
	require.NoError(t, err)
	return m
}

// lookUp fails on a word that is only in useless rules.
func lookUp(c *cfg.Cover, words []string) (input cfg.Input, ok bool) {
	for _, word := range words {
		input = append(input, c.Word(word))
	}
	return append(input, c.End()), !slices.Contains(input, nil)
}

// runMachine has guessed if it made more configurations than its run has.
func runMachine(t *testing.T, m *km.Machine, words []string) (accepted, guessed bool) {
	input, ok := lookUp(m.Cover, words)
	if !ok || len(words) == 0 {
		return ok && m.Cover.Grammar.EmptyStart != normal.NoNonterminal, false
	}
	steps, accepted, err := m.Trace(input, budget.NewMeter(context.Background(), 1<<26))
	require.NoError(t, err)
	return accepted, m.Entries() > len(slices.Collect(steps))
}

// tableBranches follows the table alone, and reports whether it ever offers two moves.
func tableBranches(table *km.Table, words []string) bool {
	input, ok := lookUp(table.Cover, words)
	for stack := []km.StateID{0}; ok; {
		next, top := table.End, stack[len(stack)-1]
		if len(input) > 1 {
			next = input[0].Readings[0].Symbol
		}
		var stacks [][]km.StateID
		shifts := table.EdgesOn(top, next)
		for _, e := range shifts {
			stacks = append(stacks, append(slices.Clip(stack), e.Target))
		}
		for _, item := range table.Reductions(top) {
			p := table.Points[item.Point]
			rest := slices.Clip(stack[:len(stack)-int(p.Dot)])
			for _, e := range table.EdgesOn(rest[len(rest)-1], p.LHS) {
				if table.Allows(item.Follow, next) && table.Allows(table.States[e.Target].Next, next) {
					stacks = append(stacks, append(rest, e.Target))
				}
			}
		}
		if len(stacks) != 1 {
			return len(stacks) > 1
		}
		stack, input = stacks[0], input[len(shifts):]
	}
	return false
}

// Definition 11 may find several suspended nodes at intersecting addresses, which
// is no conflict of the table. The future knows the node.
func TestAddressesLeaveTheNodeOpen(t *testing.T) {
	g := brute.Read(t, "S → A A' | S d\n(A, A') → (c, b) | (e, A A' d)")
	r := Run(g, defaults)
	require.Equal(t, []any{SLR1, Yes}, []any{r.Class, r.Verdicts[len(r.Verdicts)-1].Answer})
	s, err := newSubject(g)
	require.NoError(t, err)
	_, guessed := runMachine(t, machineOf(t, s, lookahead.SLR1), strings.Fields("e e e c b d d"))
	assert.True(t, guessed)
}

// This is what lets a large grammar be classified without Kallmeyer & Maier's table.
func TestConflictsWithReductionsCarryOver(t *testing.T) {
	compared := 0
	for seed := range *grammars {
		s, err := newSubject(brute.DistinctGrammar(seed))
		require.NoError(t, err)
		future, addressed := s.newTrial(Future, Pitsch, small), s.newTrial(LR1, KallmeyerMaier, small)
		if s.walk(future, lookahead.LR1, small.MaxEntries); !future.conflicts.withReduction {
			continue
		}
		if s.tabulate(addressed, lookahead.LR1, small.MaxEntries); addressed.Complete {
			compared++
			require.Equal(t, No, addressed.judged().Answer, brute.Text(s.written))
		}
	}
	assert.Greater(t, compared, 50)
}

func TestInputsStartSentences(t *testing.T) {
	checked := 0
	for seed := range *grammars {
		g := brute.DistinctGrammar(seed)
		for _, c := range Run(g, small).Conflicts {
			require.NotNil(t, c.Input.Tokens, brute.Text(g))
			requireViable(t, g, c.Input.Tokens, nil)
			for _, m := range c.Moves {
				if m.Tokens != nil && requireViable(t, g, m.Tokens, c.Tokens) {
					checked++
				}
			}
		}
	}
	assert.Greater(t, checked, 200)
}

// requireViable reports whether brute force could tell.
func requireViable(t *testing.T, g *grammar.Grammar, input, next []string) bool {
	const longest = 8
	if len(input) > longest {
		return false
	}
	about := []any{"%q before %q in\n%s", input, next, brute.Text(g)}
	if len(next) > 0 && next[0] == EndToken {
		f, err := brute.Parse(g, brute.Sentence{Words: input})
		require.True(t, err != nil || f.Count() != "0", about...)
		return err == nil
	}
	viable, err := brute.Viable(g, slices.Concat(input, next[:min(1, len(next))]))
	require.True(t, viable || err != nil, about...)
	return err == nil
}

// The inputs are compared with those found by running the parser on every string,
// and making every choice.
func TestInputsAreShortest(t *testing.T) {
	const longest = 3
	compared := 0
	for seed := range *grammars {
		s, err := newSubject(brute.DistinctGrammar(seed))
		require.NoError(t, err)
		trial := s.newTrial(Future, Pitsch, small)
		if s.walk(trial, lookahead.LR1, small.MaxEntries); !trial.Complete || reducesForEver(s) {
			continue
		}
		for i, c := range s.explain(trial) {
			at := trial.conflicts.sites()[i]
			for k, one := range at.singly()[:len(c.Moves)] {
				if one.action == Empty {
					continue
				}
				b := bruteForce{trial.paths.(*pitsch.Automaton), at, one, c.Tokens[0]}
				want := slices.IndexFunc(brute.Strings(s.Terminals, longest), b.reaches)
				got := c.Moves[k].Tokens
				if want < 0 {
					require.True(t, got == nil || len(got) > longest, "%q for %s in\n%s", got, c.Moves[k].Item, brute.Text(s.written))
					continue
				}
				compared++
				require.Len(t, got, len(brute.Strings(s.Terminals, longest)[want]), "%s in\n%s", c.Moves[k].Item, brute.Text(s.written))
				require.True(t, b.reaches(got), "%q for %s in\n%s", got, c.Moves[k].Item, brute.Text(s.written))
			}
		}
	}
	assert.Greater(t, compared, 100)
}

// reducesForEver reports whether first components derive one another in a circle.
func reducesForEver(s *subject) bool {
	loops := false
	groups := graph.StrongComponents(len(s.Nonterminals), func(a normal.Nonterminal) (next []normal.Nonterminal) {
		for _, id := range s.Nonterminals[a].Rules {
			if r := &s.Rules[id]; len(r.Daughters) > 0 && len(r.Components[0]) == 1 && r.Components[0][0].IsVariable() {
				next, loops = append(next, r.Daughters[0]), loops || r.Daughters[0] == a
			}
		}
		return next
	})
	return loops || len(groups) < len(s.Nonterminals)
}

type bruteForce struct {
	*pitsch.Automaton
	at    *site
	move  choice
	token string
}

// reaches reports whether some run makes the move after the input, and goes on to
// read the token.
func (b bruteForce) reaches(input []string) bool {
	words := slices.Clip(input)
	if b.token != EndToken {
		words = append(words, b.token)
	}
	return len(words) > 0 && b.extend(words, len(input), nil, false)
}

func (b bruteForce) extend(words []string, length int, run []pitsch.Move, made bool) bool {
	p := b.Start(words)
	for _, m := range run {
		p.Make(m)
	}
	var state pitsch.StateID
	if stack := p.Stack(); len(stack) > 0 {
		state = stack[len(stack)-1].Target
	}
	for _, m := range p.Moves() {
		arrived := p.Position() == length
		isMove := arrived && b.at.states[state] && Action(m.Kind) == b.move.action &&
			(m.Kind == pitsch.Shift || slices.Contains(m.Items, b.move.items[0]))
		if arrived && (m.Kind == pitsch.Shift || m.Kind == pitsch.Accept) {
			if made || isMove {
				return true
			}
		} else if b.extend(words, length, append(slices.Clip(run), m), made || isMove) {
			return true
		}
	}
	return false
}
