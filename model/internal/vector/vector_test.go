package vector

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"

	"github.com/glr/glr/internal/simd"
)

// eachSet runs a test with every instruction set of this processor.
func eachSet(t *testing.T, test func(*testing.T)) {
	defer func() { set = simd.Widest() }()
	for _, set = range simd.Available() {
		t.Run(set.String(), test)
	}
}

func randomFloats(r *rand.Rand, n int) []float32 {
	floats := make([]float32, n)
	for i := range floats {
		floats[i] = float32(r.NormFloat64())
	}
	return floats
}

// randomMatrix has a margin after each row, which a product must leave alone.
func randomMatrix(r *rand.Rand, rows, cols int) Matrix {
	stride := cols + r.IntN(5)
	return Matrix{Rows: rows, Cols: cols, Stride: stride, Data: randomFloats(r, rows*stride)}
}

func general(m Matrix) blas32.General {
	return blas32.General{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: m.Data}
}

func TestProductsAgainstGonum(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(1, 1))
		size := func() int { return []int{1 + r.IntN(14), 8 * (1 + r.IntN(20)), 1 + r.IntN(140)}[r.IntN(3)] }
		var packed Packed // reused, so that what one product leaves can show in the next
		for i := range 160 {
			rows, depth, cols := size(), size(), size()
			a, transposeA := randomMatrix(r, rows, depth), blas.NoTrans
			left := a.Left()
			if i&1 != 0 {
				a, transposeA = randomMatrix(r, depth, rows), blas.Trans
				left = a.Transposed()
			}
			b, transposeB := randomMatrix(r, depth, cols), blas.NoTrans
			packed.Pack(b)
			if i&2 != 0 {
				b, transposeB = randomMatrix(r, cols, depth), blas.Trans
				packed.PackTransposed(b)
			}
			got := randomMatrix(r, rows, cols)
			want := general(got)
			want.Data = slices.Clone(got.Data)
			blas32.Gemm(transposeA, transposeB, 1, general(a), general(b), float32(i>>2&1), want)
			Multiply(got, i&4 != 0, left, &packed)
			require.InDelta(t, 0, distance(want.Data, got.Data), 2e-4, "%d×%d×%d, case %d", rows, depth, cols, i%8)
		}
	})
}

// All vector instructions must give what one fused multiplication after the other gives.
// So they agree with each other, though no processor has them all.
func TestProductsRoundAlike(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		if set == portable {
			return
		}
		r := rand.New(rand.NewPCG(1, 1))
		var packed Packed
		for rows := 1; rows <= tileRows; rows++ {
			a, b, got := randomMatrix(r, rows, 20), randomMatrix(r, 20, panelWidth), randomMatrix(r, rows, panelWidth)
			want := got
			want.Data = slices.Clone(got.Data)
			for row := range rows {
				for col := range panelWidth {
					want.Row(row)[col] += fusedSum(a.Row(row), b.Columns(col, 1))
				}
			}
			packed.Pack(b)
			Multiply(got, AddTo, a.Left(), &packed)
			require.Equal(t, want.Data, got.Data, "%d rows", rows)
		}
	})
}

// fusedSum is the product of a row and a column, rounded once for each term.
func fusedSum(row []float32, column Matrix) (sum float32) {
	const exact = 200 // bits
	for k, x := range row {
		term := big.NewFloat(float64(x) * float64(column.Row(k)[0])) // 48 bits, so not rounded
		sum, _ = term.SetPrec(exact).Add(term, big.NewFloat(float64(sum))).Float32()
	}
	return sum
}

func distance(a, b []float32) (most float64) {
	for i := range a {
		most = max(most, math.Abs(float64(a[i]-b[i])))
	}
	return most
}

func TestFormulasAgainstThePortablePath(t *testing.T) {
	const n = 3 * Lanes
	adam := Adam{Rate: 0.1, Beta1: 0.9, Beta2: 0.8, Epsilon: 0.01, Keep: 0.99}
	for name, formula := range map[string]func(x [][]float32){
		"Mul":          func(x [][]float32) { Mul(x[0], x[1], x[2]) },
		"AddScaled":    func(x [][]float32) { AddScaled(x[0], x[1], -0.3) },
		"Approach":     func(x [][]float32) { Approach(x[0], x[1], 0.3) },
		"Cell":         func(x [][]float32) { Cell(x[0], x[1][:n], x[2][:n], x[3][:n], x[4][:n]) },
		"CellGradient": func(x [][]float32) { CellGradient(x[0], x[1][:n], x[2][:n], x[3][:n], x[4][:n]) },
		"Span":         func(x [][]float32) { Span(x[0][:n], x[1], x[2], x[3][:n]) },
		"SpanGradient": func(x [][]float32) { SpanGradient(x[0][:n], x[1][:n], x[2], x[3], x[4], x[5], x[6][:n]) },
		"Adam": func(x [][]float32) {
			Mul(x[3], x[3], x[3])
			adam.Apply(x[0], x[1], x[2], x[3])
		},
	} {
		var want []float32
		t.Run(name, func(t *testing.T) {
			eachSet(t, func(t *testing.T) {
				all := randomFloats(rand.New(rand.NewPCG(1, 1)), 7*4*n)
				before := slices.Clone(all)
				formula(slices.Collect(slices.Chunk(all, 4*n)))
				require.NotEqual(t, before, all)
				if set == portable {
					want = all
				}
				require.InDelta(t, 0, distance(want, all), 1e-5)
			})
		})
	}
}

func TestSigmoidsOverTheirWholeRange(t *testing.T) {
	x := []float32{-1e30, 1e30, -1000, 1000, -88, 88, 0, 1e-20}
	for i := range 800 {
		x = append(x, float32(i-400)/10)
	}
	eachSet(t, func(t *testing.T) {
		s, logS := slices.Clone(x), slices.Clone(x)
		Sigmoid(s)
		LogSigmoid(logS)
		for i := range x {
			z := float64(x[i])
			require.InDelta(t, 1/(1+math.Exp(-z)), s[i], 1e-6, "at %g", z)
			want := min(z, 0) - math.Log1p(math.Exp(-math.Abs(z)))
			require.InDelta(t, want, logS[i], 1e-6*(1-want), "at %g", z)
			require.LessOrEqual(t, logS[i], float32(0))
		}
	})
}
