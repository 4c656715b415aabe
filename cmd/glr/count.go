package main

import (
	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/record"
)

func newCountCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count GRAMMAR [INPUT...]",
		Short: "Print the number of derivations of each sentence",
		Long: `Print the exact number of derivations of each sentence, or inf if there are
infinitely many. A sentence that meets a limit or an error gets "limit" or "error".
Sentences stand one a line in the INPUT files, or on standard input.`,
		Example: "  glr count testdata/demo.lcfrs testdata/demo.txt",
	}
	flags := addParsingFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args, record.Counts{}) }
	return cmd
}
