// Package heap has the priority queue of the engines' agendas.
package heap

// A Heap gives out values by ascending priority, and among equals by ascending
// value. An entry is both in one word, so neither may be negative.
type Heap[T ~int32] []uint64

// Push adds a value.
func (h *Heap[T]) Push(priority int32, value T) {
	entry := uint64(priority)<<32 | uint64(value)
	s := append(*h, entry)
	i := len(s) - 1
	for ; i > 0 && s[(i-1)/2] > entry; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = entry
	*h = s
}

// Pop removes the first value of a heap that is not empty.
func (h *Heap[T]) Pop() T {
	s := *h
	top, n := s[0], len(s)-1
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && s[child+1] < s[child] {
			child++
		}
		if s[n] <= s[child] {
			break
		}
		s[i] = s[child]
		i = child
	}
	s[i] = s[n]
	*h = s[:n]
	return T(uint32(top))
}
