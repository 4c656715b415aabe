package vector

import "github.com/glr/glr/internal/simd"

// set is the instruction set in use. Only tests change it.
var set = simd.Widest()

const portable = simd.Portable
