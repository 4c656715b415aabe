// Package slab hands out many small slices from few allocations.
package slab

// A Slab is ready for use when it is zero.
type Slab[T any] struct {
	free []T
	size int // of the last allocation
}

// Slabs double in size, so that a small grammar stays small, up to a size at
// which allocation no longer shows in a profile.
const minSize, maxSize = 32, 4096

// Take returns n zero values without spare capacity.
func (s *Slab[T]) Take(n int) []T {
	if n > len(s.free) {
		s.size = min(max(2*s.size, minSize), maxSize)
		s.free = make([]T, max(s.size, n))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// Copy returns a copy of items without spare capacity, nil if there are none.
func (s *Slab[T]) Copy(items []T) []T {
	if len(items) == 0 {
		return nil
	}
	return append(s.Take(len(items))[:0], items...)
}
