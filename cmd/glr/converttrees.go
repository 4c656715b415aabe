package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/files"
	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/treebank"
)

// outputFormats are the formats in which a treebank can be written.
var outputFormats = []treebank.Format{
	treebank.Export, treebank.Discbracket, treebank.Brackets, treebank.CoNLLU, treebank.Tokens, treebank.Tagged,
}

var formatOfExtension = map[string]treebank.Format{
	".export": treebank.Export, ".negra": treebank.Export,
	".dbr": treebank.Discbracket, ".discbracket": treebank.Discbracket,
	".mrg": treebank.Brackets, ".brackets": treebank.Brackets, ".ptb": treebank.Brackets, ".penn": treebank.Brackets,
	".conllu": treebank.CoNLLU, ".conll": treebank.CoNLLU,
	".txt": treebank.Tokens, ".tokens": treebank.Tokens,
	".tagged": treebank.Tagged,
}

// A treeConversion is a run of convert on treebanks.
type treeConversion struct {
	from, to treebank.Format
	strip    bool
	output   files.Output

	read, skipped int // sentences
}

func (c treeConversion) run(cmd *cobra.Command, args []string) error {
	if err := c.chooseFormat(); err != nil {
		return err
	}
	in, err := inputOf(cmd, args, input.Options{})
	if err != nil {
		return err
	}
	err = c.output.Write(func(out io.Writer) error { return c.convertAll(cmd, in.Paths, out) })
	if err != nil {
		return failure{err}
	}
	if c.skipped > 0 {
		cmd.PrintErrf("glr: %s: %d converted, %d left out\n",
			text.Plural(c.read, "sentence"), c.read-c.skipped, c.skipped)
		return errUnanswered
	}
	return nil
}

func (c *treeConversion) chooseFormat() error {
	if c.output.IsStandard() {
		c.to = cmp.Or(c.to, treebank.Discbracket)
	}
	plain, _ := text.CutCompression(c.output.Path)
	if c.to = cmp.Or(c.to, formatOfExtension[strings.ToLower(filepath.Ext(plain))]); c.to == "" {
		return fmt.Errorf("the name %s does not tell a format that can be written; choose one with --to", c.output.Path)
	}
	// Traces are no words of the sentence.
	c.strip = c.strip || c.to == treebank.Tokens || c.to == treebank.Tagged
	return nil
}

func (c *treeConversion) convertAll(cmd *cobra.Command, inputs []string, out io.Writer) (err error) {
	buffered := bufio.NewWriterSize(out, files.BufferSize)
	for _, path := range inputs {
		if err = c.convert(cmd, path, buffered); err != nil {
			break
		}
	}
	return cmp.Or(err, buffered.Flush())
}

func (c *treeConversion) convert(cmd *cobra.Command, path string, out io.Writer) (err error) {
	trees, err := openTrees(cmd, path, c.from)
	if err != nil {
		return err
	}
	defer func() { _ = trees.Close() }() // it was only read
	trees.Verbatim = !c.strip
	var record []byte
	for {
		s, err := trees.Next()
		if s != nil {
			c.read++
			s.Number = c.read
		}
		if err == nil {
			record, err = treebank.Append(record[:0], c.to, s)
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, new(*treebank.Error)):
			c.skipped++
			cmd.PrintErrln(err)
		case err != nil:
			return err
		default:
			if _, err := out.Write(record); err != nil {
				return err
			}
		}
	}
}
