package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A set is an instruction set, with the most vectors across that leave it the
// registers for a row of B and an element of A.
type set struct {
	name        string
	vectorBytes int
	across      int
	vector      func() reg.VecVirtual
}

var (
	avx2   = set{name: "AVX2", vectorBytes: 32, across: 2, vector: build.YMM}
	avx512 = set{name: "AVX512", vectorBytes: 64, across: 4, vector: build.ZMM}
)

// tile multiplies some rows of A by the columns of a panel that fit in registers.
func tile(s set) {
	begin("tile"+s.name, "func"+tileSignature)
	given := param("rows")
	for rows := tileRows; rows > 1; rows-- {
		fewer := fmt.Sprint("fewerThan", rows)
		build.CMPQ(given, operand.U32(rows))
		build.JB(operand.LabelRef(fewer))
		tileOf(s, rows)
		build.Label(fewer)
	}
	tileOf(s, 1)
}

func tileOf(s set, rows int) {
	sums := make([][]reg.VecVirtual, rows)
	for r := range sums {
		for range s.across {
			sum := s.vector()
			build.VXORPS(sum, sum, sum)
			sums[r] = append(sums[r], sum)
		}
	}
	accumulate(s, sums)

	c, cStride := param("c"), strideParam("cStride")
	add := build.Load(build.Param("add"), build.GP8())
	for r, row := range sums {
		store := fmt.Sprint("store", r, "of", rows)
		build.TESTB(add, add)
		build.JZ(operand.LabelRef(store))
		for v, sum := range row {
			build.VADDPS(operand.Mem{Base: c, Disp: v * s.vectorBytes}, sum, sum)
		}
		build.Label(store)
		for v, sum := range row {
			build.VMOVUPS(sum, operand.Mem{Base: c, Disp: v * s.vectorBytes})
		}
		build.ADDQ(cStride, c)
	}
	finish()
}

// accumulate is the loop over the depth.
func accumulate(s set, sums [][]reg.VecVirtual) {
	upper, panel, depth := param("a"), param("panel"), param("depth")
	rowStride, depthStride := strideParam("rowStride"), strideParam("depthStride")
	lower := build.GP64() // row 3, since an index can be scaled by 1 and 2 but not by 3
	build.LEAQ(operand.Mem{Base: upper, Index: rowStride, Scale: 2}, lower)
	build.ADDQ(rowStride, lower)

	next := fmt.Sprint("next", len(sums))
	build.Label(next)
	b := make([]reg.VecVirtual, s.across)
	for v := range b {
		b[v] = s.vector()
		build.VMOVUPS(operand.Mem{Base: panel, Disp: v * s.vectorBytes}, b[v])
	}
	for r, row := range sums {
		element := operand.Mem{Base: []reg.Register{upper, lower}[r/3]}
		if r%3 > 0 {
			element.Index, element.Scale = rowStride, uint8(r%3)
		}
		a := s.vector()
		build.VBROADCASTSS(element, a)
		for v, sum := range row {
			build.VFMADD231PS(b[v], a, sum)
		}
	}
	build.ADDQ(depthStride, upper)
	build.ADDQ(depthStride, lower)
	build.ADDQ(operand.U32(panelWidth*floatSize), panel)
	build.DECQ(depth)
	build.JNZ(operand.LabelRef(next))
}

// transpose turns 8 rows of the given length into 8 columns of a panel, a square at a time.
func transpose() {
	begin(transposeName, "func"+transposeSignature)
	panel, rows, stride, length := param("panel"), param("rows"), strideParam("stride"), param("length")
	build.Label("next")
	var square [8]reg.VecVirtual
	row := build.GP64()
	build.MOVQ(rows, row)
	for r := range square {
		square[r] = build.YMM()
		build.VMOVUPS(operand.Mem{Base: row}, square[r])
		build.ADDQ(stride, row)
	}
	// Swap single elements, then pairs, then halves.
	square = mix(square, 1, build.VUNPCKLPS, build.VUNPCKHPS)
	square = mix(square, 2, build.VUNPCKLPD, build.VUNPCKHPD)
	square = mix(square, 4, halves(0x20), halves(0x31))
	for r, column := range [8]int{0, 2, 1, 3, 4, 6, 5, 7} {
		build.VMOVUPS(square[r], operand.Mem{Base: panel, Disp: column * panelWidth * floatSize})
	}
	build.ADDQ(operand.U32(8*floatSize), rows)
	build.ADDQ(operand.U32(8*panelWidth*floatSize), panel)
	build.SUBQ(operand.U32(8), length)
	build.JNZ(operand.LabelRef("next"))
	finish()
}

// mix combines each two vectors that are so far apart, in a low and in a high way.
func mix(in [8]reg.VecVirtual, apart int, low, high func(...operand.Op)) (out [8]reg.VecVirtual) {
	for r := range in {
		if r&apart == 0 {
			out[r], out[r+apart] = build.YMM(), build.YMM()
			low(in[r+apart], in[r], out[r])
			high(in[r+apart], in[r], out[r+apart])
		}
	}
	return out
}

func halves(which operand.U8) func(...operand.Op) {
	return func(ops ...operand.Op) { build.VPERM2F128(which, ops[0], ops[1], ops[2]) }
}

// strideParam loads a distance in elements as one in bytes.
func strideParam(name string) reg.Register {
	stride := param(name)
	build.SHLQ(operand.U8(2), stride)
	return stride
}
