package check

import (
	"slices"

	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/pitsch"
)

// An Action is what a parser could do with an item.
type Action string

// The moves of the automata, and one of the normal form.
const (
	Shift  = Action(pitsch.Shift)
	Resume = Action(pitsch.Resume)
	Reduce = Action(pitsch.Reduce)
	Accept = Action(pitsch.Accept)

	Goto  Action = "goto"
	Empty Action = "empty" // derive the empty string
)

// A clash is a choice that is left open, whatever the state and the token.
type clash struct {
	kind    string
	choices []choice
}

type choice struct {
	action  Action
	address string
	items   []pitsch.Item
}

// A site is a clash with the places where it happens. Canonical lookahead splits a
// state into many, and the writer of the grammar needs to hear of them once.
type site struct {
	clash
	tokens []pitsch.Symbol
	listed map[pitsch.Symbol]bool
	states map[pitsch.StateID]bool // for the first token
}

// A conflictSet counts all clashes, and keeps a few. A reduction that meets the
// shifts of a thousand words is a thousand clashes, so it prefers those that are
// novel: unlike all before them in more than their shifts.
type conflictSet struct {
	room          int
	novel, others []*site
	kept          map[int32]*site // by number in clashes
	clashes       tuple.Table
	butShifts     tuple.Table
	key           []int32
	withReduction bool
}

func (s *conflictSet) count() int { return s.clashes.Len() }

func (s *conflictSet) sites() []*site {
	return slices.Concat(s.novel, s.others[:min(len(s.others), s.room-len(s.novel))])
}

func (s *conflictSet) add(c clash, state pitsch.StateID, token pitsch.Symbol) {
	n, isNew := s.clashes.Number(s.keyOf(c.choices)...)
	if isNew {
		s.admit(n, c)
	}
	at := s.kept[n]
	if at == nil {
		return
	}
	if !at.listed[token] {
		at.tokens = append(at.tokens, token)
		at.listed[token] = true
	}
	if token == at.tokens[0] {
		at.states[state] = true
	}
}

func (s *conflictSet) admit(n int32, c clash) {
	butShifts := slices.DeleteFunc(slices.Clone(c.choices), func(c choice) bool { return c.action == Shift })
	s.withReduction = s.withReduction || slices.ContainsFunc(butShifts, func(c choice) bool { return c.action != Resume })
	list := &s.others
	if _, isNew := s.butShifts.Number(s.keyOf(butShifts)...); isNew {
		list = &s.novel
	}
	if len(*list) < s.room {
		s.kept[n] = &site{clash: c, listed: map[pitsch.Symbol]bool{}, states: map[pitsch.StateID]bool{}}
		*list = append(*list, s.kept[n])
	}
}

func (s *conflictSet) keyOf(choices []choice) []int32 {
	s.key = s.key[:0]
	for _, choice := range choices {
		s.key = append(s.key, int32(len(choice.items)))
		for _, it := range choice.items {
			s.key = append(s.key, int32(it.Rule), it.Component, it.Dot)
		}
	}
	return s.key
}

// addEmptyConflicts adds the nonterminals with two ways to derive nothing. The
// normal form keeps those from the automata, but they are ambiguities all the same.
func (s *subject) addEmptyConflicts(set *conflictSet) {
	for a, v := range s.Nonterminals {
		if v.FanOut > 0 || len(v.Rules) < 2 || !s.reached[a] {
			continue
		}
		c := clash{kind: "empty/empty"}
		for _, rule := range v.Rules {
			c.choices = append(c.choices, choice{action: Empty, items: []pitsch.Item{{Rule: rule}}})
		}
		set.add(c, 0, anyToken)
	}
}

// inputWithEmpty returns a shortest input up to the end of a rule that has the
// empty nonterminal a somewhere below it.
func (s *subject) inputWithEmpty(y *yields, a normal.Nonterminal) Input {
	above := s.emptyAbove(a)
	if s.EmptyStart != normal.NoNonterminal && above[s.EmptyStart] {
		return Input{Tokens: []string{}}
	}
	isAbove := func(b normal.Nonterminal) bool { return above[b] }
	g := goal{items: map[pitsch.Item]bool{}, states: map[pitsch.StateID]bool{0: true}}
	for id, r := range s.Rules {
		if last := len(r.Components) - 1; last >= 0 && slices.ContainsFunc(r.Empty, isAbove) {
			g.items[pitsch.Item{Rule: normal.RuleID(id), Component: int32(last), Dot: int32(len(r.Components[last]))}] = true
		}
	}
	return shortestInput(y, oneState{}, g)
}

// emptyAbove marks a and the empty nonterminals that lead to it.
func (s *subject) emptyAbove(a normal.Nonterminal) []bool {
	parents := make([][]normal.Nonterminal, len(s.Nonterminals))
	for _, r := range s.Rules {
		for _, b := range r.Empty {
			if len(r.Components) == 0 {
				parents[b] = append(parents[b], r.LHS)
			}
		}
	}
	return graph.Reach(len(parents), func(b normal.Nonterminal) []normal.Nonterminal { return parents[b] }, a)
}

// oneState is the automaton for a search that cares for no state.
type oneState struct{}

func (oneState) Advance(pitsch.StateID, pitsch.Item) (pitsch.StateID, bool) { return 0, true }

func (oneState) Enter(pitsch.StateID, pitsch.Item, normal.RuleID) (pitsch.StateID, bool) {
	return 0, true
}
