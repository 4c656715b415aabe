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

	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/terminal"
	"github.com/glr/glr/treebank"
)

func newDrawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw [TREEBANK...]",
		Short: "Draw the trees of a treebank",
		Long: `Draw the trees of the TREEBANK files and folders, or of standard input, for the
terminal, as SVG, or as a web page.

An SVG document holds one tree. Standard output gets one document a line, and a
folder named with -o gets one file a tree.`,
		Example: `  glr draw testdata/demo.dbr --sentence 1,3-4
  glr draw testdata/demo.export --sentence 1 --functions -o tree.svg
  glr draw testdata/demo.dbr -o trees.html`,
	}
	var d drawing
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoice(cmd, &d.format, "format", "the output `format`, by default that of the -o extension, or text", pictureFormats...)
	flags.Var(&d.selection.numbers, "sentence", "draw the trees with these `numbers`, counted from 1, such as 2,5-7,90-")
	flags.StringArrayVar(&d.selection.ids, "id", nil, "draw the tree with this `id` in the treebank; may be repeated")
	flags.BoolVar(&d.Functions, "functions", false, "show each node's function behind its label, as in NP-SBJ")
	d.pictures.addTo(cmd)
	addChoice(cmd, &d.from, "from", "the input `format`, if not as its content suggests", inputFormats...)
	flags.StringVarP(&d.output, "output", "o", "", "write to this `file`, or SVG files into this folder, instead of standard output")
	cmd.RunE = d.run
	return cmd
}

// A drawing is a run of glr draw.
type drawing struct {
	pictures
	format    formatName
	from      treebank.Format
	output    string
	selection selection

	drawn, skipped int // trees
}

func (d *drawing) run(cmd *cobra.Command, args []string) error {
	d.output = cmp.Or(d.output, standardStream)
	d.format = cmp.Or(d.format, d.formatOfOutput())
	if d.fillsFolder() && d.format != svgPicture {
		return fmt.Errorf("%s is a folder, which takes only --format svg; name a file", d.output)
	}
	if err := d.prepare(cmd, d.format, d.output); err != nil {
		return err
	}
	inputs, err := checkInputs(args)
	if err != nil {
		return err
	}
	if err := checkOutput(d.output, cmd.OutOrStdout(), inputs, cmd.InOrStdin()); err != nil {
		return err
	}
	if err := d.write(cmd, &lineSource{paths: inputs, stdin: cmd.InOrStdin(), encoding: encodingOf(cmd), format: d.from}); err != nil {
		return failure{err}
	}
	if d.skipped > 0 {
		cmd.PrintErrf("glr: %s: %d drawn, %d left out\n", plural(d.drawn+d.skipped, "tree"), d.drawn, d.skipped)
		return errUnanswered
	}
	return nil
}

func (d *drawing) fillsFolder() bool { return d.output != standardStream && isFolder(d.output) }

func (d *drawing) formatOfOutput() formatName {
	name, _ := text.CutCompression(d.output)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case extension == ".svg" || d.fillsFolder():
		return svgPicture
	case extension == ".html" || extension == ".htm":
		return webPage
	}
	return textPicture
}

func (d *drawing) write(cmd *cobra.Command, source *lineSource) error {
	if d.fillsFolder() {
		return d.drawAll(cmd, source, d.writeOwnFile)
	}
	return withOutput(d.output, cmd.OutOrStdout(), func(out io.Writer) error { return d.writeAll(cmd, source, out) })
}

// writeOwnFile names the file by number, since an id may be any text, and need not be unique.
func (d *drawing) writeOwnFile(number int, picture []byte) error {
	return saveFile(filepath.Join(d.output, fmt.Sprint(number, ".svg")), func(out io.Writer) error {
		_, err := out.Write(picture)
		return err
	})
}

// writeAll flushes each picture, since the trees may come from a slow parser.
func (d *drawing) writeAll(cmd *cobra.Command, source *lineSource, out io.Writer) error {
	buffered := bufio.NewWriter(out) // it keeps its first error for Flush
	_, _ = buffered.WriteString(d.frameOfPage().head)
	err := d.drawAll(cmd, source, func(_ int, picture []byte) error {
		if d.format == svgPicture && d.output != standardStream && d.drawn > 1 {
			return fmt.Errorf("%s can hold only one tree; choose it with --sentence, or give -o a folder or an .html file", d.output)
		}
		_, _ = buffered.Write(picture)
		return buffered.Flush()
	})
	_, _ = buffered.WriteString(d.frameOfPage().tail)
	if err == nil && d.drawn == 0 && d.format == svgPicture && d.output != standardStream {
		return fmt.Errorf("there is no tree to draw, so %s is not written", d.output)
	}
	return cmp.Or(err, buffered.Flush())
}

func (d *drawing) drawAll(cmd *cobra.Command, source *lineSource, write func(number int, picture []byte) error) error {
	for !d.selection.isDone() {
		l, err := source.Next()
		switch {
		case errors.Is(err, io.EOF):
			return d.selection.checkFound()
		case err != nil:
			return err
		case l.source == nil:
			return fmt.Errorf(`%s holds sentences, not trees; draw their parses with "glr parse GRAMMAR --format text"`, l.file)
		case !d.selection.takes(l.source.ID):
			continue
		}
		picture, err := d.draw(l)
		if err != nil {
			d.skipped++
			cmd.PrintErrln(terminal.Visible(err.Error()))
			continue
		}
		d.drawn++
		if err := write(l.id, picture); err != nil {
			return err
		}
	}
	return nil
}

func (d *drawing) draw(l line) ([]byte, error) {
	if l.broken != nil {
		return nil, l.broken
	}
	sheet := d.newSheet()
	if err := sheet.Add(sentence{id: l.id, source: l.source}.caption(), l.source.Tree); err != nil {
		return nil, fmt.Errorf("%v: sentence %s is %w", l.source.Pos, l.source.Name(), err)
	}
	return sheet.Bytes(), nil
}
