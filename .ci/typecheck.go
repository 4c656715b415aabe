// Command typecheck checks the types of glr for other platforms, as in
//
//	go run .ci/typecheck.go windows/arm64 darwin/arm64
//
// A build for one platform compiles the standard library anew, which takes most of a minute.
// This only reads its declarations.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	for _, platform := range os.Args[1:] {
		if err := checkPlatform(platform); err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
	}
}

// A listed package is what go list says of it.
type listed struct {
	ImportPath, Dir string
	GoFiles         []string
	ImportMap       map[string]string // for the standard library's vendored packages
	DepOnly         bool              // it is no part of glr

	checked map[string]*types.Package // all packages so far, by path
}

// Import finds a dependency, since go list puts those first.
func (p listed) Import(path string) (*types.Package, error) {
	if mapped, ok := p.ImportMap[path]; ok {
		path = mapped
	}
	if p.checked[path] == nil {
		return nil, fmt.Errorf("go list did not name %s", path)
	}
	return p.checked[path], nil
}

func checkPlatform(platform string) error {
	system, processor, _ := strings.Cut(platform, "/")
	list := exec.Command("go", "list", "-deps", "-json=ImportPath,Dir,GoFiles,ImportMap,DepOnly", "./...")
	list.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0")
	list.Stderr = os.Stderr
	output, err := list.Output()
	if err != nil {
		return err
	}
	files, checked := token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}
	for packages := json.NewDecoder(bytes.NewReader(output)); packages.More(); {
		p := listed{checked: checked}
		if err := packages.Decode(&p); err != nil {
			return err
		}
		if p.ImportPath == "unsafe" {
			continue
		}
		if checked[p.ImportPath], err = p.check(files, processor); err != nil {
			return err
		}
	}
	return nil
}

func (p listed) check(files *token.FileSet, processor string) (*types.Package, error) {
	var parsed []*ast.File
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(files, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		parsed = append(parsed, file)
	}
	config := types.Config{Importer: p, IgnoreFuncBodies: p.DepOnly, Sizes: types.SizesFor("gc", processor)}
	return config.Check(p.ImportPath, files, parsed, nil)
}
