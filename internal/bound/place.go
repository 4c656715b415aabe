package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
)

// A placeID is followed by that of the next symbol of its rule.
type placeID int32

// A place is a symbol in a rule of the grammar.
type place struct {
	symbol   cfg.Symbol
	after    category // the rest of the component, or noCategory at its end
	suffix   cfg.Suffix
	daughter int32 // noDaughter for a terminal
	// startsRest says that many ways to derive what comes before may lead here, and
	// many go on from here. Then the rest of the rule is a node.
	startsRest bool
}

const noDaughter = -1

// A body is what one rule of the grammar makes of one component.
type body struct {
	rule         normal.RuleID
	inCover      cfg.RuleID
	first, after category // as in its first place
}

// A start is where a rule of the grammar begins.
type start struct {
	place     placeID
	daughters int32
}

// places are the rules of the grammar as a descent goes through them. The
// components of a nonterminal have their bodies, and it has its starts, in one order.
type places struct {
	all      []place
	bodiesOf [][]body  // by symbol
	startsOf [][]start // by nonterminal
}

func newPlaces(c *cfg.Cover, binary *binaryGrammar) places {
	g := c.Grammar
	p := places{all: make([]place, 0, 2*len(c.Rules))}
	firsts := make([]placeID, len(g.Rules))
	for id, components := range c.RulesOf {
		firsts[id] = placeID(len(p.all))
		p.addRule(c, binary, &g.Rules[id], components)
	}
	p.startsOf = graph.Group(len(g.Nonterminals), func(add func(normal.Nonterminal, start)) {
		for id, components := range c.RulesOf {
			if r := &g.Rules[id]; len(components) > 0 {
				add(r.LHS, start{place: firsts[id], daughters: int32(len(r.Daughters))})
			}
		}
	})
	p.bodiesOf = graph.Group(len(c.Symbols), func(add func(cfg.Symbol, body)) {
		for id, components := range c.RulesOf {
			for _, r := range components {
				s := c.Suffixes[c.Rules[r].Body]
				add(c.Rules[r].LHS, body{
					rule: normal.RuleID(id), inCover: r, first: category(s.First), after: binary.ofSuffix[s.Rest],
				})
			}
		}
	})
	return p
}

func (p *places) addRule(c *cfg.Cover, binary *binaryGrammar, r *normal.Rule, components []cfg.RuleID) {
	closed, justClosed := 0, false // of the daughters
	for k, inCover := range components {
		suffix := c.Rules[inCover].Body
		for _, s := range r.Components[k] {
			x, rest := c.Suffixes[suffix].First, c.Suffixes[suffix].Rest
			next := place{symbol: x, after: binary.ofSuffix[rest], suffix: suffix, daughter: noDaughter}
			next.startsRest = justClosed && closed >= 2 && len(r.Daughters)-closed >= 2
			justClosed = s.IsVariable() && c.Symbols[x].Last
			if s.IsVariable() {
				next.daughter = s.Daughter
			}
			if justClosed {
				closed++
			}
			p.all = append(p.all, next)
			suffix = rest
		}
	}
}
