package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/glr/glr/internal/batch/host"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/papers/show"
)

// defaultTraceMemory is used up within seconds by a search that explodes, and is
// enough for more rows than anyone reads.
const defaultTraceMemory = 256 << 20

type traceFlags struct {
	paperFlags
	timeout   time.Duration
	maxMemory byteSize
}

func newTraceCommand() *cobra.Command {
	f := &traceFlags{maxMemory: defaultTraceMemory}
	cmd := &cobra.Command{
		Use:   "trace GRAMMAR [INPUT...]",
		Short: "Print a parser's run on each sentence, step by step",
		Long: `Print a run of Kallmeyer & Maier's LR parser on each sentence, a configuration a
row, with the states that glr table prints. It is an accepting run, or else the run
that gets furthest. Sentences stand one a line in the INPUT files, or on standard input.`,
		Example: "  echo 'a a b a' | glr trace testdata/running.lcfrs\n  echo 'a b a b a b' | glr trace --engine ta testdata/slides.lcfrs",
		Args:    cobra.MatchAll(grammarFirst, f.check),
		RunE:    f.run,
	}
	f.addTo(cmd, "read each token as word/TAG, and leave out the rules of one token")
	cmd.Flags().DurationVar(&f.timeout, "timeout", 0, "give up on a sentence after this `duration`, such as 30s (default none)")
	cmd.Flags().Var(&f.maxMemory, "max-memory", "give up on a sentence that needs more than this `size`")
	return cmd
}

// runFlags has one worker, since a tracer serves one goroutine.
func (f *traceFlags) runFlags() *runFlags {
	return &runFlags{workers: 1, timeout: f.timeout, maxMemory: f.maxMemory, output: f.output}
}

func (f *traceFlags) check(*cobra.Command, []string) error {
	return errors.Join(f.paperFlags.check(), f.runFlags().check())
}

func (f *traceFlags) run(cmd *cobra.Command, args []string) error {
	start := time.Now()
	inputs, err := checkInputs(args[1:])
	if err != nil {
		return err
	}
	subject, err := f.load(cmd, args[0], inputs)
	if err != nil {
		return err
	}
	t, err := f.engine().tracer(subject)
	if err != nil {
		return f.failed(err, "")
	}
	source := &lineSource{paths: inputs, stdin: cmd.InOrStdin(), encoding: encodingOf(cmd)}
	w := workload{runFlags: f.runFlags(), start: start, source: source, process: tracing{f, subject, t}.process}
	w.totalMemory = byteSize(host.Memory())
	return w.run(cmd)
}

// tracing takes the sentences of glr trace from input to output.
type tracing struct {
	*traceFlags
	subject *show.Subject
	tracer  tracer
}

// process heads each sentence's columns with a line that says how it fared.
func (t tracing) process(ctx context.Context, l line) result {
	s, err := l.split(t.options.Tags)
	var columns []byte
	if err == nil {
		columns, err = t.runFlags().guard(ctx, func(ctx context.Context) ([]byte, error) { return t.trace(ctx, s) })
	}
	o := s.outcome(statusOK, "accepted")
	if err != nil {
		o = t.runFlags().outcomeOf(s, err)
	}
	var record []byte
	if s.id > 1 {
		record = []byte("\n")
	}
	record = append(fmt.Appendf(record, "Sentence %d: %s\n", s.id, o.Message), columns...)
	return result{status: o.Status, record: record}
}

// trace returns the columns of a rejected sentence along with the error.
func (t tracing) trace(ctx context.Context, s sentence) ([]byte, error) {
	input, err := t.subject.LookUp(s.Words, s.Tags)
	if err != nil {
		return nil, &settledError{statusNoParse, "rejected; " + err.Error()}
	}
	meter := budget.NewMeter(ctx, int64(t.maxMemory))
	trace, err := t.tracer.Trace(input, meter)
	if err != nil {
		return nil, err
	}
	columns, err := trace.Text(meter)
	switch {
	case err != nil || trace.Accepted:
	case trace.Undecided:
		err = &settledError{statusError, "undecided; " + trace.Ending}
	default:
		err = &settledError{statusNoParse, "rejected; " + cmp.Or(trace.Ending, "this run gets furthest")}
	}
	return columns, err
}
