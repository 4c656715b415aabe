package earley

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

// scan answers the calls for the readings of the next token, and reports
// whether there were any.
func (c *Chart) scan() bool {
	isCalled := func(r cfg.Reading) bool { return c.isOpen(c.callOf[r.Symbol], r.Symbol) }
	readings := c.input[c.position].Readings
	if !slices.ContainsFunc(readings, isCalled) {
		return false
	}
	c.moveTo(c.position + 1)
	for _, r := range readings {
		c.meter.Steps++
		if !isCalled(r) {
			continue
		}
		t := c.answer(c.callOf[r.Symbol])
		if c.threads[t].node != packed.NoNode {
			c.forest.AddEdge(c.threads[t].node, r.Rule, packed.NoNode, packed.NoNode)
		}
	}
	c.firstCall = callID(len(c.calls))
	return true
}

// completeAll hands each thread that ends here to the items that wait for it.
func (c *Chart) completeAll() error {
	for len(c.ready) > 0 {
		id := c.ready[len(c.ready)-1]
		c.ready = c.ready[:len(c.ready)-1]
		for w := c.calls[c.threads[id].call].waiting; w != 0; w = c.items[w].next {
			c.advance(c.items[w], id)
		}
		if err := c.check(); err != nil {
			return err
		}
	}
	return nil
}

// advance moves the dot of an item over a thread.
func (c *Chart) advance(it item, id threadID) {
	c.meter.Steps++
	over, t := &c.dots[it.dot], &c.threads[id]
	it.dot++
	daughter := t.node
	if next := c.dots[it.dot].symbol; next == cfg.NoSymbol {
		c.endComponent(it, over, id)
	} else if c.next.Starts.Has(next) {
		if added, isNew := c.merge(c.hold(it, over, id), over, daughter); isNew {
			c.advanced = append(c.advanced, added)
		}
	}
}

// endComponent completes an item, or suspends it.
func (c *Chart) endComponent(it item, over *dot, last threadID) {
	id := c.answer(it.call)
	daughter := c.threads[last].node
	switch {
	case id == 0:
	case c.threads[id].node != packed.NoNode:
		c.forest.AddEdge(c.threads[id].node, over.rule, it.node, daughter)
	default:
		if added, isNew := c.merge(c.hold(it, over, last), over, daughter); isNew {
			c.items[added].next = c.threads[id].suspended
			c.threads[id].suspended = added
		}
	}
}

// hold gives an item the thread of a discontinuous daughter, or lets go of a
// daughter that is complete.
func (c *Chart) hold(it item, over *dot, id threadID) item {
	if over.slot == noSlot {
		return it
	}
	if c.threads[id].node != packed.NoNode {
		id = 0
	}
	before := c.held[it.held:][:over.slots]
	it.held = int32(len(c.held))
	c.held = append(c.held, before...)
	c.held[it.held+over.slot] = id
	return it
}

// merge adds an item that has moved over a symbol, unless its equal exists. It
// can only have one if the symbol closed a daughter whose spans the item forgets.
func (c *Chart) merge(it item, over *dot, daughter packed.NodeID) (id itemID, isNew bool) {
	if daughter == packed.NoNode {
		return c.addItem(it), true
	}
	if it.node == packed.NoNode && over.slot == noSlot {
		it.node = daughter
		return c.addItem(it), true
	}
	c.key = append(c.key[:0], int32(it.dot), int32(it.call))
	for _, t := range c.held[it.held:][:over.slots] {
		c.key = append(c.key, int32(t))
	}
	earlier := it.node
	n, isNew := c.packingKeys.Number(c.key...)
	if isNew {
		it.node = c.forest.AddPacking(c.calls[it.call].start, c.position)
		c.packingItem = append(c.packingItem, c.addItem(it))
	}
	c.forest.AddEdge(c.items[c.packingItem[n]].node, hyper.NoRule, earlier, daughter)
	return c.packingItem[n], isNew
}

// answer returns the thread that answers a call up to the current position. It returns
// 0 if the next token or the sieve rules the thread out.
func (c *Chart) answer(id callID) threadID {
	k := &c.calls[id]
	if !c.next.Follows.Has(k.symbol) {
		return 0
	}
	if c.threads[k.answer].end == c.position {
		return k.answer
	}
	mark, ok := c.sieve.Keep(c.threads[k.previous].mark, k.symbol, hyper.Span{Start: k.start, End: c.position})
	if !ok {
		return 0
	}
	found := thread{call: id, end: c.position, node: packed.NoNode, mark: mark}
	if c.cover.Symbols[k.symbol].Last {
		found.node = c.addNode(k)
	}
	k.answer = threadID(len(c.threads))
	c.threads = append(c.threads, found)
	c.ready = append(c.ready, k.answer)
	return k.answer
}

func (c *Chart) addNode(k *call) packed.NodeID {
	symbol := &c.cover.Symbols[k.symbol]
	var room [4]hyper.Span
	spans := append(room[:0], make([]hyper.Span, symbol.Component+1)...)
	end := c.position
	for i := symbol.Component; i >= 0; i-- {
		spans[i] = hyper.Span{Start: k.start, End: end}
		t := &c.threads[k.previous]
		k = &c.calls[t.call]
		end = t.end
	}
	return c.forest.AddNode(symbol.Nonterminal, spans...)
}
