// Package draw makes pictures of trees whose branches may cross, for a terminal
// and as SVG. Nothing here recurses, so a tree may be of any depth.
package draw

import (
	"errors"
	"fmt"
	"html"
	"slices"

	"github.com/glr/glr/internal/text/terminal"
	"github.com/glr/glr/treebank"
)

// ErrTooLarge is wrapped by the error for a tree past the limits of a picture.
var ErrTooLarge = errors.New("too large to draw")

// A Format is a kind of picture.
type Format string

// The formats.
const (
	Text Format = "text" // box-drawing characters
	SVG  Format = "svg"  // a whole document on one line
	HTML Format = "html" // figures of SVG, for a page that begins with PageHead
)

// PageHead and PageTail stand around the sheets of a page.
const (
	PageHead = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Trees</title>
<style>
:root { color-scheme: light dark; font: 14px system-ui, sans-serif; }
figure { margin: 1.5em 1em; overflow-x: auto; break-inside: avoid; }
figcaption { position: sticky; left: 0; margin-bottom: .4em; }
@media print { svg { max-width: 100%; height: auto; } }
</style>
</head>
<body>
`
	PageTail = "</body>\n</html>\n"
)

// Options say how trees are drawn.
type Options struct {
	Format    Format
	Width     int  // the columns at which Text is folded, or 0
	Functions bool // show them behind the labels, as in NP-SBJ
}

// A Sheet gathers the pictures of one sentence, one below the other.
type Sheet struct {
	Options
	figures []figure
	size    int
}

// A figure is one picture. Only in SVG does it have a width and a height.
type figure struct {
	caption       string
	body          []byte
	width, height int
}

// Add draws a tree.
func (s *Sheet) Add(caption string, tree *treebank.Tree) error {
	scale, render := pixels, (*layout).svg
	if s.Format == Text {
		scale, render = cells, func(l *layout) (figure, error) { return l.text(s.Width) }
	}
	l, err := newLayout(tree, scale, s.Functions)
	if err != nil {
		return err
	}
	f, err := render(l)
	if err == nil {
		s.add(caption, f)
	}
	return err
}

// AddNote stands in for a tree that cannot be drawn.
func (s *Sheet) AddNote(note string) { s.add(note, figure{}) }

func (s *Sheet) add(caption string, f figure) {
	f.caption = terminal.Visible(caption)
	s.figures = append(s.figures, f)
	s.size += len(f.caption) + len(f.body)
}

// Size is roughly the length of what Bytes returns.
func (s *Sheet) Size() int { return s.size }

// Bytes returns the pictures as whole lines.
func (s *Sheet) Bytes() (out []byte) {
	if s.Format == SVG {
		// A lone tree is likely to go into a paper, which has its own captions.
		captioned := len(s.figures) > 1 || slices.ContainsFunc(s.figures, figure.isNote)
		return append(appendDocument(nil, s.figures, captioned), '\n')
	}
	for _, f := range s.figures {
		if s.Format == Text {
			out = fmt.Appendf(out, "%s\n%s\n", f.caption, f.body)
			continue
		}
		out = fmt.Appendf(out, "<figure><figcaption>%s</figcaption>", html.EscapeString(f.caption))
		if !f.isNote() {
			out = appendDocument(out, []figure{f}, false)
		}
		out = append(out, "</figure>\n"...)
	}
	return out
}

func (f figure) isNote() bool { return f.body == nil }
