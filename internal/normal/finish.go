package normal

import (
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/text/marks"
)

// dropUnproductive removes the rules with a daughter that derives nothing.
func (s *specialiser) dropUnproductive() {
	g := s.out
	waiting := s.unproductiveDaughters()
	g.padEmptyAt()
	kept := 0
	for id := range g.Rules {
		if waiting[id] > 0 {
			continue
		}
		g.Rules[kept] = g.Rules[id]
		if g.EmptyAt != nil {
			g.EmptyAt[kept] = g.EmptyAt[id]
		}
		kept++
	}
	g.Rules = g.Rules[:kept]
}

// unproductiveDaughters counts those of each rule.
func (s *specialiser) unproductiveDaughters() []int {
	g := s.out
	users := make([][]RuleID, len(g.Nonterminals))
	waiting := make([]int, len(g.Rules))
	var found []Nonterminal
	for a, key := range s.variants {
		if len(s.categories[key.category].rules) == 0 {
			found = append(found, Nonterminal(a))
		}
	}
	for id, r := range g.Rules {
		if waiting[id] = len(r.Daughters); waiting[id] == 0 {
			found = append(found, r.LHS)
		}
		for _, b := range r.Daughters {
			users[b] = append(users[b], RuleID(id))
		}
	}
	for ; len(found) > 0; found = found[1:] {
		for _, id := range users[found[0]] {
			if waiting[id]--; waiting[id] == 0 {
				found = append(found, g.Rules[id].LHS)
			}
		}
		users[found[0]] = nil
	}
	return waiting
}

func (g *Grammar) padEmptyAt() {
	if missing := len(g.Rules) - len(g.EmptyAt); g.EmptyAt != nil && missing > 0 {
		g.EmptyAt = append(g.EmptyAt, make([][]int32, missing)...)
	}
}

func (g *Grammar) indexRules() {
	for a := range g.Nonterminals {
		g.Nonterminals[a].Rules = nil
	}
	for id := range g.Rules {
		if lhs := &g.Nonterminals[g.Rules[id].LHS]; !g.Rules[id].Tagged {
			lhs.Rules = append(lhs.Rules, RuleID(id))
		}
	}
}

// name fills the tables that lead from names to numbers and back.
func (s *specialiser) name() {
	g := s.out
	g.padEmptyAt()
	g.indexRules()
	g.Terminals = s.spellings
	g.tags = make(map[string]Nonterminal, len(s.variants))
	for a, key := range s.variants {
		c := &s.categories[key.category]
		g.Labels = append(g.Labels, label(c.name, c.fanOut))
		if c.fanOut == 1 && len(key.order) == 1 {
			g.addTag(c.name, Nonterminal(a))
		}
	}
	g.Labels = append(g.Labels, hyper.Label{Symbol: packingName, Text: packingName, Kind: hyper.Packing})
	g.WordClasses = s.source.UnknownWords != ""
	g.indexRefinements()
	g.addTaggedRules()
}

const packingName = "|<>"

func label(name string, fanOut int) hyper.Label {
	text, intermediate := marks.Read(name, fanOut)
	if intermediate {
		return hyper.Label{Symbol: name, Text: text, Kind: hyper.Binarised}
	}
	return hyper.Label{Symbol: name, Text: text}
}
