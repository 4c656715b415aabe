package show

import (
	"bytes"
	"fmt"
	"iter"

	"github.com/glr/glr/internal/budget"
)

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
