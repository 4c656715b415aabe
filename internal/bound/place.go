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
	daughter int32    // noDaughter for a terminal
	// startsRest says that many ways to derive what comes before may lead here, and
	// many go on from here. Then the rest of the rule is a node.
	startsRest bool
}

const noDaughter = -1

// A body is a component of a rule of the grammar.
type body struct {
	inCover      cfg.RuleID
	first, after category // as in its first place
}

// A start is where a rule of the grammar begins.
type start struct {
	rule      normal.RuleID
	place     placeID
	body      int32 // that of its first component; the others follow
	daughters int32
}

// places are the rules of the grammar as a descent goes through them.
type places struct {
	all      []place
	bodies   []body
	startsOf [][]start // by nonterminal
}

func newPlaces(c *cfg.Cover, binary *binaryGrammar) places {
	g := c.Grammar
	p := places{all: make([]place, 0, 2*len(c.Rules)), bodies: make([]body, 0, len(c.Rules))}
	starts := make([]start, 0, len(c.Rules))
	for id, components := range c.RulesOf {
		if r := &g.Rules[id]; len(components) > 0 {
			starts = append(starts, start{
				rule: normal.RuleID(id), place: placeID(len(p.all)), body: int32(len(p.bodies)), daughters: int32(len(r.Daughters)),
			})
			p.addRule(c, binary, r, components)
		}
	}
	p.startsOf = graph.Group(len(g.Nonterminals), func(add func(normal.Nonterminal, start)) {
		for _, s := range starts {
			add(g.Rules[s.rule].LHS, s)
		}
	})
	return p
}

func (p *places) addRule(c *cfg.Cover, binary *binaryGrammar, r *normal.Rule, components []cfg.RuleID) {
	closed, justClosed := 0, false // of the daughters
	for k, inCover := range components {
		suffix := c.Rules[inCover].Body
		whole := c.Suffixes[suffix]
		p.bodies = append(p.bodies, body{inCover: inCover, first: category(whole.First), after: binary.ofSuffix[whole.Rest]})
		for _, s := range r.Components[k] {
			x, rest := c.Suffixes[suffix].First, c.Suffixes[suffix].Rest
			next := place{symbol: x, after: binary.ofSuffix[rest], daughter: noDaughter}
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
