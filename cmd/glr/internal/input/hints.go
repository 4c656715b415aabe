package input

import (
	"slices"
	"strings"
	"unicode"

	"github.com/glr/glr"
	"github.com/glr/glr/internal/text"
)

const tagsHint = "the tokens look like word/TAG; if they are, give --tags"

// Hint returns what may be behind an unknown word or tag, to follow its message, or "".
func (s Sentence) Hint(failed *glr.NoParseError) string {
	switch {
	case !failed.Unknown || failed.Position >= len(s.Words):
		return ""
	case s.looksTagged():
		return "; " + tagsHint
	case s.guessed && strings.ContainsFunc(s.Words[failed.Position], func(r rune) bool { return r > unicode.MaxASCII }):
		return "; the file is not UTF-8 and was read as Windows-1252; if it is something else, give --encoding"
	}
	return ""
}

// looksTagged holds if the tags are not taken as such, though every token has one.
func (s Sentence) looksTagged() bool {
	return !s.isJSON && s.Tags == nil && len(s.Words) > 0 && !slices.ContainsFunc(s.Words, func(word string) bool {
		_, tag, ok := text.CutTag(word)
		return !ok || unicode.IsDigit(rune(tag[0])) // as in 1/2
	})
}

// ForgottenTags warns of tagged text that was parsed as plain, which a grammar
// with classes of unknown words does without a fault. It returns a line or "",
// and looks only at the first sentence of a file.
func (s Sentence) ForgottenTags() string {
	if !s.first || len(s.Words) < 2 || !s.looksTagged() {
		return ""
	}
	return s.Note("warning: " + tagsHint)
}
