// Package graph has the computations on graphs, and on the rules of grammars,
// that need not know what the nodes stand for. Nodes are small integers.
package graph

import "slices"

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

// Reach marks the roots, and all nodes that next leads to from them.
func Reach[T ~int32](size int, next func(T) []T, roots ...T) []bool {
	reached := make([]bool, size)
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		if x := todo[0]; !reached[x] {
			reached[x] = true
			todo = append(todo, next(x)...)
		}
	}
	return reached
}

// StrongComponents returns the strongly connected components of a graph, each
// after all that it leads to (Tarjan's algorithm). It recurses over the grammar,
// never over a sentence.
func StrongComponents[T ~int32](size int, next func(T) []T) (all [][]T) {
	const unseen, done = 0, -1
	place := make([]int, size) // on the stack, from 1
	var stack []T
	var visit func(T) int
	visit = func(x T) (lowest int) {
		stack = append(stack, x)
		place[x] = len(stack)
		lowest = len(stack)
		for _, y := range next(x) {
			if place[y] == unseen {
				lowest = min(lowest, visit(y))
			} else if place[y] != done {
				lowest = min(lowest, place[y])
			}
		}
		if lowest == place[x] {
			all = append(all, slices.Clone(stack[lowest-1:]))
			for _, y := range stack[lowest-1:] {
				place[y] = done
			}
			stack = stack[:lowest-1]
		}
		return lowest
	}
	for x := range T(size) {
		if place[x] == unseen {
			visit(x)
		}
	}
	return all
}
