package chart

import (
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/link"
	"github.com/glr/glr/internal/packed"
)

type itemID int32

const noItem itemID = 0

// An item is a reduction under way: the tail of a component, gathered from the
// current end position back to some start.
type item struct {
	tail  link.TailID
	slots int32         // where its threads start in gatherer.slots
	node  packed.NodeID // its closed daughters
	cost  bound.Cost    // the sum of the local costs of its symbols
	next  itemID        // in the agenda
}

// The gatherer holds the items that end at the current position.
type gatherer struct {
	items     []item
	slots     []threadID
	itemsMade int

	packingKeys tuple.Table // of the items that can be reached in several ways
	packingItem []itemID
	key         []int32

	// The pops for a tail at a level, once they have been worked out.
	popKeys   tuple.Table
	popEnds   []int32
	pops      []pop
	freshPops []pop
	traversal uint32
}

// A pop takes an edge off the stack, which extends a tail.
type pop struct {
	edge threadID
	tail link.TailID
}

func (g *gatherer) reset() {
	g.nextPosition()
	g.popKeys.Reset()
	g.popEnds, g.pops, g.itemsMade, g.traversal = append(g.popEnds[:0], 0), g.pops[:0], 0, 0
}

func (g *gatherer) nextPosition() {
	g.items, g.slots, g.packingItem = append(g.items[:0], item{}), g.slots[:0], g.packingItem[:0]
	g.packingKeys.Reset()
}

func (g *gatherer) bytes() int {
	return bytes(g.items) + bytes(g.slots) + g.packingKeys.Bytes() + g.popKeys.Bytes() + bytes(g.pops)
}

// initiate starts the reductions that end with a thread just pushed.
func (c *Chart) initiate(id threadID, complete []cfg.Suffix) {
	for _, empty := range complete {
		tail := c.Links.Tails[c.Links.TailsOf[empty][0]].Extend(c.threads[id].symbol)[0].Tail
		t := &c.threads[id]
		it := item{tail: tail, slots: int32(len(c.slots)), node: t.node, cost: t.local}
		c.fillSlot(&c.Links.Tails[tail], it.slots, id)
		c.itemsMade++
		c.process(it)
	}
}

// process reduces an item where it is a whole component, and gathers on where
// it is not.
func (c *Chart) process(it item) {
	tail := &c.Links.Tails[it.tail]
	for i := range tail.Goals {
		if goal := &tail.Goals[i]; c.fits(goal.Symbol) {
			c.reduce(it, goal)
		}
	}
	if len(tail.Extensions) > 0 {
		c.gather(it, tail)
	}
}

// gather extends an item by each edge that can precede it.
func (c *Chart) gather(it item, tail *link.Tail) {
	floor := c.floor(it, tail)
	for _, p := range c.popsAt(it.tail, c.start) {
		c.meter.Steps++
		longer, start := &c.Links.Tails[p.tail], c.threads[p.edge].start
		if longer.Linked {
			c.gatherLinked(it, tail, p)
			continue
		}
		if start < floor || c.missesNeighbour(it, tail, longer, start) {
			continue
		}
		outside := c.outside(longer, start)
		for id := p.edge; id != noThread; id = c.threads[id].sibling {
			if c.bound != nil && !c.bound.Admits(it.cost+c.threads[id].local+outside) {
				break
			}
			c.extend(it, p.tail, id, c.threads[id].local)
		}
	}
}

// gatherLinked extends an item by the one thread that its slot asks for.
func (c *Chart) gatherLinked(it item, tail *link.Tail, p pop) {
	longer := &c.Links.Tails[p.tail]
	id := c.wanted(it, tail, longer.Slot)
	t := &c.threads[id]
	if t.end != c.start || t.start != c.threads[p.edge].start {
		return
	}
	inside := t.local - t.excess // the excess came with the later component
	if c.bound == nil || c.bound.Admits(it.cost+inside+c.outside(longer, t.start)) {
		c.extend(it, p.tail, id, inside)
	}
}

// wanted returns the thread that must be found further left for a slot.
func (c *Chart) wanted(it item, tail *link.Tail, slot link.Slot) threadID {
	return c.earlier(c.slots[it.slots+int32(slot)], tail.Back[slot])
}

// floor is the position before which other symbols would overlap a wanted thread.
func (c *Chart) floor(it item, tail *link.Tail) (position int32) {
	for slot := range tail.Back {
		position = max(position, c.threads[c.wanted(it, tail, link.Slot(slot))].end)
	}
	return position
}

// missesNeighbour reports whether the longer tail could not go on from start,
// because the thread that must come next ends elsewhere.
func (c *Chart) missesNeighbour(it item, tail, longer *link.Tail, start int32) bool {
	slot := longer.Adjacent
	return slot != link.NoSlot && slot != longer.Slot && c.threads[c.wanted(it, tail, slot)].end != start
}

func (c *Chart) outside(tail *link.Tail, start int32) bound.Cost {
	if c.bound == nil {
		return 0
	}
	return c.bound.SuffixOutside(tail.Suffix, start, c.end)
}

// extend makes the item that has a thread before it: the gather step.
func (c *Chart) extend(it item, to link.TailID, id threadID, cost bound.Cost) {
	c.meter.Steps++
	tail, t := &c.Links.Tails[to], &c.threads[id]
	longer := item{tail: to, slots: int32(len(c.slots)), node: it.node, cost: it.cost + cost}
	for slot := range c.Links.Tails[it.tail].Back {
		c.slots = append(c.slots, c.slots[int(it.slots)+slot])
	}
	c.fillSlot(tail, longer.slots, id)
	switch {
	case tail.Packs:
		c.pack(longer, t)
	case tail.Closes:
		longer.node = t.node
		fallthrough
	default:
		c.addItem(longer, t.start)
	}
}

// fillSlot enters the first thread of a tail among its slots, which are the
// last in use.
func (c *Chart) fillSlot(tail *link.Tail, slots int32, id threadID) {
	if tail.Slot == link.NoSlot {
		return
	}
	isClosed := tail.Back[tail.Slot] == 0
	if isClosed {
		id = c.threads[id].previous
	}
	if !tail.Linked {
		c.slots = append(c.slots, id)
	} else if isClosed {
		c.slots[slots+int32(tail.Slot)] = id
	}
}

// pack merges an item with its equal, if there is one, and records this way to
// it in their packing node.
func (c *Chart) pack(it item, first *thread) {
	c.key = append(c.key[:0], int32(it.tail), first.start)
	for _, id := range c.slots[it.slots:] {
		c.key = append(c.key, int32(id))
	}
	rest := it.node
	n, isNew := c.packingKeys.Number(c.key...)
	if isNew {
		it.node = c.forest.AddPacking(first.start, c.end)
		c.packingItem = append(c.packingItem, c.addItem(it, first.start))
	} else {
		c.slots = c.slots[:it.slots]
	}
	known := &c.items[c.packingItem[n]]
	known.cost = min(known.cost, it.cost)
	c.forest.AddEdge(known.node, hyper.NoRule, first.node, rest)
}

func (c *Chart) addItem(it item, start int32) itemID {
	id := itemID(len(c.items))
	c.items = append(c.items, it)
	c.itemsMade++
	c.postpone(id, start)
	return id
}

// popsAt returns the ways to extend a tail that starts at a position. The result
// is good until the next call.
func (c *Chart) popsAt(tail link.TailID, position int32) []pop {
	level := c.level(position)
	if len(level) <= fewVertices {
		c.freshPops = c.appendPops(c.freshPops[:0], tail, level)
		return c.freshPops
	}
	n, isNew := c.popKeys.Number(int32(tail), position)
	if isNew {
		c.pops = c.appendPops(c.pops, tail, level)
		c.popEnds = append(c.popEnds, int32(len(c.pops)))
	}
	return c.pops[c.popEnds[n]:c.popEnds[n+1]]
}

// appendPops finds the edges into the vertices whose kernel has the tail's
// suffix. It takes each once, whatever the state: that keeps spurious ambiguity
// out of the forest.
func (c *Chart) appendPops(pops []pop, id link.TailID, level []vertex) []pop {
	tail := &c.Links.Tails[id]
	if len(tail.Extensions) == 0 {
		return pops
	}
	c.traversal++
	for _, v := range level {
		if !v.state.Holds.Has(tail.Suffix) {
			continue
		}
		for a := v.arcs; a != 0; a = c.arcs[a].next {
			edge := &c.threads[c.arcs[a].edge]
			if edge.visited == c.traversal {
				continue
			}
			edge.visited = c.traversal
			for _, longer := range tail.Extend(edge.symbol) {
				pops = append(pops, pop{c.arcs[a].edge, longer.Tail})
			}
		}
	}
	return pops
}
