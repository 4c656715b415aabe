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
		Cover:      c,
		Patterns:   make([]Pattern, 0, len(c.Suffixes)),
		Prefixes:   make([]Prefix, 0, len(c.Rules)),
		PatternsOf: make([][]PatternID, len(c.Suffixes)),
	}}
	for id, components := range c.RulesOf {
		if len(components) > 0 {
			b.addRule(normal.RuleID(id))
		}
	}
	for id := range b.Patterns {
		b.finish(&b.Patterns[id])
	}
	return b.Table
}

type builder struct {
	*Table
	patterns, prefixes, reductions tuple.Table // number them
	reductionAt                    []int       // by number, the index in its pattern's Reductions

	// Of the rule at hand:
	rule  *normal.Rule
	slots []Slot  // by daughter, its slot in the component at hand
	seen  []int32 // by daughter, how many of its components came before that one
	open  []int32 // the open daughters, ascending

	// Scratch:
	suffixes []cfg.Suffix
	key      []int32
}

func (b *builder) addRule(id normal.RuleID) {
	b.rule = &b.Cover.Grammar.Rules[id]
	b.open = b.open[:0]
	b.seen = append(b.seen[:0], make([]int32, len(b.rule.Daughters))...)
	b.slots = b.slots[:0]
	for range b.rule.Daughters {
		b.slots = append(b.slots, NoSlot)
	}
	prefix := NoPrefix
	for k, rule := range b.Cover.RulesOf[id] {
		component := b.rule.Components[k]
		prefix = b.addPrefix(prefix, rule, b.addPatterns(component, rule), component)
	}
	b.Prefixes[prefix].Ends = append(b.Prefixes[prefix].Ends, id)
}

// addPatterns adds the patterns of a component, and returns the longest.
func (b *builder) addPatterns(component []normal.Symbol, rule cfg.RuleID) PatternID {
	b.suffixes = append(b.suffixes[:0], b.Cover.Rules[rule].Body)
	for i := range component {
		b.suffixes = append(b.suffixes, b.Cover.Suffixes[b.suffixes[i]].Rest)
	}
	const noPattern = -1
	pattern := b.pattern(noPattern, b.suffixes[len(component)], NoSlot)
	for i, s := range slices.Backward(component) {
		if !s.IsVariable() {
			pattern = b.pattern(pattern, b.suffixes[i], NoSlot)
			continue
		}
		pattern = b.pattern(pattern, b.suffixes[i], b.slots[s.Daughter])
		b.slots[s.Daughter] = b.Patterns[pattern].Slot
	}
	return pattern
}

// pattern returns the pattern that extends rest to suffix, with the new symbol
// linked to a slot or to none.
func (b *builder) pattern(rest PatternID, suffix cfg.Suffix, linked Slot) PatternID {
	number, isNew := b.patterns.Number(int32(rest), int32(suffix), int32(linked))
	id := PatternID(number)
	if !isNew {
		return id
	}
	p := Pattern{Suffix: suffix, Rest: rest, Slot: linked, Linked: linked != NoSlot}
	if x := b.Cover.Suffixes[suffix].First; x != cfg.NoSymbol {
		shorter := &b.Patterns[rest]
		p.derive(shorter, &b.Cover.Symbols[x])
		shorter.Extensions = append(shorter.Extensions, Extension{Symbol: x, Pattern: id})
	}
	b.Patterns = append(b.Patterns, p)
	b.PatternsOf[suffix] = append(b.PatternsOf[suffix], id)
	return id
}

// derive sets the fields of p that follow from its rest and its first symbol.
func (p *Pattern) derive(rest *Pattern, first *cfg.SymbolInfo) {
	p.Back = slices.Clip(rest.Back)
	switch {
	case first.IsTerminal() || first.IsWhole():
	case p.Linked && rest.Back[p.Slot] == 0:
		p.Packs = true // the slot forgets where this component ends
	case p.Linked:
		p.Back = slices.Clone(p.Back)
		p.Back[p.Slot]++
	case first.Last:
		p.addSlot(0)
	default:
		p.addSlot(1)
	}
	p.closed = rest.closed
	if first.Last {
		p.Closes = true
		p.closed++
		p.Packs = p.closed > 1
	}
}

func (p *Pattern) addSlot(back int8) {
	p.Slot = Slot(len(p.Back))
	p.Back = append(p.Back, back)
}

// addPrefix returns the prefix that adds a component, with its rule of the cover
// and its pattern, to parent.
func (b *builder) addPrefix(parent PrefixID, rule cfg.RuleID, pattern PatternID, component []normal.Symbol) PrefixID {
	prefix := Prefix{Parent: parent, Rule: rule}
	b.key = append(b.key[:0], int32(parent), int32(rule), int32(pattern))
	for i, d := range b.open {
		if b.slots[d] != NoSlot {
			prefix.Resumes = append(prefix.Resumes, Daughter{Slot: b.slots[d], Held: int32(i)})
			b.key = append(b.key, int32(b.slots[d]), int32(i))
		}
	}
	b.addOpener(parent, component[0])
	prefix.Holds = b.advance(component)
	id, isNew := b.prefixes.Number(b.key...)
	if isNew {
		b.Prefixes = append(b.Prefixes, prefix)
		reduction := b.reduction(pattern, rule)
		reduction.Prefixes = append(reduction.Prefixes, PrefixID(id))
	}
	return PrefixID(id)
}

// addOpener notes the first symbol of a component that follows parent.
func (b *builder) addOpener(parent PrefixID, first normal.Symbol) {
	if !first.IsVariable() || first.Component == 0 {
		return
	}
	opener := Opener{Held: int32(slices.Index(b.open, first.Daughter)), Symbol: b.Cover.SymbolOf(b.rule, first)}
	if p := &b.Prefixes[parent]; !slices.Contains(p.Openers, opener) {
		p.Openers = append(p.Openers, opener)
	}
}

// advance moves past a component, and returns the daughters that are then open.
func (b *builder) advance(component []normal.Symbol) (holds []Daughter) {
	for _, s := range component {
		if !s.IsVariable() {
			continue
		}
		b.seen[s.Daughter]++
		if s.Component == 0 {
			b.open = append(b.open, s.Daughter)
		}
	}
	stillOpen := b.open[:0]
	for i, d := range b.open {
		if int(b.seen[d]) < b.Cover.Grammar.Nonterminals[b.rule.Daughters[d]].FanOut {
			stillOpen = append(stillOpen, d)
			holds = append(holds, Daughter{Slot: b.slots[d], Held: int32(i)})
		}
		b.slots[d] = NoSlot
	}
	b.open = stillOpen
	return holds
}

func (b *builder) reduction(pattern PatternID, rule cfg.RuleID) *Reduction {
	p := &b.Patterns[pattern]
	number, isNew := b.reductions.Number(int32(pattern), int32(rule))
	if isNew {
		b.reductionAt = append(b.reductionAt, len(p.Reductions))
		p.Reductions = append(p.Reductions, Reduction{LHS: b.Cover.Rules[rule].LHS, Rule: rule})
	}
	return &p.Reductions[b.reductionAt[number]]
}

func (b *builder) finish(p *Pattern) {
	slices.SortStableFunc(p.Extensions, func(x, y Extension) int { return cmp.Compare(x.Symbol, y.Symbol) })
	p.Adjacent = NoSlot
	if len(p.Reductions) > 0 || len(p.Extensions) != 1 {
		return
	}
	if only := &b.Patterns[p.Extensions[0].Pattern]; only.Linked {
		p.Adjacent = only.Slot
	}
}
