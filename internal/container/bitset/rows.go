package bitset

import "math/bits"

// Rows are sets of one size, one after the other in memory.
type Rows[T ~int32] struct {
	words []uint64
	width int // of a row, in words
}

// NewRows returns no rows yet, for sets of the integers below size.
func NewRows[T ~int32](size int) Rows[T] { return Rows[T]{width: (size + 63) / 64} }

// Reset drops all rows and keeps their memory.
func (r *Rows[T]) Reset() { r.words = r.words[:0] }

// Add adds an empty row and returns it. It is good until the next call.
func (r *Rows[T]) Add() Set[T] {
	start := len(r.words)
	if r.width == 1 { // too little for a call to clear
		r.words = append(r.words, 0)
	} else {
		r.words = append(r.words, make([]uint64, r.width)...)
	}
	return r.words[start:]
}

// Row returns the row with a number, counted from 0.
func (r *Rows[T]) Row(number int32) Set[T] { return r.words[int(number)*r.width:][:r.width] }

// Has reports whether x is in the row with a number.
func (r *Rows[T]) Has(number int32, x T) bool {
	return r.words[int(number)*r.width+int(x>>6)]&(1<<(x&63)) != 0
}

// Bytes is the memory in use.
func (r *Rows[T]) Bytes() int { return 8 * len(r.words) }

// Before returns the number of the word, counted over all rows, that has x in some row,
// and how many smaller members that word has.
func (r *Rows[T]) Before(number int32, x T) (word, members int) {
	word = int(number)*r.width + int(x>>6)
	return word, bits.OnesCount64(r.words[word] & (1<<(x&63) - 1))
}
