package grammar

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glr/glr/internal/text"
)

// A scanner walks through a source line by line, and through each line from
// left to right.
type scanner struct {
	file   string
	unread string // the lines after the current one
	line   string
	number int // of the current line
	at     int // byte offset in the current line

	// A column is counted on from the last one, or a line with many
	// alternatives would take quadratic time.
	countedBytes, countedCharacters int
}

func newScanner(src source) scanner { return scanner{file: src.name, unread: src.text} }

// nextLine moves to the start of the next line, if there is one.
func (s *scanner) nextLine() bool {
	if s.unread == "" {
		return false
	}
	s.line, s.unread, _ = strings.Cut(s.unread, "\n")
	s.number++
	s.at = 0
	s.countedBytes = 0
	s.countedCharacters = 0
	return true
}

func (s *scanner) rest() string { return s.line[s.at:] }

// peek returns the next byte, or 0 at the end of the line.
func (s *scanner) peek() byte {
	if s.at == len(s.line) {
		return 0
	}
	return s.line[s.at]
}

// atEnd reports whether at most a comment is left of the line.
func (s *scanner) atEnd() bool { return s.peek() == 0 || s.peek() == '#' }

// sees reports whether prefix comes next.
func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

// ahead returns the longest run of characters in a class that comes next.
func (s *scanner) ahead(class *charClass) string { return s.rest()[:class.span(s.rest())] }

// accept skips prefix and the white space after it, if prefix comes next.
func (s *scanner) accept(prefix string) bool {
	if !s.sees(prefix) {
		return false
	}
	s.at += len(prefix)
	s.skipSpace()
	return true
}

func (s *scanner) acceptArrow() bool { return s.accept("->") || s.accept("→") }

func (s *scanner) skipSpace() { s.at += whiteSpace.span(s.rest()) }

// take returns what is ahead, and skips it and the white space after it.
func (s *scanner) take(class *charClass) string {
	run := s.ahead(class)
	s.at += len(run)
	s.skipSpace()
	return run
}

// separated reads one member or more, with a separator between them.
func separated[T any](s *scanner, separator string, member func() T) (all []T) {
	for len(all) == 0 || s.accept(separator) {
		all = append(all, member())
	}
	return all
}

// quotedString reads a string in double quotes, with Go's escapes.
func (s *scanner) quotedString() string {
	rest := s.rest()
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case '"':
			unquoted, err := strconv.Unquote(rest[:i+1])
			if err != nil {
				panic(s.errorf(`the string has an unknown escape; write \\ for a backslash and \" for a quote`))
			}
			s.accept(rest[:i+1])
			return unquoted
		}
	}
	panic(s.errorf(`the string has no closing quote; add ", and inside it write \" for a quote and \\ for a backslash`))
}

// escapedString reads a string in either quote. As in Python, a backslash
// before a quote or in a known escape is resolved, and any other stays.
func (s *scanner) escapedString() string {
	quote := s.peek()
	var out strings.Builder
	for rest := s.rest()[1:]; rest != ""; {
		if rest[0] == quote {
			s.at = len(s.line) - len(rest) + 1
			s.skipSpace()
			return out.String()
		}
		if strings.HasPrefix(rest, `\"`) || strings.HasPrefix(rest, `\'`) {
			out.WriteByte(rest[1])
			rest = rest[2:]
		} else if r, _, tail, err := strconv.UnquoteChar(rest, quote); err == nil {
			out.WriteRune(r)
			rest = tail
		} else {
			out.WriteByte(rest[0])
			rest = rest[1:]
		}
	}
	panic(s.errorf(
		`the string has no closing quote; add %c, and inside it write \%[1]c for a quote and \\ for a backslash`, quote))
}

// optionalWeight reads "[weight]" if that comes next, and else returns 1.
func (s *scanner) optionalWeight() float64 {
	if s.peek() != '[' {
		return 1
	}
	inside, _, closed := strings.Cut(s.rest()[1:], "]")
	if !closed {
		panic(s.errorf("the weight has no closing bracket; add ]"))
	}
	weight := s.weightAt(s.at+1, strings.TrimSpace(inside))
	s.at += len("[") + len(inside) + len("]")
	s.skipSpace()
	return weight
}

// weightAt returns the value of a weight that stands at an offset in the line.
func (s *scanner) weightAt(offset int, text string) float64 {
	weight, err := parseWeight(text)
	if err != nil {
		panic(errorf(s.posAt(offset), "%v", err))
	}
	return weight
}

func (s *scanner) pos() Position { return s.posAt(s.at) }

// posAt returns the position of a byte offset in the current line.
func (s *scanner) posAt(offset int) Position {
	if offset < s.countedBytes {
		s.countedBytes, s.countedCharacters = 0, 0
	}
	s.countedCharacters += utf8.RuneCountInString(s.line[s.countedBytes:offset])
	s.countedBytes = offset
	return Position{File: s.file, Line: s.number, Column: s.countedCharacters + 1}
}

func (s *scanner) errorf(format string, args ...any) *Error {
	return errorf(s.pos(), format, args...)
}

// require fails unless the reader has found what it expected.
func (s *scanner) require(found bool, what, mend string) {
	if !found {
		panic(s.expected(what, mend))
	}
}

// expected returns the error for finding something other than what.
func (s *scanner) expected(what, mend string) *Error {
	found := "the end of the line"
	if s.peek() != 0 {
		found = quoted(s.rest()[:max(1, nonSpace.span(s.rest()))])
	}
	return s.errorf("expected %s, found %s; %s", what, found, mend)
}

// A charClass is a set of characters, with a table for those of ASCII.
type charClass struct {
	ascii [256]bool // false beyond ASCII
	has   func(rune) bool
}

var (
	whiteSpace = newCharClass(text.IsSpace)
	nonSpace   = allBut("")
)

func newCharClass(has func(rune) bool) *charClass {
	class := &charClass{has: has}
	for c := range rune(utf8.RuneSelf) {
		class.ascii[c] = has(c)
	}
	return class
}

// allBut returns the class of all characters but white space and delimiters.
func allBut(delimiters string) *charClass {
	return newCharClass(func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(delimiters, r) })
}

// span returns the length in bytes of the longest prefix of s in the class.
func (c *charClass) span(s string) int {
	for i := range len(s) {
		if c.ascii[s[i]] {
			continue
		}
		if s[i] < utf8.RuneSelf {
			return i
		}
		return len(s) - len(strings.TrimLeftFunc(s[i:], c.has))
	}
	return len(s)
}
