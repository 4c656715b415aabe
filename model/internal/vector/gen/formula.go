package main

import "math"

// formulas are the loops that treat each element alone. Each has a portable twin in
// package vector, which says what it is for.
func formulas() []*formula {
	return []*formula{
		loop("mul", "dst a b", "", func() { put("dst", mul(get("a"), get("b"))) }),
		loop("addScaled", "dst a", "k", func() { addTo("dst", mul(get("a"), scalar("k"))) }),
		loop("approach", "dst a", "k", func() { addTo("dst", mul(sub(get("a"), get("dst")), scalar("k"))) }),
		loop("sigmoid", "x", "", func() { put("x", sigmoid(get("x"))) }),
		loop("logSigmoid", "x", "", func() {
			x := get("x")
			minusAbs := apply(opMin, x, sub(constant(0), x))
			put("x", sub(apply(opMin, x, constant(0)), log1p(exp(minusAbs))))
		}),
		loop("cell", "input forget fresh output before state squashed h", "", cell),
		loop("cellGradient", "input forget fresh output before squashed dh dState", "", cellGradient),
		loop("span", "h left right leftFactor rightFactor width", "", func() {
			sum := add(add(get("left"), get("right")), get("width"))
			put("h", apply(opMax, mulAdd(get("leftFactor"), get("rightFactor"), sum), constant(0)))
		}),
		loop("spanGradient", "dh h leftFactor rightFactor dLeft dRight dLeftFactor dRightFactor dWidth", "", spanGradient),
		loop("adam", "value gradient mean square", "rate beta1 beta2 epsilon keep", adam),
	}
}

func cell() {
	input := put("input", sigmoid(get("input")))
	fresh := put("fresh", tanh(get("fresh")))
	forget := put("forget", sigmoid(get("forget")))
	state := put("state", mulAdd(forget, get("before"), mul(input, fresh)))
	squashed := put("squashed", tanh(state))
	put("h", mul(squashed, put("output", sigmoid(get("output")))))
}

func cellGradient() {
	ofSigmoid := func(y value) value { return sub(y, mul(y, y)) }
	ofTanh := func(y value) value { return sub(constant(1), mul(y, y)) }
	dh, output, squashed := get("dh"), get("output"), get("squashed")
	dState := mulAdd(mul(dh, output), ofTanh(squashed), get("dState"))
	put("output", mul(mul(dh, squashed), ofSigmoid(output)))
	input, forget, fresh := get("input"), get("forget"), get("fresh")
	put("input", mul(mul(dState, fresh), ofSigmoid(input)))
	put("fresh", mul(mul(dState, input), ofTanh(fresh)))
	put("forget", mul(mul(dState, get("before")), ofSigmoid(forget)))
	put("dState", mul(dState, forget))
}

func spanGradient() {
	active := apply(opGreater, get("h"), constant(0))
	d := apply(opAnd, get("dh"), active)
	addTo("dLeft", d)
	addTo("dRight", d)
	addTo("dWidth", d)
	addTo("dLeftFactor", mul(d, get("rightFactor")))
	addTo("dRightFactor", mul(d, get("leftFactor")))
}

func adam() {
	g := get("gradient")
	put("gradient", constant(0))
	mean := put("mean", mulAdd(sub(get("mean"), g), scalar("beta1"), g))
	squared := mulAdd(g, g, constant(1e-30))
	square := put("square", mulAdd(sub(get("square"), squared), scalar("beta2"), squared))
	root := apply(opSqrt, square)
	change := div(mul(mean, scalar("rate")), add(root, scalar("epsilon")))
	put("value", sub(mul(get("value"), scalar("keep")), change))
}

func sigmoid(x value) value {
	return div(constant(1), add(constant(1), exp(sub(constant(0), x))))
}

func tanh(x value) value { return mulAdd(sigmoid(add(x, x)), constant(2), constant(-1)) }

// exp writes x as n·ln 2 + r, takes six terms of the series for r, and adds n to the
// exponent. It clamps x to ±30, which keeps slow denormal numbers out of gradients.
func exp(x value) value {
	x = apply(opMax, apply(opMin, x, constant(30)), constant(-30))
	n := apply(opRound, mul(x, constant(math.Log2E)))
	r := mulAdd(apply(opFloat, n), constant(-math.Ln2), x)
	n = apply(opExponent, n)
	return apply(opAddInteger, polynomial(r, 1, 1, 1./2, 1./6, 1./24, 1./120, 1./720), n)
}

// log1p is 2·atanh(t/(2+t)) by its series, for t from 0 to 1.
func log1p(t value) value {
	s := div(t, add(t, constant(2)))
	return mul(s, polynomial(mul(s, s), 2, 2./3, 2./5, 2./7, 2./9, 2./11))
}

func polynomial(x value, coefficients ...float32) value {
	if len(coefficients) == 1 {
		return constant(coefficients[0])
	}
	return mulAdd(polynomial(x, coefficients[1:]...), x, constant(coefficients[0]))
}
