package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// formulas writes the loops that treat each element alone. Each has a portable twin in
// package vector, which says what it is for. They take a hundredth of the time that the
// products take, so AVX2 serves all processors.
func formulas() {
	loop("mul", "dst a b", "", func(v vars) { v.set("dst", mul(v.get("a"), v.get("b"))) })
	loop("addScaled", "dst a", "k", func(v vars) { v.add("dst", mul(v.get("a"), v.get("k"))) })
	loop("approach", "dst a", "k", func(v vars) { v.add("dst", mul(sub(v.get("a"), v.get("dst")), v.get("k"))) })
	loop("sigmoid", "x", "", func(v vars) { v.set("x", sigmoid(v.get("x"))) })
	loop("logSigmoid", "x", "", func(v vars) {
		x := v.get("x")
		minusAbs := apply(build.VMINPS, x, sub(constant(0), x))
		v.set("x", sub(apply(build.VMINPS, x, constant(0)), log1p(exp(minusAbs))))
	})
	loop("cell", "input forget fresh output before state squashed h", "", cell)
	loop("cellGradient", "input forget fresh output before squashed dh dState", "", cellGradient)
	loop("span", "h left right leftFactor rightFactor width", "", func(v vars) {
		sum := add(add(v.get("left"), v.get("right")), v.get("width"))
		v.set("h", apply(build.VMAXPS, mulAdd(v.get("leftFactor"), v.get("rightFactor"), sum), constant(0)))
	})
	loop("spanGradient", "dh h leftFactor rightFactor dLeft dRight dLeftFactor dRightFactor dWidth", "", spanGradient)
	loop("adam", "value gradient mean square", "rate beta1 beta2 epsilon keep", adam)
}

func cell(v vars) {
	input := v.set("input", sigmoid(v.get("input")))
	fresh := v.set("fresh", tanh(v.get("fresh")))
	forget := v.set("forget", sigmoid(v.get("forget")))
	state := v.set("state", mulAdd(forget, v.get("before"), mul(input, fresh)))
	squashed := v.set("squashed", tanh(state))
	v.set("h", mul(squashed, v.set("output", sigmoid(v.get("output")))))
}

func cellGradient(v vars) {
	ofSigmoid := func(y value) value { return sub(y, mul(y, y)) }
	ofTanh := func(y value) value { return sub(constant(1), mul(y, y)) }
	dh, output, squashed := v.get("dh"), v.get("output"), v.get("squashed")
	dState := mulAdd(mul(dh, output), ofTanh(squashed), v.get("dState"))
	v.set("output", mul(mul(dh, squashed), ofSigmoid(output)))
	input, forget, fresh := v.get("input"), v.get("forget"), v.get("fresh")
	v.set("input", mul(mul(dState, fresh), ofSigmoid(input)))
	v.set("fresh", mul(mul(dState, input), ofTanh(fresh)))
	v.set("forget", mul(mul(dState, v.get("before")), ofSigmoid(forget)))
	v.set("dState", mul(dState, forget))
}

func spanGradient(v vars) {
	const greater = operand.U8(0x1E)
	active := build.YMM()
	build.VCMPPS(greater, constant(0), v.get("h"), active)
	d := apply(build.VANDPS, v.get("dh"), active)
	v.add("dLeft", d)
	v.add("dRight", d)
	v.add("dWidth", d)
	v.add("dLeftFactor", mul(d, v.get("rightFactor")))
	v.add("dRightFactor", mul(d, v.get("leftFactor")))
}

func adam(v vars) {
	g := v.get("gradient")
	v.set("gradient", constant(0))
	mean := v.set("mean", mulAdd(sub(v.get("mean"), g), v.get("beta1"), g))
	squared := mulAdd(g, g, constant(1e-30))
	square := v.set("square", mulAdd(sub(v.get("square"), squared), v.get("beta2"), squared))
	root := build.YMM()
	build.VSQRTPS(square, root)
	step := apply(build.VDIVPS, mul(mean, v.get("rate")), add(root, v.get("epsilon")))
	v.set("value", sub(mul(v.get("value"), v.get("keep")), step))
}

func sigmoid(x value) value {
	return apply(build.VDIVPS, constant(1), add(constant(1), exp(sub(constant(0), x))))
}

func tanh(x value) value { return mulAdd(sigmoid(add(x, x)), constant(2), constant(-1)) }

// exp writes x as n·ln 2 + r, takes six terms of the series for r, and adds n to the
// exponent. It clamps x to ±30, which keeps slow denormal numbers out of gradients.
func exp(x value) value {
	x = apply(build.VMAXPS, apply(build.VMINPS, x, constant(30)), constant(-30))
	n, whole := build.YMM(), build.YMM()
	build.VCVTPS2DQ(mul(x, constant(math.Log2E)), n)
	build.VCVTDQ2PS(n, whole)
	r := mulAdd(whole, constant(-math.Ln2), x)
	build.VPSLLD(operand.U8(23), n, n)
	return apply(build.VPADDD, polynomial(r, 1, 1, 1./2, 1./6, 1./24, 1./120, 1./720), n)
}

// log1p is 2·atanh(t/(2+t)) by its series, for t from 0 to 1.
func log1p(t value) value {
	s := apply(build.VDIVPS, t, add(t, constant(2)))
	return mul(s, polynomial(mul(s, s), 2, 2./3, 2./5, 2./7, 2./9, 2./11))
}

func polynomial(x value, coefficients ...float32) value {
	if len(coefficients) == 1 {
		return constant(coefficients[0])
	}
	return mulAdd(polynomial(x, coefficients[1:]...), x, constant(coefficients[0]))
}

// A value is eight floats. No operation overwrites one.
type value = reg.VecVirtual

func apply(instruction func(...operand.Op), a, b value) value {
	result := build.YMM()
	instruction(b, a, result)
	return result
}

func add(a, b value) value { return apply(build.VADDPS, a, b) }
func sub(a, b value) value { return apply(build.VSUBPS, a, b) }
func mul(a, b value) value { return apply(build.VMULPS, a, b) }

// mulAdd is a·b + c.
func mulAdd(a, b, c value) value {
	result := build.YMM()
	build.VMOVAPS(c, result)
	build.VFMADD231PS(b, a, result)
	return result
}

var constants = map[float32]operand.Mem{}

func constant(x float32) value {
	if _, ok := constants[x]; !ok {
		constants[x] = build.ConstData(fmt.Sprint("constant", len(constants)), operand.U32(math.Float32bits(x)))
	}
	result := build.YMM()
	build.VBROADCASTSS(constants[x], result)
	return result
}

// vars are a loop's arrays at the present index, and its scalars.
type vars struct {
	arrays  map[string]operand.Mem
	scalars map[string]value
}

func (v vars) get(name string) value {
	if scalar, ok := v.scalars[name]; ok {
		return scalar
	}
	result := build.YMM()
	build.VMOVUPS(v.arrays[name], result)
	return result
}

func (v vars) set(name string, x value) value {
	build.VMOVUPS(x, v.arrays[name])
	return x
}

func (v vars) add(name string, x value) { v.set(name, add(v.get(name), x)) }

// loop writes a function of some arrays, their length n, and some scalars. The length
// is a positive multiple of 8.
func loop(name, arrays, scalars string, body func(vars)) {
	signature := strings.Join(strings.Fields(arrays), ", ") + " *float32, n int"
	if scalars != "" {
		signature += ", " + strings.Join(strings.Fields(scalars), ", ") + " float32"
	}
	begin(name+"AVX2", "func("+signature+")")
	v := vars{arrays: map[string]operand.Mem{}, scalars: map[string]value{}}
	index, n := build.GP64(), param("n")
	for _, array := range strings.Fields(arrays) {
		v.arrays[array] = operand.Mem{Base: param(array), Index: index, Scale: floatSize}
	}
	for _, scalar := range strings.Fields(scalars) {
		v.scalars[scalar] = build.YMM()
		build.VBROADCASTSS(build.Load(build.Param(scalar), build.XMM()), v.scalars[scalar])
	}
	build.XORQ(index, index)
	build.Label("next")
	body(v)
	build.ADDQ(operand.U32(8), index)
	build.CMPQ(index, n)
	build.JB(operand.LabelRef("next"))
	finish()
}
