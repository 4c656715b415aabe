// Command gen writes the assembly of package vector. It is a module of its own, so
// that users of glr do not need avo.
package main

import (
	"log"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"

	"github.com/glr/glr/internal/simd/neon"
)

const floatSize = 4

// These are as in package vector.
const (
	tileRows   = 6
	panelWidth = 64
)

// What amd64 and arm64 declare alike.
const (
	tileSignature = "(rows int, a *float32, rowStride, depthStride int, " +
		"panel *float32, depth int, c *float32, cStride int, add bool)"
	transposeName      = "transposeVectors"
	transposeSignature = "(panel, rows *float32, stride, length int)"
)

func main() {
	writeAVX()
	if err := writeNEON(); err != nil {
		log.Fatal(err)
	}
}

func writeNEON() error {
	var file neon.File
	tileNEON(&file)
	transposeNEON(&file)
	for _, f := range formulas() {
		formulaNEON(&file, f)
	}
	return file.Write("..", "vector")
}

func writeAVX() {
	build.ConstraintExpr("!purego")
	tile(avx2)
	tile(avx512)
	transpose()
	for _, f := range formulas() {
		formulaAVX(f)
	}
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
