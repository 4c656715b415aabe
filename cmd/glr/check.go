package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/record"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/papers/check"
	"github.com/glr/glr/internal/text"
)

type checkFlags struct {
	grammar grammar.Options
	options check.Options
	format  record.Format
	output  string
}

// checkRecord is the JSON form of a report.
type checkRecord struct {
	Version int           `json:"version"`
	Status  record.Status `json:"status"`
	*check.Report
}

func newCheckCommand() *cobra.Command {
	f := &checkFlags{format: textReport}
	cmd := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "Describe a grammar, and tell whether it can be parsed deterministically",
		Long: `Print a grammar's rank, fan-out, well-nestedness, useless symbols and cycles, and
its class: LR(0), SLR(1), LR(1), LR(1) with future, or none. Each conflict comes
with its rules and a shortest input that reaches it.

Conflicts are no failure, since glr parses every grammar. The exit status is 3 if
a limit left a question open.`,
		Example: "  glr check testdata/pitsch.ccfg",
		Args:    cobra.MatchAll(oneGrammar, f.check),
		RunE:    f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoice(cmd, &f.format, "format", "the `format` of the report", textReport, jsonReport)
	flags.IntVar(&f.options.MaxConflicts, "max-conflicts", 5, "explain the first `N` conflicts")
	flags.Int64Var(&f.options.MaxEntries, "max-entries",
		check.DefaultMaxEntries, "give up on an automaton with more than `N` items and edges")
	addGrammarFlags(cmd, &f.grammar)
	flags.StringVarP(&f.output, "output", "o", "", "write the report to this `file` instead of standard output")
	return cmd
}

func (f *checkFlags) check(*cobra.Command, []string) error {
	switch {
	case f.options.MaxConflicts < 0:
		return fmt.Errorf("--max-conflicts is %d; it must be at least 0", f.options.MaxConflicts)
	case f.options.MaxEntries < 1:
		return fmt.Errorf("--max-entries is %d; it must be at least 1", f.options.MaxEntries)
	}
	return nil
}

func (f *checkFlags) run(cmd *cobra.Command, args []string) error {
	output := outputOf(cmd, f.output)
	g, err := loadGrammar(cmd, args[0], f.grammar, nil, output)
	if err != nil {
		return err
	}
	report := check.Run(g, f.options)
	if err := output.WriteBytes(f.render(report)); err != nil {
		return failure{err}
	}
	if report.Message != "" {
		cmd.PrintErrln("glr:", report.Message)
		return errUnanswered
	}
	return nil
}

func (f *checkFlags) render(report *check.Report) []byte {
	if f.format == textReport {
		return []byte(report.Text())
	}
	status := record.OK
	if report.Message != "" {
		status = record.Limit
	}
	return text.JSONLine(checkRecord{Version: 1, Status: status, Report: report})
}
