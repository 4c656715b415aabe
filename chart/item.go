package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper/packed"
)

type itemID int32

const noItem itemID = 0

// An item is a reduction under way: the end of a component, gathered from the
// current position back to some start.
type item struct {
	pattern link.PatternID
	slots   int32         // where the threads of its slots start in itemStore.slots
	node    packed.NodeID // its closed daughters
}

// An itemStore holds the items that end at the current position.
type itemStore struct {
	items []item
	slots []threadID
	made  int // at all positions, with those that were never stored

	// Of the items that can be reached in several ways:
	keys   tuple.Table // the pattern, the start and the slots
	packed []itemID    // by the number of the key
	key    []int32     // scratch
}

func (s *itemStore) reset() {
	s.made = 0
	s.nextPosition()
}

func (s *itemStore) nextPosition() {
	s.items = append(s.items[:0], item{})
	s.slots = s.slots[:0]
	s.packed = s.packed[:0]
	s.keys.Reset()
}

func (s *itemStore) bytes() int { return bytesOf(s.items) + bytesOf(s.slots) + s.keys.Bytes() }

func (s *itemStore) at(id itemID) *item { return &s.items[id] }

func (s *itemStore) slot(it item, slot link.Slot) threadID { return s.slots[it.slots+int32(slot)] }

// copySlots gives a new item the first n slots of it, and returns where they start.
func (s *itemStore) copySlots(it item, n int) int32 {
	start := int32(len(s.slots))
	for slot := range n { // too few for a call to copy
		s.slots = append(s.slots, s.slots[int(it.slots)+slot])
	}
	return start
}

// enter puts the first thread of the newest item, which has the pattern p, into its
// slot. The thread extends previous.
func (s *itemStore) enter(newest item, p *link.Pattern, first, previous threadID) {
	switch {
	case p.Slot == link.NoSlot:
	case p.Back[p.Slot] > 0 && p.Linked: // the slot keeps the rightmost thread
	case p.Back[p.Slot] > 0:
		s.slots = append(s.slots, first)
	case p.Linked:
		s.slots[newest.slots+int32(p.Slot)] = previous
	default:
		s.slots = append(s.slots, previous)
	}
}

func (s *itemStore) add(it item) itemID {
	s.made++
	s.items = append(s.items, it)
	return itemID(len(s.items) - 1)
}

// merge adds the newest item, unless it has an equal with the same start.
func (s *itemStore) merge(newest item, start int32) (id itemID, isNew bool) {
	s.key = append(s.key[:0], int32(newest.pattern), start)
	for _, thread := range s.slots[newest.slots:] {
		s.key = append(s.key, int32(thread))
	}
	n, isNew := s.keys.Number(s.key...)
	if isNew {
		s.packed = append(s.packed, s.add(newest))
		return s.packed[n], true
	}
	s.slots = s.slots[:newest.slots]
	return s.packed[n], false
}
