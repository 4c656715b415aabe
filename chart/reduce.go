package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

// A component is an item that is a whole component, over the current span.
type component struct {
	item
	shape  *link.Pattern // the item's
	symbol cfg.Symbol
}

// reduce adds an item, as a component, to each instance that can take it.
func (t *table) reduce(it item, r *link.Reduction) {
	c := component{
		item:   it,
		shape:  &t.links.Patterns[it.pattern],
		symbol: r.LHS,
	}
	for _, to := range r.Prefixes {
		switch prefix := &t.links.Prefixes[to]; {
		case prefix.Parent == link.NoPrefix: // Reduce 1 of Kallmeyer & Maier's Definition 11
			t.advance(&c, noInstance, to)
		case len(prefix.Resumes) > 0:
			t.resumeHolders(&c, to)
		default:
			t.resumeAny(&c, to)
		}
	}
}

// resumeHolders resumes the instances that hold the daughters with which the
// component goes on. That takes them to the prefix to.
func (t *table) resumeHolders(c *component, to link.PrefixID) {
	prefix := &t.links.Prefixes[to]
	holders := t.threads.at(t.wanted(c.item, c.shape, prefix.Resumes[0].Slot)).holders
	useAddress := t.addresses.payFor(int(t.instances.holder(holders).count))
	for h := holders; h != noHolder; h = t.instances.holder(h).next {
		t.meter.Steps++
		holder := t.instances.holder(h)
		if holder.prefix != prefix.Parent {
			continue
		}
		if t.holdsAll(holder.instance, c, prefix) && (!useAddress || t.addresses.has(t.span.Start, holder.instance)) {
			t.resume(c, holder.instance, to)
		}
	}
}

// holdsAll reports whether an instance holds the very threads that the component's
// daughters extend.
func (t *table) holdsAll(id instanceID, c *component, to *link.Prefix) bool {
	for _, daughter := range to.Resumes {
		held := t.instances.heldBy(id, daughter.Held)
		if held != t.wanted(c.item, c.shape, daughter.Slot) {
			return false
		}
	}
	return true
}

// resumeAny resumes with a component that shares no daughter with the earlier
// ones, so that only the address can tell the instances apart.
func (t *table) resumeAny(c *component, to link.PrefixID) {
	for _, id := range t.addresses.candidates(t.span.Start, t.links.Prefixes[to].Parent) {
		t.meter.Steps++
		t.resume(c, instanceID(id), to)
	}
}

// resume is Reduce 2.
func (t *table) resume(c *component, from instanceID, to link.PrefixID) {
	in := t.instances.at(from)
	if in.end > t.span.Start || in.end == t.span.Start && t.links.Cover.IsStrict(c.symbol) {
		return
	}
	t.advance(c, from, to)
}

// advance adds a component to the instance from, or starts one. It then has the
// prefix to, and is complete or suspended.
func (t *table) advance(c *component, from instanceID, to link.PrefixID) {
	t.meter.Steps++
	thread := t.reach(c.symbol, t.instances.at(from).thread)
	if thread == noThread {
		return
	}
	ends := t.links.Prefixes[to].Ends
	for _, rule := range ends {
		t.forest.AddEdge(t.threads.at(thread).node, rule, t.instances.at(from).node, c.node)
	}
	if len(ends) == 0 {
		t.suspend(c, from, instance{prefix: to, thread: thread, end: t.span.End})
	}
}

// suspend records that the component has led from one instance, or from none, to next.
func (t *table) suspend(c *component, from instanceID, next instance) {
	var room [4]threadID
	held := room[:0]
	for _, daughter := range t.links.Prefixes[next.prefix].Holds {
		if daughter.Slot == link.NoSlot {
			held = append(held, t.instances.heldBy(from, daughter.Held))
		} else {
			held = append(held, t.items.slot(c.item, daughter.Slot))
		}
	}
	id, isNew := t.instances.merge(next, held, &t.threads)
	if isNew {
		t.addresses.add(next.prefix, id)
	}
	in, earlier := t.instances.at(id), t.instances.at(from).node
	switch {
	// If the component closes no daughter, or is the first, there is only one way
	// to this instance.
	case c.node == packed.NoNode:
		in.node = earlier
	case from == noInstance:
		in.node = c.node
	default:
		if isNew {
			in.node = t.forest.AddPacking(t.span.Start, t.span.End)
		}
		t.forest.AddEdge(in.node, hyper.NoRule, earlier, c.node)
	}
}
