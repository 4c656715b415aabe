package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/atomicfile"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/treebank"
)

const encodingFlag = "encoding"

// An encodingName is the value of --encoding.
type encodingName text.Encoding

func (e *encodingName) String() string { return string(*e) }
func (e *encodingName) Type() string   { return "name" }

func (e *encodingName) Set(name string) error {
	*e = encodingName(name)
	return text.Encoding(name).Check()
}

// addEncodingFlag gives the flag to all commands.
func addEncodingFlag(root *cobra.Command) {
	root.PersistentFlags().Var(new(encodingName), encodingFlag,
		"the encoding of input that is not UTF-8, by a `name` such as iso-8859-2 (default windows-1252)")
}

func encodingOf(cmd *cobra.Command) text.Encoding {
	if flag := cmd.Flag(encodingFlag); flag != nil {
		return text.Encoding(flag.Value.String())
	}
	return text.Guess
}

// openTrees opens a treebank, which may be a folder or standard input.
func openTrees(cmd *cobra.Command, path string, format treebank.Format) (r *treebank.Reader, err error) {
	if path == standardStream {
		r = treebank.NewReader(cmd.InOrStdin(), standardInputName, format)
	} else if r, err = treebank.Open(path, format); err != nil {
		return nil, err
	}
	r.Encoding = string(encodingOf(cmd))
	return r, nil
}

// saveFile writes a file whole or not at all, compressed as its name asks.
func saveFile(path string, write func(io.Writer) error) error {
	return atomicfile.Write(path, func(file io.Writer) error {
		out := text.NewWriter(file, path)
		if err := write(out); err != nil {
			return err
		}
		return out.Close()
	})
}

// withOutput writes to standard output, or else as saveFile does.
func withOutput(path string, stdout io.Writer, write func(io.Writer) error) error {
	if path == standardStream {
		return write(stdout)
	}
	return saveFile(path, write)
}

// withRawOutput leaves compression to write.
func withRawOutput(path string, stdout io.Writer, write func(io.Writer) error) error {
	if path == standardStream {
		return write(stdout)
	}
	return atomicfile.Write(path, write)
}
