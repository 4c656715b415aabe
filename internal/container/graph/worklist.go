package graph

// A Worklist holds the nodes that wait to be visited, each at most once, for
// computations that go on until nothing changes. The zero value is empty.
type Worklist[T ~int32] struct {
	queue   []T
	waiting []bool // by node
}

// Add puts x at the end, unless it is waiting already.
func (w *Worklist[T]) Add(x T) {
	for len(w.waiting) <= int(x) {
		w.waiting = append(w.waiting, false)
	}
	if !w.waiting[x] {
		w.waiting[x] = true
		w.queue = append(w.queue, x)
	}
}

// Drain removes and yields nodes, also those added meanwhile, until none is left.
func (w *Worklist[T]) Drain(yield func(T) bool) {
	for len(w.queue) > 0 {
		x := w.queue[0]
		w.queue = w.queue[1:]
		w.waiting[x] = false
		if !yield(x) {
			return
		}
	}
}
