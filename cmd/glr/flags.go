package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/batch/host"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/treebank"
)

// parsingFlags are the flags of every command that parses sentences.
type parsingFlags struct {
	grammar   grammar.Options
	engine    glr.Engine
	tagged    bool
	keepEmpty bool
	input     treebank.Format
	runFlags
}

const maxMemoryFlag = "max-memory"

// runFlags are the flags of every command that answers sentence by sentence.
type runFlags struct {
	output      string
	resume      bool
	shard       shardFlag
	workers     int
	timeout     time.Duration
	maxMemory   byteSize // of a sentence
	totalMemory byteSize

	// These follow from other flags.
	frame      frame
	goldTrees  *goldTreebank // or nil
	cheaperWay string
	pool       budget.Pool
}

func (f *runFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "write the results to this `file` instead of standard output")
	flags.BoolVar(&f.resume, "resume", false, "go on with the run that was writing the file of -o, if there was one")
	flags.Var(&f.shard, "shard", "answer only part `I/N` of the sentences, from 1/N, or for \"slurm\" that of this task of a job array")
	flags.IntVarP(&f.workers, "jobs", "j", host.Cores(), "work on `N` sentences at a time")
	flags.DurationVar(&f.timeout, "timeout", defaultTimeout, "give up on a sentence after this `duration`, such as 30s, or never for 0")
	flags.Var(&f.totalMemory, "max-total-memory", "keep the process within this `size` (default what the machine, its cgroup and Slurm allow)")
	flags.Lookup("max-total-memory").DefValue = ""
}

func (f *runFlags) check() error {
	if f.totalMemory == 0 {
		f.totalMemory = byteSize(host.Memory())
	}
	switch {
	case f.workers < 1:
		return fmt.Errorf("-j is %d; it must be at least 1", f.workers)
	case f.timeout < 0:
		return fmt.Errorf("--timeout is %v; it must be positive, or 0 for none", f.timeout)
	case f.resume && !canHaveJournal(f.outputPath()):
		return errors.New("--resume needs -o with a regular file, whose run it goes on with")
	}
	return nil
}

func (f *runFlags) outputPath() string { return cmp.Or(f.output, standardStream) }

// addParsingFlags gives cmd the flags and arguments of a parsing command.
func addParsingFlags(cmd *cobra.Command) *parsingFlags {
	f := &parsingFlags{engine: glr.Engines()[0], runFlags: runFlags{maxMemory: glr.DefaultMaxMemory}}
	cmd.Args = cobra.MatchAll(grammarFirst, func(*cobra.Command, []string) error { return f.check() })
	flags := cmd.Flags()
	flags.BoolVar(&f.tagged, "tags", false, "take the tags as given: those of a treebank, or of tokens written word/TAG")
	addChoice(cmd, &f.input, "input-format", "the sentences' `format`, if not as their content suggests", inputFormats...)
	flags.BoolVar(&f.keepEmpty, "keep-empty", false, "parse blank lines as the empty sentence instead of skipping them")
	addGrammarFlags(cmd, &f.grammar)
	addChoice(cmd, &f.engine, "engine", "the `name` of the parsing algorithm", glr.Engines()...)
	f.runFlags.addTo(cmd)
	flags.Var(&f.maxMemory, maxMemoryFlag, "give up on a sentence that needs more than this `size`")
	return f
}

// addGrammarFlags gives cmd the flags that say how to read a grammar.
func addGrammarFlags(cmd *cobra.Command, opts *grammar.Options) {
	cmd.Flags().StringVar((*string)(&opts.Start), "start", "", "start at this `symbol` instead of the grammar's own")
	addChoice(cmd, &opts.Format, "grammar-format", "the grammar's `format`, if not as its content and name suggest", grammar.Formats()...)
	cmd.Flags().StringVar(&opts.Lemmas, "lemmas", "", "the `file` of lemmas of an XMG grammar, if not beside it")
	cmd.Flags().StringVar(&opts.Morphs, "morphs", "", "the `file` of morphs of an XMG grammar, if not beside it")
}

func addTreebankFormat(cmd *cobra.Command, format *treebank.Format, flag, whose string) {
	addChoice(cmd, format, flag, whose+" `format`, if not as its content suggests",
		treebank.Export, treebank.Discbracket, treebank.Brackets, treebank.TIGER, treebank.Alpino, treebank.CoNLLU)
}

// oneGrammar checks the arguments of a command that reads no sentences.
func oneGrammar(_ *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return errors.New("no grammar given; name a grammar file")
	case len(args) > 1:
		return fmt.Errorf("unexpected argument %q; name one grammar file, and any output file with -o", args[1])
	}
	return nil
}

// grammarFirst checks those of a command that does.
func grammarFirst(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("no grammar given; name a grammar file, then any files of sentences")
	}
	return nil
}
