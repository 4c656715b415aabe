// Package ta is the thread automaton for LCFRS of Kallmeyer's slides (2010) and
// of Kallmeyer & Maier (2016), section 2.2. It is a baseline: the LR engine is
// what becomes of it when predictions are compiled and runs are tabulated.
//
// The machine computes the papers' set of configurations, position by position,
// and visits none twice. It gets what does not change its nature: the lexicon,
// one token of lookahead, and stores that share their threads. Still, each
// configuration has a whole store. Time is linear if wrong predictions fail
// within a few tokens. It is at least quadratic on left recursion, whose depth
// must be guessed, and exponential where guesses multiply, as they do in most
// ambiguous grammars. The limit on memory then stops it.
package ta

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/papers/record"
)

// A configuration is the papers' ⟨position, active address, store⟩. The active
// thread gives the last two, and configurations are kept in order of position.
type configuration struct {
	active   thread
	shortest int32 // see leastYields
	// reached is the first move that led here. Followed back from the accepting
	// configuration, these are an accepting run.
	reached move
}

// A configurationID indexes Machine.configurations. The initial one is 0.
type configurationID int32

const noConfiguration configurationID = -1

type move struct {
	from configurationID
	by   transitionID
}

// A Machine runs the automaton on one sentence at a time, and reuses its memory
// for the next.
type Machine struct {
	*Engine
	input cfg.Input
	least *leastYields
	meter *budget.Meter

	position int32
	token    *cfg.Token // the next one

	configurations []configuration
	accepting      configurationID
	seen           tuple.Table // the configurations at this position
	reading        []move      // that lead to the next position

	store
	recorder record.Recorder
}

// NewMachine returns a machine with an empty store.
func (e *Engine) NewMachine() *Machine { return &Machine{Engine: e} }

// Parse adds to forest all derivations of a non-empty sentence, and returns
// their root, or packed.NoNode. It has no use for a bound.
func (m *Machine) Parse(input cfg.Input, _ *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	m.reset(input, forest, meter)
	for id := configurationID(0); int(id) < len(m.configurations); id++ {
		m.expand(id)
		if int(id) == len(m.configurations)-1 && len(m.reading) > 0 {
			m.read()
		}
		if err := m.check(); err != nil {
			return packed.NoNode, err
		}
	}
	if m.accepting == noConfiguration {
		return packed.NoNode, nil
	}
	return m.configurations[m.accepting].active.yield.closed, nil
}

// Entries is the number of configurations after Parse.
func (m *Machine) Entries() int { return len(m.configurations) }

func (m *Machine) reset(input cfg.Input, forest *packed.Builder, meter *budget.Meter) {
	m.input = input
	m.meter = meter
	m.least = &m.ofWords
	if slices.ContainsFunc(input, func(t *cfg.Token) bool { return slices.ContainsFunc(t.Readings, m.isTag) }) {
		m.least = &m.ofTags
	}
	m.configurations = m.configurations[:0]
	m.reading = m.reading[:0]
	m.accepting = noConfiguration
	m.store.reset()
	m.recorder.Reset(m.cover.Grammar, forest, m.circularOver)
	m.moveTo(0)
	if shortest := m.least.nonterminals[m.cover.Grammar.Start]; shortest <= input.Len() {
		first := thread{content: m.Start, mother: noThread, yield: startingAt(0)}
		m.configurations = append(m.configurations, configuration{first, shortest, move{from: noConfiguration}})
	}
}

func (m *Machine) moveTo(position int32) {
	m.position, m.token = position, m.input[position]
	m.seen.Reset()
	m.store.nextPosition()
	m.recorder.Forget() // all that it is asked to add ends at the current position
}

// read makes the moves that read the next token, once all others are made.
func (m *Machine) read() {
	m.moveTo(m.position + 1)
	for _, mv := range m.reading {
		m.swap(mv)
	}
	m.reading = m.reading[:0]
}

// fits reports whether the next token allows the active thread to hold content.
func (m *Machine) fits(content Content) bool {
	p := &m.Places[content]
	return (p.before == cfg.NoSymbol || m.token.Starts.Has(p.before)) &&
		(p.after == cfg.NoSymbol || m.token.Follows.Has(p.after))
}

// add adds a configuration at the current position, unless it is known.
func (m *Machine) add(c configuration) {
	m.meter.Steps++
	if _, isNew := m.seen.Number(m.keyOf(&c.active)...); !isNew {
		return
	}
	if m.accepts(&c.active) {
		m.accepting = configurationID(len(m.configurations))
	}
	m.configurations = append(m.configurations, c)
}

// accepts is Definition 6 of the slides.
func (m *Machine) accepts(active *thread) bool {
	return m.position == m.input.Len() && active.content == m.Final && m.threads[active.mother].mother == noThread
}

func (m *Machine) check() error {
	if !m.meter.Due() {
		return nil
	}
	bytes := 40*len(m.configurations) + 8*len(m.reading) + m.seen.Bytes() + m.store.bytes() + m.recorder.Bytes()
	err := m.meter.Check(int64(bytes))
	if errors.Is(err, budget.ErrLimit) {
		return fmt.Errorf("%w: the thread automaton follows each partial derivation by itself, "+
			"and has %d configurations after %d of %d tokens; try --engine lr",
			err, len(m.configurations), m.position, m.input.Len())
	}
	return err
}
