package draw

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/glr/glr/internal/text/terminal"
)

var cells = scale{measure: terminal.Width, gap: 2}

// strokes are the lines that leave the middle of a character.
type strokes uint8

const (
	up strokes = 1 << iota
	down
	left
	right
)

// glyphs is indexed by strokes.
var glyphs = []rune(" ╵╷│╴┘┐┤╶└┌├─┴┬┼")

// A canvas has two rows for each level, one of labels and one of bars, and then
// the row of words.
type canvas struct {
	lines  [][]strokes
	labels [][]*box // those of each row that are not yet written, from left to right
}

// text draws the tree in panels of at most fold columns, or in one if fold is 0.
func (l *layout) text(fold int) (figure, error) {
	rows := 2*l.levels() + 1
	if rows > maxArea/l.width() {
		return figure{}, fmt.Errorf("%w: the picture would have %d lines of %d characters, more than %d in all; SVG can hold more",
			ErrTooLarge, rows, l.width(), maxArea)
	}
	c := canvas{make([][]strokes, rows), make([][]*box, rows)}
	for row := range rows {
		c.lines[row] = make([]strokes, l.width())
	}
	for _, b := range l.boxes {
		c.labels[l.rowOf(b)] = append(c.labels[l.rowOf(b)], b)
		if !b.isWord() {
			c.drawBar(b, l.rowOf(b)+1)
		}
	}
	for _, b := range l.boxes { // last, so that a branch interrupts a bar that it only crosses
		for _, child := range b.children {
			for row := l.rowOf(b) + 2; row < l.rowOf(child); row++ {
				c.lines[row][child.x] = up | down
			}
		}
	}
	for _, labels := range c.labels {
		slices.SortFunc(labels, func(a, b *box) int { return cmp.Compare(a.x, b.x) })
	}
	var out []byte
	for i, panel := range l.panels(fold) {
		if i > 0 {
			out = append(out, '\n')
		}
		out = c.appendPanel(out, panel)
	}
	return figure{body: out}, nil
}

func (l *layout) rowOf(b *box) int { return 2 * (l.levels() - b.level) }

func (c canvas) drawBar(b *box, row int) {
	line := c.lines[row]
	for x := b.bar.lo; x < b.bar.hi; x++ {
		line[x] |= right
		line[x+1] |= left
	}
	line[b.x] |= up
	for _, child := range b.children {
		line[child.x] |= down
	}
}

// panels cuts the picture between words, and never through a label. A panel is
// wider than fold only if there is no such place.
func (l *layout) panels(fold int) (panels []extent) {
	straddled := make([]bool, len(l.starts))
	for _, b := range l.boxes {
		for i := l.columnAt(b.left()) + 1; l.starts[i] < b.left()+b.width; i++ {
			straddled[i] = true
		}
	}
	from, to := 0, 0
	for i, start := range l.starts {
		if straddled[i] {
			continue
		}
		if end := min(start, l.width()); fold > 0 && end-from > fold && to > from {
			panels = append(panels, extent{from, to - 1})
			from = to
		}
		to = start
	}
	return append(panels, extent{from, l.width() - 1})
}

// appendPanel leaves out the blank rows at the top.
func (c canvas) appendPanel(out []byte, panel extent) []byte {
	top := len(out)
	for row, line := range c.lines {
		for x := panel.lo; x <= panel.hi; {
			if labels := c.labels[row]; len(labels) > 0 && labels[0].left() == x {
				out = appendLabel(out, labels[0].text)
				x += labels[0].width
				c.labels[row] = labels[1:]
			} else {
				out = append(out, string(glyphs[line[x]])...)
				x++
			}
		}
		if out = bytes.TrimRight(out, " "); len(out) > top {
			out = append(out, '\n')
		}
	}
	return out
}

// appendLabel fences in a right-to-left word, or a terminal that knows such
// scripts would swap it with its neighbours, away from its branch.
func appendLabel(out []byte, text string) []byte {
	const leftToRightMark = "\u200e"
	if strings.ContainsFunc(text, isRightToLeft) {
		text = leftToRightMark + text + leftToRightMark
	}
	return append(out, text...)
}

func isRightToLeft(r rune) bool {
	return unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko)
}
