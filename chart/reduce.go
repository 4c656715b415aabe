package chart

import (
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/link"
)

// A reduction is an item that is a whole component of a symbol.
type reduction struct {
	item
	tail   *link.Tail
	symbol cfg.Symbol
	measure
}

// reduce applies the steps of a goal to an item.
func (c *Chart) reduce(it item, goal *link.Goal) {
	r := reduction{it, &c.Links.Tails[it.tail], goal.Symbol, c.measure(goal.Symbol)}
	if c.bound != nil && !c.bound.Admits(it.cost+c.bound.Share(goal.Rule)+r.outside) {
		return
	}
	for _, id := range goal.Steps {
		switch step := &c.Links.Steps[id]; {
		case step.From == link.NoPrefix:
			c.advance(&r, id, noInstance, it.cost+c.stepCost(id))
		case len(step.Resumes) > 0:
			c.resumeParents(&r, id)
		default:
			c.resumeAny(&r, id)
		}
	}
}

// resumeParents resumes the instances that hold the daughters with which the
// component goes on. Soundness rests on this identity alone.
func (c *Chart) resumeParents(r *reduction, id link.StepID) {
	step := &c.Links.Steps[id]
	first := c.wanted(r.item, r.tail, step.Resumes[0].Slot)
	holders := c.threads[first].holders
	useAddress := c.usesAddress(int(c.holds[holders].count))
	for h := holders; h != noHold; h = c.holds[h].next {
		c.meter.Steps++
		if c.holds[h].prefix != step.From {
			continue
		}
		parent := c.holds[h].instance
		counted, ok := c.holdsAll(parent, r, step)
		if ok && (!useAddress || c.resumableAt(c.start).Contains(uint32(parent))) {
			c.resume(r, id, parent, counted)
		}
	}
}

// holdsAll reports whether an instance holds the very threads that the item's
// daughters extend, and adds up their excess, which the item has counted too.
func (c *Chart) holdsAll(id instanceID, r *reduction, step *link.Step) (excess bound.Cost, ok bool) {
	for _, resumed := range step.Resumes {
		held := c.heldBy(id, resumed.Held)
		if held != c.wanted(r.item, r.tail, resumed.Slot) {
			return 0, false
		}
		excess += c.threads[held].excess
	}
	return excess, true
}

// resumeAny resumes with a component that shares no daughter with the earlier
// ones, so that only the address can tell the instances apart.
func (c *Chart) resumeAny(r *reduction, id link.StepID) {
	for _, parent := range c.candidates(c.Links.Steps[id].From, c.start) {
		c.meter.Steps++
		c.resume(r, id, instanceID(parent), 0)
	}
}

// resume is Reduce 2 of Kallmeyer & Maier's Definition 11.
func (c *Chart) resume(r *reduction, id link.StepID, parent instanceID, counted bound.Cost) {
	in := &c.instances[parent]
	if in.end > c.start || in.end == c.start && c.Links.Cover.Grammar.Nonterminals[c.symbols[r.symbol].Nonterminal].Strict {
		return
	}
	c.advance(r, id, parent, r.cost+c.stepCost(id)+in.excess-counted)
}

// advance adds a component to an instance, or starts one (Reduce 1). The
// instance is then complete or suspended.
func (c *Chart) advance(r *reduction, id link.StepID, parent instanceID, local bound.Cost) {
	previous := c.instances[parent].thread
	found, ok := c.admit(r.measure, local, previous)
	if !ok {
		return
	}
	c.meter.Steps++
	t := c.reach(r.symbol, previous, found)
	rules := c.Links.Prefixes[id].Rules
	for _, rule := range rules {
		c.forest.AddEdge(c.threads[t].node, rule, c.instances[parent].node, r.node)
	}
	if len(rules) == 0 {
		c.suspend(r, id, parent, t, found.excess)
	}
}
