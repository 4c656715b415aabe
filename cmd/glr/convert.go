package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/grammar"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert [INPUT...]",
		Short: "Write a treebank in another format, or a grammar in the native notation",
		Long: `Write the trees of the INPUT files and folders, or of standard input, in another
format. A tree that is broken, or that the format cannot hold, is named on
standard error and left out; the exit status is then 3.

If the INPUT is a grammar, in any format, write it in the native notation.`,
		Example: `  glr convert testdata/demo.export --to tagged
  glr convert testdata/demo.dbr -o demo.export
  glr convert testdata/cats.rcg -o cats.lcfrs`,
	}
	var c treeConversion
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoice(cmd, &c.to, "to", "the output `format`, by default that of the -o extension, or discbracket",
		append(slices.Clip(outputFormats), toNative)...)
	addChoice(cmd, &c.from, "from", "the input `format`, if not as its content suggests", input.Formats...)
	flags.BoolVar(&c.strip, "strip", false, "drop Penn traces and function tags, as the other commands do")
	output := flags.StringP("output", "o", "", "write to this `file` instead of standard output")
	var opts grammar.Options
	addGrammarFlags(cmd, &opts)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c.output = outputOf(cmd, *output)
		return convertInputs(cmd, args, c, opts)
	}
	return cmd
}
