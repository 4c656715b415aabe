package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/glr/glr/internal/simd"
)

// version is what a bug report or a paper should quote. The go command stamps
// the module's version, or else the commit, into the binary.
func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s, %s kernels)",
		module, runtime.Version(), runtime.GOOS, runtime.GOARCH, simd.Widest())
}
