// Command gen writes the vector loops of package minplus, for amd64 in this file and
// for arm64 in neon.go. It is a module of its own, so that users of glr do not need avo.
package main

import (
	"log"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layouts of minplus.Product and minplus.Chain, in bytes.
const (
	cellSize = 2

	productDst, productP, productQ, productCount, productCost, productSize = 0, 4, 8, 12, 14, 16
	chainDst, chainSrc, chainCost, chainSize                               = 0, 4, 8, 12
)

func main() {
	build.ConstraintExpr("!purego")
	for _, set := range []instructions{avx2{}, avx512{}} {
		multiply(set)
		relax(set)
		relaxWith(set)
		add(set)
		trim(set)
	}
	build.Generate()
	if err := writeNEON(); err != nil {
		log.Fatal(err)
	}
}

func multiply(set instructions) {
	build.TEXT("multiply"+set.name(), build.NOSPLIT, "func(dst, p, q *uint16, pStride, qStride int, products *uint32, n int)")
	build.Pragma("noescape")
	dst, pBase, qBase := param("dst"), param("p"), param("q")
	pStride, qStride := strideParam("pStride"), strideParam("qStride")
	forEach("products", productSize, func(product operand.Mem) {
		p, q, count := build.GP64(), build.GP64(), build.GP64()
		build.LEAQ(row(pBase, product.Offset(productP)), p)
		build.LEAQ(row(qBase, product.Offset(productQ)), q)
		build.MOVWQZX(product.Offset(productCount), count)
		least, sum := set.vector(), set.vector()
		set.infinite(least)
		build.Label("split")
		set.move(operand.Mem{Base: p}, sum)
		build.VPADDUSW(operand.Mem{Base: q}, sum, sum)
		build.VPMINUW(sum, least, least)
		build.ADDQ(pStride, p)
		build.ADDQ(qStride, q)
		build.DECQ(count)
		build.JNZ(operand.LabelRef("split"))
		build.VPBROADCASTW(product.Offset(productCost), sum)
		build.VPADDUSW(sum, least, least)
		target := row(dst, product.Offset(productDst))
		build.VPMINUW(target, least, least)
		set.move(least, target)
	})
	finish()
}

func relax(set instructions) {
	build.TEXT("relax"+set.name(), build.NOSPLIT, "func(rows *uint16, chains *uint32, n int) bool")
	build.Pragma("noescape")
	rows := param("rows")
	changes := set.vector()
	set.zero(changes)
	forEach("chains", chainSize, func(chain operand.Mem) {
		sum := set.vector()
		build.VPBROADCASTW(chain.Offset(chainCost), sum)
		build.VPADDUSW(row(rows, chain.Offset(chainSrc)), sum, sum)
		lower(set, row(rows, chain.Offset(chainDst)), sum, changes)
	})
	build.Store(anyBit(set, changes), build.ReturnIndex(0))
	finish()
}

func relaxWith(set instructions) {
	build.TEXT("relaxWith"+set.name(), build.NOSPLIT, "func(rows, extra *uint16, products *uint32, n int) bool")
	build.Pragma("noescape")
	rows, extra := param("rows"), param("extra")
	changes := set.vector()
	set.zero(changes)
	forEach("products", productSize, func(product operand.Mem) {
		sum := set.vector()
		build.VPBROADCASTW(product.Offset(productCost), sum)
		build.VPADDUSW(row(extra, product.Offset(productQ)), sum, sum)
		build.VPADDUSW(row(rows, product.Offset(productP)), sum, sum)
		lower(set, row(rows, product.Offset(productDst)), sum, changes)
	})
	build.Store(anyBit(set, changes), build.ReturnIndex(0))
	finish()
}

// lower stores the minimum of target and sum, and sets bits of changes if that is lower.
func lower(set instructions, target operand.Mem, sum, changes reg.VecVirtual) {
	old := set.vector()
	set.move(target, old)
	build.VPMINUW(old, sum, sum)
	set.move(sum, target)
	build.VPSUBW(sum, old, old)
	build.VPMAXUW(old, changes, changes)
}

func add(set instructions) {
	build.TEXT("add"+set.name(), build.NOSPLIT, "func(rows, extra *uint16, products *uint32, n int)")
	build.Pragma("noescape")
	rows, extra := param("rows"), param("extra")
	forEach("products", productSize, func(product operand.Mem) {
		sum, target := set.vector(), row(rows, product.Offset(productDst))
		set.move(target, sum)
		build.VPADDUSW(row(extra, product.Offset(productQ)), sum, sum)
		set.move(sum, target)
	})
	finish()
}

func trim(set instructions) {
	build.TEXT("trim"+set.name(), build.NOSPLIT, "func(rows, mask *uint16, stride int, occupied *bool, n int)")
	build.Pragma("noescape")
	rows, mask, stride := param("rows"), param("mask"), strideParam("stride")
	infinite := set.vector()
	set.infinite(infinite)
	forEach("occupied", 1, func(occupied operand.Mem) {
		cells := set.vector()
		set.equal(operand.Mem{Base: mask}, infinite, cells)
		build.VPMAXUW(operand.Mem{Base: rows}, cells, cells)
		set.move(cells, operand.Mem{Base: rows})
		build.VPSUBW(cells, infinite, cells)
		build.ORB(anyBit(set, cells), occupied)
		build.ADDQ(stride, rows)
		build.ADDQ(stride, mask)
	})
	finish()
}

func param(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

// strideParam loads a distance in cells as one in bytes.
func strideParam(name string) reg.Register {
	stride := param(name)
	build.ADDQ(stride, stride)
	return stride
}

// row addresses the row whose 32-bit offset from base is stored at offset.
func row(base reg.Register, offset operand.Mem) operand.Mem {
	index := build.GP64()
	build.MOVL(offset, index.As32())
	return operand.Mem{Base: base, Index: index, Scale: cellSize}
}

// forEach loops over the n elements that a parameter points to; n is not 0.
func forEach(name string, size int, body func(element operand.Mem)) {
	element, left := param(name), param("n")
	build.Label("next")
	body(operand.Mem{Base: element})
	build.ADDQ(operand.Imm(uint64(size)), element)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("next"))
}

func anyBit(set instructions, v reg.VecVirtual) reg.Register {
	result := build.GP8()
	set.test(v)
	build.SETNE(result)
	return result
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}
