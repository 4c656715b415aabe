package tuple

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTableAgreesWithMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var table Table
	for _, steps := range []int{0, 10, 20_000, 0, 300, 40_000, 5} {
		table.Reset()
		numbers := map[string]int32{}
		for range steps {
			key := make([]int32, r.IntN(6))
			for i := range key {
				key[i] = r.Int32N(10) - 1
			}
			want, known := numbers[fmt.Sprint(key)]
			if !known {
				want = int32(len(numbers))
				numbers[fmt.Sprint(key)] = want
			}
			found, ok := table.Find(key...)
			require.True(t, ok == known && (!ok || found == want), "Find(%v) = %d, %t", key, found, ok)
			got, isNew := table.Number(key...)
			require.True(t, got == want && isNew != known, "Number(%v) = %d, %t", key, got, isNew)
			require.True(t, slices.Equal(key, table.Tuple(got)))
		}
		require.Equal(t, len(numbers), table.Len())
	}
}

// Among this many keys, some share all 32 bits of their hash.
func TestCollisions(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var table Table
	for i := range int32(400_000) {
		if number, _ := table.Number(r.Int32(), i); number != i {
			t.Fatalf("key %d got the number %d", i, number)
		}
	}
}

func TestErasWrapRound(t *testing.T) {
	var table Table
	table.Number(7)
	table.era = math.MaxUint32 - 1
	for i := range int32(4) {
		table.Reset()
		number, isNew := table.Number(10 + i)
		assert.True(t, isNew)
		assert.Zero(t, number)
		for _, old := range []int32{7, 9 + i} {
			_, isNew := table.Number(old)
			assert.True(t, isNew)
		}
	}
}

func TestReuseDoesNotAllocate(t *testing.T) {
	var table Table
	assert.Zero(t, testing.AllocsPerRun(5, func() {
		table.Reset()
		for i := range int32(1000) {
			table.Number(i, i+1, i+2)
		}
	}))
}
