package generate

import (
	"slices"
	"strings"
	"unicode"

	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/text/wordclass"
)

// A speller knows which tokens can be written so that they are read back as
// they were meant.
type speller struct {
	form       *normal.Grammar
	tags       bool
	unwritable map[string]bool
}

// tagOf returns the tag of a terminal of r: the left-hand side if r is lexical,
// and else the terminal itself. It returns "" if neither would be understood.
func (s *speller) tagOf(r *normal.Rule, word string) string {
	lhs := &s.form.Labels[r.LHS]
	if r.IsLexical() && slices.Contains(s.form.Preterminals(lhs.Text), r.LHS) && isTag(lhs.Text) {
		return lhs.Text
	}
	if r.IsLexical() && lhs.Kind == hyper.Constituent && s.form.Tag(lhs.Symbol) == r.LHS && isTag(lhs.Symbol) {
		return lhs.Symbol
	}
	if len(s.form.Preterminals(word)) == 0 && isTag(word) {
		return word
	}
	return ""
}

func isWord(text string) bool { return !strings.ContainsFunc(text, unicode.IsSpace) }
func isTag(text string) bool  { return isWord(text) && !strings.Contains(text, "/") }

// canWrite reports whether the terminals of r can be written, and notes those
// that cannot.
func (s *speller) canWrite(r *normal.Rule) bool {
	ok := true
	for _, component := range r.Components {
		for _, x := range component {
			if x.IsVariable() {
				continue
			}
			if word := s.form.Terminals[x.Terminal]; s.form.WordClasses && wordclass.IsClass(word) {
				ok = false // it is no word, so nothing is lost
			} else if !isWord(word) || s.tags && s.tagOf(r, word) == "" {
				s.unwritable[word] = true
				ok = false
			}
		}
	}
	return ok
}
