package chart

import (
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/packed"
)

type threadID int32

// noThread, like the other ids that mean "none", is 0: each table starts with a
// blank entry, and a zero field is an empty list.
const noThread threadID = 0

// A thread is a nonterminal with the spans of its first components, or else a
// terminal. There is one for each symbol, span and previous thread.
type thread struct {
	symbol     cfg.Symbol // the latest component
	start, end int32
	previous   threadID      // the earlier components
	node       packed.NodeID // if no component is missing

	costs

	extension threadID   // the newest thread whose previous this is
	sibling   threadID   // the next dearer one on the same edge of the stack
	instances instanceID // the rule instances suspended in this thread
	holders   holdID     // the instances that have it as an open daughter
	visited   uint32     // by which traversal it was last seen
	pushed    bool
}

// findThread returns the thread over the current span, if there is one.
func (c *Chart) findThread(x cfg.Symbol, previous threadID) threadID {
	id := c.firstThreads[x]
	if previous != noThread {
		id = c.threads[previous].extension
	}
	if c.isCurrent(id, x) {
		return id
	}
	return noThread
}

// isCurrent reports whether id, which may be left over from another span or
// sentence, is a thread for x over the current span.
func (c *Chart) isCurrent(id threadID, x cfg.Symbol) bool {
	if int(id) >= len(c.threads) {
		return false
	}
	t := &c.threads[id]
	return t.symbol == x && t.start == c.start && t.end == c.end
}

// reach returns the thread over the current span, with a cost no higher than the
// one given. It makes the thread if need be.
func (c *Chart) reach(x cfg.Symbol, previous threadID, found costs) threadID {
	id := c.findThread(x, previous)
	if id != noThread {
		if t := &c.threads[id]; found.local < t.local {
			t.costs = found
			c.schedule(id)
		}
		return id
	}
	id = threadID(len(c.threads))
	c.threads = append(c.threads, thread{symbol: x, start: c.start, end: c.end, previous: previous, node: packed.NoNode, costs: found})
	if previous == noThread {
		c.firstThreads[x] = id
	} else {
		c.threads[previous].extension = id
	}
	if c.symbols[x].Last {
		c.threads[id].node = c.addNode(id)
	}
	c.schedule(id)
	return id
}

func (c *Chart) addNode(id threadID) packed.NodeID {
	symbol := &c.symbols[c.threads[id].symbol]
	var room [4]hyper.Span
	spans := append(room[:0], make([]hyper.Span, symbol.Component+1)...)
	for k := symbol.Component; k >= 0; k-- {
		t := &c.threads[id]
		spans[k], id = hyper.Span{Start: t.start, End: t.end}, t.previous
	}
	return c.forest.AddNode(symbol.Nonterminal, spans...)
}

// read makes the thread for one reading of the token just shifted.
func (c *Chart) read(r cfg.Reading) {
	var cost bound.Cost
	if c.bound != nil {
		cost = c.bound.ReadingCost(c.start, r)
	}
	found, ok := c.admit(c.measure(r.Symbol), cost, noThread)
	if !ok {
		return
	}
	if node := c.threads[c.reach(r.Symbol, noThread, found)].node; node != packed.NoNode {
		c.forest.AddEdge(node, r.Rule, packed.NoNode, packed.NoNode)
	}
}

// earlier returns the thread so many components before id.
func (c *Chart) earlier(id threadID, components int8) threadID {
	for range components {
		id = c.threads[id].previous
	}
	return id
}
