package ta

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
)

// This file has the deduction rules for configurations: one function for each
// operation, as in the slides' "General Definition of TA" (4) and (5).

// expand makes every move that a configuration allows.
func (m *Machine) expand(id configurationID) {
	active := m.configurations[id].active
	m.expandInPlace(id, active.content)
	switch u := m.Delta[active.content]; {
	case u == Up && active.mother != noThread:
		m.expandUp(id, &active)
	case u > Up:
		m.expandDown(id, &active, u)
	}
}

func (m *Machine) expandInPlace(id configurationID, content Content) {
	for _, by := range m.index.find(Swap, int32(content)) {
		switch t := &m.Transitions[by]; {
		case t.Reads == Epsilon:
			m.swap(move{id, by})
		case m.canRead(t, &m.Places[content]):
			m.reading = append(m.reading, move{id, by})
		}
	}
	if p := &m.Places[content]; p.Rule != hyper.NoRule || content < firstNonterminal {
		return
	}
	for _, r := range m.token.Readings {
		if r.Rule != hyper.NoRule && m.Transitions[m.lexicon[r.Rule]].From == content {
			m.swap(move{id, m.lexicon[r.Rule]})
		}
	}
}

// canRead reports whether a reading of the next token suits a transition from a place.
func (m *Machine) canRead(t *Transition, from *Place) bool {
	return slices.ContainsFunc(m.token.Readings, func(r cfg.Reading) bool {
		switch symbol := &m.cover.Symbols[r.Symbol]; {
		case symbol.IsTerminal():
			return t.Reads == Letter(symbol.Terminal)
		case r.Rule != hyper.NoRule:
			return r.Rule == from.Rule
		default:
			return t.Reads == m.tagLetter(symbol.Nonterminal)
		}
	})
}

func (m *Machine) expandDown(id configurationID, active *thread, u Label) {
	trigger := m.Kappa[active.content]
	at, exists := m.find(active.daughters, u)
	if !exists {
		for _, by := range m.index.find(Push, int32(trigger)) {
			m.push(move{id, by})
		}
		return
	}
	for _, by := range m.index.find(SPush, int32(m.threads[m.held[at].thread].content)) {
		if m.Transitions[by].Trigger == trigger {
			m.spush(move{id, by}, at)
		}
	}
}

func (m *Machine) expandUp(id configurationID, active *thread) {
	mother := int32(m.threads[active.mother].content)
	for _, by := range m.index.find(Pop, mother) {
		if m.Transitions[by].From == active.content {
			m.pop(move{id, by})
		}
	}
	for _, by := range m.index.find(SPop, mother) {
		if m.Transitions[by].Trigger == m.Kappa[active.content] {
			m.spop(move{id, by})
		}
	}
}

// begin returns a move's transition, and a copy of its configuration for the
// move to change. It fails if the next token rules the move out.
func (m *Machine) begin(mv move) (t *Transition, c configuration, ok bool) {
	t = &m.Transitions[mv.by]
	if !m.fits(t.To) {
		return t, c, false
	}
	c = m.configurations[mv.from]
	c.reached = mv
	return t, c, true
}

// swap changes the content of the active thread.
func (m *Machine) swap(mv move) {
	t, c, ok := m.begin(mv)
	if !ok {
		return
	}
	c.active.content = t.To
	switch t.Kind {
	case Predict:
		c.shortest = m.least.choosing(&m.Places[t.To], c.shortest)
		if c.shortest > m.input.Len() || m.closesCycle(&c.active) {
			return
		}
	case Publish, Tag:
		c.active.yield = m.publish(c.active.yield, &m.Places[t.From])
	}
	m.add(c)
}

// push starts a daughter of the active thread.
func (m *Machine) push(mv move) {
	t, c, ok := m.begin(mv)
	if !ok {
		return
	}
	c.active = thread{content: t.To, mother: m.setAside(c.active), yield: startingAt(m.position)}
	m.add(c)
}

// pop ends the active thread, and goes on with its mother.
func (m *Machine) pop(mv move) {
	t, c, ok := m.begin(mv)
	if !ok {
		return
	}
	ended := c.active
	c.active = m.threads[ended.mother]
	c.active.content = t.To
	c.active.yield.closed = m.pack(&c.active, ended.yield.closed)
	m.add(c)
}

// spush goes on with the suspended daughter that is held at the given index.
func (m *Machine) spush(mv move, at int32) {
	t, c, ok := m.begin(mv)
	resumed := m.threads[m.held[at].thread]
	if !ok || m.lacksGap(m.Places[t.To].Nonterminal, resumed.yield) {
		return
	}
	c.active.daughters = m.without(c.active.daughters, at)
	resumed.content = t.To
	resumed.mother = m.setAside(c.active)
	resumed.yield.start = m.position
	c.active = resumed
	m.add(c)
}

// spop suspends the active thread, and goes on with its mother.
func (m *Machine) spop(mv move) {
	t, c, ok := m.begin(mv)
	if !ok {
		return
	}
	suspended := c.active
	c.active = m.threads[suspended.mother]
	suspended.mother = noThread
	suspended.yield = m.endComponent(suspended.yield)
	c.active.daughters = m.with(c.active.daughters, daughter{m.Delta[t.Mother], m.setAside(suspended)})
	c.active.content = t.To
	m.add(c)
}
