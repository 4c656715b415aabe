package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSetAgreesWithList(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{0, 1, 63, 64, 65, 128, 1000} {
		s, other := New[int32](size), New[int32](size)
		var members []int32
		for x := range int32(size) {
			if r.IntN(3) == 0 || int(x) == size-1 {
				[]Set[int32]{s, other}[r.IntN(2)].Add(x)
				members = append(members, x)
			}
		}
		s.AddAll(other)
		require.Equal(t, members, slices.Collect(s.All()))
		ranked := s.Freeze()
		require.Equal(t, len(members), ranked.Len())
		for x := range int32(size) {
			rank, has := slices.BinarySearch(members, x)
			require.Equal(t, has, s.Has(x))
			require.Equal(t, rank, ranked.Rank(x))
		}
	}
}

func TestAllStopsWhenAsked(t *testing.T) {
	s := New[int32](200)
	s.Add(70)
	s.Add(130)
	var seen []int32
	for x := range s.All() {
		if seen = append(seen, x); x == 70 {
			break
		}
	}
	assert.Equal(t, []int32{70}, seen)
}

func TestSpread(t *testing.T) {
	next := [][]int32{0: {1, 2}, 1: {0}, 2: {3}, 3: {4}, 4: nil, 5: {0}, 6: nil}
	s := New[int32](len(next))
	s.Spread(next, 1, 6)
	assert.Equal(t, []int32{0, 1, 2, 3, 4, 6}, slices.Collect(s.All()))

	s = New[int32](len(next))
	s.Add(2)
	s.Spread(next, 0)
	assert.Equal(t, []int32{0, 1, 2}, slices.Collect(s.All()), "it does not go on from an old member")
}
