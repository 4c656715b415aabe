package neon

import "fmt"

// An Encoding is an instruction that Go's assembler lacks, so that it is written as a
// WORD. All such are in this file. Each WORD gets a comment in Arm's syntax, which a test
// in package simd compares with what LLVM's disassembler reads.
type Encoding struct {
	bits   uint32 // with 0 for all registers
	syntax string // with the result first, as Arm has it
}

// These take two sources, n and m, and compute n·m, n−m and so on.
var (
	UQADD = Encoding{bits: 0x6E600C00, syntax: "uqadd v%d.8h, v%d.8h, v%d.8h"} // saturates

	FADD   = Encoding{bits: 0x4E20D400, syntax: "fadd v%d.4s, v%d.4s, v%d.4s"}
	FSUB   = Encoding{bits: 0x4EA0D400, syntax: "fsub v%d.4s, v%d.4s, v%d.4s"}
	FMUL   = Encoding{bits: 0x6E20DC00, syntax: "fmul v%d.4s, v%d.4s, v%d.4s"}
	FDIV   = Encoding{bits: 0x6E20FC00, syntax: "fdiv v%d.4s, v%d.4s, v%d.4s"}
	FMINNM = Encoding{bits: 0x4EA0C400, syntax: "fminnm v%d.4s, v%d.4s, v%d.4s"} // prefers a number to NaN
	FMAXNM = Encoding{bits: 0x4E20C400, syntax: "fmaxnm v%d.4s, v%d.4s, v%d.4s"}
	FCMGT  = Encoding{bits: 0x6EA0E400, syntax: "fcmgt v%d.4s, v%d.4s, v%d.4s"}

	// FMLAFirst adds to the result n times the first element of m.
	FMLAFirst = Encoding{bits: 0x4F801000, syntax: "fmla v%d.4s, v%d.4s, v%d.s[0]"}
)

// These take one source.
var (
	FSQRT  = Encoding{bits: 0x6EA1F800, syntax: "fsqrt v%d.4s, v%d.4s"}
	FCVTNS = Encoding{bits: 0x4E21A800, syntax: "fcvtns v%d.4s, v%d.4s"} // to the nearest integer
	SCVTF  = Encoding{bits: 0x4E21D800, syntax: "scvtf v%d.4s, v%d.4s"}  // from an integer
)

// The lowest bits of the fields for the sources. The result's field starts at bit 0.
const nField, mField = 5, 16

// Binary writes an instruction with two sources.
func (f *File) Binary(e Encoding, m, n, result V) {
	f.word(e.bits|uint32(m<<mField|n<<nField|result), fmt.Sprintf(e.syntax, result, n, m))
}

// Unary writes an instruction with one source.
func (f *File) Unary(e Encoding, n, result V) {
	f.word(e.bits|uint32(n<<nField|result), fmt.Sprintf(e.syntax, result, n))
}

func (f *File) word(bits uint32, meaning string) { f.Op("WORD $0x%08X // %s", bits, meaning) }
