package vector

import (
	"cmp"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/glr/glr/internal/simd"
)

const benchRows, benchSize = 400, 640

// openBLAS prints the seconds that NumPy takes for some products of those sizes.
const openBLAS = `
import sys, time, numpy
rows, size, count = map(int, sys.argv[1:])
a, b, c = (numpy.random.rand(*shape).astype("float32") for shape in [(rows, size), (size, size), (rows, size)])
numpy.matmul(a, b, out=c)
start = time.perf_counter()
for _ in range(count):
    numpy.matmul(a, b, out=c)
print(time.perf_counter() - start)
`

// BenchmarkProduct takes turns with the BLAS behind NumPy, if the Python that GLR_PYTHON
// names has that. Both run on one core, and both times include packing.
func BenchmarkProduct(b *testing.B) {
	const count = 100
	r := rand.New(rand.NewPCG(1, 1))
	dense := func(rows int) Matrix {
		return Matrix{Rows: rows, Cols: benchSize, Stride: benchSize, Data: randomFloats(r, rows*benchSize)}
	}
	left, right, result := dense(benchRows), dense(benchSize), dense(benchRows)
	defer func() { set = simd.Widest() }()
	for _, set = range simd.Available() {
		b.Run("set="+set.String(), func(b *testing.B) {
			var packed Packed
			var ours, theirs float64
			for b.Loop() {
				start := time.Now()
				for range count {
					packed.Pack(right)
					Multiply(result, Overwrite, left.Left(), &packed)
				}
				ours += time.Since(start).Seconds()
				theirs += timeNumPy(count)
			}
			work := 2e-9 * benchRows * benchSize * benchSize * count * float64(b.N)
			b.ReportMetric(work/ours, "GFLOP/s")
			if theirs == 0 {
				b.Log("NumPy is not installed, so there is no comparison")
				return
			}
			b.ReportMetric(work/theirs, "numpy-GFLOP/s")
			b.ReportMetric(theirs/ours, "of-numpy")
		})
	}
}

// timeNumPy returns 0 if there is no NumPy.
func timeNumPy(count int) float64 {
	cmd := exec.Command(cmp.Or(os.Getenv("GLR_PYTHON"), "python3"), "-c", openBLAS,
		strconv.Itoa(benchRows), strconv.Itoa(benchSize), strconv.Itoa(count))
	cmd.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	output, _ := cmd.Output()
	seconds, _ := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
	return seconds
}
