package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/run"
	"github.com/glr/glr/internal/batch/host"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/model"
	"github.com/glr/glr/treebank"
)

// checkpointExtension is added to the name of the model.
const checkpointExtension = ".checkpoint"

type trainFlags struct {
	options model.Options
	input   treebank.Format
	dev     []string
	output  string
}

func newTrainCommand() *cobra.Command {
	f := new(trainFlags)
	cmd := &cobra.Command{
		Use:   "train TREEBANK... -o MODEL",
		Short: "Train a model on a treebank",
		Long: `Train a model on a treebank of phrase structures or dependencies: a grammar, and a
neural network that scores spans. The model stands wherever a grammar does. It
parses tagged and plain text, and finds a tree for every sentence.

Some trees are held out, and the epoch that parses them best is kept.`,
		Example: `  glr train testdata/train.export -o german.model
  glr parse german.model testdata/test.export | glr eval testdata/test.export -`,
		Args: f.check,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "write the model to this `file`")
	flags.StringArrayVar(&f.dev, "dev", nil, "choose the best epoch on this `treebank`, and hold no trees out")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "start the random choices from this `number`")
	flags.IntVar(&f.options.Epochs, "epochs", 0, "go through the trees `N` times (default by their number)")
	flags.BoolVar(&f.options.Resume, "resume", false, "go on with the training that was to write the file of -o, if there was one")
	flags.IntVarP(&f.options.Workers, "jobs", "j", host.Cores(), "use `N` cores")
	addTreebankFormat(cmd, &f.input, "input-format", "the treebank's")
	return cmd
}

func (f *trainFlags) check(cmd *cobra.Command, args []string) error {
	_, packing := text.CutCompression(f.output)
	switch {
	case len(args) == 0:
		return errors.New("no treebank given; name its files, or - for standard input")
	case !outputOf(cmd, f.output).CanResume():
		return errors.New("the model needs a regular file; name one with -o, as in -o treebank.model")
	case packing != "":
		return fmt.Errorf("a model hardly shrinks, and is not compressed; leave out %s", packing)
	case f.options.Workers < 1:
		return fmt.Errorf("-j is %d; it must be at least 1", f.options.Workers)
	case cmd.Flags().Changed("epochs") && f.options.Epochs < 1:
		return fmt.Errorf("--epochs is %d; it must be at least 1", f.options.Epochs)
	}
	return outputOf(cmd, f.output).Spare(slices.Concat(args, f.dev), cmd.InOrStdin())
}

func (f *trainFlags) run(cmd *cobra.Command, args []string) error {
	left := skipped{cmd: cmd}
	trees, err := readTreebanks(cmd, args, f.input, left.add)
	if err == nil {
		f.options.Dev, err = readTreebanks(cmd, f.dev, f.input, left.add)
	}
	if err == nil && len(f.dev) > 0 && len(f.options.Dev) == 0 {
		err = errors.New("--dev has no tree; name a treebank, or leave it out")
	}
	if err != nil {
		return failure{err}
	}
	f.options.Skip = left.add
	f.options.Checkpoint = f.output + checkpointExtension
	if err := run.Training(cmd.Context(), trees, f.options, f.output, cmd.ErrOrStderr()); err != nil {
		return failure{err}
	}
	if left.count > 0 {
		cmd.PrintErrf("glr: %s left out\n", text.Plural(left.count, "tree"))
		return errUnanswered
	}
	return nil
}
