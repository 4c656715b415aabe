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
	slots   int32      // where the threads of its slots start in itemStore.slots
	resumes instanceID // the only one that it can resume, once it was joined
	closed  daughters
	merged  bool // it stands for several equal items, and its node packs the ways to them
}

// daughters are the nodes of the closed daughters of an item, or packed.NoNode. A single
// one is on the right, and more than two are packed.
type daughters struct{ left, right packed.NodeID }

// with adds a node, or none, before at most one.
func (d daughters) with(first packed.NodeID) daughters {
	switch {
	case first == packed.NoNode:
	case d.right == packed.NoNode:
		d.right = first
	default:
		d.left = first
	}
	return d
}

// An itemStore holds the items over the current span.
type itemStore struct {
	items []item
	slots []threadID // of all that end at the current position, which gatherings still need
	made  int        // over all spans, with those that were never stored

	// Of the items whose pattern packs and is keyed:
	keys  tuple.Table // the pattern, the instance and the slots
	keyed []itemID    // by the number of the key
	key   []int32     // scratch
}

func (s *itemStore) reset() {
	s.items = append(s.items[:0], item{})
	s.made = 0
}

func (s *itemStore) nextPosition() { s.slots = s.slots[:0] }

func (s *itemStore) nextSpan() {
	s.items = s.items[:1]
	s.keyed = s.keyed[:0]
	s.keys.Reset()
}

func (s *itemStore) end() itemID { return itemID(len(s.items)) }

func (s *itemStore) bytes() int { return bytesOf(s.items) + bytesOf(s.slots) + s.keys.Bytes() }

// at returns an item. The pointer is good until the next add.
func (s *itemStore) at(id itemID) *item { return &s.items[id] }

func (s *itemStore) slot(it *item, slot link.Slot) threadID { return s.slots[it.slots+int32(slot)] }

func (s *itemStore) add(pattern link.PatternID, slots int32, resumes instanceID, closed daughters) itemID {
	s.made++
	id := s.end()
	it := lengthen(&s.items)
	it.pattern = pattern
	it.slots = slots
	it.resumes = resumes
	it.closed = closed
	it.merged = false
	return id
}

// fill returns the slots for an item with the pattern p, whose first symbol has a slot.
// It puts the thread first, which extends previous, before an item with the slots rest.
func (s *itemStore) fill(p *link.Pattern, first, previous threadID, rest int32) (slots int32) {
	own := previous
	switch isOpen := p.Back[p.Slot] > 0; {
	case isOpen && p.Linked: // the slot keeps the rightmost thread
		return rest
	case isOpen:
		own = first
	}
	slots = int32(len(s.slots))
	for slot := range link.Slot(len(p.Back)) { // too few for a call to copy
		if slot == p.Slot {
			s.slots = append(s.slots, own)
		} else {
			s.slots = append(s.slots, s.slots[rest+int32(slot)])
		}
	}
	return slots
}

// findKeyed returns the item over the current span with some pattern, instance and
// so many slots. If there is none, it takes the next item that is added to be the one.
func (s *itemStore) findKeyed(pattern link.PatternID, resumes instanceID, slots int32, count int) itemID {
	s.key = append(s.key[:0], int32(pattern), int32(resumes))
	for _, thread := range s.slots[slots:][:count] {
		s.key = append(s.key, int32(thread))
	}
	if n, isNew := s.keys.Number(s.key...); !isNew {
		return s.keyed[n]
	}
	s.keyed = append(s.keyed, s.end())
	return noItem
}
