//go:build !purego

package vector

import "github.com/glr/glr/internal/simd"

// avx2Width is the number of columns that the tiles for AVX2 cover.
const avx2Width = 16

func tileVectors(c Matrix, mode Mode, a Left, panel []float32) {
	if set == simd.AVX512 {
		tileAVX512(c.Rows, &a.data[0], a.rowStride, a.depthStride, &panel[0], a.depth, &c.Data[0], c.Stride, bool(mode))
		return
	}
	for col := 0; col < panelWidth; col += avx2Width {
		tileAVX2(c.Rows, &a.data[0], a.rowStride, a.depthStride, &panel[col], a.depth, &c.Data[col], c.Stride, bool(mode))
	}
}
