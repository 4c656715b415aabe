//go:build !purego

package vector

func tileVectors(c Matrix, mode Mode, a Left, panel []float32) {
	tileNEON(c.Rows, &a.data[0], a.rowStride, a.depthStride, &panel[0], a.depth, &c.Data[0], c.Stride, bool(mode))
}
