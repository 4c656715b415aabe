//go:build !purego

package minplus

import "github.com/glr/glr/internal/simd"

// The assembly handles one vector of each row, a column of the table.
const (
	narrow = 16
	wide   = 32
)

// column returns the width of the next column, when so many lanes are left.
func (s Set) column(left int) int {
	if s == Set(simd.AVX512) && left > narrow {
		return wide
	}
	return narrow
}

func (s Set) multiply(o *Operands, products []Product, lanes int) {
	for at := 0; at < lanes; at += s.column(lanes - at) {
		if s.column(lanes-at) == wide {
			multiplyAVX512(&o.Dst[at], &o.P[at], &o.Q[at], o.PStride, o.QStride, &products[0].Dst, len(products))
		} else {
			multiplyAVX2(&o.Dst[at], &o.P[at], &o.Q[at], o.PStride, o.QStride, &products[0].Dst, len(products))
		}
	}
}

func (s Set) relax(rows []Cell, chains []Chain, lanes int) (changed bool) {
	for at := 0; at < lanes; at += s.column(lanes - at) {
		if s.column(lanes-at) == wide {
			changed = relaxAVX512(&rows[at], &chains[0].Dst, len(chains)) || changed
		} else {
			changed = relaxAVX2(&rows[at], &chains[0].Dst, len(chains)) || changed
		}
	}
	return changed
}

func (s Set) trim(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	for at := 0; at < lanes; at += s.column(lanes - at) {
		if s.column(lanes-at) == wide {
			trimAVX512(&rows[at], &mask[at], stride, &occupied[0], len(occupied))
		} else {
			trimAVX2(&rows[at], &mask[at], stride, &occupied[0], len(occupied))
		}
	}
}

func (s Set) relaxWith(rows, extra []Cell, products []Product, lanes int) (changed bool) {
	for at := 0; at < lanes; at += s.column(lanes - at) {
		if s.column(lanes-at) == wide {
			changed = relaxWithAVX512(&rows[at], &extra[at], &products[0].Dst, len(products)) || changed
		} else {
			changed = relaxWithAVX2(&rows[at], &extra[at], &products[0].Dst, len(products)) || changed
		}
	}
	return changed
}

func (s Set) add(rows, extra []Cell, products []Product, lanes int) {
	for at := 0; at < lanes; at += s.column(lanes - at) {
		if s.column(lanes-at) == wide {
			addAVX512(&rows[at], &extra[at], &products[0].Dst, len(products))
		} else {
			addAVX2(&rows[at], &extra[at], &products[0].Dst, len(products))
		}
	}
}
