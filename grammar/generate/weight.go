package generate

import "math"

// A weight is fraction × 2^exponent. A float64 would not do: the copy language
// has 2^500000 sentences of a million tokens.
//
// Logarithms would not do either, since math.Log and math.Exp round differently
// on different machines. Only the four basic operations are used, and products
// are converted explicitly, which stops the compiler from fusing them into sums.
type weight struct {
	fraction float64 // 0, or from 0.5 up to 1
	exponent int64
}

var one = weightOf(1)

func weightOf(x float64) weight { return weight{x, 0}.normalised() }

func (w weight) isZero() bool { return w.fraction == 0 }

func (w weight) normalised() weight {
	if w.isZero() {
		return weight{}
	}
	fraction, exponent := math.Frexp(w.fraction)
	return weight{fraction, w.exponent + int64(exponent)}
}

func (w weight) times(v weight) weight { return w.rawTimes(v).normalised() }
func (w weight) plus(v weight) weight  { return w.rawPlus(v).normalised() }

// rawTimes and rawPlus let the fraction stray from its range, so that a sum of
// many products need be normalised only once.
func (w weight) rawTimes(v weight) weight {
	return weight{float64(w.fraction * v.fraction), w.exponent + v.exponent}
}

func (w weight) rawPlus(v weight) weight {
	if v.isZero() {
		return w
	}
	if w.isZero() || w.exponent < v.exponent {
		w, v = v, w
	}
	w.fraction += float64(v.fraction * powerOfTwo(v.exponent-w.exponent))
	return w
}

// over returns w divided by v, or something tiny or huge if that is too far from 1.
func (w weight) over(v weight) float64 {
	return float64(w.fraction / v.fraction * powerOfTwo(w.exponent-v.exponent))
}

// farthestPower is well within a float64, and far beyond its precision.
const farthestPower = 512

func powerOfTwo(exponent int64) float64 {
	const bias, fractionBits = 1023, 52
	return math.Float64frombits(uint64(bias+max(-farthestPower, min(exponent, farthestPower))) << fractionBits)
}
