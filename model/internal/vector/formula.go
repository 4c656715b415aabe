package vector

import "math"

// In this file all slices of a call have one length, a positive multiple of Lanes,
// unless a comment says otherwise.

// Mul sets dst to a·b.
func Mul(dst, a, b []float32) {
	if set != portable {
		mulVectors(&dst[0], first(a, dst), first(b, dst), len(dst))
		return
	}
	for i := range dst {
		dst[i] = a[i] * b[i]
	}
}

// first returns the start of x, and panics if x is shorter than like.
func first(x, like []float32) *float32 { return &x[:len(like):len(x)][0] }

// AddScaled adds k·a to dst.
func AddScaled(dst, a []float32, k float32) {
	if set != portable {
		addScaledVectors(&dst[0], first(a, dst), len(dst), k)
		return
	}
	for i := range dst {
		dst[i] += k * a[i]
	}
}

// Add adds a to dst.
func Add(dst, a []float32) { AddScaled(dst, a, 1) }

// Approach moves dst towards a, by the part k of the way.
func Approach(dst, a []float32, k float32) {
	if set != portable {
		approachVectors(&dst[0], first(a, dst), len(dst), k)
		return
	}
	for i := range dst {
		dst[i] += k * (a[i] - dst[i])
	}
}

// Sigmoid replaces x by 1/(1+e⁻ˣ).
func Sigmoid(x []float32) {
	if set != portable {
		sigmoidVectors(&x[0], len(x))
		return
	}
	for i := range x {
		x[i] = sigmoid(x[i])
	}
}

func exp(x float32) float64     { return math.Exp(float64(max(-30, min(x, 30)))) }
func sigmoid(x float32) float32 { return float32(1 / (1 + exp(-x))) }
func tanh(x float32) float32    { return 2*sigmoid(2*x) - 1 }

// LogSigmoid replaces x by the logarithm of its sigmoid, which is never above 0.
func LogSigmoid(x []float32) {
	if set != portable {
		logSigmoidVectors(&x[0], len(x))
		return
	}
	for i := range x {
		x[i] = min(x[i], 0) - float32(math.Log1p(exp(min(x[i], -x[i]))))
	}
}

// quarters cuts x into four parts of the length of like.
func quarters(x, like []float32) (a, b, c, d []float32) {
	n := len(like)
	return x[:n], x[n : 2*n], x[2*n : 3*n], x[3*n : 4*n : len(x)]
}

// Cell is one step of an LSTM. Gates is four times as long as the others, and has the
// sums for the input gate, the forget gate, the fresh content and the output gate; Cell
// replaces them by their values. From the state before, it sets the new state, its
// tanh, and the output h.
func Cell(gates, before, state, squashed, h []float32) {
	input, forget, fresh, output := quarters(gates, h)
	if set != portable {
		cellVectors(&input[0], &forget[0], &fresh[0], &output[0], first(before, h), first(state, h), first(squashed, h), &h[0], len(h))
		return
	}
	for i := range h {
		input[i] = sigmoid(input[i])
		forget[i] = sigmoid(forget[i])
		fresh[i] = tanh(fresh[i])
		output[i] = sigmoid(output[i])
		state[i] = forget[i]*before[i] + input[i]*fresh[i]
		squashed[i] = tanh(state[i])
		h[i] = output[i] * squashed[i]
	}
}

// CellGradient undoes Cell. It replaces the gates by the gradients of their sums, and
// dState, that of the new state from later steps, by that of the state before.
func CellGradient(gates, before, squashed, dh, dState []float32) {
	input, forget, fresh, output := quarters(gates, dh)
	if set != portable {
		cellGradientVectors(&input[0], &forget[0], &fresh[0], &output[0],
			first(before, dh), first(squashed, dh), &dh[0], first(dState, dh), len(dh))
		return
	}
	for i := range dh {
		in, f, g, o := input[i], forget[i], fresh[i], output[i]
		d := dState[i] + dh[i]*o*(1-squashed[i]*squashed[i])
		input[i] = d * g * in * (1 - in)
		forget[i] = d * before[i] * f * (1 - f)
		fresh[i] = d * in * (1 - g*g)
		output[i] = dh[i] * squashed[i] * o * (1 - o)
		dState[i] = d * f
	}
}

// Span sets h to max(0, L + R + L′·R′ + width). The boundaries at the start and at the
// end are four times as long as h. Each has L, R, L′ and R′; the start gives its L and
// L′, and the end its R and R′.
func Span(h, start, end, width []float32) {
	left, _, leftFactor, _ := quarters(start, h)
	_, right, _, rightFactor := quarters(end, h)
	if set != portable {
		spanVectors(&h[0], &left[0], &right[0], &leftFactor[0], &rightFactor[0], first(width, h), len(h))
		return
	}
	for i := range h {
		h[i] = max(0, left[i]+right[i]+width[i]+leftFactor[i]*rightFactor[i])
	}
}

// SpanGradient adds to dStart, dEnd and dWidth what dh, the gradient of h, gives them.
func SpanGradient(dh, h, start, end, dStart, dEnd, dWidth []float32) {
	_, _, leftFactor, _ := quarters(start, h)
	_, _, _, rightFactor := quarters(end, h)
	dLeft, _, dLeftFactor, _ := quarters(dStart, h)
	_, dRight, _, dRightFactor := quarters(dEnd, h)
	if set != portable {
		spanGradientVectors(first(dh, h), &h[0], &leftFactor[0], &rightFactor[0],
			&dLeft[0], &dRight[0], &dLeftFactor[0], &dRightFactor[0], first(dWidth, h), len(h))
		return
	}
	for i, d := range dh {
		if h[i] > 0 {
			dLeft[i] += d
			dRight[i] += d
			dWidth[i] += d
			dLeftFactor[i] += d * rightFactor[i]
			dRightFactor[i] += d * leftFactor[i]
		}
	}
}

// Adam is one step of Kingma & Ba's optimiser, with decoupled weight decay.
type Adam struct {
	Rate         float32 // with the corrections for the first steps
	Beta1, Beta2 float32 // how much is kept of the running mean and of the mean square
	Epsilon      float32
	Keep         float32 // how much is kept of the values
}

// Apply moves the values against their gradient, and clears that.
func (a Adam) Apply(value, gradient, mean, square []float32) {
	if set != portable {
		adamVectors(&value[0], first(gradient, value), first(mean, value), first(square, value), len(value),
			a.Rate, a.Beta1, a.Beta2, a.Epsilon, a.Keep)
		return
	}
	for i, g := range gradient {
		squared := g*g + 1e-30 // or it would decay into the slow denormal numbers
		mean[i] = g + a.Beta1*(mean[i]-g)
		square[i] = squared + a.Beta2*(square[i]-squared)
		value[i] = a.Keep*value[i] - a.Rate*mean[i]/(float32(math.Sqrt(float64(square[i])))+a.Epsilon)
		gradient[i] = 0
	}
}
