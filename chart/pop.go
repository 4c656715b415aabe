package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/stack"
)

// pop finds the arcs that can precede an item over the current span, and leaves
// gatherings for them on the agenda.
func (t *table) pop(it *item, pattern *link.Pattern) {
	if pattern.Keyed {
		t.popKeyed(it, pattern)
		return
	}
	symbols := t.stack.Symbols(t.span.Start)
	t.pack(it)
	for _, e := range pattern.Extensions {
		if symbols.Has(e.Symbol) {
			arcs := t.stack.Group(t.span.Start, e.Symbol)
			first := t.stack.Pop(&arcs)
			t.agenda.add(it, e.Pattern, first, arcs)
		}
	}
}

// popKeyed is pop for an item whose slots have threads, which narrow the choice.
func (t *table) popKeyed(it *item, pattern *link.Pattern) {
	for _, e := range pattern.Links() { // for which only one thread will do
		wanted := t.wanted(it, pattern, t.links.Patterns[e.Pattern].Slot)
		if t.threads.at(wanted).span.End == t.span.Start {
			t.popThread(it, e.Pattern, wanted)
		}
	}
	extensions := pattern.Unlinked()
	if len(extensions) == 0 {
		return
	}
	t.pack(it)
	if len(pattern.Free()) < len(extensions) && !t.addresses.off {
		t.join(it, pattern)
		extensions = pattern.Free()
	}
	symbols := t.stack.Symbols(t.span.Start)
	for _, e := range extensions {
		if symbols.Has(e.Symbol) {
			t.popAround(it, pattern, e.Pattern, t.stack.Group(t.span.Start, e.Symbol))
		}
	}
}

func (t *table) popThread(it *item, longer link.PatternID, thread threadID) {
	arc := stack.Arc{Thread: thread, Start: t.threads.at(thread).span.Start}
	t.agenda.add(it, longer, arc, stack.Range{})
}

// popAround takes those arcs of a group that leave room for the threads that an item
// wants, and that touch them where the pattern to needs that.
func (t *table) popAround(it *item, pattern *link.Pattern, to link.PatternID, arcs stack.Range) {
	longer := &t.links.Patterns[to]
	floor := t.floor(it, pattern)
	if floor > 0 {
		arcs, _ = t.stack.Split(arcs, floor)
	}
	if longer.Adjacent != link.NoSlot && longer.Adjacent != longer.Slot {
		_, arcs = t.stack.Split(arcs, floor+1)
	}
	switch {
	case arcs.Len() == 0:
	case longer.Crossed:
		t.popCrossed(it, pattern, to, arcs)
	default:
		first := t.stack.Pop(&arcs)
		t.agenda.add(it, to, first, arcs)
	}
}

// popCrossed takes the arcs whose previous thread ends where the adjacent one starts.
func (t *table) popCrossed(it *item, pattern *link.Pattern, to link.PatternID, arcs stack.Range) {
	longer := &t.links.Patterns[to]
	border := t.threads.at(t.wanted(it, pattern, longer.Adjacent)).span.Start
	t.meter.Steps += int64(arcs.Len())
	for _, arc := range t.stack.Arcs(arcs) {
		if t.threads.at(t.threads.at(arc.Thread).previous).span.End == border {
			t.agenda.add(it, to, arc, stack.Range{})
		}
	}
}

// wanted returns the thread that a slot's daughter must have so far.
func (t *table) wanted(it *item, pattern *link.Pattern, slot link.Slot) threadID {
	return t.threads.earlier(t.items.slot(it, slot), pattern.Back[slot])
}

// floor is the position before which other symbols would overlap a wanted thread.
func (t *table) floor(it *item, pattern *link.Pattern) (position int32) {
	for slot := range link.Slot(len(pattern.Back)) {
		position = max(position, t.threads.at(t.wanted(it, pattern, slot)).span.End)
	}
	return position
}

// join finds the threads of a further resumed daughter that can precede an item.
//
// One instance must hold them all. So the item's address, which is the instances that
// hold its anchor, tells which threads the further daughter can extend, and no other is
// tried. The longer item has an address of just one instance.
func (t *table) join(it *item, pattern *link.Pattern) {
	joins := &pattern.Roles.Joins
	anchor := t.wanted(it, pattern, pattern.Anchor)
	if it.resumes != noInstance {
		t.joinWith(it, joins.Of(t.instances.roleOf(it.resumes, anchor)))
		return
	}
	for h := t.threads.at(anchor).holders; h != noHolder; {
		holder := t.instances.holder(h)
		h = holder.next
		t.meter.Steps++
		if joins.MayHave(holder.role) && t.instances.at(holder.instance).end < t.span.Start {
			it.resumes = holder.instance
			t.joinWith(it, joins.Of(holder.role))
		}
	}
	it.resumes = noInstance
}

// joinWith makes the joins of an item that can resume just one instance.
func (t *table) joinWith(it *item, joins []link.Join) {
	for _, j := range joins {
		thread := t.threads.extensionTo(t.instances.heldBy(it.resumes, j.Held), t.span.Start)
		for ; thread != noThread; thread = t.threads.at(thread).sibling {
			t.popThread(it, j.Longer, thread)
		}
	}
}
