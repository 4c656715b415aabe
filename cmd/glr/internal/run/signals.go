package run

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// An Interruption is a signal that ended a run.
type Interruption syscall.Signal

func (Interruption) Error() string { return "interrupted" }

// interruptible returns a context that ends with an Interruption at Ctrl-C or
// SIGTERM. A second signal kills the process.
func interruptible(parent context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		defer signal.Stop(signals)
		select {
		case received := <-signals:
			cancel(Interruption(received.(syscall.Signal)))
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(nil) }
}
