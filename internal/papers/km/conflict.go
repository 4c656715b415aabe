package km

import (
	"iter"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A ConflictKind says what competes.
type ConflictKind string

// The kinds of conflicts. The last two are between edges that differ only in
// their addresses, which a context-free LR automaton does not have.
const (
	ShiftReduce  ConflictKind = "shift/reduce"
	ReduceReduce ConflictKind = "reduce/reduce"
	ShiftShift   ConflictKind = "shift/shift"
	GotoGoto     ConflictKind = "goto/goto"
)

// A Conflict is a choice that the table leaves open in a state.
type Conflict struct {
	State StateID
	Kind  ConflictKind
	// Tokens are the next tokens that leave just this choice. There are none in a
	// table without lookahead, except that of a shift/shift conflict.
	Tokens     []cfg.Symbol
	Edges      []Edge // shifts, or the gotos on one symbol
	Reductions []Item
}

// Conflicts yields the conflicts of all states, those nearest to the start first.
func (t *Table) Conflicts() iter.Seq[Conflict] {
	return func(yield func(Conflict) bool) {
		for q := range StateID(len(t.States)) {
			for _, c := range slices.Concat(t.actionConflicts(q), t.gotoConflicts(q)) {
				if !yield(c) {
					return
				}
			}
		}
	}
}

// bySymbol yields the edges of q in groups of one symbol.
func (t *Table) bySymbol(q StateID) iter.Seq2[cfg.Symbol, []Edge] {
	return func(yield func(cfg.Symbol, []Edge) bool) {
		for rest := t.States[q].Edges; len(rest) > 0; {
			edges := t.EdgesOn(q, rest[0].Symbol)
			if !yield(rest[0].Symbol, edges) {
				return
			}
			rest = rest[len(edges):]
		}
	}
}

func (t *Table) actionConflicts(q StateID) []Conflict {
	reductions := t.Reductions(q)
	if t.Lookahead == lookahead.None || len(reductions) == 0 {
		return t.blindConflicts(q, reductions)
	}
	var all conflictList
	for x := range t.tokens.All() {
		c := Conflict{State: q, Edges: t.EdgesOn(q, x)}
		for _, item := range reductions {
			if t.Allows(item.Follow, x) {
				c.Reductions = append(c.Reductions, item)
			}
		}
		c.Kind = c.actionKind()
		all.add(c, x)
	}
	return all.conflicts
}

// blindConflicts are those among actions where reductions do not look ahead.
func (t *Table) blindConflicts(q StateID, reductions []Item) (all []Conflict) {
	c := Conflict{State: q, Reductions: reductions}
	for x, edges := range t.bySymbol(q) {
		if !t.IsToken(x) {
			continue
		}
		c.Edges = append(c.Edges, edges...)
		if len(edges) > 1 {
			all = append(all, Conflict{State: q, Kind: ShiftShift, Tokens: []cfg.Symbol{x}, Edges: edges})
		}
	}
	c.Kind = c.actionKind()
	if len(reductions) > 0 && c.choices() > 1 {
		all = append(all, c)
	}
	return all
}

func (t *Table) gotoConflicts(q StateID) []Conflict {
	var all conflictList
	for x, edges := range t.bySymbol(q) {
		switch {
		case len(edges) == 1 || !t.IsDerived(x):
		case t.Lookahead == lookahead.None:
			all.conflicts = append(all.conflicts, Conflict{State: q, Kind: GotoGoto, Edges: edges})
		default:
			for next := range t.tokens.All() {
				ruledOut := func(e Edge) bool { return !t.Allows(t.States[e.Target].Next, next) }
				all.add(Conflict{State: q, Kind: GotoGoto, Edges: slices.DeleteFunc(slices.Clone(edges), ruledOut)}, next)
			}
		}
	}
	return all.conflicts
}

func (c *Conflict) choices() int { return len(c.Edges) + len(c.Reductions) }

func (c *Conflict) actionKind() ConflictKind {
	switch {
	case len(c.Reductions) == 0:
		return ShiftShift
	case len(c.Edges) == 0:
		return ReduceReduce
	}
	return ShiftReduce
}

// A conflictList gathers the tokens that leave the same choice.
type conflictList struct {
	conflicts []Conflict
	choices   tuple.Table
}

func (l *conflictList) add(c Conflict, token cfg.Symbol) {
	if c.choices() < 2 {
		return
	}
	key := []int32{int32(len(c.Edges))}
	for _, e := range c.Edges {
		key = append(key, int32(e.Target))
	}
	for _, item := range c.Reductions {
		key = append(key, int32(item.Point))
	}
	n, isNew := l.choices.Number(key...)
	if isNew {
		l.conflicts = append(l.conflicts, c)
	}
	l.conflicts[n].Tokens = append(l.conflicts[n].Tokens, token)
}
