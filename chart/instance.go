package chart

import (
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/link"
	"github.com/glr/glr/internal/packed"
)

type (
	instanceID int32
	holdID     int32
)

const (
	noInstance instanceID = 0
	noHold     holdID     = 0
)

// An instance is a suspended rule: a prefix, the spans of its components, and
// the daughters that are still open. There is one for each such key.
type instance struct {
	prefix link.PrefixID
	thread threadID
	end    int32         // of the thread
	held   int32         // where its open daughters start in instanceStore.held
	node   packed.NodeID // its closed daughters
	excess bound.Cost
	next   instanceID // of the same thread
}

// A hold leads from a thread to an instance that has it as an open daughter.
type hold struct {
	instance instanceID
	prefix   link.PrefixID
	next     holdID
	count    int32 // of the holds from this one on
}

type instanceStore struct {
	instances []instance
	held      []threadID
	holds     []hold

	instanceKeys tuple.Table // of the newest instances, which end at the current position
}

func (s *instanceStore) reset() {
	s.instances = append(s.instances[:0], instance{node: packed.NoNode})
	s.held, s.holds = s.held[:0], append(s.holds[:0], hold{})
	s.instanceKeys.Reset()
}

func (s *instanceStore) bytes() int {
	return bytes(s.instances) + bytes(s.held) + bytes(s.holds) + s.instanceKeys.Bytes()
}

func (s *instanceStore) heldBy(id instanceID, index int32) threadID {
	return s.held[s.instances[id].held+index]
}

// suspend records that a step has led from one instance, or from none, into
// thread t.
func (c *Chart) suspend(r *reduction, step link.StepID, from instanceID, t threadID, excess bound.Cost) {
	c.key = append(c.key[:0], int32(step), int32(t))
	for _, source := range c.Links.Steps[step].Holds {
		if source.Slot == link.NoSlot {
			c.key = append(c.key, int32(c.heldBy(from, source.Held)))
		} else {
			c.key = append(c.key, int32(c.slots[r.slots+int32(source.Slot)]))
		}
	}
	older := len(c.instances) - c.instanceKeys.Len()
	n, isNew := c.instanceKeys.Number(c.key...)
	id := instanceID(older) + instanceID(n)
	if isNew {
		c.addInstance(link.PrefixID(step), t, c.key[2:], excess)
	}
	in, earlier := &c.instances[id], c.instances[from].node
	in.excess = min(in.excess, excess)
	switch {
	// If the step closes no daughter, or is the first, the key leaves only one
	// way to get here.
	case r.node == packed.NoNode:
		in.node = earlier
	case from == noInstance:
		in.node = r.node
	default:
		if isNew {
			in.node = c.forest.AddPacking(c.start, c.end)
		}
		c.forest.AddEdge(in.node, hyper.NoRule, earlier, r.node)
	}
}

func (c *Chart) addInstance(prefix link.PrefixID, t threadID, held []int32, excess bound.Cost) {
	id := instanceID(len(c.instances))
	c.instances = append(c.instances, instance{
		prefix: prefix, thread: t, end: c.end, held: int32(len(c.held)), excess: excess, next: c.threads[t].instances,
	})
	c.threads[t].instances = id
	for _, daughter := range held {
		d := &c.threads[daughter]
		c.held = append(c.held, threadID(daughter))
		c.holds, d.holders = append(c.holds, hold{id, prefix, d.holders, c.holds[d.holders].count + 1}), holdID(len(c.holds))
	}
	c.addresses.add(prefix, id)
}
