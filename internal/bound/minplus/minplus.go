// Package minplus has the inner loops of the bound: min-plus arithmetic on rows
// of 16-bit costs. A row holds one symbol at one width, a lane for each start
// position, so one instruction serves 8, 16 or 32 spans.
//
// The vector loops round the number of lanes up, at most to a multiple of 16.
// The caller must leave room for that, and must arrange that the extra lanes
// come out Infinite; then all instruction sets give the same table.
package minplus

import "github.com/glr/glr/internal/simd"

//go:generate go run -C gen . -out ../minplus_amd64.s -stubs ../stubs_amd64.go -pkg minplus

// A Cell is a cost. Sums saturate at Infinite.
type Cell = uint16

// Infinite marks what cannot be derived, or only at a cost too high to hold.
const Infinite Cell = 0xFFFF

// A Set is an instruction set of this processor, whose methods are the loops.
type Set simd.Set

const portable = Set(simd.Portable)

// A Product lowers the row at Dst to Cost plus the least of Count sums of two
// rows, the first of which are at P and Q.
type Product struct {
	Dst, P, Q uint32
	Count     uint16 // at least 1
	Cost      Cell
}

// Operands says where the rows of products are, and how far it is from the rows
// of one sum to those of the next.
type Operands struct {
	Dst, P, Q        []Cell
	PStride, QStride int
}

// A Chain lowers the row at Dst to the row at Src plus Cost.
type Chain struct {
	Dst, Src uint32
	Cost     Cell
	_        uint16
}

func add(a, b Cell) Cell { return Cell(min(uint32(a)+uint32(b), uint32(Infinite))) }

func multiplyPortable(o *Operands, products []Product, lanes int) {
	for _, product := range products {
		dst := o.Dst[product.Dst:][:lanes]
		p, q := int(product.P), int(product.Q)
		for range product.Count {
			left, right := o.P[p:][:len(dst)], o.Q[q:][:len(dst)]
			for i := range dst {
				dst[i] = Cell(min(uint32(dst[i]), uint32(left[i])+uint32(right[i])+uint32(product.Cost)))
			}
			p, q = p+o.PStride, q+o.QStride
		}
	}
}

func relaxPortable(rows []Cell, chains []Chain, lanes int) bool {
	var changes Cell
	for _, chain := range chains {
		dst, src := rows[chain.Dst:][:lanes], rows[chain.Src:][:lanes]
		for i, old := range dst {
			dst[i] = min(old, add(src[i], chain.Cost))
			changes |= old ^ dst[i]
		}
	}
	return changes != 0
}

func relaxWithPortable(rows, extra []Cell, products []Product, lanes int) bool {
	var changes Cell
	for _, product := range products {
		dst, src, own := rows[product.Dst:][:lanes], rows[product.P:][:lanes], extra[product.Q:][:lanes]
		for i, old := range dst {
			dst[i] = min(old, add(add(src[i], own[i]), product.Cost))
			changes |= old ^ dst[i]
		}
	}
	return changes != 0
}

func addPortable(rows, extra []Cell, products []Product, lanes int) {
	for _, product := range products {
		dst, own := rows[product.Dst:][:lanes], extra[product.Q:][:lanes]
		for i := range dst {
			dst[i] = add(dst[i], own[i])
		}
	}
}

func trimPortable(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	for r := range occupied {
		row, allowed := rows[r*stride:][:lanes], mask[r*stride:][:lanes]
		least := Infinite
		for i := range row {
			if allowed[i] == Infinite {
				row[i] = Infinite
			}
			least = min(least, row[i])
		}
		occupied[r] = occupied[r] || least != Infinite
	}
}

// Multiply applies the products in order.
func (s Set) Multiply(o *Operands, products []Product, lanes int) {
	if s == portable {
		multiplyPortable(o, products, lanes)
	} else if len(products) > 0 {
		s.multiply(o, products, lanes)
	}
}

// Relax applies the chains in order, and reports whether any cell changed.
func (s Set) Relax(rows []Cell, chains []Chain, lanes int) bool {
	if s == portable {
		return relaxPortable(rows, chains, lanes)
	}
	return len(chains) > 0 && s.relax(rows, chains, lanes)
}

// RelaxWith is Relax for products of one sum each, of the row P of rows and the row Q
// of extra.
func (s Set) RelaxWith(rows, extra []Cell, products []Product, lanes int) bool {
	if s == portable {
		return relaxWithPortable(rows, extra, products, lanes)
	}
	return len(products) > 0 && s.relaxWith(rows, extra, products, lanes)
}

// Add adds, for each product, the row Q of extra to the row Dst of rows.
func (s Set) Add(rows, extra []Cell, products []Product, lanes int) {
	if s == portable {
		addPortable(rows, extra, products, lanes)
	} else if len(products) > 0 {
		s.add(rows, extra, products, lanes)
	}
}

// Trim makes each cell Infinite whose cell in mask is, and sets occupied for
// each row that keeps a finite one. The rows lie stride apart.
func (s Set) Trim(rows, mask []Cell, stride int, occupied []bool, lanes int) {
	if s == portable {
		trimPortable(rows, mask, stride, occupied, lanes)
	} else if len(occupied) > 0 {
		s.trim(rows, mask, stride, occupied, lanes)
	}
}
