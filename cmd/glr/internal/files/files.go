// Package files deals with the files that a command line names: it tells what
// they are, checks them before a run, and writes outputs whole or not at all.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/term"

	"github.com/glr/glr/treebank"
)

const (
	// Standard is the file name of standard input and output.
	Standard = "-"
	// StdinName stands for standard input in messages.
	StdinName = "<stdin>"
)

// InputName is the name of an input in messages.
func InputName(path string) string {
	if path == Standard {
		return StdinName
	}
	return path
}

// IsFolder reports whether there is a folder at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Regular describes the file at path, which may name the standard stream. It
// returns nil for what writing cannot destroy, such as a terminal or no file.
func Regular(path string, standard any) fs.FileInfo {
	var info fs.FileInfo
	if path != Standard {
		info, _ = os.Stat(path)
	} else if file, ok := standard.(*os.File); ok {
		info, _ = file.Stat()
	}
	if info == nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

// CheckInput finds a mistyped name before the run, not hours into it.
func CheckInput(path string) error {
	if path == Standard {
		return nil
	}
	info, err := os.Stat(path)
	// Opening and closing a named pipe would end the program that writes to it.
	if err == nil && (info.IsDir() || info.Mode().IsRegular()) {
		var opened *treebank.Reader
		if opened, err = treebank.Open(path, ""); err == nil {
			err = opened.Close()
		}
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read %s: %w", cause.Path, cause.Err)
	}
	return err
}

// IsTerminal reports whether a reader or a writer is a terminal.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// TerminalWidth is 0 if out is no terminal.
func TerminalWidth(out io.Writer) int {
	if file, ok := out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil {
			return width
		}
	}
	return 0
}
