// Package show writes the papers' automata and tables as text, JSON and DOT, and
// their parsers' runs as aligned columns. Each paper has a file that turns its
// construction into a Document or a Trace.
package show

import (
	"bufio"
	"io"
	"strings"

	"github.com/glr/glr/internal/text"
)

// A Document is something that glr table prints. Its methods leave errors to the
// writer, which keeps the first.
type Document interface {
	WriteText(w *bufio.Writer)
	WriteJSON(w *bufio.Writer)
}

// A Graph is a document that can be drawn, with Graphviz.
type Graph interface {
	Document
	WriteDOT(w *bufio.Writer)
}

// jsonVersion changes when a field is removed or changes its meaning.
const jsonVersion = 1

// startJSON opens an object, to which field and list add until endJSON.
func startJSON(w *bufio.Writer, kind string) {
	put(w, `{"version":`, encode(jsonVersion))
	field(w, "kind", kind)
}

func endJSON(w *bufio.Writer) { put(w, "}\n") }

func field[T any](w *bufio.Writer, name string, value T) {
	put(w, ",\n", encode(name), ":", encode(value))
}

// list writes an element a line, so that a large table need not be in memory a second time.
func list[T any](w *bufio.Writer, name string, elements func(yield func(T) bool)) {
	put(w, ",\n", encode(name), ":[")
	separator := "\n"
	for e := range elements {
		put(w, separator, encode(e))
		separator = ",\n"
	}
	put(w, "]")
}

func encode[T any](value T) string { return strings.TrimSuffix(string(text.JSONLine(value)), "\n") }

// dotEscapes keep a name from being read as DOT's syntax or as an HTML entity.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotLabel quotes one line, or several that are flush left.
func dotLabel(lines ...string) string {
	if len(lines) == 1 {
		return `"` + dotEscapes.Replace(lines[0]) + `"`
	}
	var label strings.Builder
	for _, line := range lines {
		label.WriteString(dotEscapes.Replace(line) + `\l`)
	}
	return `"` + label.String() + `"`
}

const dotPreamble = "digraph {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n"

// put writes to a buffer that keeps its errors, or has none.
func put(w io.StringWriter, texts ...string) {
	for _, s := range texts {
		_, _ = w.WriteString(s)
	}
}
