package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/marks"
	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/score"
)

type evalFlags struct {
	format       formatName
	params       string
	gold, parsed treebank.Format
}

func newEvalCommand() *cobra.Command {
	f := &evalFlags{format: textReport}
	cmd := &cobra.Command{
		Use:   "eval GOLD PARSED",
		Short: "Score parses against a treebank",
		Long: `Score parses against a treebank: labelled precision, recall, F1 and exact match,
also of the discontinuous brackets alone, or UAS and LAS if GOLD is CoNLL-U.
The two files hold the same sentences in the same order, in any formats.`,
		Example: `  glr parse grammar.lcfrs test.export | glr eval test.export -
  glr eval --params COLLINS.prm --format json test.mrg parsed.mrg`,
		Args: checkEvalArguments,
		RunE: f.run,
	}
	cmd.Flags().SortFlags = false
	addChoice(cmd, &f.format, "format", "the output `format`", textReport, jsonReport)
	cmd.Flags().StringVar(&f.params, "params", "", "an EVALB parameter `file` (default: ignore the root and punctuation)")
	addTreebankFormat(cmd, &f.gold, "gold-format", "the gold trees'")
	addTreebankFormat(cmd, &f.parsed, "parsed-format", "the parses'")
	return cmd
}

func checkEvalArguments(_ *cobra.Command, args []string) error {
	switch {
	case len(args) != 2:
		return fmt.Errorf("%s given; name the gold trees, then the parses, and any parameter file with --params", plural(len(args), "file"))
	case args[0] == standardStream && args[1] == standardStream:
		return errors.New("both files are standard input; name at least one")
	}
	return nil
}

func (f *evalFlags) run(cmd *cobra.Command, args []string) error {
	e := evaluation{cmd: cmd}
	if err := e.run(f, args[0], args[1]); err != nil {
		return failure{err}
	}
	r := newReport(&e.Scorer, e.broken)
	out := r.text()
	if f.format == jsonReport {
		out = jsonLine(r)
	}
	if _, err := cmd.OutOrStdout().Write(out); err != nil {
		return failure{err}
	}
	if e.unparsedGold && e.All.Unparsed == 0 {
		cmd.PrintErrf("glr: warning: %s has NOPARSE trees, as a parser's output does; name the gold trees first\n", inputName(args[0]))
	}
	if e.broken > 0 {
		cmd.PrintErrln("glr:", plural(e.broken, "sentence"), "left out")
		return errUnanswered
	}
	return nil
}

// An evaluation reads the gold trees and the parses in step.
type evaluation struct {
	score.Scorer
	cmd          *cobra.Command
	gold, parsed *treebank.Reader
	broken       int
	unparsedGold bool // a gold tree is a parser's placeholder
}

func (e *evaluation) run(f *evalFlags, goldPath, parsedPath string) (err error) {
	if e.Params, err = loadParams(f.params, encodingOf(e.cmd)); err != nil {
		return err
	}
	if e.gold, err = openTrees(e.cmd, goldPath, f.gold); err != nil {
		return err
	}
	defer func() { _ = e.gold.Close() }()
	if e.parsed, err = openTrees(e.cmd, parsedPath, f.parsed); err != nil {
		return err
	}
	defer func() { _ = e.parsed.Close() }()
	for err == nil {
		err = e.next()
	}
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case e.All.Sentences == 0:
		return errors.New("there is no pair of trees to score")
	}
	return nil
}

func loadParams(path string, encoding text.Encoding) (*score.Params, error) {
	if path == "" {
		return score.Default, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return score.ReadParams(file, path, encoding)
}

// next scores one sentence. It returns io.EOF when both files have ended.
func (e *evaluation) next() error {
	const mend = "give one parse for each gold tree, in the same order"
	gold, err := e.read(e.gold)
	if err != nil {
		return err
	}
	parsed, err := e.read(e.parsed)
	switch {
	case err != nil:
		return err
	case gold == nil && parsed == nil:
		return io.EOF
	case gold == nil:
		return fmt.Errorf("%v: sentence %s has no gold tree, since those have ended; %s", parsed.Pos, parsed.Name(), mend)
	case parsed == nil:
		return fmt.Errorf("%v: sentence %s has no parse, since those have ended; %s", gold.Pos, gold.Name(), mend)
	case gold.Tree == nil || parsed.Tree == nil:
		e.broken++
		return nil
	}
	e.unparsedGold = e.unparsedGold || gold.Tree.Label == marks.NoParse
	e.Dependencies = e.gold.Format() == treebank.CoNLLU
	if err := e.Add(gold, parsed); errors.Is(err, score.ErrOtherWords) {
		return fmt.Errorf("%v: sentence %s (gold: %v): %w; %s", parsed.Pos, gold.Name(), gold.Pos, err, mend)
	} else if err != nil {
		e.cmd.PrintErrln(&treebank.Error{Pos: parsed.Pos, Sentence: gold.Name(), Msg: err.Error()})
		e.broken++
	}
	return nil
}

// read returns nil at the end. It reports a broken tree, and returns a sentence without one.
func (e *evaluation) read(r *treebank.Reader) (*treebank.Sentence, error) {
	s, err := r.Next()
	if broken, ok := errors.AsType[*treebank.Error](err); ok {
		e.cmd.PrintErrln(broken)
		return &treebank.Sentence{ID: broken.Sentence, Pos: broken.Pos}, nil
	}
	if errors.Is(err, io.EOF) {
		return nil, nil
	}
	return s, err
}
