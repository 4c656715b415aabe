//go:build !(amd64 || arm64) || purego

package minplus

func (Set) multiply(o *Operands, products []Product, lanes int) { multiplyPortable(o, products, lanes) }

func (Set) relax(rows []Cell, chains []Chain, lanes int) bool {
	return relaxPortable(rows, chains, lanes)
}

func (Set) trim(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	trimPortable(rows, mask, stride, occupied, lanes)
}

func (Set) relaxWith(rows, extra []Cell, products []Product, lanes int) bool {
	return relaxWithPortable(rows, extra, products, lanes)
}

func (Set) add(rows, extra []Cell, products []Product, lanes int) {
	addPortable(rows, extra, products, lanes)
}
