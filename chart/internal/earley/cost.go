package earley

import (
	"math"

	"github.com/glr/glr/internal/bound"
)

// admitsItem reports whether the bound admits an item whose dot is inside a
// component, wherever that may end.
func (c *Chart) admitsItem(it item) bool {
	k, rest := &c.calls[it.call], c.dots[it.dot].rest
	n, isNew := c.restKeys.Number(int32(k.symbol), k.start, int32(rest))
	if isNew {
		least := bound.Cost(math.MaxInt32 / 2)
		for end := c.position + 1; end <= c.input.Len(); end++ {
			least = min(least, c.bound.SuffixInside(rest, c.position, end)+c.bound.BodyOutside(k.symbol, k.start, end))
		}
		c.restCosts = append(c.restCosts, least)
	}
	return c.bound.Admits(it.cost + c.restCosts[n])
}

// admitsCall reports whether the bound admits any thread that answers a call.
func (c *Chart) admitsCall(k *call) bool {
	for end := k.start + 1; end <= c.input.Len(); end++ {
		m := c.bound.Measure(k.symbol, k.start, end)
		if c.bound.Admits(c.threads[k.previous].Excess + m.Inside + m.Outside) {
			return true
		}
	}
	return false
}

// schedule queues a thread that is new or has got cheaper. Without a bound the
// order does not matter; with one, costs must be final when a thread is taken,
// so it goes from narrow to wide, and then from cheap to dear.
func (c *Chart) schedule(id threadID, isNew bool) {
	start := c.calls[c.threads[id].call].start
	switch {
	case c.bound == nil:
		c.ready = append(c.ready, id)
	case start == c.start:
		c.cheapest.Push(int32(c.threads[id].Local), id)
	case isNew:
		if len(c.byStart[start]) == 0 {
			c.starts.Push(c.position-start, start)
		}
		c.byStart[start] = append(c.byStart[start], id)
	}
}

func (c *Chart) takeThread() threadID {
	if last := len(c.ready) - 1; last >= 0 {
		id := c.ready[last]
		c.ready = c.ready[:last]
		return id
	}
	for len(c.cheapest) > 0 || c.nextSpan() {
		if id := c.cheapest.Pop(); !c.threads[id].done {
			c.threads[id].done = true
			return id
		}
	}
	return 0
}

func (c *Chart) nextSpan() bool {
	if len(c.starts) == 0 {
		return false
	}
	c.start = c.starts.Pop()
	for _, id := range c.byStart[c.start] {
		c.schedule(id, false)
	}
	c.byStart[c.start] = c.byStart[c.start][:0]
	return true
}
