package link

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/normal"
)

// New compiles the rules of a cover's grammar.
func New(c *cfg.Cover) *Table {
	b := builder{Table: &Table{
		Cover:    c,
		Tails:    make([]Tail, 0, len(c.Suffixes)),
		Prefixes: make([]Prefix, 0, len(c.Rules)),
		Steps:    make([]Step, 0, len(c.Rules)),
		TailsOf:  make([][]TailID, len(c.Suffixes)),
	}}
	for id, components := range c.RulesOf {
		if len(components) > 0 {
			b.addRule(normal.RuleID(id))
		}
	}
	for id := range b.Tails {
		b.finish(&b.Tails[id])
	}
	return b.Table
}

type builder struct {
	*Table
	tails, steps, goals tuple.Table
	goalAt              []int // index in its tail's Goals of each of goals

	// Of the rule at hand:
	rule  *normal.Rule
	slots []Slot  // of each daughter, in the component at hand
	seen  []int32 // how many components of each daughter came before that one
	held  []int32 // the open daughters, ascending

	suffixes []cfg.Suffix
	key      []int32
}

func (b *builder) addRule(id normal.RuleID) {
	b.rule = &b.Cover.Grammar.Rules[id]
	b.seen, b.slots, b.held = b.seen[:0], b.slots[:0], b.held[:0]
	for range b.rule.Daughters {
		b.seen, b.slots = append(b.seen, 0), append(b.slots, NoSlot)
	}
	prefix := NoPrefix
	for k, rule := range b.Cover.RulesOf[id] {
		component := b.rule.Components[k]
		prefix = b.addStep(prefix, rule, b.addTails(component, rule), component)
	}
	b.Prefixes[prefix].Rules = append(b.Prefixes[prefix].Rules, id)
}

// addTails adds the tails of a component, and returns the longest.
func (b *builder) addTails(component []normal.Symbol, rule cfg.RuleID) TailID {
	b.suffixes = append(b.suffixes[:0], b.Cover.Rules[rule].Body)
	for i := range component {
		b.suffixes = append(b.suffixes, b.Cover.Suffixes[b.suffixes[i]].Rest)
	}
	const noTail = -1
	tail := b.tail(noTail, b.suffixes[len(component)], NoSlot)
	for i, s := range slices.Backward(component) {
		if !s.IsVariable() {
			tail = b.tail(tail, b.suffixes[i], NoSlot)
			continue
		}
		tail = b.tail(tail, b.suffixes[i], b.slots[s.Daughter])
		b.slots[s.Daughter] = b.Tails[tail].Slot
	}
	return tail
}

// tail returns the tail that extends rest to suffix, with the new symbol linked
// to a slot or to none.
func (b *builder) tail(rest TailID, suffix cfg.Suffix, linked Slot) TailID {
	number, isNew := b.tails.Number(int32(rest), int32(suffix), int32(linked))
	id := TailID(number)
	if !isNew {
		return id
	}
	t := Tail{Suffix: suffix, Rest: rest, Slot: linked, Linked: linked != NoSlot}
	if x := b.Cover.Suffixes[suffix].First; x != cfg.NoSymbol {
		t.follow(&b.Tails[rest], &b.Cover.Symbols[x])
		b.Tails[rest].Extensions = append(b.Tails[rest].Extensions, Extension{x, id})
	}
	b.Tails = append(b.Tails, t)
	b.TailsOf[suffix] = append(b.TailsOf[suffix], id)
	return id
}

// follow derives the fields of t from its first symbol and its rest.
func (t *Tail) follow(rest *Tail, first *cfg.SymbolInfo) {
	t.Back, t.closed, t.Closes = slices.Clip(rest.Back), rest.closed, first.Last
	switch {
	case first.IsTerminal():
	case t.Linked && rest.Back[t.Slot] == 0:
		t.Packs = true // the slot forgets where this component ends
	case t.Linked:
		t.Back = slices.Clone(t.Back)
		t.Back[t.Slot]++
	case !first.Last:
		t.Slot, t.Back = Slot(len(t.Back)), append(t.Back, 1)
	case first.Component > 0:
		t.Slot, t.Back = Slot(len(t.Back)), append(t.Back, 0)
	}
	if t.Closes {
		t.closed++
		t.Packs = t.closed > 1
	}
}

// addStep adds the step from a prefix over a component, and returns where it leads.
func (b *builder) addStep(from PrefixID, rule cfg.RuleID, tail TailID, component []normal.Symbol) PrefixID {
	step := Step{From: from, Rule: rule}
	b.key = append(b.key[:0], int32(from), int32(rule), int32(tail))
	for i, d := range b.held {
		if b.slots[d] != NoSlot {
			step.Resumes = append(step.Resumes, Resume{b.slots[d], int32(i)})
			b.key = append(b.key, int32(b.slots[d]), int32(i))
		}
	}
	b.addLead(from, component[0])
	step.Holds = b.advance(component)
	id, isNew := b.steps.Number(b.key...)
	if isNew {
		b.Steps, b.Prefixes = append(b.Steps, step), append(b.Prefixes, Prefix{})
		goal := b.goal(tail, rule)
		goal.Steps = append(goal.Steps, StepID(id))
	}
	return PrefixID(id)
}

func (b *builder) addLead(from PrefixID, first normal.Symbol) {
	if !first.IsVariable() || first.Component == 0 {
		return
	}
	lead := Lead{int32(slices.Index(b.held, first.Daughter)), b.Cover.SymbolOf(b.rule, first)}
	if p := &b.Prefixes[from]; !slices.Contains(p.Leading, lead) {
		p.Leading = append(p.Leading, lead)
	}
}

// advance moves past a component, and returns the sources of the daughters
// that are then open.
func (b *builder) advance(component []normal.Symbol) (holds []Source) {
	for _, s := range component {
		if !s.IsVariable() {
			continue
		}
		if b.seen[s.Daughter]++; s.Component == 0 {
			b.held = append(b.held, s.Daughter)
		}
	}
	open := b.held[:0]
	for i, d := range b.held {
		if int(b.seen[d]) < b.Cover.Grammar.Nonterminals[b.rule.Daughters[d]].FanOut {
			open, holds = append(open, d), append(holds, Source{b.slots[d], int32(i)})
		}
		b.slots[d] = NoSlot
	}
	b.held = open
	return holds
}

func (b *builder) goal(tail TailID, rule cfg.RuleID) *Goal {
	t := &b.Tails[tail]
	id, isNew := b.goals.Number(int32(tail), int32(rule))
	if isNew {
		b.goalAt = append(b.goalAt, len(t.Goals))
		t.Goals = append(t.Goals, Goal{Symbol: b.Cover.Rules[rule].LHS, Rule: rule})
	}
	return &t.Goals[b.goalAt[id]]
}

func (b *builder) finish(t *Tail) {
	slices.SortStableFunc(t.Extensions, func(x, y Extension) int { return cmp.Compare(x.Symbol, y.Symbol) })
	t.Adjacent = NoSlot
	if len(t.Goals) == 0 && len(t.Extensions) == 1 && b.Tails[t.Extensions[0].Tail].Linked {
		t.Adjacent = b.Tails[t.Extensions[0].Tail].Slot
	}
}
