package pitsch

import "github.com/glr/glr/internal/normal"

// closure is the 1-Closure of Definition 6: it predicts first components only.
func (t *tables) closure(kernel []entry) []entry {
	p := prediction{tables: t, follow: map[normal.Nonterminal]tokenSet{}, queued: map[normal.Nonterminal]bool{}}
	for _, e := range kernel {
		p.predict(e.Item, t.sets[e.follow])
	}
	for ; len(p.queue) > 0; p.queue = p.queue[1:] {
		a := p.queue[0]
		p.queued[a] = false
		for _, rule := range t.Grammar.Nonterminals[a].Rules {
			p.predict(Item{Rule: rule}, p.follow[a])
		}
	}
	entries := kernel[:len(kernel):len(kernel)]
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
	found, queue []normal.Nonterminal
	follow       map[normal.Nonterminal]tokenSet
	queued       map[normal.Nonterminal]bool
}

func (p *prediction) predict(it Item, follow tokenSet) {
	p.work++
	x, ok := p.next(it)
	if !ok || p.IsToken(x) || p.symbols[x].component > 0 {
		return
	}
	a := p.symbols[x].nonterminal
	_, known := p.follow[a]
	if !known {
		p.found, p.follow[a] = append(p.found, a), nil
	}
	grew := !known
	if p.lookahead == Canonical {
		if !known {
			p.follow[a] = p.newSet()
		}
		grew = p.include(p.follow[a], p.after(it, follow)) || grew
	}
	if grew && !p.queued[a] {
		p.queue, p.queued[a] = append(p.queue, a), true
	}
}

// followInside returns what may follow the later component x, for which some
// entries wait.
func (t *tables) followInside(x Symbol, waiting []entry) setID {
	follow := t.newSet()
	for _, e := range waiting {
		t.include(follow, t.after(e.Item, t.sets[e.follow]))
	}
	return t.followOf(x, follow)
}
