package link

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/container/slab"
	"github.com/glr/glr/internal/hyper"
)

// finish fills in what depends on all rules.
func (b *builder) finish() {
	for id := range b.Prefixes {
		b.addSteps(PrefixID(id))
		b.addJoins(&b.Prefixes[id])
	}
	for id := range b.Patterns {
		b.sortExtensions(&b.Patterns[id])
		b.findAdjacent(&b.Patterns[id])
	}
	for id := range PatternID(len(b.Patterns)) {
		p := &b.Patterns[id]
		if p.Rest == noPattern {
			for _, e := range p.Extensions {
				b.Alone[e.Symbol] = append(b.Alone[e.Symbol], e.Pattern)
			}
			continue
		}
		b.decidePacking(id)
		p.Sole = p.isSole()
		p.Crossed = b.isCrossed(p)
	}
	b.compact()
}

func (p *Pattern) isSole() bool {
	return len(p.Extensions) == 0 && len(p.Steps) == 1 &&
		p.Steps[0].From == NoPrefix && p.Steps[0].Ends != hyper.NoRule
}

// isCrossed needs the adjacent slots of all patterns.
func (b *builder) isCrossed(p *Pattern) bool {
	if p.Slot == NoSlot || p.Adjacent == NoSlot || p.Adjacent == p.Slot || len(p.Links()) > 1 {
		return false
	}
	return b.Patterns[p.Links()[0].Pattern].Adjacent == p.Slot
}

// compact puts the short lists that an engine reads at every step side by side.
func (b *builder) compact() {
	var steps slab.Slab[Step]
	var extensions slab.Slab[Extension]
	for id := range b.Patterns {
		p := &b.Patterns[id]
		p.Steps = steps.Copy(p.Steps)
		p.Extensions = extensions.Copy(p.Extensions)
	}
	var alone slab.Slab[PatternID]
	for x := range b.Alone {
		b.Alone[x] = alone.Copy(b.Alone[x])
	}
}

// addSteps adds the steps that lead to a prefix: one for each rule that it ends, or else
// one that suspends.
func (b *builder) addSteps(id PrefixID) {
	to := &b.Prefixes[id]
	p := &b.Patterns[to.Pattern]
	step := Step{From: to.Parent, To: id, LHS: b.Cover.Rules[to.Rule].LHS, Ends: hyper.NoRule}
	for i := range max(len(to.Ends), 1) {
		if i < len(to.Ends) {
			step.Ends = to.Ends[i]
		}
		p.Steps = append(p.Steps, step)
		if p.Anchor != NoSlot {
			p.Roles.Steps.add(b.role(to, p.Anchor), step)
		}
	}
}

// role returns that of the daughter which a prefix resumes in a slot.
func (b *builder) role(to *Prefix, slot Slot) Role {
	return b.Prefixes[to.Parent].FirstRole + Role(to.Held(slot))
}

// addJoins adds the joins and partners on the way to the latest component of a prefix.
func (b *builder) addJoins(to *Prefix) {
	for id := to.Pattern; b.Patterns[id].Resumes > 1; id = b.Patterns[id].Rest {
		p := &b.Patterns[id]
		if p.IsJoined() {
			b.Patterns[p.Rest].Roles.Joins.addOnce(b.role(to, p.Anchor), Join{Held: to.Held(p.Slot), Longer: id})
			b.Joined[b.Cover.Suffixes[p.Suffix].First] = true
		}
		for _, d := range to.Resumes {
			if p.Resumed && d.Slot != p.Slot && int(d.Slot) < len(p.Back) {
				p.Roles.Partners.addOnce(b.role(to, p.Slot), d)
			}
		}
	}
}

func (b *builder) sortExtensions(p *Pattern) {
	const linked, joined, free = 0, 1, 2
	kind := func(e Extension) int {
		switch longer := &b.Patterns[e.Pattern]; {
		case longer.Linked:
			return linked
		case longer.IsJoined():
			return joined
		}
		return free
	}
	slices.SortStableFunc(p.Extensions, func(x, y Extension) int { return cmp.Compare(kind(x), kind(y)) })
	for _, e := range p.Extensions {
		if kind(e) < joined {
			p.firstJoined++
		}
		if kind(e) < free {
			p.firstFree++
		}
	}
}

// findAdjacent needs the extensions sorted.
func (b *builder) findAdjacent(p *Pattern) {
	p.Adjacent = NoSlot
	if len(p.Steps) > 0 || len(p.Unlinked()) > 0 {
		return
	}
	slot := b.Patterns[p.Links()[0].Pattern].Slot
	if !slices.ContainsFunc(p.Links(), func(e Extension) bool { return b.Patterns[e.Pattern].Slot != slot }) {
		p.Adjacent = slot
	}
}

// decidePacking follows that for the rest. Merging keeps the work polynomial, but costs a
// look-up. So it is put off where only links follow, which multiply nothing. And it is
// left out where an item has all of two resumed daughters and nothing else: that is the
// very work for one instance, which seldom comes twice.
func (b *builder) decidePacking(id PatternID) {
	p, own := &b.Patterns[id], &b.drafts[id]
	if b.drafts[p.Rest].repeats && !b.Patterns[p.Rest].Packs {
		own.repeats = true
	}
	onlyLinks := len(p.Steps) == 0 && len(p.Unlinked()) == 0
	onlyPair := len(p.Extensions) == 0 && p.Resumes == 2 && own.closed == 2 && !p.Linked && own.open == 0
	p.Packs = own.repeats && !onlyLinks && !onlyPair
}
