//go:build !purego

package simd

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// The tests of the loops try what is Available, and would pass without NEON too.
func TestNEONIsUsed(t *testing.T) {
	require.Equal(t, []Set{Portable, NEON}, Available())
	for bits, want := range map[int]Set{0: NEON, 1: Portable, 127: Portable, 128: NEON, 256: NEON} {
		require.Equal(t, want, Within(bits), "%d bits", bits)
	}
}
