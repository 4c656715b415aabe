// Package bitset has dense sets of small integers, such as grammar symbols.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set holds integers from 0 up to the size it was made with.
type Set[T ~int32] []uint64

// New returns an empty set with room for the integers below size.
func New[T ~int32](size int) Set[T] { return make(Set[T], (size+63)/64) }

// Has reports whether x is in s.
func (s Set[T]) Has(x T) bool { return s[x>>6]&(1<<(x&63)) != 0 }

// Add puts x into s.
func (s Set[T]) Add(x T) { s[x>>6] |= 1 << (x & 63) }

// AddAll puts the members of a set of the same size into s.
func (s Set[T]) AddAll(other Set[T]) {
	s = s[:len(other)] // one check of the bounds for all
	for i, word := range other {
		s[i] |= word
	}
}

// Contains reports whether s has all members of a set of the same size.
func (s Set[T]) Contains(other Set[T]) bool {
	for i, word := range other {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}

// Include is AddAll, and reports whether s grew.
func (s Set[T]) Include(other Set[T]) (grew bool) {
	if s.Contains(other) {
		return false
	}
	s.AddAll(other)
	return true
}

// All yields the members of s in ascending order.
func (s Set[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(T(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Spread adds the seeds to s, and all that next leads to from them. It does not
// go on from integers that s held before.
func (s Set[T]) Spread(next [][]T, seeds ...T) {
	var todo []T
	for {
		for _, x := range seeds {
			if !s.Has(x) {
				s.Add(x)
				todo = append(todo, x)
			}
		}
		if len(todo) == 0 {
			return
		}
		seeds = next[todo[len(todo)-1]]
		todo = todo[:len(todo)-1]
	}
}

// A Ranked set is a frozen Set that numbers its members, so that a table about
// them needs no rows for other integers.
type Ranked[T ~int32] struct {
	Set[T]
	before []int32 // how many members precede each word, and the end
}

// Freeze numbers the members of s, which must not change afterwards.
func (s Set[T]) Freeze() Ranked[T] {
	before := make([]int32, len(s)+1)
	for i, word := range s {
		before[i+1] = before[i] + int32(bits.OnesCount64(word))
	}
	return Ranked[T]{s, before}
}

// Len is the number of members.
func (r *Ranked[T]) Len() int { return int(r.before[len(r.Set)]) }

// Rank is the number of members smaller than x.
func (r *Ranked[T]) Rank(x T) int {
	return int(r.before[x>>6]) + bits.OnesCount64(r.Set[x>>6]&(1<<(x&63)-1))
}
