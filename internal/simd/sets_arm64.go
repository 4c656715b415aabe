//go:build !purego

package simd

// Go itself needs NEON on arm64, so there is nothing to detect.
func vectorSets() []Set { return []Set{NEON} }
