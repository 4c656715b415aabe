// Package tuple numbers short tuples of integers. The engines use it to find
// out whether they have seen an item before; unlike a Go map, it takes keys of
// any length without allocating, and is emptied in constant time.
package tuple

import (
	"slices"

	"github.com/glr/glr/internal/container/hugepage"
)

// A Table numbers tuples from 0 in the order in which it first sees them. The
// zero value is empty and ready for use.
type Table struct {
	slots []slot  // open addressing; the length is a power of two
	words []int32 // the tuples, one after the other
	ends  []int32 // where each ends in words
	era   uint32  // slots of other eras are free
}

type slot struct {
	era, hash uint32
	number    int32
}

const initialSlots = 256

// Len is the number of tuples seen.
func (t *Table) Len() int { return len(t.ends) }

// Bytes is the memory that the tuples seen take up.
func (t *Table) Bytes() int { return 4*len(t.words) + 40*len(t.ends) }

// Reset forgets all tuples.
func (t *Table) Reset() {
	if len(t.ends) == 0 {
		return
	}
	t.words, t.ends = t.words[:0], t.ends[:0]
	if t.era++; t.era == 0 {
		t.slots = nil
	}
}

// Number returns the number of key, and whether it is new.
func (t *Table) Number(key ...int32) (number int32, isNew bool) {
	if 2*len(t.ends) >= len(t.slots) {
		t.grow()
	}
	h := hash(key)
	s := t.probe(key, h)
	if s.era == t.era {
		return s.number, false
	}
	*s = slot{t.era, h, int32(len(t.ends))}
	t.words = append(t.words, key...)
	t.ends = append(t.ends, int32(len(t.words)))
	return s.number, true
}

// Find returns the number of key, if it has one.
func (t *Table) Find(key ...int32) (number int32, ok bool) {
	if len(t.ends) == 0 {
		return 0, false
	}
	s := t.probe(key, hash(key))
	return s.number, s.era == t.era
}

// Tuple returns the tuple with the given number. The caller must not change it.
func (t *Table) Tuple(number int32) []int32 {
	if number == 0 {
		return t.words[:t.ends[0]]
	}
	return t.words[t.ends[number-1]:t.ends[number]]
}

// probe returns the slot that holds key, or else the free one where it belongs.
func (t *Table) probe(key []int32, h uint32) *slot {
	mask := uint32(len(t.slots) - 1)
	for i := h & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.era != t.era || s.hash == h && slices.Equal(t.Tuple(s.number), key) {
			return s
		}
	}
}

func (t *Table) grow() {
	old, oldEra := t.slots, t.era
	t.slots = make([]slot, max(initialSlots, 2*len(old)))
	t.era = 1
	hugepage.Advise(t.slots)
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.era != oldEra {
			continue
		}
		i := s.hash & mask
		for t.slots[i].era == t.era {
			i = (i + 1) & mask
		}
		t.slots[i] = slot{t.era, s.hash, s.number}
	}
}

func hash(key []int32) uint32 {
	const golden = 0x9E3779B97F4A7C15
	h := uint64(len(key))
	for _, word := range key {
		h = (h ^ h>>29 ^ uint64(uint32(word))) * golden
	}
	return uint32(h >> 32)
}
