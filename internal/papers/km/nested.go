package km

import (
	"fmt"
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/normal"
)

// This file has the parser of section 4.7. Its component stack is a list of
// nodes, in which each is followed by those attached to it. So the top of the
// whole structure is the last node.

// CheckWellNested returns an error that names a rule, unless the normal form is
// well-nested and of fan-out at most 2.
func (t *Table) CheckWellNested() error {
	for id := range t.Cover.Grammar.Rules {
		var fault string
		switch r := &t.Cover.Grammar.Rules[id]; {
		case len(r.Components) > 2:
			fault = fmt.Sprint("has fan-out ", len(r.Components))
		case t.crosses(r):
			fault = "has daughters that cross"
		default:
			continue
		}
		source, _ := t.Names.Written(normal.RuleID(id))
		return &grammar.Error{Pos: source.Pos, Msg: fmt.Sprintf(
			"%s %s, and the parser without addresses needs a well-nested grammar of fan-out at most 2", t.Names.Text(normal.RuleID(id)), fault)}
	}
	return nil
}

// crosses reports whether r resumes a daughter while a later one is open.
func (t *Table) crosses(r *normal.Rule) bool {
	var open []int32
	for _, s := range slices.Concat(r.Components...) {
		if !s.IsVariable() {
			continue
		}
		if s.Component > 0 {
			if open[len(open)-1] != s.Daughter {
				return true
			}
			open = open[:len(open)-1]
		}
		if int(s.Component)+1 < t.Cover.Grammar.Nonterminals[r.Daughters[s.Daughter]].FanOut {
			open = append(open, s.Daughter)
		}
	}
	return false
}

func (m *Machine) reduceNested(r *reduction) {
	if !m.pairsUp(r) {
		return
	}
	stack, to := m.nodesOf(&r.to), r.to
	if r.Component > 0 {
		if top := len(stack) - 1; top >= 0 && m.waitsFor(&stack[top], r) {
			to.Pointer = stack[top].Pointer
			to.nodes.end--
			m.add(to)
		}
		return
	}
	to.Pointer = to.pointers
	to.pointers++
	if len(r.rule.Components) == 1 {
		m.add(to)
		return
	}
	pushed := Node{Pointer: to.Pointer, Rule: r.Rule, Components: 1, Mother: NoPointer, end: to.position}
	if stack, ok := push(stack, pushed, r.openDaughters()); ok {
		m.addWith(to, stack)
	}
}

// pairsUp reports whether each daughter with both its components in r has taken
// off the stack the very element that it pushed. The paper compares only the names
// of rules, and so accepts b c a b c with these, where the second component of
// the outer beta takes the name that the inner one pushed:
//
//	S(x y) -> A(x, y)
//	beta: A(a x, y u v) -> A(x, y) A(u, v)
//	A(b, c) -> ε
func (m *Machine) pairsUp(r *reduction) bool {
	symbols := r.rule.Components[r.Component]
	for i, s := range symbols {
		if !s.IsVariable() || s.Component == 0 {
			continue
		}
		s.Component = 0
		if first := slices.Index(symbols, s); first >= 0 && m.configurations[r.body[first]].Pointer != m.configurations[r.body[i]].Pointer {
			return false
		}
	}
	return true
}

// openDaughters counts those that the second component of the rule resumes.
func (r *reduction) openDaughters() (count int) {
	for _, s := range r.rule.Components[1] {
		isInFirst := func(first normal.Symbol) bool { return first.IsVariable() && first.Daughter == s.Daughter }
		if s.IsVariable() && slices.ContainsFunc(r.rule.Components[0], isInFirst) {
			count++
		}
	}
	return count
}

// push returns a new stack on which n has taken so many elements for its own.
func push(old []Node, n Node, attached int) (stack []Node, ok bool) {
	stack = slices.Clone(old)
	at := len(stack)
	for attached > 0 {
		if at--; at < 0 {
			return nil, false
		}
		if stack[at].Mother == NoPointer {
			stack[at].Mother = n.Pointer
			attached--
		}
	}
	return slices.Insert(stack, at, n), true
}
