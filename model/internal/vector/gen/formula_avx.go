package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An avxLoop writes a formula for AVX2. Formulas take a hundredth of the time that the
// products take, so that serves AVX-512 too.
type avxLoop struct {
	arrays  map[string]operand.Mem // at the present index
	scalars map[string]reg.VecVirtual
	values  []reg.VecVirtual
}

func formulaAVX(f *formula) {
	begin(f.name, "func"+f.signature())
	l := avxLoop{arrays: map[string]operand.Mem{}, scalars: map[string]reg.VecVirtual{}}
	index, n := build.GP64(), param("n")
	for _, array := range f.arrays {
		l.arrays[array] = operand.Mem{Base: param(array), Index: index, Scale: floatSize}
	}
	for _, scalar := range f.scalars {
		l.scalars[scalar] = build.YMM()
		build.VBROADCASTSS(build.Load(build.Param(scalar), build.XMM()), l.scalars[scalar])
	}
	build.XORQ(index, index)
	build.Label("next")
	for _, s := range f.steps {
		l.values = append(l.values, l.write(s))
	}
	build.ADDQ(operand.U32(lanes), index)
	build.CMPQ(index, n)
	build.JB(operand.LabelRef("next"))
	finish()
}

var avxBinary = map[operation]func(...operand.Op){
	opAdd: build.VADDPS, opSub: build.VSUBPS, opMul: build.VMULPS, opDiv: build.VDIVPS,
	opMin: build.VMINPS, opMax: build.VMAXPS, opAnd: build.VANDPS, opAddInteger: build.VPADDD,
}

// write returns the register with the result of s.
func (l avxLoop) write(s step) reg.VecVirtual {
	const greater = operand.U8(0x1E)
	in := func(i int) reg.VecVirtual { return l.values[s.operands[i]] }
	result := build.YMM()
	switch s.operation {
	case opScalar:
		return l.scalars[s.name]
	case opConstant:
		build.VBROADCASTSS(constantData(s.number), result)
	case opLoad:
		build.VMOVUPS(l.arrays[s.name], result)
	case opStore:
		build.VMOVUPS(in(0), l.arrays[s.name])
	case opMulAdd:
		build.VMOVAPS(in(2), result)
		build.VFMADD231PS(in(1), in(0), result)
	case opSqrt:
		build.VSQRTPS(in(0), result)
	case opGreater:
		build.VCMPPS(greater, in(1), in(0), result)
	case opRound:
		build.VCVTPS2DQ(in(0), result)
	case opFloat:
		build.VCVTDQ2PS(in(0), result)
	case opExponent:
		build.VPSLLD(operand.U8(mantissaBits), in(0), result)
	default:
		avxBinary[s.operation](in(1), in(0), result)
	}
	return result
}

var constants = map[float32]operand.Mem{}

func constantData(x float32) operand.Mem {
	if _, ok := constants[x]; !ok {
		constants[x] = build.ConstData(fmt.Sprint("constant", len(constants)), operand.U32(math.Float32bits(x)))
	}
	return constants[x]
}
