package km

import (
	"errors"
	"fmt"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/record"
)

// A Machine is the parser of Definition 11 or, if its table has no addresses,
// that of section 4.7. It searches depth first, and keeps every configuration.
// Each derivation has exactly one run, and no two runs meet, so there is nothing
// to merge.
type Machine struct {
	*Table
	input cfg.Input
	meter *budget.Meter
	next  map[*cfg.Token]symbolSet // the table's tokens that each can start with

	configurations []configuration
	todo           []configurationID
	nodes          []Node // those of all configurations
	workBefore     int64  // of the addresses, before this sentence
	recorder       record.Recorder

	// printedReduce2 takes the address for Reduce 2 from the goto, as Definition
	// 11 does. That is the mother's address, and tests show what comes of it.
	printedReduce2 bool
}

// A Frame is a symbol on the stack, with the address and the state above it.
type Frame struct {
	Symbol  cfg.Symbol // cfg.NoSymbol at the bottom
	Pointer Pointer    // NoPointer for a token
	Address address.Language
	State   StateID
}

// A Pointer names a node of the derivation tree. Each run counts them from 0.
type Pointer int32

// NoPointer stands where there is no node.
const NoPointer Pointer = -1

// A configuration is the paper's ⟨Γ, C, j⟩. Every move pushes one frame, so a
// stack is a chain of configurations, each standing for its top frame.
type configuration struct {
	Frame
	below    configurationID
	nodes    nodeRange
	position int32

	from configurationID
	rule normal.RuleID    // that was reduced, or by which the lexicon gave the token
	edge address.Language // of the edge that was followed

	pointers Pointer // how many are in use
	// spare is by how many symbols the stack and the remaining input must yet
	// shrink, less those that the open nodes' later components will take. The paper
	// does without, and so goes round a rule such as A(x, y a) -> A(x, y) for ever.
	spare int32
}

// A configurationID indexes Machine.configurations. The initial one is 0.
type configurationID int32

const noConfiguration configurationID = -1

// A nodeRange is a part of Machine.nodes.
type nodeRange struct{ first, end int32 }

// NewMachine returns the parser for t. It fails if t has no addresses, and its
// grammar needs them.
func (t *Table) NewMachine() (*Machine, error) {
	if t.NoAddresses {
		if err := t.CheckWellNested(); err != nil {
			return nil, err
		}
	}
	return &Machine{Table: t, next: map[*cfg.Token]symbolSet{}}, nil
}

// search calls accept with each accepting configuration, until it returns false.
func (m *Machine) search(input cfg.Input, meter *budget.Meter, accept func(configurationID) bool) error {
	m.reset(input, meter)
	for len(m.todo) > 0 {
		id := m.todo[len(m.todo)-1]
		m.todo = m.todo[:len(m.todo)-1]
		if m.isGoal(&m.configurations[id]) && !accept(id) {
			return nil
		}
		m.shift(id)
		for _, item := range m.Reductions(m.configurations[id].State) {
			m.reduce(id, item)
		}
		if err := m.check(); err != nil {
			return err
		}
	}
	return nil
}

func (m *Machine) reset(input cfg.Input, meter *budget.Meter) {
	allowed := meter.MaxBytes() / address.BytesPerWork
	if m.Addresses.Work > allowed { // what earlier sentences left must not pile up
		m.Addresses.Keep(m.languages)
	}
	m.input = input
	m.meter = meter
	m.workBefore = m.Addresses.Work
	m.Addresses.MaxWork = m.workBefore + allowed
	m.configurations = m.configurations[:0]
	m.todo = m.todo[:0]
	m.nodes = m.nodes[:0]
	clear(m.next)
	m.add(configuration{
		Frame: Frame{cfg.NoSymbol, NoPointer, address.Root, 0},
		below: noConfiguration, from: noConfiguration, rule: hyper.NoRule, spare: input.Len() - 1,
	})
}

func (m *Machine) add(c configuration) {
	m.meter.Steps++
	m.todo = append(m.todo, configurationID(len(m.configurations)))
	m.configurations = append(m.configurations, c)
}

func (m *Machine) isGoal(c *configuration) bool {
	return m.Accepts(c.State) && c.position == m.input.Len() && (!m.NoAddresses || len(m.nodesOf(c)) == 0)
}

func (m *Machine) nodesOf(c *configuration) []Node { return m.nodes[c.nodes.first:c.nodes.end] }

// follow returns the configuration after id that pushes a frame by an edge from base.
func (m *Machine) follow(id, base configurationID, e Edge) configuration {
	c := m.configurations[id]
	c.Frame = Frame{e.Symbol, NoPointer, m.Addresses.Concatenate(m.configurations[base].Address, e.Address), e.Target}
	c.below = base
	c.from = id
	c.edge = e.Address
	return c
}

// shift is the rule Shift. A given tag is shifted like a terminal.
func (m *Machine) shift(id configurationID) {
	from := m.configurations[id]
	for _, reading := range m.input[from.position].Readings {
		for _, e := range m.EdgesOn(from.State, reading.Symbol) {
			c := m.follow(id, id, e)
			c.position++
			c.rule = reading.Rule
			m.add(c)
		}
	}
}

// A reduction is a reduce move under way.
type reduction struct {
	*Point                   // at the end of the component
	first  PointID           // at its start
	rule   *normal.Rule      // the point's
	body   []configurationID // the frames that it pops, from left to right
	start  int32             // of the component
	top    address.Language  // the address on top of the stack
	to     configuration     // the result, still with the old nodes
}

// reduce does what Reduce 1 and Reduce 2 do to the stack.
func (m *Machine) reduce(id configurationID, item Item) {
	from, p := m.configurations[id], &m.Points[item.Point]
	r := reduction{Point: p, first: item.Point - PointID(p.Dot), rule: &m.Cover.Grammar.Rules[p.Rule], top: from.Address}
	spare := from.spare - r.claim()
	if spare < 0 || !m.fits(item.Follow, from.position) || m.closesCycle(id, &r) {
		return
	}
	var base configurationID
	r.body, base = m.pop(id, p.Dot)
	r.start = m.configurations[base].position
	for _, e := range m.EdgesOn(m.configurations[base].State, p.LHS) {
		if !m.fits(m.States[e.Target].Next, from.position) {
			continue
		}
		r.to = m.follow(id, base, e)
		r.to.rule = p.Rule
		r.to.spare = spare
		if m.NoAddresses {
			m.reduceNested(&r)
		} else {
			m.reduceWithConstraints(&r)
		}
	}
}

// claim is by how many symbols a rule shrinks the stack. Its first component
// claims that for all.
func (r *reduction) claim() (symbols int32) {
	if r.Component == 0 {
		for _, component := range r.rule.Components {
			symbols += int32(len(component) - 1)
		}
	}
	return symbols
}

// pop returns the top n frames of a stack from left to right, and the one below.
func (m *Machine) pop(top configurationID, n int32) (body []configurationID, base configurationID) {
	body = make([]configurationID, n)
	for i := n - 1; i >= 0; i-- {
		body[i] = top
		top = m.configurations[top].below
	}
	return body, top
}

// closesCycle reports whether r would start a nonterminal over the very tokens of
// one below it. The forest gets such rules afterwards.
func (m *Machine) closesCycle(id configurationID, r *reduction) bool {
	if r.Component > 0 {
		return false
	}
	for rule := r.rule; rule.ChangesNothing(); id = m.configurations[id].from {
		c := &m.configurations[id]
		if c.Symbol == r.LHS {
			return true
		}
		if c.Pointer == NoPointer {
			break
		}
		rule = &m.Cover.Grammar.Rules[c.rule]
	}
	return false
}

// fits reports whether a lookahead allows the token at a position.
func (m *Machine) fits(allowed TokenSet, position int32) bool {
	if allowed == AnyToken {
		return true
	}
	for i, word := range m.startsOf(m.input[position]) {
		if word&m.sets.ByID[allowed][i] != 0 {
			return true
		}
	}
	return false
}

func (m *Machine) startsOf(token *cfg.Token) symbolSet {
	if m.next[token] == nil {
		starts := m.newSet()
		if len(token.Readings) == 0 {
			starts.Add(m.End)
		}
		for _, r := range token.Readings {
			m.addFirst(starts, r.Symbol)
		}
		m.next[token] = starts
	}
	return m.next[token]
}

// The memory of a configuration and of a node, with the room that slices grow by.
const configurationBytes, nodeBytes = 72, 36

func (m *Machine) check() error {
	bytes := int64(configurationBytes*len(m.configurations)+nodeBytes*len(m.nodes)+m.recorder.Bytes()) +
		address.BytesPerWork*(m.Addresses.Work-m.workBefore)
	if m.meter.Fits(bytes) && !m.meter.Due() {
		return nil
	}
	err := m.meter.Check(bytes)
	if errors.Is(err, budget.ErrLimit) {
		return fmt.Errorf("%w: this parser follows each run by itself, and has %d configurations after %d of %d tokens",
			err, len(m.configurations), m.configurations[m.furthest()].position, m.input.Len())
	}
	return err
}
