package heap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestHeapAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	draw := func() int32 { return []int32{0, math.MaxInt32, r.Int32N(5), r.Int32()}[r.IntN(4)] }
	var h Heap[int32]
	var sorted [][]int32 // priority and value
	for step := range 20_000 {
		// The heap grows and drains in turns.
		if pushes := 3 - step/500%2*2; len(sorted) == 0 || r.IntN(4) < pushes {
			entry := []int32{draw(), draw()}
			h.Push(entry[0], entry[1])
			at, _ := slices.BinarySearchFunc(sorted, entry, slices.Compare)
			sorted = slices.Insert(sorted, at, entry)
		} else {
			require.Equal(t, sorted[0][1], h.Pop())
			sorted = sorted[1:]
		}
		require.Len(t, h, len(sorted))
	}
}
