//go:build !purego

package vector

import "golang.org/x/sys/cpu"

func widest() instructionSet {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return portable
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ:
		return avx512
	}
	return avx2
}

// avx2Width is the number of columns that the tiles for AVX2 cover.
const avx2Width = 16

func tile(c Matrix, mode Mode, a Left, panel []float32) {
	// The assembly checks no bounds.
	_ = c.Data[(c.Rows-1)*c.Stride+panelWidth-1]
	_ = a.data[(a.rows-1)*a.rowStride+(a.depth-1)*a.depthStride]
	switch set {
	case avx512:
		tileAVX512(c.Rows, &a.data[0], a.rowStride, a.depthStride, &panel[0], a.depth, &c.Data[0], c.Stride, bool(mode))
	case avx2:
		for col := 0; col < panelWidth; col += avx2Width {
			tileAVX2(c.Rows, &a.data[0], a.rowStride, a.depthStride, &panel[col], a.depth, &c.Data[col], c.Stride, bool(mode))
		}
	default:
		tilePortable(c, mode, a, panel)
	}
}

func transpose(panel []float32, m Matrix) {
	if set == portable || m.Rows != Lanes || m.Cols%Lanes != 0 {
		transposePortable(panel, m)
		return
	}
	_ = m.Row(Lanes - 1)
	transposeAVX2(&panel[0], &m.Data[0], m.Stride, m.Cols)
}
