package check

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/pitsch"
)

// This file builds the automata of the trials, and turns their conflicts into clashes.

// walk builds Pitsch's automaton breadth first, until it is complete or too large.
func (s *subject) walk(t *trial, kind lookahead.Kind, maxEntries int64) {
	a, err := pitsch.New(s.Grammar, kind)
	t.paths = a
	t.limit = err
	if err != nil {
		return
	}
	for ; t.States < a.Len(); t.States++ {
		if a.Entries() > maxEntries || a.Entries() > entriesAfterConflict && t.conflicts.count() > 0 {
			t.limit = tooLarge(maxEntries)
			return
		}
		state := pitsch.StateID(t.States)
		for token, moves := range a.Conflicts(state) {
			t.conflicts.add(clashOf(a, moves), state, token)
		}
	}
	t.Complete = true
}

func clashOf(a *pitsch.Automaton, moves []pitsch.Move) clash {
	c := clash{kind: pitsch.ConflictKind(moves)}
	for _, m := range moves {
		if m.Kind == pitsch.Shift {
			m.Items = a.Shifting(m)
		}
		c.choices = append(c.choices, choice{action: Action(m.Kind), items: m.Items})
	}
	return c
}

// tabulate builds Kallmeyer & Maier's table, which is all or nothing.
func (s *subject) tabulate(t *trial, kind lookahead.Kind, maxEntries int64) {
	table, err := km.FromCover(s.written, s.cover(), km.Options{Lookahead: kind, MaxEntries: maxEntries})
	if err != nil {
		t.limit = tooLarge(maxEntries)
		return
	}
	a := addressed{table, map[pitsch.StateID]map[pitsch.Item]pitsch.StateID{}}
	t.paths = a
	t.States = len(table.States)
	t.Complete = true
	for c := range table.Conflicts() {
		clash := a.clashOf(c)
		if len(c.Tokens) == 0 {
			t.conflicts.add(clash, pitsch.StateID(c.State), anyToken)
		}
		for _, x := range c.Tokens {
			t.conflicts.add(clash, pitsch.StateID(c.State), a.token(x))
		}
	}
}

// addressed shows the table in the terms that the search for inputs uses.
type addressed struct {
	*km.Table
	targets map[pitsch.StateID]map[pitsch.Item]pitsch.StateID // filled as states are met
}

func (a addressed) token(x cfg.Symbol) pitsch.Symbol {
	if x == a.End {
		return pitsch.Symbol(len(a.Cover.Grammar.Terminals))
	}
	return pitsch.Symbol(a.Cover.Symbols[x].Terminal)
}

func (a addressed) item(id km.PointID) pitsch.Item {
	p := &a.Points[id]
	if id <= km.Final {
		return pitsch.Item{Rule: pitsch.StartRule, Dot: p.Dot}
	}
	return pitsch.Item{Rule: p.Rule, Component: p.Component, Dot: p.Dot}
}

// moving returns the items that take an edge.
func (a addressed) moving(e km.Edge) (items []pitsch.Item) {
	for _, moved := range a.States[e.Target].Kernel {
		items = append(items, a.item(moved.Point-1))
	}
	return items
}

func (a addressed) clashOf(c km.Conflict) clash {
	out := clash{kind: string(c.Kind)}
	for _, e := range c.Edges {
		over := choice{action: Shift, items: a.moving(e)}
		if c.Kind == km.GotoGoto {
			over.action = Goto
		}
		if len(a.EdgesOn(c.State, e.Symbol)) > 1 {
			over.address = a.Addresses.String(e.Address)
		}
		out.choices = append(out.choices, over)
	}
	for _, item := range c.Reductions {
		out.choices = append(out.choices, choice{action: Reduce, items: []pitsch.Item{a.item(item.Point)}})
	}
	return out
}

func (a addressed) Advance(state pitsch.StateID, it pitsch.Item) (pitsch.StateID, bool) {
	if a.targets[state] == nil {
		a.targets[state] = map[pitsch.Item]pitsch.StateID{}
		for _, e := range a.States[state].Edges {
			for _, moving := range a.moving(e) {
				a.targets[state][moving] = pitsch.StateID(e.Target)
			}
		}
	}
	target, ok := a.targets[state][it]
	return target, ok
}

// Enter stays in the state, whose closure has the later components of all rules.
func (addressed) Enter(state pitsch.StateID, _ pitsch.Item, _ normal.RuleID) (pitsch.StateID, bool) {
	return state, true
}
