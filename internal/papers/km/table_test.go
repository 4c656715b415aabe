package km

import (
	"errors"
	"fmt"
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
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/lookahead"
)

func load(t *testing.T, name string) *grammar.Grammar {
	t.Helper()
	g, err := grammar.Load("../../../testdata/"+name, grammar.Options{})
	require.NoError(t, err)
	return g
}

func tableOf(t *testing.T, g *grammar.Grammar, opts Options) *Table {
	t.Helper()
	table, err := newTable(g, opts)
	require.NoError(t, err)
	return table
}

// smallTable returns nil if the table is not small.
func smallTable(t *testing.T, g *grammar.Grammar, opts Options) *Table {
	t.Helper()
	opts.MaxEntries = 3000
	table, err := newTable(g, opts)
	if !errors.Is(err, budget.ErrLimit) {
		require.NoError(t, err)
	}
	return table
}

func conflictsOf(table *Table) (all []string) {
	for c := range table.Conflicts() {
		text := string(c.Kind)
		for _, x := range c.Tokens {
			text += " " + table.Names.Symbol(x)
		}
		all = append(all, text)
	}
	return all
}

func TestConflicts(t *testing.T) {
	// The textbook's S -> L = R | R, L -> * R | id, R -> L, which is not SLR(1).
	// T puts both uses of L at one address.
	const notSLR = `S(x) -> T(x)
		S(x) -> R(x)
		T(x "=" y) -> L(x) R(y)
		L("*" x) -> R(x)
		L("id") ->
		R(x) -> L(x)`
	gotos := slices.Repeat([]string{"goto/goto"}, 4)
	for name, c := range map[string]struct {
		grammar         *grammar.Grammar
		none, slr1, lr1 []string
	}{
		"Figure 5":  {load(t, "running.lcfrs"), []string{"goto/goto", "shift/reduce"}, nil, nil},
		"Figure 16": {load(t, "crossserial.lcfrs"), gotos, nil, nil},
		"LR(0)":     {brute.Read(t, "S(\"a\" x \"b\") -> S(x)\nS(\"c\") ->"), nil, nil, nil},
		"not SLR":   {brute.Read(t, notSLR), []string{"shift/reduce"}, []string{`shift/reduce "="`}, nil},
		"one token at two addresses": {
			brute.Read(t, "S(\"a\" \"b\") ->\nS(x) -> A(x)\nA(\"a\" \"c\") ->"),
			[]string{"shift/shift a"}, []string{"shift/shift a"}, []string{"shift/shift a"},
		},
		"ambiguous": {
			brute.Read(t, "S(x) -> A(x)\nS(x) -> B(x)\nA(\"a\") ->\nB(\"a\") ->"),
			[]string{"reduce/reduce"}, []string{"reduce/reduce $"}, []string{"reduce/reduce $"},
		},
	} {
		for kind, want := range map[lookahead.Kind][]string{lookahead.None: c.none, lookahead.SLR1: c.slr1, lookahead.LR1: c.lr1} {
			table := tableOf(t, c.grammar, Options{Lookahead: kind})
			assert.ElementsMatch(t, want, conflictsOf(table), "%s, %s", name, kind)
		}
	}
}

// plainClosure is Definition 7 with single addresses, up to a length.
func plainClosure(table *Table, kernel []Item, longest int) map[string]bool {
	found := map[string]bool{}
	var add func(PointID, []address.Daughter)
	add = func(id PointID, at []address.Daughter) {
		key := fmt.Sprint(id, at)
		if len(at) > longest || found[key] {
			return
		}
		found[key] = true
		if id != Initial {
			at = append(slices.Clip(at), table.Points[id].Daughter)
		}
		for other, p := range table.Points {
			if p.Dot == 0 && p.LHS == table.Points[id].Next && p.LHS != cfg.NoSymbol {
				add(PointID(other), at)
			}
		}
	}
	for _, item := range kernel {
		add(item.Point, nil)
	}
	return found
}

func TestClosuresFollowTheDefinition(t *testing.T) {
	const longest, rank = 3, 4
	all := [][]address.Daughter{nil}
	for i := 0; len(all[i]) < longest; i++ {
		for d := range address.Daughter(rank) {
			all = append(all, append(slices.Clip(all[i]), d+1))
		}
	}
	states := 0
	for seed := range uint64(60) {
		g := brute.RandomGrammar(seed)
		table := smallTable(t, g, Options{})
		if table == nil || slices.ContainsFunc(table.Points, func(p Point) bool { return p.Daughter > rank }) {
			continue
		}
		for q, s := range table.States {
			got := map[string]bool{}
			for item := range table.Items(StateID(q)) {
				for _, at := range all {
					if table.Addresses.Has(item.Address, at...) {
						got[fmt.Sprint(item.Point, at)] = true
					}
				}
			}
			require.Equal(t, plainClosure(table, s.Kernel, longest), got, "seed %d, state %d", seed, q)
			states++
		}
	}
	assert.Greater(t, states, 500)
}

// The engine finds Follow the other way round, from the tokens. And whatever
// follows a component anywhere does so in some canonical state.
func TestFollowSets(t *testing.T) {
	follows := func(table *Table) map[string]bool {
		pairs := map[string]bool{}
		for q := range StateID(len(table.States)) {
			for _, item := range table.Reductions(q) {
				for x := range table.Tokens(item.Follow) {
					pairs[fmt.Sprint(table.Points[item.Point].LHS, x)] = true
				}
			}
		}
		return pairs
	}
	compared := 0
	for seed := range uint64(100) {
		g := brute.RandomGrammar(seed)
		simple, canonical := smallTable(t, g, Options{Lookahead: lookahead.SLR1}), smallTable(t, g, Options{Lookahead: lookahead.LR1})
		if simple == nil || canonical == nil {
			continue
		}
		c, want := simple.Cover, map[string]bool{}
		for x := range simple.Tokens(AnyToken) {
			token := c.End()
			if x != simple.End {
				token = c.WithReading(nil, x)
			}
			for before := range token.Follows.All() {
				if simple.IsDerived(before) {
					want[fmt.Sprint(before, x)] = true
				}
			}
		}
		require.Equal(t, want, follows(simple), "seed %d", seed)
		require.Equal(t, want, follows(canonical), "seed %d", seed)
		compared++
	}
	assert.Greater(t, compared, 40)
}

func TestExplodingTableStops(t *testing.T) {
	var rules strings.Builder // a state for each set of letters not yet read
	const letters = 30
	for i := range letters {
		fmt.Fprintf(&rules, "S(x) -> A%d(x)\nA%d(\"end\") ->\n", i, i)
		for j := range letters {
			if j != i {
				fmt.Fprintf(&rules, "A%d(\"%d\" x) -> A%d(x)\n", i, j, i)
			}
		}
	}
	for _, kind := range []lookahead.Kind{lookahead.None, lookahead.SLR1, lookahead.LR1} {
		for _, limit := range []int64{1, 20_000} {
			_, err := newTable(brute.Read(t, rules.String()), Options{Lookahead: kind, MaxEntries: limit})
			require.ErrorIs(t, err, budget.ErrLimit)
			require.ErrorContains(t, err, fmt.Sprintf("more than %d entries", limit))
		}
	}
}

func newTable(g *grammar.Grammar, opts Options) (*Table, error) {
	form, err := normal.New(g)
	if err != nil {
		return nil, err
	}
	return FromCover(g, coverhooks.Tables(coverhooks.New(form, cover.Options{NoLexicon: true})), opts)
}
