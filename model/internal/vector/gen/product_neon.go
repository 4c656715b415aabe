package main

import (
	"slices"

	"github.com/glr/glr/internal/simd/neon"
)

const (
	neonFloats = 4 // in a vector
	groupSize  = 4 // the vectors that one instruction loads or stores
	groupBytes = groupSize * neonFloats * floatSize
	floatShift = 2 // a float has 1<<floatShift bytes

	// mostSums leaves four registers for a piece of a row of B, and four for elements of A.
	mostSums = 24
)

// tileNEON multiplies some rows of A by all columns of a panel.
func tileNEON(f *neon.File) {
	f.Begin("tileNEON", tileSignature)
	given := f.Param("rows")
	for rows := tileRows; rows > 1; rows-- {
		fewer := f.NewLabel("fewer")
		f.Op("CMP $%d, %v", rows, given)
		f.Op("BLT %s", fewer)
		f.Scope(func() { newBlock(f, rows).write() })
		f.Place(fewer)
	}
	newBlock(f, 1).write()
}

// A block is the part of a tile whose sums fit in registers: 16 columns of four to six rows,
// 32 of two or three, or all 64 of one. So it has at least 16 sums, which is what keeps four
// pipelines busy if a multiplication takes four cycles. A step of an LSTM over one sentence
// has one row.
type block struct {
	*neon.File
	rows, groups int
	sums         [][]neon.V // a group of them for each group of columns, for each row
	left, right  []neon.V   // elements of A, and a group of a row of B
}

func newBlock(f *neon.File, rows int) block {
	b := block{File: f, rows: rows, groups: panelWidth * floatSize / groupBytes}
	for rows*b.groups*groupSize > mostSums {
		b.groups /= 2
	}
	for range rows * b.groups {
		b.sums = append(b.sums, f.Group(groupSize))
	}
	b.left, b.right = f.Group(groupSize), f.Group(groupSize)
	return b
}

func (b block) sumsOf(row, group int) []neon.V { return b.sums[row*b.groups+group] }

// write is the loop over the blocks of a tile.
func (b block) write() {
	starts := b.rowsOfA()
	panel, c, columns := b.Param("panel"), b.Param("c"), b.General()
	b.Op("MOVD $%d, %v", panelWidth, columns)
	width := b.groups * groupBytes
	b.Repeat(columns, width/floatSize, func() {
		for _, sum := range slices.Concat(b.sums...) {
			b.Op("VMOVI $0, %v.B16", sum)
		}
		b.Scope(func() { b.accumulate(starts, panel) })
		b.Scope(func() { b.store(c) })
		b.Op("ADD $%d, %v", width, panel)
		b.Op("ADD $%d, %v", width, c)
	})
	b.Op("RET")
}

// rowsOfA returns the address of each row.
func (b block) rowsOfA() []neon.R {
	starts := []neon.R{b.Param("a")}
	for r := 1; r < b.rows; r++ {
		start := b.Stride("rowStride", floatShift)
		b.Op("ADD %v, %v", starts[r-1], start)
		starts = append(starts, start)
	}
	return starts
}

// accumulate is the loop over the depth. It sums in the same order as the tiles for AVX.
func (b block) accumulate(starts []neon.R, panel neon.R) {
	rowOfB, offset, depthStride := b.General(), b.General(), b.Stride("depthStride", floatShift)
	b.Op("MOVD %v, %v", panel, rowOfB)
	b.Op("MOVD ZR, %v", offset)
	b.Repeat(b.Param("depth"), 1, func() {
		for group := range b.groups {
			for i := 0; i < groupSize; i += 2 {
				at := group*groupBytes + i*neonFloats*floatSize
				b.Op("FLDPQ %d(%v), (F%d, F%d)", at, rowOfB, b.right[i], b.right[i+1])
			}
			for row, start := range starts {
				// With several groups there are so few rows that each keeps its register.
				element := b.left[row%len(b.left)]
				if group == 0 {
					b.Op("FMOVS (%v)(%v), F%d", start, offset, element)
				}
				for i, sum := range b.sumsOf(row, group) {
					b.Binary(neon.FMLAFirst, element, b.right[i], sum)
				}
			}
		}
		b.Op("ADD $%d, %v", panelWidth*floatSize, rowOfB)
		b.Op("ADD %v, %v", depthStride, offset)
	})
}

// store writes the sums to the rows from c on, or adds them to those.
func (b block) store(c neon.R) {
	add, at, skip := b.General(), b.General(), b.Stride("cStride", floatShift)
	b.Op("MOVBU %s, %v", b.Argument("add"), add)
	b.Op("MOVD %v, %v", c, at)
	b.Op("SUB $%d, %v", b.groups*groupBytes, skip)
	for row := range b.rows {
		for group := range b.groups {
			sums, store := b.sumsOf(row, group), b.NewLabel("store")
			b.Op("CBZ %v, %s", add, store)
			b.Op("VLD1 (%v), %s", at, neon.List(b.right, "S4"))
			for i, sum := range sums {
				b.Binary(neon.FADD, b.right[i], sum, sum)
			}
			b.Place(store)
			b.Op("VST1.P %s, %d(%v)", neon.List(sums, "S4"), groupBytes, at)
		}
		b.Op("ADD %v, %v", skip, at)
	}
}

// transposeNEON turns 8 rows of the given length into 8 columns of a panel, two squares of
// four at a time.
func transposeNEON(f *neon.File) {
	f.Begin(transposeName, transposeSignature)
	panel, rows, stride, row := f.Param("panel"), f.Param("rows"), f.Stride("stride", floatShift), f.General()
	f.Repeat(f.Param("length"), neonFloats, func() {
		f.Op("MOVD %v, %v", rows, row)
		upper, lower := transposeSquare(f, row, stride), transposeSquare(f, row, stride)
		for column := range upper {
			f.Op("FSTPQ (F%d, F%d), (%v)", upper[column], lower[column], panel)
			f.Op("ADD $%d, %v", panelWidth*floatSize, panel)
		}
		f.Op("ADD $%d, %v", neonFloats*floatSize, rows)
	})
	f.Op("RET")
}

// transposeSquare returns the columns of the four rows from row on, and moves row past them.
func transposeSquare(f *neon.File, row, stride neon.R) []neon.V {
	square := f.Group(neonFloats)
	for r := range square {
		f.Op("VLD1.P (%v)(%v), %s", row, stride, neon.List(square[r:r+1], "S4"))
	}
	// Swap single elements, then pairs.
	return swap(f, swap(f, square, 1, "S4"), 2, "D2")
}

// swap transposes the squares of two by two elements in each two vectors that are so far apart.
func swap(f *neon.File, in []neon.V, apart int, arrangement string) []neon.V {
	out := f.Group(len(in))
	for r := range in {
		if r&apart == 0 {
			const operands = " %[2]v.%[1]s, %[3]v.%[1]s, %[4]v.%[1]s"
			f.Op("VTRN1"+operands, arrangement, in[r+apart], in[r], out[r])
			f.Op("VTRN2"+operands, arrangement, in[r+apart], in[r], out[r+apart])
		}
	}
	return out
}
