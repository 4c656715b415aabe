package pitsch

import (
	"iter"
	"slices"

	"github.com/glr/glr/internal/normal"
)

// This file shows states and configurations, for tables and traces.

// Meaning returns the nonterminal that x is a component of, and which it is.
func (t *tables) Meaning(x Symbol) (a normal.Nonterminal, component int32) {
	return t.symbols[x].nonterminal, t.symbols[x].component
}

// Items yields those of a state, each with the tokens that may follow its component.
func (a *Automaton) Items(id StateID) iter.Seq2[Item, iter.Seq[Symbol]] {
	return func(yield func(Item, iter.Seq[Symbol]) bool) {
		for _, e := range a.closure(a.states[id].kernel) {
			if !yield(e.Item, a.sets.ByID[e.follow].All()) {
				return
			}
		}
	}
}

// A Transition is under a symbol or, if Entering, under the component of Rule
// that derives the symbol.
type Transition struct {
	Symbol   Symbol
	Entering bool
	Rule     normal.RuleID
	Target   StateID
}

// Transitions returns those of an expanded state.
func (a *Automaton) Transitions(id StateID) (all []Transition) {
	for i := range a.states[id].edges {
		e := &a.states[id].edges[i]
		all = append(append(all, a.entering(e)...), Transition{Symbol: e.symbol, Target: e.target})
	}
	return all
}

func (a *Automaton) entering(e *edge) (all []Transition) {
	for rank, target := range e.entered {
		rule := a.Grammar.Nonterminals[a.symbols[e.symbol].nonterminal].Rules[rank]
		all = append(all, Transition{Symbol: e.symbol, Entering: true, Rule: rule, Target: target})
	}
	return all
}

// Taking returns the transition of a shift, or those among which the future
// chooses for a resume.
func (a *Automaton) Taking(m Move) []Transition {
	if m.Kind == Resume {
		return a.entering(m.edge)
	}
	return []Transition{{Symbol: m.edge.symbol, Target: m.edge.target}}
}

// First yields the tokens that a component can start with.
func (t *tables) First(x Symbol) iter.Seq[Symbol] { return t.first[x].All() }

// Stack returns the transitions that lead from the initial state to the current one.
func (p *Parser) Stack() []Transition {
	path := make([]Transition, len(p.stack)-1)
	for i, f := range p.stack[1:] {
		path[i] = Transition{Symbol: f.symbol, Target: f.state}
		if f.begins {
			path[i].Entering, path[i].Rule = true, f.node.Rule
		}
	}
	return path
}

// A Pending is a component that has not been begun, though its rule is known.
type Pending struct {
	*Node
	Component int32
}

// Below returns the component that stands for a variable of p, if its rule is known.
func (p Pending) Below(x normal.Symbol) (Pending, bool) {
	if !x.IsVariable() || p.Daughters[x.Daughter] == nil {
		return Pending{}, false
	}
	return Pending{p.Daughters[x.Daughter], x.Component}, true
}

// Future returns the roots of the partial trees of section 5, the innermost first.
func (p *Parser) Future() (roots []Pending) {
	f := futureFinder{p.Grammar, map[Pending]bool{}, map[*Node]bool{}}
	for _, frame := range p.stack {
		roots = slices.Concat(f.roots(frame.node), roots)
	}
	return roots
}

type futureFinder struct {
	*normal.Grammar
	covered map[Pending]bool
	visited map[*Node]bool
}

// roots returns the pending components at and below n that are in no tree so far.
func (f futureFinder) roots(n *Node) (roots []Pending) {
	if n == nil || f.visited[n] {
		return nil
	}
	f.visited[n] = true
	for k := n.entered; int(k) < len(f.Rules[n.Rule].Components); k++ {
		if root := (Pending{n, k}); !f.covered[root] {
			roots = append(roots, root)
			f.cover(root)
		}
	}
	for _, daughter := range n.Daughters {
		roots = slices.Concat(f.roots(daughter), roots)
	}
	return roots
}

func (f futureFinder) cover(p Pending) {
	f.covered[p] = true
	for _, x := range f.Rules[p.Rule].Components[p.Component] {
		if below, ok := p.Below(x); ok {
			f.cover(below)
		}
	}
}
