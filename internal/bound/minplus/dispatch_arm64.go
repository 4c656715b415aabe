//go:build !purego

package minplus

// column is the most lanes that the assembly handles in one call.
const column = 32

func (Set) multiply(o *Operands, products []Product, lanes int) {
	for at := 0; at < lanes; at += column {
		multiplyNEON(&o.Dst[at], &o.P[at], &o.Q[at], o.PStride, o.QStride, &products[0].Dst, len(products), lanes-at)
	}
}

func (Set) relax(rows []Cell, chains []Chain, lanes int) (changed bool) {
	for at := 0; at < lanes; at += column {
		changed = relaxNEON(&rows[at], &chains[0].Dst, len(chains), lanes-at) || changed
	}
	return changed
}

func (Set) trim(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	for at := 0; at < lanes; at += column {
		trimNEON(&rows[at], &mask[at], stride, &occupied[0], len(occupied), lanes-at)
	}
}

func (Set) relaxWith(rows, extra []Cell, products []Product, lanes int) (changed bool) {
	for at := 0; at < lanes; at += column {
		changed = relaxWithNEON(&rows[at], &extra[at], &products[0].Dst, len(products), lanes-at) || changed
	}
	return changed
}

func (Set) add(rows, extra []Cell, products []Product, lanes int) {
	for at := 0; at < lanes; at += column {
		addNEON(&rows[at], &extra[at], &products[0].Dst, len(products), lanes-at)
	}
}
