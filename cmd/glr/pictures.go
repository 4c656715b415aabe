package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/draw"
	"github.com/glr/glr/treebank"
)

const (
	textPicture = formatName(draw.Text)
	svgPicture  = formatName(draw.SVG)
	webPage     = formatName(draw.HTML)
)

// pictureFormats are those in which trees are drawn.
var pictureFormats = []formatName{textPicture, svgPicture, webPage}

// A frame stands around the records of an output, however many there are.
type frame struct{ head, tail string }

// pictures are the flags of every command that draws trees.
type pictures struct{ draw.Options }

func (p *pictures) addTo(cmd *cobra.Command) {
	cmd.Flags().IntVar(&p.Width, "width", 0, "fold a text picture at `N` columns, or never for 0 (default that of the terminal)")
}

// prepare leaves p without a format unless that of the command is a picture.
func (p *pictures) prepare(cmd *cobra.Command, format formatName, output string) error {
	if slices.Contains(pictureFormats, format) {
		p.Format = draw.Format(format)
	}
	switch given := cmd.Flags().Changed("width"); {
	case given && format != textPicture:
		return errors.New("--width goes with --format text")
	case p.Width < 0:
		return fmt.Errorf("--width is %d; it must be positive, or 0 for no folding", p.Width)
	case !given && format == textPicture && output == standardStream:
		p.Width = terminalWidth(cmd.OutOrStdout())
	}
	return nil
}

// terminalWidth is 0 if out is no terminal.
func terminalWidth(out io.Writer) int {
	if file, ok := out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil {
			return width
		}
	}
	return 0
}

func (p *pictures) frameOfPage() frame {
	if p.Format == draw.HTML {
		return frame{draw.PageHead, draw.PageTail}
	}
	return frame{}
}

// newSheet returns nil if no pictures are drawn.
func (p *pictures) newSheet() *draw.Sheet {
	if p.Format == "" {
		return nil
	}
	return &draw.Sheet{Options: p.Options}
}

func (s sentence) caption() string {
	if id := s.treebankID(); id != "" && id != fmt.Sprint(s.id) {
		return fmt.Sprintf("sentence %d (%s)", s.id, id)
	}
	return fmt.Sprint("sentence ", s.id)
}

// addPicture draws a tree, of which p has all but the text.
func (w *treeWriter) addPicture(p parse, tree *treebank.Tree) error {
	caption := w.sentence.caption()
	if w.annotated && w.json.Status == statusOK {
		caption += fmt.Sprint(", tree ", w.trees)
	}
	if p.LogProb != nil {
		caption += fmt.Sprintf(", log-probability %.3f", *p.LogProb)
	}
	if w.json.Status != statusOK {
		caption += ": " + string(w.json.Status)
	}
	if err := w.sheet.Add(caption, tree); err != nil {
		return &settledError{statusLimit, err.Error()}
	}
	w.bytes = w.sheet.Size()
	return nil
}

// placeholderPicture is the flat tree, or just its caption if even that is too large.
func (w *treeWriter) placeholderPicture() []byte {
	if w.addPicture(parse{}, glr.FlatTree(w.sentence.Sentence)) != nil {
		w.sheet.AddNote(fmt.Sprintf("%s: %s", w.sentence.caption(), w.json.Status))
	}
	return w.finishPictures()
}

func (w *treeWriter) finishPictures() []byte {
	w.sheets.Add(1)
	return w.sheet.Bytes()
}

// noteSeveralDocuments warns of a file that no viewer would open, unless the
// error of the run says that it was cut short.
func (d *decoder) noteSeveralDocuments(cmd *cobra.Command, err error) {
	if d.format == svgPicture && d.sheets.Load() > 1 && (err == nil || errors.Is(err, errUnanswered)) {
		cmd.PrintErrln(`glr: each line is an SVG document of its own; part them with "split -l 1", or use --format html for one page`)
	}
}
