// Package pitsch is the deterministic LR parser of Pitsch (1994) for coupled
// context-free grammars, here for any LCFRS in normal form.
//
// First components are recognised from the bottom up, as by Knuth. Reducing one
// settles its rule, so the later components of that rule are known in advance:
// they are the future. Where a later component is due, the parser looks its rule
// up and takes a transition under that rule, to a state that has no item of any
// other. So a conflict between the later components of two rules never arises.
//
// For a context-free grammar this is Knuth's automaton.
package pitsch

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A StateID numbers the states in the order in which they are found, from 0 for
// the initial one.
type StateID int32

// An Item is a place in one component of a rule.
type Item struct {
	Rule           normal.RuleID
	Component, Dot int32
}

// StartRule is S' → S, which the automaton adds to the grammar.
const StartRule normal.RuleID = -1

// Advanced returns the item with its dot moved over one symbol.
func (it Item) Advanced() Item { return Item{it.Rule, it.Component, it.Dot + 1} }

// Compare orders items as they stand in the grammar.
func (it Item) Compare(other Item) int {
	return cmp.Or(cmp.Compare(it.Rule, other.Rule),
		cmp.Compare(it.Component, other.Component), cmp.Compare(it.Dot, other.Dot))
}

// An entry is an item with the tokens that may follow its component.
type entry struct {
	Item
	follow setID
}

// A source says where the parser finds the node that a later component belongs
// to: depth entries below the top of the stack, or as a daughter of that entry.
type source struct{ depth, daughter int32 }

const itself = -1 // as source.daughter

// A label is what a transition moves the dot over. Only later components have a source.
type label struct {
	symbol Symbol
	source source
}

type state struct {
	kernel []entry

	// The rest is made by expand.
	edges   []edge
	byLabel map[label]int32 // index in edges
}

// An edge is a transition with the items that take it.
type edge struct {
	label
	target StateID
	// entered has, for a later component, the state that each rule of its
	// nonterminal leads to: the transitions under productions.
	entered []StateID
}

// An Automaton is DFA(G) of section 4. It makes its states when they are first
// needed, and is not safe for concurrent use.
type Automaton struct {
	*tables
	states  []*state
	kernels tuple.Table
	key     []int32
}

// New returns the automaton of g, with only its initial state made.
func New(g *normal.Grammar, kind lookahead.Kind) (*Automaton, error) {
	t, err := newTables(g, kind)
	if err != nil {
		return nil, err
	}
	a := &Automaton{tables: t}
	a.state([]entry{{Item{Rule: StartRule}, t.onlyEnd()}})
	return a, nil
}

// Len is the number of states found so far.
func (a *Automaton) Len() int { return len(a.states) }

// state returns the state with a kernel, which it may keep.
func (a *Automaton) state(kernel []entry) StateID {
	slices.SortFunc(kernel, func(x, y entry) int { return x.Compare(y.Item) })
	a.key = a.key[:0]
	for _, e := range kernel {
		a.key = append(a.key, int32(e.Rule), e.Component, e.Dot, int32(e.follow))
	}
	id, isNew := a.kernels.Number(a.key...)
	if isNew {
		a.states = append(a.states, &state{kernel: kernel})
	}
	return StateID(id)
}

// Expand makes the transitions of a state, and so finds their targets.
func (a *Automaton) Expand(id StateID) {
	s := a.states[id]
	if s.byLabel != nil {
		return
	}
	s.byLabel = map[label]int32{}
	var moving [][]entry // for each edge
	for _, e := range a.closure(s.kernel) {
		a.work += itemWork
		l, ok := a.labelOf(e.Item)
		if !ok {
			continue
		}
		if _, known := s.byLabel[l]; !known {
			s.byLabel[l] = int32(len(s.edges))
			s.edges = append(s.edges, edge{label: l})
			moving = append(moving, nil)
		}
		moving[s.byLabel[l]] = append(moving[s.byLabel[l]], e)
	}
	for i := range s.edges {
		a.connect(&s.edges[i], moving[i])
	}
}

// connect finds the states that an edge leads to.
func (a *Automaton) connect(e *edge, moving []entry) {
	if info := a.symbols[e.symbol]; info.component > 0 {
		follow := a.followInside(e.symbol, moving)
		for _, rule := range a.Grammar.Nonterminals[info.nonterminal].Rules {
			a.work += itemWork
			e.entered = append(e.entered, a.state([]entry{{Item{Rule: rule, Component: info.component}, follow}}))
		}
	}
	for i := range moving {
		moving[i].Item = moving[i].Advanced()
	}
	e.target = a.state(moving)
}

// labelOf returns what the dot of an item stands before, if anything.
func (a *Automaton) labelOf(it Item) (l label, ok bool) {
	l.symbol, ok = a.next(it)
	if !ok || a.symbols[l.symbol].component == 0 {
		return l, ok
	}
	// The daughter began in this component, and lies on the stack, or in an earlier
	// one, and then the entry below this component's symbols holds it.
	component := a.Grammar.Rules[it.Rule].Components[it.Component]
	daughter := component[it.Dot].Daughter
	first := slices.Index(component, normal.Symbol{Terminal: normal.NoTerminal, Daughter: daughter})
	l.source = source{it.Dot, daughter}
	if first >= 0 {
		l.source = source{it.Dot - 1 - int32(first), itself}
	}
	return l, true
}

func (s *state) edge(l label) *edge {
	if i, ok := s.byLabel[l]; ok {
		return &s.edges[i]
	}
	return nil
}

// Advance returns the state that an item of a state moves to. It has none if the
// dot is at the end, or the state has not been expanded.
func (a *Automaton) Advance(id StateID, it Item) (StateID, bool) {
	if l, ok := a.labelOf(it); ok {
		if e := a.states[id].edge(l); e != nil {
			return e.target, true
		}
	}
	return 0, false
}

// Enter returns the state in which a rule starts on the component after the dot
// of an item. For a first component that is the same state.
func (a *Automaton) Enter(id StateID, it Item, rule normal.RuleID) (StateID, bool) {
	l, _ := a.labelOf(it)
	switch e := a.states[id].edge(l); {
	case e == nil:
		return 0, false
	case a.symbols[l.symbol].component == 0:
		return id, true
	default:
		return e.entered[a.ranks[rule]], true
	}
}
