// Package terminal says how text behaves on a terminal: how wide it is, and
// which of its characters must not be sent there.
package terminal

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	softHyphen   = '\u00ad' // the one format character that terminals show
	nonJoiner    = '\u200c'
	joiner       = '\u200d'
	dottedCircle = '◌'
)

// jamo are the vowels and final consonants of decomposed Hangul, which join the
// wide consonant before them.
var jamo = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0x1160, Hi: 0x11ff, Stride: 1}, {Lo: 0xd7b0, Hi: 0xd7ff, Stride: 1}}}

// Width is how many columns the text takes, counted as by wcwidth.
func Width(text string) (columns int) {
	for _, r := range text {
		columns += RuneWidth(r)
	}
	return columns
}

// RuneWidth is 0, 1 or 2.
func RuneWidth(r rune) int {
	if r <= softHyphen {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, jamo) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Visible spells out, as in #U+001B#, each character that would steer a terminal
// or reorder a line, or that XML cannot hold. Bytes that are not UTF-8 become
// U+FFFD, and a combining mark at the start gets a circle to sit on.
func Visible(text string) string {
	var out strings.Builder
	for i, r := range text {
		if isHidden(r) {
			fmt.Fprintf(&out, "#%U#", r)
			continue
		}
		if i == 0 && RuneWidth(r) == 0 {
			out.WriteRune(dottedCircle)
		}
		out.WriteRune(r)
	}
	return out.String()
}

// isHidden spares the joiners, since Persian, Indic scripts and emoji are spelt with them.
func isHidden(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r) || r == softHyphen
	}
	return r != joiner && r != nonJoiner && unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}
