package bound

import (
	"math/bits"

	"github.com/glr/glr/internal/container/hugepage"
)

// An index is a hash table from keys other than 0 to numbers. A search spends most
// of its time waiting for these, so a lookup reads one cache line, where a Go map or
// a tuple.Table reads two or three.
type index[T ~int32] struct {
	slots []indexSlot[T] // open addressing; the length is a power of two
	shift int            // takes a hash to a slot
	count int
	spare []indexSlot[T] // the memory of the slots before they last grew
}

type indexSlot[T ~int32] struct {
	key   uint64
	value T
}

// leastSlots is enough for most sentences, and quick to clear.
const leastSlots = 1 << 10

func (x *index[T]) reset() {
	x.count = 0
	x.useSlots(x.slots, leastSlots)
}

func (x *index[T]) bytes() int {
	const slotBytes = 16
	return slotBytes * len(x.slots) * 3 / 2 // with the spare
}

// find returns the value for a key, or 0.
func (x *index[T]) find(key uint64) T { return x.probe(key).value }

// entry returns the place of a key's value, which is 0 at first. It is good until
// the next call.
func (x *index[T]) entry(key uint64) *T {
	slot := x.probe(key)
	if slot.key == 0 {
		slot = x.insert(key, slot)
	}
	return &slot.value
}

func (x *index[T]) insert(key uint64, free *indexSlot[T]) *indexSlot[T] {
	x.count++
	if 2*x.count > len(x.slots) {
		x.grow()
		free = x.probe(key)
	}
	free.key = key
	return free
}

// probe returns the slot that has the key, or else the free one where it belongs.
func (x *index[T]) probe(key uint64) *indexSlot[T] {
	const golden = 0x9E3779B97F4A7C15
	for i := int(key * golden >> (x.shift & 63)); ; i++ {
		if slot := &x.slots[i&(len(x.slots)-1)]; slot.key == key || slot.key == 0 {
			return slot
		}
	}
}

func (x *index[T]) grow() {
	old := x.slots
	x.useSlots(x.spare, 2*len(old))
	x.spare = old
	for _, slot := range old {
		if slot.key != 0 {
			*x.probe(slot.key) = slot
		}
	}
}

// useSlots makes n free slots, in the given memory if it has room.
func (x *index[T]) useSlots(memory []indexSlot[T], n int) {
	x.shift = bits.LeadingZeros64(uint64(n - 1))
	if cap(memory) < n {
		x.slots = make([]indexSlot[T], n)
		hugepage.Advise(x.slots)
		return
	}
	x.slots = memory[:n]
	clear(x.slots)
}
