package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// instructions are the operations that AVX2 and AVX-512 spell differently.
type instructions interface {
	name() string
	vector() reg.VecVirtual
	move(from, to operand.Op)
	zero(v reg.VecVirtual)
	infinite(v reg.VecVirtual)
	// equal sets all bits of the lanes in which a and b agree.
	equal(a operand.Op, b, result reg.VecVirtual)
	// test sets the zero flag if v has no bit set.
	test(v reg.VecVirtual)
}

type avx2 struct{}

func (avx2) name() string                                 { return "AVX2" }
func (avx2) vector() reg.VecVirtual                       { return build.YMM() }
func (avx2) move(from, to operand.Op)                     { build.VMOVDQU(from, to) }
func (avx2) zero(v reg.VecVirtual)                        { build.VPXOR(v, v, v) }
func (avx2) infinite(v reg.VecVirtual)                    { build.VPCMPEQW(v, v, v) }
func (avx2) equal(a operand.Op, b, result reg.VecVirtual) { build.VPCMPEQW(a, b, result) }
func (avx2) test(v reg.VecVirtual)                        { build.VPTEST(v, v) }

type avx512 struct{}

func (avx512) name() string              { return "AVX512" }
func (avx512) vector() reg.VecVirtual    { return build.ZMM() }
func (avx512) move(from, to operand.Op)  { build.VMOVDQU64(from, to) }
func (avx512) zero(v reg.VecVirtual)     { build.VPXORQ(v, v, v) }
func (avx512) infinite(v reg.VecVirtual) { build.VPTERNLOGQ(operand.U8(0xFF), v, v, v) }

func (avx512) equal(a operand.Op, b, result reg.VecVirtual) {
	lanes := build.K()
	build.VPCMPEQW(a, b, lanes)
	build.VPMOVM2W(lanes, result)
}

func (avx512) test(v reg.VecVirtual) {
	lanes := build.K()
	build.VPTESTMW(v, v, lanes)
	build.KORTESTD(lanes, lanes)
}
