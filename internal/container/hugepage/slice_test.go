package hugepage

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSlicesKeepTheirElements(t *testing.T) {
	const large = pageSize // elements of four bytes
	var table, want []int32
	moves := 0
	for i := range int32(large) {
		before := cap(table)
		table = Append(table, i)
		want = append(want, i)
		if cap(table) != before {
			moves++
		}
	}
	require.True(t, slices.Equal(want, table))
	require.LessOrEqual(t, moves, 21, "it doubles")

	for _, size := range []int{3, large} {
		clone := Clone(table[:size])
		require.True(t, slices.Equal(want[:size], clone))
		require.NotSame(t, &table[0], &clone[0])
	}
	grown := Grow(table[:3:3], 100)
	require.Equal(t, want[:3], grown)
	require.GreaterOrEqual(t, cap(grown), 103)
}
