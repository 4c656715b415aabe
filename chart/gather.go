package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
)

// initiate starts a reduction with a thread just pushed, which completed the rules
// that end in the given empty suffix.
func (t *table) initiate(id threadID, empty cfg.Suffix) {
	last := t.threads.at(id)
	pattern := t.links.Patterns[t.links.PatternsOf[empty][0]].Extend(last.symbol)[0].Pattern
	it := item{pattern: pattern, slots: t.items.copySlots(item{}, 0), node: last.node}
	t.items.enter(it, &t.links.Patterns[pattern], id, last.previous)
	t.items.made++
	t.process(it)
}

// process reduces an item where it is a whole component, and gathers on where
// it is not. The item starts where the current span does.
func (t *table) process(it item) {
	pattern := &t.links.Patterns[it.pattern]
	for i := range pattern.Reductions {
		if r := &pattern.Reductions[i]; t.fits(r.LHS) {
			t.reduce(it, r)
		}
	}
	if len(pattern.Extensions) > 0 {
		t.gather(it, pattern)
	}
}

// gather extends an item by each thread that can precede it.
func (t *table) gather(it item, pattern *link.Pattern) {
	floor := t.floor(it, pattern)
	for _, p := range t.stack.popsAt(t.span.Start, it.pattern) {
		t.meter.Steps++
		longer := &t.links.Patterns[p.longer]
		start := t.threads.at(p.cheapest).span.Start
		if longer.Linked {
			t.gatherLinked(it, pattern, p.longer, start)
			continue
		}
		if start < floor || t.missesNeighbour(it, pattern, longer, start) {
			continue
		}
		for id := p.cheapest; id != noThread; id = t.threads.at(id).sibling {
			t.extend(it, p.longer, id)
		}
	}
}

// gatherLinked extends an item by the one thread that a slot asks for, if that lies
// on the arc from start.
func (t *table) gatherLinked(it item, pattern *link.Pattern, to link.PatternID, start int32) {
	id := t.wanted(it, pattern, t.links.Patterns[to].Slot)
	wanted := t.threads.at(id)
	if wanted.span != (hyper.Span{Start: start, End: t.span.Start}) {
		return
	}
	t.extend(it, to, id)
}

// wanted returns the thread that must be found further left for a slot.
func (t *table) wanted(it item, pattern *link.Pattern, slot link.Slot) threadID {
	return t.threads.earlier(t.items.slot(it, slot), pattern.Back[slot])
}

// floor is the position before which other symbols would overlap a wanted thread.
func (t *table) floor(it item, pattern *link.Pattern) (position int32) {
	for slot := range link.Slot(len(pattern.Back)) {
		position = max(position, t.threads.at(t.wanted(it, pattern, slot)).span.End)
	}
	return position
}

// missesNeighbour reports whether the longer pattern could not go on from start,
// because the thread that must come next ends elsewhere.
func (t *table) missesNeighbour(it item, pattern, longer *link.Pattern, start int32) bool {
	slot := longer.Adjacent
	return slot != link.NoSlot && slot != longer.Slot && t.threads.at(t.wanted(it, pattern, slot)).span.End != start
}

// extend is the gather step: it makes the item with the pattern to, which has the
// thread id before it.
func (t *table) extend(it item, to link.PatternID, id threadID) {
	t.meter.Steps++
	pattern, first := &t.links.Patterns[to], t.threads.at(id)
	longer := item{
		pattern: to,
		slots:   t.items.copySlots(it, len(t.links.Patterns[it.pattern].Back)),
		node:    it.node,
	}
	t.items.enter(longer, pattern, id, first.previous)
	if pattern.Packs {
		t.pack(longer, first)
		return
	}
	if pattern.Closes {
		longer.node = first.node
	}
	t.agenda.addItem(t.items.add(longer), first.span.Start)
}

// pack merges an item with its equal, if there is one, and records this way to
// it in their packing node.
func (t *table) pack(it item, first *thread) {
	id, isNew := t.items.merge(it, first.span.Start)
	if isNew {
		t.items.at(id).node = t.forest.AddPacking(first.span.Start, t.span.End)
		t.agenda.addItem(id, first.span.Start)
	}
	t.forest.AddEdge(t.items.at(id).node, hyper.NoRule, first.node, it.node)
}
