package record

import (
	"cmp"
	"context"
	"fmt"

	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/internal/batch"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/papers/show"
)

// A Tracer runs one of the papers' parsers. It serves one goroutine.
type Tracer interface {
	Trace(show.Sentence, *budget.Meter) (show.Trace, error)
}

// A Tracing is the Recorder of a Tracer's runs. Its Limits have one worker.
type Tracing struct {
	Subject *show.Subject
	Tracer  Tracer
	Limits  batch.Limits
}

// Frame is empty.
func (Tracing) Frame() Frame { return Frame{} }

// Record heads the sentence's columns with a line that says how it fared.
func (t Tracing) Record(ctx context.Context, s input.Sentence) Record {
	var columns []byte
	err := s.Split()
	if err == nil {
		columns, err = batch.Do(ctx, batch.NewGuard(t.Limits), func(ctx context.Context) ([]byte, error) {
			return t.trace(ctx, s)
		})
	}
	o := newOutcome(s, OK, "accepted")
	if err != nil {
		o = adviser{limits: t.Limits}.outcomeOf(s, err)
	}
	var lines []byte
	if s.ID > 1 {
		lines = []byte("\n")
	}
	lines = fmt.Appendf(lines, "Sentence %d: %s\n", s.ID, o.Message)
	return Record{Status: o.Status, Lines: append(lines, columns...)}
}

// trace returns the columns of a rejected sentence along with the error.
func (t Tracing) trace(ctx context.Context, s input.Sentence) ([]byte, error) {
	tokens, err := t.Subject.LookUp(s.Words, s.Tags)
	if err != nil {
		return nil, &settledError{NoParse, "rejected; " + err.Error()}
	}
	meter := budget.NewMeter(ctx, t.Limits.MaxMemory)
	trace, err := t.Tracer.Trace(tokens, meter)
	if err != nil {
		return nil, err
	}
	columns, err := trace.Text(meter)
	switch {
	case err != nil || trace.Accepted:
	case trace.Undecided:
		err = &settledError{Error, "undecided; " + trace.Ending}
	default:
		err = &settledError{NoParse, "rejected; " + cmp.Or(trace.Ending, "this run gets furthest")}
	}
	return columns, err
}
