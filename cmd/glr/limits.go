package main

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/batch"
	"github.com/glr/glr/internal/budget"
)

const (
	// defaultTimeout is many times what the hardest sentence of a treebank takes.
	defaultTimeout = time.Minute
	// graceTime is for the quick tree of a sentence that met a limit. That takes
	// milliseconds, once the first such sentence has compiled a parser for it.
	graceTime = 5 * time.Second
)

// The parts of --max-total-memory, as divisors.
const (
	// Tables take over twice their size while they grow, and the grammar needs room.
	partForTables     = 3
	partForOneTable   = 4
	partUnknownToHeap = 8 // the collector's limit is a soft one
)

// fitMemory lowers a default --max-memory that the total has no room for. It
// must not heed -j, on which no result may depend.
func (f *parsingFlags) fitMemory(cmd *cobra.Command) error {
	room := max(f.totalMemory/partForOneTable, 1)
	switch {
	case min(f.maxMemory, budget.MostBytes) <= room:
	case !cmd.Flags().Changed(maxMemoryFlag):
		return cmd.Flags().Set(maxMemoryFlag, room.String())
	default:
		cmd.PrintErrf("glr: warning: a sentence within --max-memory %v may take the process past its %v; keep to %v, or give it more\n",
			&f.maxMemory, &f.totalMemory, &room)
	}
	return nil
}

// applyLimits holds the process to the total memory until the function returned is called.
func (f *runFlags) applyLimits() (_ batch.Limits, lift func()) {
	total := int64(f.totalMemory)
	f.pool = budget.NewPool(total/partForTables, int64(f.maxMemory), f.workers)
	before := debug.SetMemoryLimit(-1) // GOMEMLIMIT may ask for less
	debug.SetMemoryLimit(min(before, total-total/partUnknownToHeap))
	return batch.Limits{Workers: f.workers, TotalMemory: total}, func() { debug.SetMemoryLimit(before) }
}

// guard keeps a panic or a long search from costing more than its own sentence.
func (f *runFlags) guard(ctx context.Context, work func(context.Context) ([]byte, error)) ([]byte, error) {
	return f.guardFor(ctx, f.timeout, work)
}

func (f *runFlags) guardFor(ctx context.Context, timeout time.Duration, work func(context.Context) ([]byte, error)) (record []byte, err error) {
	err = f.pool.Spend(ctx, timeout, func(ctx context.Context) (err error) {
		record, err = contain(func() ([]byte, error) { return work(ctx) })
		return err
	})
	return record, err
}

// contain turns a panic into an error.
func contain(work func() ([]byte, error)) (record []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v; please report it with this sentence and its grammar or forest", cause)
		}
	}()
	return work()
}

// isPastBudget reports whether more time or memory might have given an answer.
func isPastBudget(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, glr.ErrLimit) || errors.Is(err, forest.ErrTooLarge)
}

func (f *runFlags) outcomeOf(s sentence, err error) outcome {
	if settled, ok := errors.AsType[*settledError](err); ok {
		return s.outcome(settled.status, settled.message)
	}
	switch {
	case errors.As(err, new(*glr.NoParseError)):
		return s.outcome(statusNoParse, err.Error()+s.hint(err))
	case errors.Is(err, context.DeadlineExceeded):
		return s.outcome(statusLimit, f.advise(fmt.Sprint("no answer within ", f.timeout), "raise --timeout"))
	case errors.Is(err, glr.ErrLimit) && f.maxMemory >= budget.MostBytes:
		return s.outcome(statusLimit, f.advise(err.Error(), "split the sentence"))
	case errors.Is(err, glr.ErrLimit):
		return s.outcome(statusLimit, f.advise(err.Error(), "raise --max-memory"))
	case isPastBudget(err):
		return s.outcome(statusLimit, err.Error())
	}
	return s.outcome(statusError, err.Error())
}

// advise puts the cheaper way first. If the engine has named it, nothing else will help.
func (f *runFlags) advise(cause, mend string) string {
	switch {
	case f.cheaperWay == "":
		return cause + "; " + mend
	case strings.HasSuffix(cause, f.cheaperWay):
		return cause
	}
	return cause + "; " + f.cheaperWay + ", or " + mend
}
