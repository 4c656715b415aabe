package vector

// A product is computed in tiles of 6 rows and 64 columns. With AVX-512 that is 24
// registers of sums, which leaves four for a row of B and some for elements of A.
// AVX2 and NEON take a tile in several parts.
const (
	tileRows   = 6
	panelWidth = 64
)

// A Packed matrix is the right operand of products. It is cut into panels of 64
// columns, each of which lies in one piece; the last is filled up with zeros.
type Packed struct {
	rows, cols int
	panels     []float32
}

func (p *Packed) resize(rows, cols int) {
	panels := (cols + panelWidth - 1) / panelWidth
	*p = Packed{rows: rows, cols: cols, panels: resize(p.panels, panels*rows*panelWidth)}
	if cols%panelWidth != 0 {
		clear(p.panel(cols - cols%panelWidth))
	}
}

// panel returns the one that starts at a column.
func (p *Packed) panel(col int) []float32 { return p.panels[col*p.rows:][:p.rows*panelWidth] }

// Pack sets p to m.
func (p *Packed) Pack(m Matrix) {
	p.resize(m.Rows, m.Cols)
	for r := range m.Rows {
		row := m.Row(r)
		for col := 0; col < m.Cols; col += panelWidth {
			copy(p.panel(col)[r*panelWidth:][:panelWidth], row[col:])
		}
	}
}

// PackTransposed sets p to the transpose of m.
func (p *Packed) PackTransposed(m Matrix) {
	p.resize(m.Cols, m.Rows)
	for r := 0; r < m.Rows; r += Lanes {
		transpose(p.panel(r - r%panelWidth)[r%panelWidth:], m.Slice(r, min(Lanes, m.Rows-r)))
	}
}

// transpose makes some rows into the first columns of a panel.
func transpose(panel []float32, m Matrix) {
	if set == portable || m.Rows != Lanes || m.Cols%Lanes != 0 {
		transposePortable(panel, m)
		return
	}
	_ = m.Row(Lanes - 1)
	transposeVectors(&panel[0], &m.Data[0], m.Stride, m.Cols)
}

func transposePortable(panel []float32, m Matrix) {
	for r := range m.Rows {
		for col, x := range m.Row(r) {
			panel[col*panelWidth+r] = x
		}
	}
}

// A Left operand is read through its strides, so it is transposed at no cost.
type Left struct {
	rows, depth            int
	rowStride, depthStride int
	data                   []float32
}

// Left returns m as a left operand.
func (m Matrix) Left() Left {
	return Left{rows: m.Rows, depth: m.Cols, rowStride: m.Stride, depthStride: 1, data: m.Data}
}

// Transposed returns the transpose of m as a left operand.
func (m Matrix) Transposed() Left {
	return Left{rows: m.Cols, depth: m.Rows, rowStride: 1, depthStride: m.Stride, data: m.Data}
}

// Slice returns n rows from one on.
func (a Left) Slice(from, n int) Left {
	a.data = a.data[from*a.rowStride:]
	a.rows = n
	return a
}

// A Mode says what becomes of the old content of a product's result.
type Mode bool

// The modes.
const (
	Overwrite Mode = false
	AddTo     Mode = true
)

// Multiply sets c to a·b, or adds that to it. The depth must not be 0.
func Multiply(c Matrix, mode Mode, a Left, b *Packed) {
	if c.Rows != a.rows || c.Cols != b.cols || a.depth != b.rows || a.depth == 0 {
		panic("vector: the shapes of a product do not fit") // the assembly checks nothing
	}
	for col := 0; col < c.Cols && c.Rows > 0; col += panelWidth {
		columns, panel := c.Columns(col, min(panelWidth, c.Cols-col)), b.panel(col)
		for r := 0; r < c.Rows; r += tileRows {
			rows := min(tileRows, c.Rows-r)
			if columns.Cols == panelWidth {
				tile(columns.Slice(r, rows), mode, a.Slice(r, rows), panel)
			} else {
				narrowTile(columns.Slice(r, rows), mode, a.Slice(r, rows), panel)
			}
		}
	}
}

// narrowTile goes through a buffer, since tile writes all 64 columns.
func narrowTile(c Matrix, mode Mode, a Left, panel []float32) {
	var buffer [tileRows * panelWidth]float32
	whole := Matrix{Rows: c.Rows, Cols: panelWidth, Stride: panelWidth, Data: buffer[:]}
	for r := range c.Rows {
		copy(whole.Row(r), c.Row(r))
	}
	tile(whole, mode, a, panel)
	for r := range c.Rows {
		copy(c.Row(r), whole.Row(r))
	}
}

func tile(c Matrix, mode Mode, a Left, panel []float32) {
	if set == portable {
		tilePortable(c, mode, a, panel)
		return
	}
	// The assembly checks no bounds.
	_ = c.Data[(c.Rows-1)*c.Stride+panelWidth-1]
	_ = a.data[(a.rows-1)*a.rowStride+(a.depth-1)*a.depthStride]
	tileVectors(c, mode, a, panel)
}

// tilePortable keeps eight sums in registers at a time.
func tilePortable(c Matrix, mode Mode, a Left, panel []float32) {
	for r := range c.Rows {
		row, left := c.Row(r), a.data[r*a.rowStride:]
		if mode == Overwrite {
			clear(row)
		}
		for col := 0; col < panelWidth; col += 8 {
			var s0, s1, s2, s3, s4, s5, s6, s7 float32
			for k := range a.depth {
				x, b := left[k*a.depthStride], (*[8]float32)(panel[k*panelWidth+col:])
				s0, s1, s2, s3 = s0+x*b[0], s1+x*b[1], s2+x*b[2], s3+x*b[3]
				s4, s5, s6, s7 = s4+x*b[4], s5+x*b[5], s6+x*b[6], s7+x*b[7]
			}
			for i, sum := range [...]float32{s0, s1, s2, s3, s4, s5, s6, s7} {
				row[col+i] += sum
			}
		}
	}
}
