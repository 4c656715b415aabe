package vector

// An instructionSet is a way to compute.
type instructionSet uint8

const (
	portable instructionSet = iota
	avx2
	avx512
)

// set is the one in use. Only tests change it.
var set = widest()
