package show

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/text/terminal"
)

// gutter stands between columns, and before an indented row.
const gutter = "  "

// A row has a cell for each column, or lacks the last ones.
type row = []string

// writeColumns goes through the rows twice, first for their widths.
func writeColumns(w io.StringWriter, indent string, rows iter.Seq[row]) {
	var widths columnWidths
	for r := range rows {
		widths.fit(r)
	}
	for r := range rows {
		put(w, widths.line(indent, r))
	}
}

type columnWidths []int

func (c *columnWidths) fit(r row) {
	for i, cell := range r {
		if i == len(*c) {
			*c = append(*c, 0)
		}
		(*c)[i] = max((*c)[i], terminal.Width(cell))
	}
}

// line leaves out the columns that are empty throughout.
func (c columnWidths) line(indent string, r row) string {
	var line strings.Builder
	line.WriteString(indent)
	for i, cell := range r {
		if c[i] > 0 {
			put(&line, cell, strings.Repeat(" ", c[i]-terminal.Width(cell)), gutter)
		}
	}
	return strings.TrimRight(line.String(), " ") + "\n"
}

// sequence joins words with spaces, or returns the sign for none.
func sequence(words []string, none string) string {
	if len(words) == 0 {
		return none
	}
	return strings.Join(words, " ")
}

// mapped yields what spell makes of each element.
func mapped[T, U any](elements iter.Seq[T], spell func(T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for e := range elements {
			if !yield(spell(e)) {
				return
			}
		}
	}
}

// each returns what spell makes of each element, or nil if there are none.
func each[T, U any](elements []T, spell func(T) U) []U {
	return slices.Collect(mapped(slices.Values(elements), spell))
}

// A Trace is one run of a parser, a row a configuration.
type Trace struct {
	Accepted bool // else it is the run that gets furthest
	// Ending says why a deterministic run did not accept, and Undecided that it
	// met a conflict, so that the sentence may yet be in the language.
	Ending    string
	Undecided bool
	Header    []string
	Rows      iter.Seq[[]string]
}

// Text returns the aligned columns. Each row has a whole configuration, so they
// grow at least with the square of the sentence, and count against the meter.
func (t Trace) Text(meter *budget.Meter) ([]byte, error) {
	var widths columnWidths
	rows := []row{t.Header}
	widths.fit(t.Header)
	for r := range t.Rows {
		rows = append(rows, r)
		widths.fit(r)
		const copies = 3 // the cells, the text, and the room that it grows by
		if err := meter.Check(copies * int64(len(rows)) * int64(len(widths.line("", r)))); err != nil {
			return nil, fmt.Errorf("%w to print its run", err)
		}
	}
	var text bytes.Buffer
	for _, r := range rows {
		text.WriteString(widths.line("", r))
	}
	return text.Bytes(), nil
}
