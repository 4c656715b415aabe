// Package simd names the sets of vector instructions that glr has assembly for, and
// finds those of this processor. The build tag purego leaves all assembly out.
package simd

// A Set is an instruction set.
type Set uint8

// The instruction sets, from narrow to wide. No processor has all of them.
const (
	Portable Set = iota
	NEON
	AVX2
	AVX512
)

// String returns the usual name of s.
func (s Set) String() string { return [...]string{"portable", "neon", "avx2", "avx512"}[s] }

// Bits is the width of a vector, or 1 if s has none.
func (s Set) Bits() int { return [...]int{1, 128, 256, 512}[s] }

// Available returns the sets of this processor, from Portable to the widest.
func Available() []Set { return append([]Set{Portable}, vectorSets()...) }

// Widest is the best set of this processor.
func Widest() Set { return Within(0) }

// Within returns the widest set of this processor whose vectors have at most so many
// bits, or with 0 the widest of all.
func Within(bits int) Set {
	widest := Portable
	for _, s := range vectorSets() {
		if bits == 0 || s.Bits() <= bits {
			widest = s
		}
	}
	return widest
}
