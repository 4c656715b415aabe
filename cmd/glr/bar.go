package main

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glr/glr/cmd/glr/internal/progress"
)

// usualColumns is for a terminal that does not tell its width.
const usualColumns = 80

// newBar returns nil unless standard error is a terminal. Nor is there a bar
// where it would run into what the user types, or what a pipe's reader prints.
func (w *workload) newBar(cmd *cobra.Command, out io.Writer) *progress.Bar {
	screen := cmd.ErrOrStderr()
	typed := slices.Contains(w.source.paths, standardStream) && isTerminal(cmd.InOrStdin())
	if !isTerminal(screen) || typed || isPipe(out) {
		return nil
	}
	return progress.NewBar(screen, func() int { return cmp.Or(terminalWidth(screen), usualColumns) }, w.earlier.Tally.Total())
}

// countTasks reads ahead of the run. If it fails, so will the run.
func (w *workload) countTasks(bar *progress.Bar) {
	tasks := w.newTaskSource(w.counted)
	for total := 0; ; total++ {
		if _, err := tasks.Next(); errors.Is(err, io.EOF) {
			bar.SetTotal(total)
			return
		} else if err != nil {
			return
		}
	}
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func isPipe(out io.Writer) bool {
	file, ok := out.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}
