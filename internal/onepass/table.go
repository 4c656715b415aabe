package onepass

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/link"
	"github.com/glr/glr/lr"
)

// A table is the SLR(1) table of the cover, filled in as it is used. Its states
// refine those of the 2LR automaton by remembering the rules: a 2LR state would
// have to search the stack for what to reduce.
type table struct {
	links  *link.Table
	states []state

	kernels              tuple.Table // numbers the states
	gotoKeys, actionKeys tuple.Table
	gotos                []stateID
	actions              []action

	reductions map[cfg.RuleID][]*reduction
}

type (
	stateID  int32
	actionID int32
)

// maxStates is the size past which the table starts afresh with a sentence.
const maxStates = 1 << 16

// A state keeps its latest lookups at hand; on a small grammar that is all of them.
type state struct {
	closure *lr.State
	gotos   [recent]entry[stateID]
	actions [recent]entry[actionID]
}

const recent = 16

// An entry is for the key one less than its own, so that zero is none.
type entry[T stateID | actionID] struct {
	key   int32
	value T
}

// An action is what a state can do on a class of tokens.
type action struct {
	shifts     []shift
	reductions []*reduction
}

type shift struct {
	reading int
	symbol  cfg.Symbol
	to      stateID
}

// start returns the state for the start of a sentence.
func (t *table) start(closure *lr.State) stateID {
	if len(t.states) == 0 || t.states[0].closure != closure || len(t.states) > maxStates {
		*t = table{links: t.links, states: []state{{closure: closure}}, reductions: map[cfg.RuleID][]*reduction{}}
		t.kernels.Number(-1) // unlike the kernel after the start symbol, which may be empty too
	}
	return 0
}

func (t *table) after(from stateID, x cfg.Symbol) stateID {
	if e := t.states[from].gotos[x%recent]; e.key == int32(x)+1 {
		return e.value
	}
	return t.findGoto(from, x)
}

func (t *table) findGoto(from stateID, x cfg.Symbol) stateID {
	n, isNew := t.gotoKeys.Number(int32(from), int32(x))
	if isNew {
		id, isNew := t.kernels.Number(t.kernelAfter(from, x)...)
		if t.gotos = append(t.gotos, stateID(id)); isNew {
			t.states = append(t.states, state{closure: t.states[from].closure.Goto(x)})
		}
	}
	t.states[from].gotos[x%recent] = entry[stateID]{int32(x) + 1, t.gotos[n]}
	return t.gotos[n]
}

// kernelAfter returns the kernel after x: x itself, then pairs of a rule and the
// suffix behind its dot.
func (t *table) kernelAfter(from stateID, x cfg.Symbol) []int32 {
	c, kernel := t.links.Cover, []int32{int32(x)}
	for items := t.items(from); len(items) > 0; items = items[2:] {
		if s := c.Suffixes[items[1]]; s.First == x {
			kernel = append(kernel, items[0], int32(s.Rest))
		}
	}
	for _, id := range c.Starting[x] {
		if r := c.Rules[id]; t.states[from].closure.Expected.Has(r.LHS) {
			kernel = append(kernel, int32(id), int32(c.Suffixes[r.Body].Rest))
		}
	}
	return kernel
}

func (t *table) items(id stateID) []int32 { return t.kernels.Tuple(int32(id))[1:] }

// symbol returns the one that leads to a state other than the first.
func (t *table) symbol(id stateID) cfg.Symbol { return cfg.Symbol(t.kernels.Tuple(int32(id))[0]) }

func (t *table) action(id stateID, next *cfg.Token) *action {
	if e := t.states[id].actions[next.Class%recent]; e.key == next.Class+1 {
		return &t.actions[e.value]
	}
	return t.findAction(id, next)
}

func (t *table) findAction(id stateID, next *cfg.Token) *action {
	n, isNew := t.actionKeys.Number(int32(id), next.Class)
	if isNew {
		t.actions = append(t.actions, t.newAction(id, next))
	}
	t.states[id].actions[next.Class%recent] = entry[actionID]{next.Class + 1, actionID(n)}
	return &t.actions[n]
}

func (t *table) newAction(id stateID, next *cfg.Token) (a action) {
	for i, r := range next.Readings {
		if t.states[id].closure.Expected.Has(r.Symbol) {
			a.shifts = append(a.shifts, shift{i, r.Symbol, t.after(id, r.Symbol)})
		}
	}
	c := t.links.Cover
	for items := t.items(id); len(items) > 0; items = items[2:] {
		if rule := cfg.RuleID(items[0]); c.IsEmpty(cfg.Suffix(items[1])) && next.Follows.Has(c.Rules[rule].LHS) {
			a.reductions = append(a.reductions, t.reductionsBy(rule)...)
		}
	}
	return a
}
