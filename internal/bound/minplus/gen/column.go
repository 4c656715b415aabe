package main

import (
	"slices"

	"github.com/glr/glr/internal/simd/neon"
)

// A NEON vector has just 8 lanes, so a loop takes up to four of each row: as many as one
// instruction loads. They share the work of finding the rows, and their minima do not wait
// for each other.
const (
	vectorLanes = 8
	mostVectors = 4
	cellShift   = 1 // a cell has 1<<cellShift bytes
)

// A column writes the NEON instructions for so many vectors of each row.
type column struct {
	*neon.File
	vectors int
}

// cells are the registers that hold one row of a column.
type cells []neon.V

// loop writes a function that has body once for each width of column. After the given
// parameters it takes n, the number of elements, and the number of lanes that are left, of
// which it does up to 32.
func loop(f *neon.File, name, params, result string, body func(column)) {
	f.Begin(name+"NEON", "("+params+", n, lanes int)"+result)
	lanes := f.Param("lanes")
	for vectors := 1; vectors <= mostVectors; vectors++ {
		wider := f.NewLabel("wider")
		if vectors < mostVectors {
			f.Op("CMP $%d, %v", vectors*vectorLanes, lanes)
			f.Op("BGT %s", wider)
		}
		f.Scope(func() { body(column{File: f, vectors: vectors}) })
		f.Op("RET")
		if vectors < mostVectors {
			f.Place(wider)
		}
	}
}

// forEach loops over the n elements that a parameter points to; n is not 0.
func (c column) forEach(name string, size int, body func(element neon.R)) {
	element := c.Param(name)
	c.Repeat(c.Param("n"), 1, func() {
		body(element)
		c.Op("ADD $%d, %v", size, element)
	})
}

// row returns the address of the row whose 32-bit offset from base is a field of element.
func (c column) row(base, element neon.R, field int) neon.R {
	address := c.General()
	c.Op("MOVWU %d(%v), %v", field, element, address)
	c.Op("ADD %v<<%d, %v, %[1]v", address, cellShift, base)
	return address
}

func (c column) load(address neon.R) cells {
	x := c.Group(c.vectors)
	c.Op("VLD1 (%v), %s", address, neon.List(x, "H8"))
	return x
}

// loadAndStep also adds stride to address.
func (c column) loadAndStep(address, stride neon.R) cells {
	x := c.Group(c.vectors)
	c.Op("VLD1.P (%v)(%v), %s", address, stride, neon.List(x, "H8"))
	return x
}

func (c column) store(address neon.R, x cells) { c.Op("VST1 %s, (%v)", neon.List(x, "H8"), address) }

// broadcast returns a field of element in all lanes. The result must not be overwritten.
func (c column) broadcast(element neon.R, field int) cells {
	address, x := c.General(), c.Group(1)
	c.Op("ADD $%d, %v, %v", field, element, address)
	c.Op("VLD1R (%v), %s", address, neon.List(x, "H8"))
	return slices.Repeat(x, c.vectors)
}

func (c column) zero() cells     { return c.filledWith(0) }
func (c column) infinite() cells { return c.filledWith(0xFF) }

func (c column) filledWith(b byte) cells {
	x := c.Group(c.vectors)
	for _, v := range x {
		c.Op("VMOVI $%d, %v.B16", b, v)
	}
	return x
}

// The operations on two rows overwrite x, and return it.

func (c column) add(x, y cells) cells {
	for i := range x {
		c.Binary(neon.UQADD, y[i], x[i], x[i])
	}
	return x
}

func (c column) min(x, y cells) cells   { return c.apply("VUMIN", "H8", x, y) }
func (c column) equal(x, y cells) cells { return c.apply("VCMEQ", "H8", x, y) }
func (c column) or(x, y cells) cells    { return c.apply("VORR", "B16", x, y) }
func (c column) xor(x, y cells) cells   { return c.apply("VEOR", "B16", x, y) }

func (c column) apply(instruction, arrangement string, x, y cells) cells {
	for i := range x {
		c.Op("%s %v.%s, %v.%[3]s, %[4]v.%[3]s", instruction, y[i], arrangement, x[i])
	}
	return x
}

// anyBit returns 1 if x has a bit set, and otherwise 0. It overwrites x.
func (c column) anyBit(x cells) neon.R {
	for i := 1; i < len(x); i++ {
		c.or(x[:1], x[i:])
	}
	low, high := c.General(), c.General()
	c.Op("VMOV %v.D[0], %v", x[0], low)
	c.Op("VMOV %v.D[1], %v", x[0], high)
	c.Op("ORR %v, %v", high, low)
	c.Op("CMP $0, %v", low)
	c.Op("CSET NE, %v", low)
	return low
}
