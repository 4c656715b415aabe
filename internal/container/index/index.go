// Package index groups values by a small integer key.
package index

// Group returns the values that each adds, by key and in the order added. It
// calls each twice, so that all groups fit into one allocation.
func Group[K ~int32, V any](keys int, each func(add func(K, V))) [][]V {
	sizes, total := make([]int32, keys), 0
	each(func(key K, _ V) {
		sizes[key]++
		total++
	})
	groups, room := make([][]V, keys), make([]V, total)
	for key, size := range sizes {
		groups[key], room = room[:0:size], room[size:]
	}
	each(func(key K, value V) { groups[key] = append(groups[key], value) })
	return groups
}
