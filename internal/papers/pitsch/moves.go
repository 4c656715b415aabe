package pitsch

import (
	"iter"
	"slices"

	"github.com/glr/glr/internal/papers/lookahead"
)

// A Kind is what a move does.
type Kind string

// The moves of section 5.
const (
	Shift  Kind = "shift"
	Resume Kind = "resume" // enter a later component, by the rule that the future holds
	Reduce Kind = "reduce"
	Accept Kind = "accept"
)

// A Move is something that a state can do on a token.
type Move struct {
	Kind Kind
	// Items call for the move. A shift has none here; see Shifting.
	Items []Item

	edge *edge // of a shift or a resume
}

// A choice is a move other than a shift, with the tokens on which it is made.
type choice struct {
	Move
	tokens tokenSet
}

// choices needs only the kernel, since the closure adds no complete item, and no
// first component of a monotone rule starts with a later one.
func (a *Automaton) choices(id StateID) (all []choice) {
	a.Expand(id)
	s := a.states[id]
	for _, e := range s.kernel {
		switch l, waits := a.labelOf(e.Item); {
		case !waits && e.Rule == StartRule:
			all = append(all, choice{Move{Kind: Accept, Items: []Item{e.Item}}, a.sets.ByID[e.follow]})
		case !waits:
			all = append(all, choice{Move{Kind: Reduce, Items: []Item{e.Item}}, a.sets.ByID[e.follow]})
		case a.symbols[l.symbol].component > 0:
			all = a.addResume(all, e.Item, s.edge(l))
		}
	}
	slices.SortStableFunc(all, func(x, y choice) int { return slices.Index(kinds, x.Kind) - slices.Index(kinds, y.Kind) })
	return all
}

// addResume lets the items that wait for one component of one node share a move.
func (a *Automaton) addResume(all []choice, it Item, e *edge) []choice {
	if i := slices.IndexFunc(all, func(c choice) bool { return c.edge == e }); i >= 0 {
		all[i].Items = append(all[i].Items, it)
		return all
	}
	tokens := a.first[e.symbol]
	if a.kind == lookahead.None {
		tokens = a.sets.ByID[everyToken]
	}
	return append(all, choice{Move{Resume, []Item{it}, e}, tokens})
}

func (a *Automaton) movesAmong(id StateID, choices []choice, token Symbol) (moves []Move) {
	if e := a.states[id].edge(label{symbol: token}); e != nil {
		moves = append(moves, Move{Kind: Shift, edge: e})
	}
	for _, c := range choices {
		if c.tokens.Has(token) {
			moves = append(moves, c.Move)
		}
	}
	return moves
}

// kinds is the order in which a conflict names its moves.
var kinds = []Kind{Shift, Resume, Reduce, Accept}

// ConflictKind names a conflict by its first and last move, as in shift/reduce.
func ConflictKind(moves []Move) string { return string(moves[0].Kind + "/" + moves[len(moves)-1].Kind) }

// Moves returns all that a state can do on a token.
func (a *Automaton) Moves(id StateID, token Symbol) []Move {
	return a.movesAmong(id, a.choices(id), token)
}

// Shifting returns the items that a shift moves.
func (a *Automaton) Shifting(m Move) (items []Item) {
	for _, moved := range a.states[m.edge.target].kernel {
		items = append(items, Item{Rule: moved.Rule, Component: moved.Component, Dot: moved.Dot - 1})
	}
	return items
}

// Conflicts yields the tokens on which a state has several moves, with those.
func (a *Automaton) Conflicts(id StateID) iter.Seq2[Symbol, []Move] {
	return func(yield func(Symbol, []Move) bool) {
		choices := a.choices(id)
		if len(choices) == 0 {
			return
		}
		for token := range a.contested(id, choices).All() {
			a.work += itemWork * len(choices)
			if !yield(token, a.movesAmong(id, choices, token)) {
				return
			}
		}
	}
}

func (a *Automaton) contested(id StateID, choices []choice) tokenSet {
	taken, contested := a.scratch, a.newSet()
	clear(taken)
	for _, e := range a.states[id].edges {
		if a.IsToken(e.symbol) {
			taken.Add(e.symbol)
		}
	}
	for _, c := range choices {
		a.work += len(taken) / wordsPerWork
		for i, word := range c.tokens {
			contested[i] |= taken[i] & word
			taken[i] |= word
		}
	}
	return contested
}
