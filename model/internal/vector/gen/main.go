// Command gen writes the assembly of package vector. It is a module of its own, so
// that users of glr do not need avo.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

const floatSize = 4

func main() {
	build.ConstraintExpr("!purego")
	tile(avx2)
	tile(avx512)
	transpose()
	formulas()
	build.Generate()
}

func begin(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func param(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }
