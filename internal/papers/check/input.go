package check

import (
	"github.com/glr/glr/internal/container/heap"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/pitsch"
)

// This file finds the shortest input that brings a parser to an item in a state.
//
// The shortest yields of the stack's symbols will not do: they may take the
// components of one nonterminal from different rules, and then start no sentence.
// So the search goes down the spine of a derivation, from the root to the node of
// the item. Each step chooses a rule and the daughter to go on with, and pays for
// the rule's terminals so far and for the other daughters' components so far.
// Those daughters are independent of the spine and of each other, so the costs add
// up, and Dijkstra's algorithm applies.

// A need is what is known of the token after a component on the spine. A positive
// need says that it is the wanted one if that later component starts with it.
type need int32

const (
	unarranged need = -1
	arranged   need = 0
)

// A call is a component on the spine, in the state in which it is awaited.
type call struct {
	state       pitsch.StateID
	caller      pitsch.Item // only for a later component, whose rule may change the state
	nonterminal normal.Nonterminal
	component   int32
	need        need
}

type callID int32

const noCall callID = -1

// A visit is the cheapest known way to a call.
type visit struct {
	call
	length int32
	parent callID
	cut    cut // of the parent's rule
	done   bool
}

// A goal is any of some items in any of some states.
type goal struct {
	items  map[pitsch.Item]bool
	states map[pitsch.StateID]bool
	over   bool // the input goes on over the symbol after the dot, as it has before a goto
}

type search struct {
	*yields
	paths
	goal
	visits []visit
	known  map[call]callID
	agenda heap.Heap[callID]
	best   visit // its cut is at the goal
}

// paths is the part of an automaton that has been built.
type paths interface {
	// Advance returns the state that an item of a state moves to.
	Advance(pitsch.StateID, pitsch.Item) (pitsch.StateID, bool)
	// Enter returns the state in which a rule starts on the later component that an item waits for.
	Enter(pitsch.StateID, pitsch.Item, normal.RuleID) (pitsch.StateID, bool)
}

// shortestInput returns the shortest start of a sentence at whose end the goal
// holds, and after which that sentence has the token of y.
func shortestInput(y *yields, p paths, g goal) Input {
	s := search{yields: y, paths: p, goal: g, known: map[call]callID{}, best: visit{length: never}}
	root := call{nonterminal: y.Start, need: unarranged}
	s.reach(visit{call: root, parent: noCall})
	if y.token == y.end() {
		root.need = arranged
		s.reach(visit{call: root, parent: noCall})
	}
	for len(s.agenda) > 0 {
		id := s.agenda.Pop()
		if s.visits[id].length >= s.best.length {
			break
		}
		if !s.visits[id].done {
			s.visits[id].done = true
			s.expand(id)
		}
	}
	return s.input()
}

func (s *search) reach(v visit) {
	id, seen := s.known[v.call]
	switch {
	case v.length >= s.best.length || seen && v.length >= s.visits[id].length:
		return
	case seen:
		s.visits[id] = v
	default:
		id = callID(len(s.visits))
		s.visits = append(s.visits, v)
		s.known[v.call] = id
	}
	s.agenda.Push(v.length, id)
}

// expand walks through the called component of each rule.
func (s *search) expand(id callID) {
	c := s.visits[id].call
	for _, rule := range s.Nonterminals[c.nonterminal].Rules {
		state, ok := c.state, true
		if c.component > 0 {
			state, ok = s.Enter(state, c.caller, rule)
		}
		body := s.Rules[rule].Components[c.component]
		for it := (pitsch.Item{Rule: rule, Component: c.component}); ok; it = it.Advanced() {
			if s.states[state] && s.items[it] {
				s.arrive(id, it)
			}
			if int(it.Dot) == len(body) {
				break
			}
			if body[it.Dot].IsVariable() {
				s.descend(id, state, it)
			}
			state, ok = s.Advance(state, it)
		}
	}
}

// arrive ends the spine at an item.
func (s *search) arrive(id callID, it pitsch.Item) {
	if s.over {
		it = it.Advanced()
	}
	v := &s.visits[id]
	c, left := cut{Item: it, spine: noDaughter}, arranged
	if s.token != anyToken {
		c, left = s.arrange(c, it, v.need)
	}
	if length := sum(v.length, s.length(c)); left == arranged && length < s.best.length {
		s.best = visit{length: length, parent: id, cut: c}
	}
}

// descend goes on with the daughter that an item waits for, both with and without
// arranging for the token to come after it.
func (s *search) descend(id callID, state pitsch.StateID, it pitsch.Item) {
	r, from := &s.Rules[it.Rule], s.visits[id]
	x := r.Components[it.Component][it.Dot]
	next := call{state: state, nonterminal: r.Daughters[x.Daughter], component: x.Component, need: unarranged}
	if x.Component > 0 {
		next.caller = it
	}
	c := cut{Item: it.Advanced(), spine: x.Daughter}
	if from.need == unarranged {
		s.reach(visit{call: next, length: sum(from.length, s.length(c)), parent: id, cut: c})
	}
	if c, next.need = s.arrange(c, it.Advanced(), from.need); next.need != unarranged {
		s.reach(visit{call: next, length: sum(from.length, s.length(c)), parent: id, cut: c})
	}
}

// arrange makes the token come after the dot of an item, whose own component has
// the given need.
func (y *yields) arrange(c cut, it pitsch.Item, own need) (cut, need) {
	atEnd := int(it.Dot) == len(y.Rules[it.Rule].Components[it.Component])
	switch {
	case y.token == anyToken || !atEnd && own != unarranged:
		return c, unarranged
	case !atEnd:
		return y.demand(c, it.Component, it.Dot)
	case own > 0:
		return y.demand(c, int32(own), 0)
	}
	return c, own
}

// input spells the best spine, from the bottom up.
func (s *search) input() Input {
	if s.best.length > maxInput {
		return Input{TooLong: s.best.length != never}
	}
	var below [][]string
	for v := s.best; v.parent != noCall; v = s.visits[v.parent] {
		below = s.spell(v.cut, below)
	}
	return Input{Tokens: append([]string{}, below[0]...)}
}

func (y *yields) shortestSentence() Input {
	best := y.of(prefix{y.Start, 1, noComponent})
	switch {
	case y.token != anyToken && y.token != y.end():
		return Input{}
	case best.length > maxInput:
		return Input{TooLong: best.length != never}
	}
	return Input{Tokens: y.spell(best.cut, nil)[0]}
}
