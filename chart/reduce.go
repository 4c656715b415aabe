package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

// reduce adds an item over the current span, as a whole component, to each instance
// that can take it.
func (t *table) reduce(it *item, pattern *link.Pattern) {
	if pattern.Anchor != link.NoSlot {
		t.resumeHolders(it, pattern)
		return
	}
	for i := range pattern.Steps {
		switch step := &pattern.Steps[i]; {
		case !t.fits(step.LHS):
		case step.From == link.NoPrefix: // Reduce 1 of Kallmeyer & Maier's Definition 11
			t.advance(it, step, noInstance)
		default:
			t.resumeAny(it, step)
		}
	}
}

// resumeAny resumes with a component that shares no daughter with the earlier
// ones, so that only the address of its start can tell the instances apart.
func (t *table) resumeAny(it *item, step *link.Step) {
	candidates, untested := t.addresses.candidates(t.span.Start, step.From)
	for _, id := range candidates {
		if t.instances.at(id).end > t.span.Start {
			return
		}
		t.resume(it, step, id, untested)
	}
}

// resumeHolders resumes the instances that hold the daughters with which an item goes on.
func (t *table) resumeHolders(it *item, pattern *link.Pattern) {
	anchor := t.wanted(it, pattern, pattern.Anchor)
	first := t.threads.at(anchor).holders
	untested := t.addresses.inForce && t.instances.holder(first).next != noHolder
	if it.resumes != noInstance {
		t.resumeHolder(it, pattern, it.resumes, t.instances.roleOf(it.resumes, anchor), untested)
		return
	}
	for h := first; h != noHolder; {
		holder := t.instances.holder(h)
		h = holder.next
		t.meter.Steps++
		if pattern.Roles.Steps.MayHave(holder.role) {
			t.resumeHolder(it, pattern, holder.instance, holder.role, untested)
		}
	}
}

// resumeHolder resumes an instance that holds an item's anchor in some role, in each way
// that the item allows.
func (t *table) resumeHolder(it *item, pattern *link.Pattern, from instanceID, role link.Role, untested bool) {
	steps := pattern.Roles.Steps.Of(role)
	for i := range steps {
		step := &steps[i]
		if t.fits(step.LHS) && (pattern.Resumes == 1 || t.holdsAll(from, it, pattern, step)) {
			t.resume(it, step, from, untested)
		}
	}
}

// holdsAll reports whether an instance holds the very threads that an item's daughters extend.
func (t *table) holdsAll(id instanceID, it *item, pattern *link.Pattern, step *link.Step) bool {
	for _, daughter := range t.links.Prefixes[step.To].Resumes {
		if t.instances.heldBy(id, daughter.Held) != t.wanted(it, pattern, daughter.Slot) {
			return false
		}
	}
	return true
}

// resume is Reduce 2. The instance from may have yet to be tested against the address.
func (t *table) resume(it *item, step *link.Step, from instanceID, untested bool) {
	in := t.instances.at(from)
	switch {
	case in.end > t.span.Start || in.end == t.span.Start && t.links.Cover.IsStrict(step.LHS):
	case untested && !t.addresses.has(t.span.Start, in.thread):
		t.meter.Steps++
	default:
		t.advance(it, step, from)
	}
}

// advance adds an item, as a component, to the instance from, or starts one. The
// instance is then complete or suspended.
func (t *table) advance(it *item, step *link.Step, from instanceID) {
	t.meter.Steps++
	in := t.instances.at(from)
	switch thread := t.reach(step.LHS, in.thread); {
	case thread == noThread:
	case step.Ends == hyper.NoRule:
		t.suspend(it, step.To, from, thread)
	case in.node == packed.NoNode:
		t.forest.AddEdge(t.threads.at(thread).node, step.Ends, it.closed.left, it.closed.right)
	default:
		t.pack(it)
		t.forest.AddEdge(t.threads.at(thread).node, step.Ends, in.node, it.closed.right)
	}
}

// suspend records that an item has led from one instance, or from none, to one with
// the prefix to in some thread.
func (t *table) suspend(it *item, to link.PrefixID, from instanceID, thread threadID) {
	prefix := &t.links.Prefixes[to]
	var room [4]threadID
	held := room[:0]
	for _, daughter := range prefix.Holds {
		if daughter.Slot == link.NoSlot {
			held = append(held, t.instances.heldBy(from, daughter.Held))
		} else {
			held = append(held, t.items.slot(it, daughter.Slot))
		}
	}
	t.pack(it)
	earlier, latest := t.instances.at(from).node, it.closed.right
	if !prefix.Packs { // then one of the two is packed.NoNode, which is less than any node
		t.instances.add(to, thread, held, max(earlier, latest))
		return
	}
	id := t.instances.find(to, thread, held)
	if id == noInstance {
		id = t.instances.add(to, thread, held, t.forest.AddPacking(t.span.Start, t.span.End))
	}
	t.forest.AddEdge(t.instances.at(id).node, hyper.NoRule, earlier, latest)
}
