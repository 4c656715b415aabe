package main

import "github.com/glr/glr/internal/simd/neon"

// writeNEON writes the twins for arm64 of the loops in main.go. To add a loop, write its
// body with the operations of column.go, list it here, and call it from dispatch_arm64.go.
func writeNEON() error {
	var f neon.File
	loop(&f, "multiply", "dst, p, q *uint16, pStride, qStride int, products *uint32", "", column.multiply)
	loop(&f, "relax", "rows *uint16, chains *uint32", " bool", column.relax)
	loop(&f, "relaxWith", "rows, extra *uint16, products *uint32", " bool", column.relaxWith)
	loop(&f, "add", "rows, extra *uint16, products *uint32", "", column.addExtra)
	loop(&f, "trim", "rows, mask *uint16, stride int, occupied *bool", "", column.trim)
	return f.Write("..", "minplus")
}

func (c column) multiply() {
	dst, pBase, qBase := c.Param("dst"), c.Param("p"), c.Param("q")
	pStride, qStride := c.Stride("pStride", cellShift), c.Stride("qStride", cellShift)
	c.forEach("products", productSize, func(product neon.R) {
		p, q, count := c.row(pBase, product, productP), c.row(qBase, product, productQ), c.General()
		c.Op("MOVHU %d(%v), %v", productCount, product, count)
		least := c.infinite()
		c.Repeat(count, 1, func() {
			c.min(least, c.add(c.loadAndStep(p, pStride), c.loadAndStep(q, qStride)))
		})
		c.add(least, c.broadcast(product, productCost))
		target := c.row(dst, product, productDst)
		c.store(target, c.min(least, c.load(target)))
	})
}

func (c column) relax() {
	rows, changes := c.Param("rows"), c.zero()
	c.forEach("chains", chainSize, func(chain neon.R) {
		sum := c.add(c.load(c.row(rows, chain, chainSrc)), c.broadcast(chain, chainCost))
		c.lower(c.row(rows, chain, chainDst), sum, changes)
	})
	c.Op("MOVB %v, %s", c.anyBit(changes), c.Argument("ret"))
}

func (c column) relaxWith() {
	rows, extra, changes := c.Param("rows"), c.Param("extra"), c.zero()
	c.forEach("products", productSize, func(product neon.R) {
		sum := c.add(c.load(c.row(extra, product, productQ)), c.broadcast(product, productCost))
		c.add(sum, c.load(c.row(rows, product, productP)))
		c.lower(c.row(rows, product, productDst), sum, changes)
	})
	c.Op("MOVB %v, %s", c.anyBit(changes), c.Argument("ret"))
}

// lower stores the minimum of target and sum, and sets bits of changes if that is lower.
func (c column) lower(target neon.R, sum, changes cells) {
	old := c.load(target)
	c.store(target, c.min(sum, old))
	c.or(changes, c.xor(old, sum))
}

func (c column) addExtra() {
	rows, extra := c.Param("rows"), c.Param("extra")
	c.forEach("products", productSize, func(product neon.R) {
		target := c.row(rows, product, productDst)
		c.store(target, c.add(c.load(target), c.load(c.row(extra, product, productQ))))
	})
}

func (c column) trim() {
	rows, mask, stride := c.Param("rows"), c.Param("mask"), c.Stride("stride", cellShift)
	infinite := c.infinite()
	c.forEach("occupied", 1, func(occupied neon.R) {
		kept := c.or(c.equal(c.loadAndStep(mask, stride), infinite), c.load(rows))
		c.store(rows, kept)
		c.Op("ADD %v, %v", stride, rows)
		finite, before := c.anyBit(c.xor(kept, infinite)), c.General()
		c.Op("MOVBU (%v), %v", occupied, before)
		c.Op("ORR %v, %v", before, finite)
		c.Op("MOVB %v, (%v)", finite, occupied)
	})
}
