package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"time"
)

// Stream is [Run] from one iterator to another. If the run is cut short, the
// last pair has no result, but the reason.
func Stream[Job any, Result Sized](ctx context.Context, limits Limits,
	jobs iter.Seq[Job], work func(context.Context, Job) Result,
) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		source := newFeed(jobs)
		defer source.stop()
		err := Run(ctx, limits, source, work, loopBody[Result](yield))
		if err != nil && !errors.Is(err, errBreak) {
			var none Result
			yield(none, err)
		}
	}
}

// A loopBody is the Sink that a range statement gives.
type loopBody[Result Sized] func(Result, error) bool

var errBreak = errors.New("the loop has ended")

func (yield loopBody[Result]) Write(r Result) error {
	if !yield(r, nil) {
		return errBreak
	}
	return nil
}

func (loopBody[Result]) Flush() error { return nil }

// A feed is the Source of an iterator's jobs. Unlike one made with iter.Pull, it
// can be stopped while the iterator waits for input.
type feed[Job any] struct {
	jobs     chan Job
	stopped  chan struct{} // closed when no more jobs are wanted
	returned chan struct{} // closed when the iterator has returned
	end      error         // why it has, set before that
}

func newFeed[Job any](jobs iter.Seq[Job]) *feed[Job] {
	f := &feed[Job]{
		jobs:     make(chan Job),
		stopped:  make(chan struct{}),
		returned: make(chan struct{}),
		end:      io.EOF,
	}
	go f.pour(jobs)
	return f
}

func (f *feed[Job]) pour(jobs iter.Seq[Job]) {
	defer close(f.returned)
	defer func() {
		if cause := recover(); cause != nil { // on this goroutine no caller could
			f.end = fmt.Errorf("the input panicked: %v", cause)
		}
	}()
	for job := range jobs {
		select {
		case f.jobs <- job:
		case <-f.stopped:
			return
		}
	}
}

func (f *feed[Job]) Next() (job Job, err error) {
	select {
	case job = <-f.jobs:
		return job, nil
	case <-f.returned:
		return job, f.end
	case <-f.stopped:
		return job, io.EOF
	}
}

// patience is ample for an iterator that reads a file to reach its next job.
const patience = time.Second

// stop waits for the iterator to return, so that the caller may close what it
// reads. One that is blocked is left to return when it has another job.
func (f *feed[Job]) stop() {
	close(f.stopped)
	select {
	case <-f.returned:
	case <-time.After(patience):
	}
}
