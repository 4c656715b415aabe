package chart

import "github.com/glr/glr/internal/container/heap"

// The agenda holds the work that is left at the current end position.
type agenda struct {
	waitingItems   []itemID            // a list for each start position
	starts         heap.Heap[int32]    // those whose list is not empty, highest first
	waitingThreads heap.Heap[threadID] // of the current span, cheapest first
	firstThreads   []threadID
}

func (a *agenda) reset(positions int) {
	a.waitingItems = append(a.waitingItems[:0], make([]itemID, positions)...)
	a.starts, a.waitingThreads = a.starts[:0], a.waitingThreads[:0]
}

// nextSpan moves on to the narrowest span that has items, if there is one.
func (c *Chart) nextSpan() bool {
	if len(c.starts) == 0 {
		return false
	}
	c.start = c.starts.Pop()
	return true
}

func (c *Chart) postpone(id itemID, start int32) {
	if c.waitingItems[start] == noItem {
		c.starts.Push(c.end-start, start)
	}
	c.items[id].next, c.waitingItems[start] = c.waitingItems[start], id
}

func (c *Chart) takeItem() itemID {
	id := c.waitingItems[c.start]
	c.waitingItems[c.start] = c.items[id].next
	return id
}

// schedule is called again when a thread gets cheaper.
func (c *Chart) schedule(id threadID) {
	c.waitingThreads.Push(int32(c.threads[id].local), id)
}

func (c *Chart) takeThread() threadID {
	for len(c.waitingThreads) > 0 {
		id := c.waitingThreads.Pop()
		if t := &c.threads[id]; !t.pushed {
			t.pushed = true
			return id
		}
	}
	return noThread
}
