package main

import (
	"bufio"
	"io"
	"time"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/cmd/glr/internal/progress"
)

// A result is all that is written for one sentence.
type result struct {
	status status
	record []byte // whole lines, for the output
	note   string // a line for standard error, or ""

	id       int
	inputCRC uint32
	elapsed  time.Duration
}

func (r result) Size() int { return cap(r.record) + len(r.note) }

// outputBuffer is what a pipe holds on Linux.
const outputBuffer = 64 << 10

// A recordWriter is where a run's records go.
type recordWriter interface {
	Write(record []byte, at journal.Position) error
	Flush() error
}

// A stream has no journal.
type stream struct{ *journal.Writer }

func (s stream) Write(record []byte, _ journal.Position) error { return s.Writer.Write(record) }

// A resultWriter writes results and tallies them.
type resultWriter struct {
	records recordWriter
	notes   *bufio.Writer
	bar     *progress.Bar
	tally   progress.Tally
}

func newResultWriter(records recordWriter, stderr io.Writer, bar *progress.Bar, earlier progress.Tally) *resultWriter {
	return &resultWriter{records, bufio.NewWriter(bar.Above(stderr)), bar, earlier}
}

// Write, like Flush, lets a run go on without its notes, but not without its records.
func (w *resultWriter) Write(r result) error {
	switch r.status {
	case statusOK:
		w.tally.Parsed++
	case statusNoParse:
		w.tally.NoParse++
	case statusLimit:
		w.tally.Limit++
	case statusError:
		w.tally.Error++
	}
	w.tally.Time(progress.Timing{ID: r.id, Seconds: r.elapsed.Seconds()})
	_, _ = w.notes.WriteString(r.note)
	return w.records.Write(r.record, journal.Position{Read: r.id, InputCRC: r.inputCRC, Tally: w.tally})
}

func (w *resultWriter) Flush() error {
	err := w.records.Flush()
	_ = w.notes.Flush()
	w.bar.Show(w.tally.Total())
	return err
}
