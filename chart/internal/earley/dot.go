package earley

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// An Engine is a grammar as dotted rules. It is safe for concurrent use.
type Engine struct {
	cover *cfg.Cover
	dots  []dot
	rules [][]firstDot // by the symbol of their first component

	mostSlots int32 // of any rule
}

// A dotID is followed by that of the next place in the rule.
type dotID int32

// A dot is a place in a rule: before a symbol, or at the end of a component.
type dot struct {
	symbol cfg.Symbol // cfg.NoSymbol at the end of a component
	// slot is where an item holds the symbol's daughter, if it is discontinuous.
	slot, slots int32
	rule        normal.RuleID
}

const noSlot = -1

type firstDot struct {
	symbol cfg.Symbol
	dot    dotID
}

// NewEngine returns the engine for a cover's grammar.
func NewEngine(c *cfg.Cover) *Engine {
	e := &Engine{cover: c, rules: make([][]firstDot, len(c.Symbols))}
	for id, components := range c.RulesOf {
		if len(components) == 0 {
			continue
		}
		first, lhs := dotID(len(e.dots)), c.Rules[components[0]].LHS
		e.addDots(normal.RuleID(id))
		e.rules[lhs] = append(e.rules[lhs], firstDot{symbol: e.dots[first].symbol, dot: first})
	}
	return e
}

func (e *Engine) addDots(id normal.RuleID) {
	r := &e.cover.Grammar.Rules[id]
	var slots int32
	slotOf := make([]int32, len(r.Daughters))
	for d, b := range r.Daughters {
		slotOf[d] = noSlot
		if e.cover.Grammar.Nonterminals[b].FanOut > 1 {
			slotOf[d] = slots
			slots++
		}
	}
	e.mostSlots = max(e.mostSlots, slots)
	for _, component := range r.Components {
		d := dot{slots: slots, rule: id}
		for _, s := range component {
			d.symbol = e.cover.SymbolOf(r, s)
			d.slot = noSlot
			if s.IsVariable() {
				d.slot = slotOf[s.Daughter]
			}
			e.dots = append(e.dots, d)
		}
		d.symbol = cfg.NoSymbol
		d.slot = noSlot
		e.dots = append(e.dots, d)
	}
}
