//go:build !purego

package minplus

// column is the most lanes that the assembly handles in one call.
const column = 32

func (s Set) multiply(o *Operands, products []Product, lanes int) {
	if s == portable {
		multiplyPortable(o, products, lanes)
		return
	}
	for at := 0; at < lanes; at += column {
		multiplyNEON(&o.Dst[at], &o.P[at], &o.Q[at], o.PStride, o.QStride, &products[0].Dst, len(products), lanes-at)
	}
}

func (s Set) relax(rows []Cell, chains []Chain, lanes int) (changed bool) {
	if s == portable {
		return relaxPortable(rows, chains, lanes)
	}
	for at := 0; at < lanes; at += column {
		changed = relaxNEON(&rows[at], &chains[0].Dst, len(chains), lanes-at) || changed
	}
	return changed
}

func (s Set) trim(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	if s == portable {
		trimPortable(rows, mask, stride, occupied, lanes)
		return
	}
	for at := 0; at < lanes; at += column {
		trimNEON(&rows[at], &mask[at], stride, &occupied[0], len(occupied), lanes-at)
	}
}

func (s Set) relaxWith(rows, extra []Cell, products []Product, lanes int) (changed bool) {
	if s == portable {
		return relaxWithPortable(rows, extra, products, lanes)
	}
	for at := 0; at < lanes; at += column {
		changed = relaxWithNEON(&rows[at], &extra[at], &products[0].Dst, len(products), lanes-at) || changed
	}
	return changed
}

func (s Set) add(rows, extra []Cell, products []Product, lanes int) {
	if s == portable {
		addPortable(rows, extra, products, lanes)
		return
	}
	for at := 0; at < lanes; at += column {
		addNEON(&rows[at], &extra[at], &products[0].Dst, len(products), lanes-at)
	}
}
