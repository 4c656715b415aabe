package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/files"
	"github.com/glr/glr/cmd/glr/internal/record"
	"github.com/glr/glr/internal/papers/show"
)

// A coverView is a value of --show.
type coverView struct {
	isGraph bool
	build   func(*show.Subject) (show.Document, error)
}

const sizesView = "sizes"

var coverViews = map[string]coverView{
	"lr":        {true, func(s *show.Subject) (show.Document, error) { return s.LR() }},
	"2lr":       {true, func(s *show.Subject) (show.Document, error) { return s.TwoLR() }},
	"cover":     {false, func(s *show.Subject) (show.Document, error) { return s.CoverGrammar() }},
	"2lr-cover": {false, func(s *show.Subject) (show.Document, error) { return s.TwoLRCover() }},
	sizesView:   {false, func(s *show.Subject) (show.Document, error) { return s.Sizes() }},
}

type tableFlags struct {
	paperFlags
	view   string
	format record.Format
}

func newTableCommand() *cobra.Command {
	f := &tableFlags{format: textReport}
	cmd := &cobra.Command{
		Use:   "table GRAMMAR",
		Short: "Print the LR automaton of the paper's parser, its table, conflicts and sizes",
		Long: `Print Kallmeyer & Maier's LR automaton of a grammar, its table and conflicts, and
its size beside those of the LR and 2LR automata of the context-free cover.
--engine chooses another parser's table, and --show something about the cover.
With --show sizes, which prints no entries, --max-entries is 20 times as high by default.

This table is that of the paper's parser, which "glr trace" runs. "glr parse" does not
use it: it runs the tabular parser, which is built on the cover and takes any conflicts.`,
		Example: `  glr table testdata/running.lcfrs
  glr table testdata/crossserial.lcfrs --lookahead slr1 --format dot | dot -Tsvg`,
		Args: cobra.MatchAll(oneGrammar, f.check),
		RunE: f.run,
	}
	f.addTo(cmd, "leave out the rules of one token, so that tags are the tokens")
	addChoice(cmd, &f.view, "show", "print this `part` of the cover instead", slices.Sorted(maps.Keys(coverViews))...)
	addChoice(cmd, &f.format, "format", "the `format` of the output", textReport, jsonReport, record.DOT)
	return cmd
}

func (f *tableFlags) check(cmd *cobra.Command, _ []string) error {
	switch {
	case f.view == "":
	case cmd.Flags().Changed("engine") || cmd.Flags().Changed("lookahead"):
		return errors.New("--show is about the cover, which has no engine or lookahead; leave out --engine and --lookahead")
	case f.format == record.DOT && !coverViews[f.view].isGraph:
		return fmt.Errorf("--show %s is no graph; choose --format text or json", f.view)
	}
	return f.paperFlags.check()
}

func (f *tableFlags) run(cmd *cobra.Command, args []string) error {
	if f.view == sizesView && !cmd.Flags().Changed("max-entries") {
		f.options.MaxEntries = show.DefaultMaxEntriesToCount
	}
	s, err := f.load(cmd, args[0], nil)
	if err != nil {
		return err
	}
	build := f.engine().table
	if f.view != "" {
		build = coverViews[f.view].build
	}
	document, err := build(s)
	if err != nil && f.view == sizesView {
		return f.failed(err, "")
	} else if err != nil {
		return f.failed(err, ", or only count with --show sizes")
	}
	return failed(outputOf(cmd, f.output).Write(func(out io.Writer) error {
		w := bufio.NewWriterSize(out, files.BufferSize)
		switch f.format {
		case textReport:
			document.WriteText(w)
		case jsonReport:
			document.WriteJSON(w)
		default: // every engine's table is a graph, and check has refused the views that are not
			document.(show.Graph).WriteDOT(w)
		}
		return w.Flush()
	}))
}
