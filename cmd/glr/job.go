package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/grammar"
)

var (
	// flagsBesideTheJob change no result, or name a file, whose content counts instead.
	flagsBesideTheJob = []string{"output", "jobs", "resume", "shard", "max-total-memory", "gold", "lemmas", "morphs"}
	// flagsThatCountIfGiven change results even at their default values.
	flagsThatCountIfGiven = []string{"kbest", "samples"}
)

// describeJob reads all files of the run, to know them again.
func (w *workload) describeJob(cmd *cobra.Command) (job journal.Job, err error) {
	job = journal.Job{Command: cmd.Name(), Options: map[string]string{}, Shard: w.shard.String()}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		value := flag.Value.String()
		if !slices.Contains(flagsBesideTheJob, flag.Name) && (value != flag.DefValue || slices.Contains(flagsThatCountIfGiven, flag.Name)) {
			job.Options[flag.Name] = value
		}
	})
	add := func(file journal.File, fileErr error) {
		if job.Files = append(job.Files, file); err == nil {
			err = fileErr
		}
	}
	for _, path := range grammarFiles(w.grammar) {
		add(describeLoaded(journal.Grammar, path, w.grammar.Write))
	}
	if w.goldTrees != nil && w.goldTrees.path != "" {
		add(describeLoaded(journal.Gold, w.goldTrees.path, w.goldTrees.write))
	}
	for _, path := range w.source.paths {
		if path == standardStream {
			add(journal.File{Role: journal.Input, Name: standardInputName}, nil)
		} else {
			add(journal.Describe(journal.Input, path))
		}
	}
	return job, err
}

func grammarFiles(g *grammar.Grammar) []string {
	if g == nil {
		return nil
	}
	return g.Files()
}

// describeLoaded knows a pipe, which is empty by now, by what was read from it.
func describeLoaded(role journal.Role, path string, write func(io.Writer) error) (journal.File, error) {
	if file, err := journal.Describe(role, path); err != nil || file.Digest != "" {
		return file, err
	}
	return journal.DescribeContent(role, path, write)
}

func (g *goldTreebank) write(w io.Writer) error {
	for _, gold := range g.trees {
		if _, err := fmt.Fprintln(w, line{source: gold.sentence}.content()); err != nil {
			return err
		}
	}
	return nil
}
