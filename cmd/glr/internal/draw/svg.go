package draw

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/glr/glr/internal/text/terminal"
)

// Lengths, in pixels.
const (
	fontSize      = 14
	ascent        = 14 // from a label's baseline to the branch above
	descent       = 5  // and to the branch below
	barDrop       = 14 // and to its bar
	levelHeight   = 38
	margin        = 16
	captionHeight = 24
)

// A picture has paper of its own, so that it reads on a page of any colour.
const (
	paper  = "#ffffff"
	ink    = "#1f2328"
	pencil = "#6e7781"
	label  = "#0550ae"
	accent = "#bc4c00" // of discontinuous nodes
)

var pixels = scale{measure: estimateWidth, gap: 12}

// estimateWidth errs on the wide side of Helvetica, since the viewer chooses the font.
func estimateWidth(text string) (width int) {
	for _, r := range text {
		switch columns := terminal.RuneWidth(r); {
		case columns != 1:
			width += columns * (fontSize/2 + 1)
		case strings.ContainsRune("fijlrtI.,:;'!|()[]- ", r):
			width += 5
		case strings.ContainsRune("mwMW@%—…", r):
			width += 13
		case unicode.IsUpper(r) || r > unicode.MaxLatin1:
			width += 10
		default:
			width += 8
		}
	}
	return width
}

// svg draws from the top down, so that a bar lies over the branches that it crosses.
func (l *layout) svg() (figure, error) {
	boxes := slices.Clone(l.boxes)
	slices.SortStableFunc(boxes, func(a, b *box) int { return cmp.Or(cmp.Compare(b.level, a.level), cmp.Compare(a.x, b.x)) })
	out := fmt.Appendf(nil, `<g fill="none" stroke="%s" stroke-width="1.2" stroke-linejoin="round">`, pencil)
	for _, b := range boxes {
		if !b.isWord() {
			out = l.appendBranches(out, b)
		}
	}
	out = fmt.Appendf(out, `</g><g text-anchor="middle" fill="%s">`, label)
	for _, b := range boxes {
		out = fmt.Appendf(out, `<text x="%d" y="%d"`, b.x, l.baseline(b))
		switch {
		case b.isWord():
			out = fmt.Appendf(out, ` fill="%s"`, ink)
		case b.isDiscontinuous():
			out = fmt.Appendf(out, ` fill="%s"`, accent)
		}
		out = fmt.Appendf(out, ">%s</text>", html.EscapeString(b.text))
	}
	return figure{body: append(out, "</g>"...), width: l.width(), height: ascent + l.levels()*levelHeight + descent}, nil
}

func (l *layout) baseline(b *box) int { return ascent + (l.levels()-b.level)*levelHeight }

func (l *layout) appendBranches(out []byte, b *box) []byte {
	y := l.baseline(b) + barDrop
	if b.leaves < b.columns.length() { // clear a path for the bar
		out = fmt.Appendf(out, `<path stroke="%s" stroke-width="7" d="M%d %dH%d"/>`, paper, b.bar.lo, y, b.bar.hi)
	}
	out = append(out, "<path "...)
	if b.isDiscontinuous() {
		out = fmt.Appendf(out, `stroke="%s" `, accent)
	}
	out = fmt.Appendf(out, `d="M%d %dV%d`, b.x, l.baseline(b)+descent, y)
	if b.bar.length() > 1 {
		out = fmt.Appendf(out, "M%d %dH%d", b.bar.lo, y, b.bar.hi)
	}
	for _, child := range b.children {
		out = fmt.Appendf(out, "M%d %dV%d", child.x, y, l.baseline(child)-ascent)
	}
	return append(out, `"/>`...)
}

// appendDocument puts the figures one below the other.
func appendDocument(out []byte, figures []figure, captioned bool) []byte {
	var body []byte
	title, width, y := "", 0, margin
	for _, f := range figures {
		title = cmp.Or(title, f.caption)
		if captioned {
			body = fmt.Appendf(body, `<text x="%d" y="%d" fill="%s">%s</text>`, margin, y+ascent, pencil, html.EscapeString(f.caption))
			width = max(width, estimateWidth(f.caption))
			y += captionHeight
		}
		body = fmt.Appendf(body, `<g transform="translate(%d %d)">%s</g>`, margin, y, f.body)
		width = max(width, f.width)
		y += f.height + margin
	}
	return fmt.Appendf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img"`+
		` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="%[3]d">`+
		`<title>%[4]s</title><rect width="%[1]d" height="%[2]d" rx="8" fill="%[5]s"/>%[6]s</svg>`,
		width+2*margin, y, fontSize, html.EscapeString(title), paper, body)
}
