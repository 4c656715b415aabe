package chart

import (
	"slices"

	"github.com/glr/glr/internal/link"
)

// A walk looks for the thread that a kernel item waits for. A 2LR state has
// forgotten what lies before the dot, so the walk goes down the stack as a
// reduction would. The thread is either an edge on the way, or is held by an
// instance that was resumed where the component starts.
type walk struct {
	tail     link.TailID
	position int32
	hole     link.Slot // of the daughter whose thread is sought

	// Another daughter that the component resumes, if one was passed, and the
	// thread that it extends. It picks out the instance.
	witness link.Slot
	extends threadID
}

// findAwaited collects the threads whose next component a kernel item expects at
// a position. It adds to missing the addresses that it could not do without.
func (c *Chart) findAwaited(position int32) {
	c.awaited = c.awaited[:0]
	c.walks.Reset()
	for _, v := range c.level(position) {
		for _, s := range v.state.Kernel {
			x := c.Links.Cover.Suffixes[s].First
			if c.symbols[x].Component == 0 || !c.input[position].Starts.Has(x) {
				continue
			}
			for _, tail := range c.Links.TailsOf[s] {
				c.addWalk(walk{tail, position, c.Links.Tails[tail].Slot, link.NoSlot, noThread})
			}
		}
	}
	for n := 0; n < c.walks.Len(); n++ {
		key := c.walks.Tuple(int32(n))
		w := walk{link.TailID(key[0]), key[1], link.Slot(key[2]), link.Slot(key[3]), threadID(key[4])}
		if w.position < position {
			c.awaitHeld(w)
		}
		c.walkOn(w)
	}
}

func (c *Chart) addWalk(w walk) {
	c.meter.Steps++
	c.walks.Number(int32(w.tail), w.position, int32(w.hole), int32(w.witness), int32(w.extends))
}

// walkOn takes a walk one edge further down.
func (c *Chart) walkOn(w walk) {
	for _, p := range c.popsAt(w.tail, w.position) {
		slot := c.Links.Tails[p.tail].Slot
		for id := p.edge; id != noThread; id = c.threads[id].sibling {
			t := &c.threads[id]
			next := walk{p.tail, t.start, w.hole, w.witness, w.extends}
			switch {
			case slot == w.hole:
				c.awaited = append(c.awaited, id)
				continue
			case t.previous != noThread:
				next.witness, next.extends = slot, t.previous
			case slot == w.witness:
				next.witness, next.extends = link.NoSlot, noThread
			}
			c.addWalk(next)
		}
	}
}

// awaitHeld looks for the thread among the instances that the walk's tail
// resumes, if that is a whole component.
func (c *Chart) awaitHeld(w walk) {
	for _, goal := range c.Links.Tails[w.tail].Goals {
		if !c.expectedAt(w.position).Has(goal.Symbol) {
			continue
		}
		if c.resumable[w.position] == nil {
			c.missing = append(c.missing, w.position)
			return
		}
		for _, id := range goal.Steps {
			c.awaitThrough(w, &c.Links.Steps[id])
		}
	}
}

func (c *Chart) awaitThrough(w walk, step *link.Step) {
	// The hole is a later component with no earlier one in the tail, so every
	// step of the tail resumes it.
	held := step.Resumes[slices.IndexFunc(step.Resumes, func(r link.Resume) bool { return r.Slot == w.hole })].Held
	address := c.resumable[w.position]
	if w.witness == link.NoSlot {
		for _, id := range c.intersect(address, step.From) {
			c.awaited = append(c.awaited, c.heldBy(instanceID(id), held))
		}
		return
	}
	for h := c.threads[w.extends].holders; h != noHold; h = c.holds[h].next {
		c.meter.Steps++
		if parent := c.holds[h]; parent.prefix == step.From && address.Contains(uint32(parent.instance)) {
			c.awaited = append(c.awaited, c.heldBy(parent.instance, held))
		}
	}
}
