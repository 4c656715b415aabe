package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/files"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/treebank"
)

// toNative is the one value of --to that is for grammars.
const toNative = treebank.Format(grammar.LCFRS)

// convertInputs converts a grammar if the flags or the first input say that it
// is one, and else treebanks.
func convertInputs(cmd *cobra.Command, inputs []string, trees treeConversion, opts grammar.Options) error {
	if len(inputs) == 0 {
		inputs = []string{files.Standard}
	}
	if err := files.CheckInput(inputs[0]); err != nil {
		return failure{err}
	}
	if err := trees.output.Spare(inputs, cmd.InOrStdin()); err != nil {
		return err
	}
	isGrammar := opts != grammar.Options{} || trees.to == toNative
	if !isGrammar && trees.from == "" {
		var err error
		if isGrammar, err = holdsGrammar(cmd, inputs); err != nil {
			return failure{err}
		}
	}
	switch {
	case !isGrammar:
		return trees.run(cmd, inputs)
	case len(inputs) > 1:
		return fmt.Errorf("%s is a grammar, and those are converted one at a time; give one input", files.InputName(inputs[0]))
	case trees.from != "" || trees.strip || trees.to != "" && trees.to != toNative:
		return errors.New("a grammar is written in the native notation; leave out --to, --from and --strip, which are for treebanks")
	}
	return convertGrammar(cmd, inputs[0], trees.output, opts)
}

// holdsGrammar looks into the first input. A pipe cannot be read again, so what
// it held becomes the standard input of cmd, and the first input.
func holdsGrammar(cmd *cobra.Command, inputs []string) (bool, error) {
	path := inputs[0]
	if files.Regular(path, nil) != nil {
		return files.ContentOf(path) == files.Rules, nil
	}
	if info, err := os.Stat(path); len(inputs) > 1 || path != files.Standard && (err != nil || info.IsDir()) {
		return false, nil
	}
	if path != files.Standard {
		pipe, err := os.Open(path) // it stays open as long as standard input would
		if err != nil {
			return false, err
		}
		cmd.SetIn(pipe)
	}
	content, again := files.Recognize(cmd.InOrStdin(), path)
	inputs[0] = files.Standard
	cmd.SetIn(again)
	return content == files.Rules, nil
}

func convertGrammar(cmd *cobra.Command, path string, output files.Output, opts grammar.Options) (err error) {
	var g *grammar.Grammar
	if path == files.Standard {
		g, err = readGrammar(cmd, opts, output)
	} else {
		g, err = loadGrammar(cmd, path, opts, nil, output)
	}
	if err != nil {
		return err
	}
	return failed(output.Write(g.Write))
}
