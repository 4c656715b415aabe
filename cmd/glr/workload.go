package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/cmd/glr/internal/progress"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/batch"
	"github.com/glr/glr/internal/budget"
)

// A workload is the sentences of a command, and what it does with each.
type workload struct {
	*runFlags
	start   time.Time
	source  *lineSource
	process func(context.Context, line) result

	// These are for commands with --shard and --resume.
	work    func(line) int64 // guesses at what a line will cost
	grammar *grammar.Grammar // or nil

	tasks   *taskSource
	counted *lineSource // the lines once more, for the bar, or nil
	earlier journal.Position
}

// run writes the result of each line, and then the summary.
func (w *workload) run(cmd *cobra.Command) error {
	w.counted, w.tasks = w.source.again(), w.newTaskSource(w.source)
	write := w.writeStream
	if w.work != nil && canHaveJournal(w.outputPath()) {
		write = w.writeJournalled
	}
	tally, err := write(cmd)
	if errors.Is(err, journal.ErrFinished) {
		cmd.PrintErrf("glr: nothing to resume: %s has no journal, so its run has finished; leave out --resume to write it anew\n", w.output)
		return nil
	} else if err != nil {
		return failure{err}
	}
	scope := fmt.Sprintf("in %.2fs", time.Since(w.start).Seconds())
	if done := w.earlier.Tally.Total(); done > 0 {
		scope = fmt.Sprintf("(%d earlier, %d %s)", done, tally.Total()-done, scope)
	}
	return summarise(cmd, tally, scope)
}

func canHaveJournal(path string) bool {
	info, err := os.Stat(path)
	return path != standardStream && (err != nil || info.Mode().IsRegular())
}

// summarise returns errUnanswered if the tally calls for it.
func summarise(cmd *cobra.Command, tally progress.Tally, scope string) error {
	cmd.PrintErrf("glr: %s %s: %s\n", plural(tally.Total(), "sentence"), scope, tally.Outcomes())
	if slowest := tally.SlowestSentences(); slowest != "" {
		cmd.PrintErrln("glr: slowest:", slowest)
	}
	if tally.Unanswered() > 0 {
		return errUnanswered
	}
	return nil
}

// writeStream is for an output that cannot be resumed.
func (w *workload) writeStream(cmd *cobra.Command) (tally progress.Tally, err error) {
	err = withRawOutput(w.outputPath(), cmd.OutOrStdout(), func(out io.Writer) error {
		bar := w.newBar(cmd, out)
		if isTerminal(out) {
			out = bar.Above(out)
		}
		records := journal.NewWriter(out, w.outputPath())
		if err := records.Frame([]byte(w.frame.head)); err != nil {
			return err
		}
		if tally, err = w.answerAll(cmd.Context(), cmd, stream{records}, bar); err != nil {
			return err
		}
		if err := records.Frame([]byte(w.frame.tail)); err != nil {
			return err
		}
		return records.Close()
	})
	return tally, err
}

func (w *workload) writeJournalled(cmd *cobra.Command) (tally progress.Tally, err error) {
	job, err := w.describeJob(cmd)
	if err != nil {
		return tally, err
	}
	w.tasks.summed = job.HasStream()
	out, err := journal.Open(w.output, job)
	if err != nil {
		return tally, err
	}
	defer out.Close()
	state, err := w.recover(cmd, out)
	if w.earlier = state.Position; err != nil || state.Finished {
		return state.Tally, err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	if err := out.Begin(state, []byte(w.frame.head)); err != nil {
		return tally, err
	}
	if tally, err = w.answerAll(ctx, cmd, out, w.newBar(cmd, nil)); err != nil {
		return tally, suspend(ctx, out, err)
	}
	end := journal.Position{Read: w.source.lastID, InputCRC: w.tasks.inputCRC, Tally: tally}
	if err := out.Finish([]byte(w.frame.tail), end, w.resume); err != nil {
		return tally, suspend(ctx, out, err)
	}
	return tally, nil
}

// recover returns how far an earlier run came, and reads the input up to there.
func (w *workload) recover(cmd *cobra.Command, out *journal.Output) (state journal.State, err error) {
	if !w.resume {
		return state, nil
	}
	if state, err = out.Recover(); err != nil {
		return state, err
	}
	if same, err := w.tasks.skipTo(state.Checkpoint); err != nil {
		return state, err
	} else if !same {
		return state, out.Refusal("the input has other sentences")
	}
	if state.Damaged {
		cmd.PrintErrf("glr: %s is not as it was written; keeping its first %s\n", w.output, plural(state.Tally.Total(), "record"))
	}
	return state, nil
}

// suspend saves what it can, and says how to go on.
func suspend(ctx context.Context, out *journal.Output, cause error) error {
	_ = out.Suspend() // without it, resuming repeats a second of work
	if ctx.Err() != nil {
		cause = context.Cause(ctx)
	}
	if errors.As(cause, new(inputError)) {
		return cause // and a mended input is another input
	}
	return fmt.Errorf("%w; to go on, run the same command with --resume", cause)
}

// answerAll returns the tally, with that of an earlier run.
func (w *workload) answerAll(ctx context.Context, cmd *cobra.Command, records recordWriter, bar *progress.Bar) (progress.Tally, error) {
	limits, lift := w.applyLimits()
	defer lift()
	if bar != nil && w.counted != nil {
		go w.countTasks(bar)
	}
	defer bar.Erase()
	results := newResultWriter(records, cmd.ErrOrStderr(), bar, w.earlier.Tally)
	err := batch.Run(ctx, limits, w.tasks, w.answer, results)
	return results.tally, err
}

func (w *workload) answer(ctx context.Context, t task) (r result) {
	elapsed := budget.Time(ctx, func(ctx context.Context) { r = w.process(ctx, t.line) })
	r.id, r.inputCRC, r.elapsed = t.id, t.inputCRC, elapsed
	return r
}
