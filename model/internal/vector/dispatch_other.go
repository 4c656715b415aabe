//go:build !(amd64 || arm64) || purego

package vector

// The package names its assembly, which nothing calls here.
var (
	tileVectors      func(c Matrix, mode Mode, a Left, panel []float32)
	transposeVectors func(panel, rows *float32, stride, length int)

	mulVectors          func(dst, a, b *float32, n int)
	addScaledVectors    func(dst, a *float32, n int, k float32)
	approachVectors     func(dst, a *float32, n int, k float32)
	sigmoidVectors      func(x *float32, n int)
	logSigmoidVectors   func(x *float32, n int)
	cellVectors         func(input, forget *float32, fresh, output *float32, before, state *float32, squashed, h *float32, n int)
	cellGradientVectors func(input, forget *float32, fresh, output *float32, before, squashed *float32, dh, dState *float32, n int)
	spanVectors         func(h, left *float32, right, leftFactor *float32, rightFactor, width *float32, n int)
	spanGradientVectors func(dh, h *float32, leftFactor, rightFactor *float32, dLeft, dRight *float32, dLeftFactor, dRightFactor, dWidth *float32, n int)
	adamVectors         func(value, gradient *float32, mean, square *float32, n int, rate float32, beta1 float32, beta2 float32, epsilon float32, keep float32)
)
