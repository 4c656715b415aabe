package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/cmd/glr/internal/record"
	"github.com/glr/glr/internal/batch"
)

// defaultTraceMemory is used up within seconds by a search that explodes, and is
// enough for more rows than anyone reads.
const defaultTraceMemory = 256 << 20

type traceFlags struct {
	paperFlags
	running runFlags // of which only the limits of a sentence are flags here
}

func newTraceCommand() *cobra.Command {
	f := new(traceFlags)
	limits := &f.running.limits
	*limits = batch.Limits{Workers: 1, MaxMemory: defaultTraceMemory} // a tracer serves one goroutine
	cmd := &cobra.Command{
		Use:   "trace GRAMMAR [INPUT...]",
		Short: "Print a run of the paper's parser on each sentence, step by step",
		Long: `Print a run of Kallmeyer & Maier's LR parser on each sentence, a configuration a
row, with the states that glr table prints. It is an accepting run, or else the run
that gets furthest. Sentences stand one a line in the INPUT files, or on standard input.

This shows the paper's parser, which follows each run by itself. "glr parse" does
not use it: it runs the tabular parser, whose runs share their work in a chart.`,
		Example: `  echo 'a a b a' | glr trace testdata/running.lcfrs
  echo 'a b a b a b' | glr trace --engine ta testdata/slides.lcfrs`,
		Args: cobra.MatchAll(grammarFirst, f.check),
		RunE: f.run,
	}
	f.addTo(cmd, "read each token as word/TAG, and leave out the rules of one token")
	cmd.Flags().DurationVar(&limits.Timeout, "timeout",
		0, "give up on a sentence after this `duration`, such as 30s (default none)")
	cmd.Flags().Var((*byteSize)(&limits.MaxMemory), "max-memory",
		"give up on a sentence that needs more than this `size`")
	return cmd
}

func (f *traceFlags) check(cmd *cobra.Command, args []string) error {
	return errors.Join(f.paperFlags.check(), f.running.check(cmd, args))
}

func (f *traceFlags) run(cmd *cobra.Command, args []string) error {
	in, err := inputOf(cmd, args[1:], input.Options{Tagged: f.options.Tags})
	if err != nil {
		return err
	}
	subject, err := f.load(cmd, args[0], in.Paths)
	if err != nil {
		return err
	}
	tracer, err := f.engine().tracer(subject)
	if err != nil {
		return f.failed(err, "")
	}
	f.running.output = f.output
	return f.running.recordAll(cmd, in, record.Tracing{Subject: subject, Tracer: tracer, Limits: f.running.limits})
}
