package network

import (
	"sync"
	"sync/atomic"

	"github.com/glr/glr/model/internal/vector"
)

// workers is how many goroutines a piece of work may use.
type workers int

const alone workers = 1

// each calls work with every number below n, in any order.
func (w workers) each(n int, work func(i int)) {
	var next atomic.Int64
	run := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	var others sync.WaitGroup
	for range min(int(w), n) - 1 {
		others.Go(run)
	}
	run()
	others.Wait()
}

// half is what each of two tasks gets.
func (w workers) half() workers { return max(alone, w/2) }

// leastRows is a share of a product that is worth a goroutine, and a multiple of the
// rows of a tile.
const leastRows = 48

// multiply shares the rows of a product out.
func (w workers) multiply(c vector.Matrix, mode vector.Mode, a vector.Left, b *vector.Packed) {
	shares := min(int(w), c.Rows/leastRows)
	if shares <= 1 {
		vector.Multiply(c, mode, a, b)
		return
	}
	w.each(shares, func(i int) {
		from, to := c.Rows*i/shares, c.Rows*(i+1)/shares
		vector.Multiply(c.Slice(from, to-from), mode, a.Slice(from, to-from), b)
	})
}
