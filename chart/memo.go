package chart

import "github.com/glr/glr/internal/container/tuple"

// A memo remembers a list for each position and key.
type memo[T any] struct {
	keys    tuple.Table
	values  []T     // the lists, one after the other
	ends    []int32 // of each list, after a 0
	scratch []T     // for a list that is not worth remembering
}

func (m *memo[T]) reset() {
	m.keys.Reset()
	m.values = m.values[:0]
	m.ends = append(m.ends[:0], 0)
}

func (m *memo[T]) bytes() int { return m.keys.Bytes() + bytesOf(m.values) }

// get returns a list. The first time, appendList makes it.
func (m *memo[T]) get(position, key int32, appendList func([]T) []T) []T {
	n, isNew := m.keys.Number(position, key)
	if isNew {
		m.values = appendList(m.values)
		m.ends = append(m.ends, int32(len(m.values)))
	}
	return m.values[m.ends[n]:m.ends[n+1]]
}
