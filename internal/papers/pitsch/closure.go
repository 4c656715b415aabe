package pitsch

import (
	"slices"

	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
)

// closure is the 1-Closure of Definition 6: it predicts first components only.
func (t *tables) closure(kernel []entry) []entry {
	p := prediction{tables: t, follow: map[normal.Nonterminal]tokenSet{}}
	for _, e := range kernel {
		p.predict(e.Item, t.sets.ByID[e.follow])
	}
	for a := range t.grown.Drain {
		for _, rule := range t.Grammar.Nonterminals[a].Rules {
			p.predict(Item{Rule: rule}, p.follow[a])
		}
	}
	entries := slices.Clip(kernel)
	for _, a := range p.found {
		follow := t.followOf(t.Component(a, 0), p.follow[a])
		for _, rule := range t.Grammar.Nonterminals[a].Rules {
			entries = append(entries, entry{Item{Rule: rule}, follow})
		}
	}
	return entries
}

// A prediction is a closure under way. All rules of a nonterminal share their
// lookahead, which is kept only for the canonical automaton.
type prediction struct {
	*tables
	found  []normal.Nonterminal
	follow map[normal.Nonterminal]tokenSet
}

func (p *prediction) predict(it Item, follow tokenSet) {
	p.work++
	x, ok := p.next(it)
	if !ok || p.IsToken(x) || p.symbols[x].component > 0 {
		return
	}
	a := p.symbols[x].nonterminal
	isCanonical := p.kind == lookahead.LR1
	if _, known := p.follow[a]; !known {
		p.found = append(p.found, a)
		p.grown.Add(a)
		p.follow[a] = nil
		if isCanonical {
			p.follow[a] = p.newSet()
		}
	}
	if isCanonical && p.include(p.follow[a], p.after(it, follow)) {
		p.grown.Add(a)
	}
}

// followInside returns what may follow the later component x, for which some
// entries wait.
func (t *tables) followInside(x Symbol, waiting []entry) setID {
	follow := t.newSet()
	for _, e := range waiting {
		t.include(follow, t.after(e.Item, t.sets.ByID[e.follow]))
	}
	return t.followOf(x, follow)
}
