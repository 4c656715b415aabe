// Package scc finds the strongly connected components of a graph.
package scc

// Groups returns the strongly connected components of a graph, each after all
// that it leads to (Tarjan's algorithm). It recurses over the grammar, never
// over a sentence.
func Groups[T ~int32](size int, next func(T) []T) (all [][]T) {
	const unseen, done = 0, -1
	place := make([]int, size) // on the stack, from 1
	var stack []T
	var visit func(T) int
	visit = func(x T) (lowest int) {
		stack = append(stack, x)
		place[x], lowest = len(stack), len(stack)
		for _, y := range next(x) {
			if place[y] == unseen {
				lowest = min(lowest, visit(y))
			} else if place[y] != done {
				lowest = min(lowest, place[y])
			}
		}
		if lowest == place[x] {
			all = append(all, append([]T(nil), stack[lowest-1:]...))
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
