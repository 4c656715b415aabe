//go:build !amd64 || purego

package vector

func widest() instructionSet { return portable }

func tile(c Matrix, mode Mode, a Left, panel []float32) { tilePortable(c, mode, a, panel) }

func transpose(panel []float32, m Matrix) { transposePortable(panel, m) }

// The formulas name their assembly, which nothing calls here.
var (
	mulAVX2          func(dst, a, b *float32, n int)
	addScaledAVX2    func(dst, a *float32, n int, k float32)
	approachAVX2     func(dst, a *float32, n int, k float32)
	sigmoidAVX2      func(x *float32, n int)
	logSigmoidAVX2   func(x *float32, n int)
	cellAVX2         func(input, forget *float32, fresh, output *float32, before, state *float32, squashed, h *float32, n int)
	cellGradientAVX2 func(input, forget *float32, fresh, output *float32, before, squashed *float32, dh, dState *float32, n int)
	spanAVX2         func(h, left *float32, right, leftFactor *float32, rightFactor, width *float32, n int)
	spanGradientAVX2 func(dh, h *float32, leftFactor, rightFactor *float32, dLeft, dRight *float32, dLeftFactor, dRightFactor, dWidth *float32, n int)
	adamAVX2         func(value, gradient *float32, mean, square *float32, n int, rate float32, beta1 float32, beta2 float32, epsilon float32, keep float32)
)
