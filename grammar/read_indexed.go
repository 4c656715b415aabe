package grammar

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Several formats write a variable as two numbers, a daughter and one of its
// components. They can express rules that copy or erase, which is beyond an
// LCFRS, and a rule alone does not show that it erases a daughter's last component.

var decimalDigits = newCharClass(func(r rune) bool { return '0' <= r && r <= '9' })

// index reads the number of a daughter, a component or a variable.
func (s *scanner) index(mend string) int {
	n, err := strconv.Atoi(s.ahead(decimalDigits))
	s.require(err == nil, "a small number", mend)
	s.take(decimalDigits)
	return n
}

// indexPair reads a variable whose two numbers have separator between them.
func (s *scanner) indexPair(separator, mend string) Symbol {
	daughter := s.index(mend)
	s.require(s.accept(separator), separator, mend)
	return Symbol{Daughter: daughter, Component: s.index(mend)}
}

// requireLinear replaces each rule that copies or erases by an error.
func (b *builder) requireLinear() {
	c := linearityChecker{fanOuts: map[Nonterminal][]int{}}
	for i := range b.Rules {
		r := &b.Rules[i]
		if known := c.fanOuts[r.LHS]; !slices.Contains(known, len(r.Components)) {
			known = append(known, len(r.Components))
			slices.Sort(known)
			c.fanOuts[r.LHS] = known
		}
	}
	b.Rules = slices.DeleteFunc(b.Rules, func(r Rule) bool {
		err := c.check(&r)
		if err != nil {
			b.fault(r.Pos, "the rule %s %v", outline(&r), err)
		}
		return err != nil
	})
}

// outline names a rule by its own name, if it has one, and its nonterminals.
func outline(r *Rule) string {
	var out strings.Builder
	if r.Name != "" {
		out.WriteString(r.Name + ": ")
	}
	out.WriteString(string(r.LHS) + " ->")
	for _, daughter := range r.Daughters {
		out.WriteString(" " + string(daughter))
	}
	return quoted(out.String())
}

const linearityAdvice = "an LCFRS uses each component of each daughter exactly once"

type linearityChecker struct {
	// fanOuts has, in ascending order, those that the rules of a name give it.
	// In a treebank grammar there may be several.
	fanOuts map[Nonterminal][]int
	used    [][]int // by daughter, the components that the rule uses
}

func (c *linearityChecker) check(r *Rule) error {
	c.used = append(c.used[:0], make([][]int, len(r.Daughters))...)
	for _, component := range r.Components {
		for _, s := range component {
			switch {
			case !s.IsVariable():
			case s.Daughter >= len(r.Daughters):
				return fmt.Errorf("has no daughter %d; count the daughters from 0", s.Daughter)
			default:
				c.used[s.Daughter] = append(c.used[s.Daughter], s.Component)
			}
		}
	}
	for d, name := range r.Daughters {
		if err := c.checkDaughter(d, name); err != nil {
			return err
		}
	}
	return nil
}

func (c *linearityChecker) checkDaughter(d int, name Nonterminal) error {
	fault := func(verb string, component int, mend string) error {
		return fmt.Errorf("%s component %d of daughter %d, %s; %s", verb, component, d, shown(name), mend)
	}
	used, known := c.used[d], c.fanOuts[name]
	slices.Sort(used)
	for i, component := range used {
		switch {
		case len(known) > 0 && component >= known[len(known)-1]:
			return fault("uses", component,
				fmt.Sprintf("that has fan-out %d, and components count from 0", known[len(known)-1]))
		case component < i:
			return fault("copies", component, linearityAdvice)
		case component > i:
			return fault("erases", i, linearityAdvice)
		}
	}
	if len(used) == 0 || len(known) > 0 && !slices.Contains(known, len(used)) {
		return fault("erases", len(used), linearityAdvice)
	}
	return nil
}
