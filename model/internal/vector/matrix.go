// Package vector is the arithmetic of the network: products of float32 matrices, and
// the formulas that treat each element alone. Both have generated assembly for amd64
// and arm64, and a portable path.
//
// Each element of a product is summed in one fixed order. So a result does not depend
// on how the work is shared among goroutines, and AVX2, AVX-512 and NEON agree to the
// bit. The portable path rounds differently.
package vector

//go:generate go run -C gen . -out ../vector_amd64.s -stubs ../stubs_amd64.go -pkg vector

// Lanes divides the length of every slice that the formulas take.
const Lanes = 8

// A Matrix is a view of some floats, a row after the other.
type Matrix struct {
	Rows, Cols int
	Stride     int // from one row to the next
	Data       []float32
}

// Resize gives m a shape, and keeps its memory if it can. New memory has zeros, and old memory
// what it had.
func (m *Matrix) Resize(rows, cols int) {
	*m = Matrix{Rows: rows, Cols: cols, Stride: cols, Data: resize(m.Data, rows*cols)}
}

// Reset is Resize with zeros for content.
func (m *Matrix) Reset(rows, cols int) {
	m.Resize(rows, cols)
	clear(m.Data)
}

func resize(data []float32, n int) []float32 {
	if cap(data) < n {
		return make([]float32, n, n+n/4)
	}
	return data[:n]
}

// Row returns row r.
func (m Matrix) Row(r int) []float32 { return m.Data[r*m.Stride:][:m.Cols] }

// Slice returns n rows from one on.
func (m Matrix) Slice(from, n int) Matrix {
	m.Data = m.Data[from*m.Stride:]
	m.Rows = n
	return m
}

// Columns returns n columns from one on.
func (m Matrix) Columns(from, n int) Matrix {
	m.Data = m.Data[from:]
	m.Cols = n
	return m
}
