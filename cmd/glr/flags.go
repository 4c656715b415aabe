package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/record"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/treebank"
)

// The formats of a report.
const (
	textReport record.Format = "text"
	jsonReport record.Format = "json"
)

// addGrammarFlags gives cmd the flags that say how to read a grammar.
func addGrammarFlags(cmd *cobra.Command, opts *grammar.Options) {
	cmd.Flags().StringVar((*string)(&opts.Start), "start", "", "start at this `symbol` instead of the grammar's own")
	addChoice(cmd, &opts.Format, "grammar-format", "the grammar's `format`, if not as its content and name suggest",
		grammar.Formats()...)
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
