package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/cmd/glr/internal/shard"
)

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Join the outputs of a run's shards in the order of the input",
		Long: `Join the files that runs with --shard and -o have written, in any format, to what
a single run would have written. Each needs its journal beside it. Nothing is
written if a shard is missing, repeated, unfinished or of another run.`,
		Example: `  glr parse --shard 1/2 -o trees.1 testdata/demo.lcfrs testdata/demo.txt
  glr parse --shard 2/2 -o trees.2 testdata/demo.lcfrs testdata/demo.txt
  glr merge trees.1 trees.2 -o trees.dbr`,
	}
	output := cmd.Flags().StringP("output", "o", "", "write the results to this `file` instead of standard output")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return merge(cmd, args, cmp.Or(*output, standardStream))
	}
	return cmd
}

func merge(cmd *cobra.Command, paths []string, output string) error {
	if len(paths) == 0 {
		return errors.New("no shards given; name the files that the runs with --shard have written")
	}
	var sources []string
	for _, path := range paths {
		sources = append(sources, path, journal.PathOf(path))
	}
	if err := checkOutput(output, cmd.OutOrStdout(), sources, nil); err != nil {
		return err
	}
	set, err := shard.Gather(paths)
	if err != nil {
		return failure{err}
	}
	err = withRawOutput(output, cmd.OutOrStdout(), func(out io.Writer) error { return set.Merge(journal.NewWriter(out, output)) })
	if err != nil {
		return failure{err}
	}
	return summarise(cmd, set.Tally, "from "+plural(set.Len(), "shard"))
}
