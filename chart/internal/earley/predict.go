package earley

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper/packed"
)

// predictAll lets the items that arrived at this position wait, and opens the
// calls that follow from them.
func (c *Chart) predictAll() error {
	for _, id := range c.advanced {
		c.wait(id)
	}
	c.advanced = c.advanced[:0]
	for id := c.firstCall; int(id) < len(c.calls); id++ {
		if c.calls[id].previous == 0 {
			c.predict(id)
		} else {
			c.resume(id)
		}
		if err := c.check(); err != nil {
			return err
		}
	}
	return nil
}

// predict starts the rules of a nonterminal that can start with the next token.
func (c *Chart) predict(id callID) {
	for _, first := range c.rules[c.calls[id].symbol] {
		if !c.next.Starts.Has(first.symbol) {
			continue
		}
		// This is enter, for an item that holds nothing, and so need not look at its dot.
		c.meter.Steps++
		k := &c.calls[c.call(first.symbol, 0)]
		c.items = append(c.items, item{dot: first.dot, call: id, node: packed.NoNode, next: k.waiting})
		k.waiting = itemID(len(c.items) - 1)
	}
}

// resume goes on with the items that are suspended in the thread called for.
func (c *Chart) resume(id callID) {
	t := c.threads[c.calls[id].previous]
	if t.end == c.position && c.cover.IsStrict(c.calls[id].symbol) {
		return
	}
	for s := t.suspended; s != 0; s = c.items[s].next {
		it := c.items[s]
		it.dot++
		it.call = id
		if c.next.Starts.Has(c.dots[it.dot].symbol) {
			c.enter(it)
		}
	}
}

// enter adds an item at the start of a component.
func (c *Chart) enter(it item) {
	c.meter.Steps++
	c.wait(c.addItem(it))
}

func (c *Chart) addItem(it item) itemID {
	c.items = append(c.items, it)
	return itemID(len(c.items) - 1)
}

// wait puts an item on the call for the symbol after its dot.
func (c *Chart) wait(id itemID) {
	it := &c.items[id]
	d := &c.dots[it.dot]
	var previous threadID
	if c.cover.Symbols[d.symbol].Component > 0 {
		previous = c.held[it.held+d.slot]
	}
	k := &c.calls[c.call(d.symbol, previous)]
	it.next = k.waiting
	k.waiting = id
}

// call returns the call at the current position, and makes it if need be.
func (c *Chart) call(x cfg.Symbol, previous threadID) callID {
	known := &c.callOf[x]
	if previous != 0 {
		known = &c.threads[previous].resumed
	}
	if !c.isOpen(*known, x) {
		*known = callID(len(c.calls))
		c.calls = append(c.calls, call{symbol: x, start: c.position, previous: previous})
	}
	return *known
}

// isOpen reports whether id, which may be left over from another position or
// sentence, is a call for x at the current position.
func (c *Chart) isOpen(id callID, x cfg.Symbol) bool {
	return id >= c.firstCall && int(id) < len(c.calls) && c.calls[id].symbol == x
}
