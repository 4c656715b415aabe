package link

import (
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
		PrefixesOf: make([][]PrefixID, len(c.Rules)),
		Alone:      make([][]PatternID, len(c.Symbols)),
		Joined:     make([]bool, len(c.Symbols)),
	}}
	for id, components := range c.RulesOf {
		if len(components) > 0 {
			b.addRule(normal.RuleID(id))
		}
	}
	b.finish()
	return b.Table
}

// noPattern is the rest of an empty pattern.
const noPattern PatternID = -1

type builder struct {
	*Table
	patterns, prefixes tuple.Table // number them
	drafts             []draft     // by pattern
	roles              Role        // how many there are

	// Of the rule at hand:
	rule  *normal.Rule
	slots []Slot  // by daughter, its slot in the component at hand
	seen  []int32 // by daughter, how many of its components came before that one
	open  []int32 // the open daughters, ascending

	// Scratch:
	suffixes []cfg.Suffix
	key      []int32
}

// A draft is what only the builder needs to know of a pattern.
type draft struct {
	closed, open int32 // how many daughters have their last component in it, and how many not
	wanting      int32 // how many slots want a thread
	repeats      bool  // two items of the rest may lead to equal ones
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
	pattern := b.pattern(noPattern, b.suffixes[len(component)], NoSlot, false)
	for i, s := range slices.Backward(component) {
		if !s.IsVariable() {
			pattern = b.pattern(pattern, b.suffixes[i], NoSlot, false)
			continue
		}
		resumed := s.Component > 0 && s.Component == b.seen[s.Daughter]
		pattern = b.pattern(pattern, b.suffixes[i], b.slots[s.Daughter], resumed)
		b.slots[s.Daughter] = b.Patterns[pattern].Slot
	}
	return pattern
}

// pattern returns the pattern that extends rest to suffix, with the new symbol
// linked to a slot or to none, and resumed or not.
func (b *builder) pattern(rest PatternID, suffix cfg.Suffix, linked Slot, resumed bool) PatternID {
	b.key = append(b.key[:0], int32(rest), int32(suffix), int32(linked))
	if resumed {
		b.key = append(b.key, 1)
	}
	number, isNew := b.patterns.Number(b.key...)
	id := PatternID(number)
	if !isNew {
		return id
	}
	p := Pattern{Suffix: suffix, Rest: rest, Slot: linked, Resumed: resumed, Anchor: NoSlot}
	p.Linked = linked != NoSlot
	var own draft
	if x := b.Cover.Suffixes[suffix].First; x != cfg.NoSymbol {
		shorter := &b.Patterns[rest]
		p.deriveSlots(shorter, &b.Cover.Symbols[x])
		p.deriveAnchor(shorter)
		own = b.drafts[rest].extend(&p, &b.Cover.Symbols[x])
		p.Keyed = own.wanting > 0 || own.open > 0
		shorter.Extensions = append(shorter.Extensions, Extension{Symbol: x, Pattern: id})
	}
	b.Patterns = append(b.Patterns, p)
	b.drafts = append(b.drafts, own)
	b.PatternsOf[suffix] = append(b.PatternsOf[suffix], id)
	return id
}

// deriveSlots sets the slots of p from its rest and its first symbol.
func (p *Pattern) deriveSlots(rest *Pattern, first *cfg.SymbolInfo) {
	p.Closes = first.Last
	p.Back = slices.Clip(rest.Back)
	switch {
	case first.IsTerminal() || first.IsWhole() || p.Linked && rest.Back[p.Slot] == 0:
	case p.Linked:
		p.Back = slices.Clone(p.Back)
		p.Back[p.Slot]++
	case first.Last:
		p.addSlot(0)
	default:
		p.addSlot(1)
	}
}

func (p *Pattern) deriveAnchor(rest *Pattern) {
	p.Anchor = rest.Anchor
	p.Resumes = rest.Resumes
	if p.Resumed {
		p.Resumes++
	}
	if p.Resumed && p.Anchor == NoSlot {
		p.Anchor = p.Slot
	}
	if p.Anchor != NoSlot {
		p.Roles = new(Roles)
	}
}

// extend returns the draft for p, which puts the symbol first before d's pattern.
func (d draft) extend(p *Pattern, first *cfg.SymbolInfo) draft {
	if first.Component > 0 {
		d.wanting++
	}
	d.repeats = false
	switch {
	case p.Linked:
		d.wanting--
		d.repeats = p.Back[p.Slot] == 0 // the slot forgets where this component ends
	case p.Closes:
		d.closed++
		d.repeats = d.closed > 1
	case p.Slot != NoSlot:
		d.open++
	}
	return d
}

func (p *Pattern) addSlot(back int8) {
	p.Slot = Slot(len(p.Back))
	p.Back = append(p.Back, back)
}

// addPrefix returns the prefix that adds a component, with its rule of the cover
// and its pattern, to parent.
func (b *builder) addPrefix(parent PrefixID, rule cfg.RuleID, pattern PatternID, component []normal.Symbol) PrefixID {
	prefix := Prefix{Parent: parent, Rule: rule, Pattern: pattern}
	prefix.Packs = parent != NoPrefix && b.drafts[pattern].closed > 0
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
		prefix.FirstRole = b.roles
		b.roles += Role(len(prefix.Holds))
		b.Prefixes = append(b.Prefixes, prefix)
		b.PrefixesOf[rule] = append(b.PrefixesOf[rule], PrefixID(id))
		if parent != NoPrefix {
			b.Prefixes[parent].Next = append(b.Prefixes[parent].Next, PrefixID(id))
		}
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
