package treebank

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/glr/glr/internal/text"
)

// An xmlSplitter cuts an XML file into the elements that hold one sentence
// each. An XML parser must stop at its first error, so each of them gets a
// parser of its own, and a stray & costs one sentence and not the corpus.
type xmlSplitter struct {
	in       *input
	element  string
	rest     string // of the current line, with its end
	inCorpus bool   // between <corpus> and </corpus>
}

// An xmlSentence is the text of one such element.
type xmlSentence struct {
	text string
	line int
}

// read gives s the line of the next sentence, and returns its [xmlSentence.elements].
func (x *xmlSplitter) read(s *Sentence) ([]xmlElement, error) {
	sentence, err := x.next()
	if err != nil {
		return nil, err
	}
	s.Pos.Line = sentence.line
	return sentence.elements()
}

func (x *xmlSplitter) next() (xmlSentence, error) {
	var text strings.Builder
	start := 0 // the line of the opening tag, once it has been found
	for {
		passed, err := x.skipTo("<")
		if start > 0 {
			text.WriteString(passed)
		}
		switch {
		case start > 0 && (errors.Is(err, io.EOF) || x.at("<"+x.element)): // its parser will say that it is not closed
			return xmlSentence{text.String(), start}, nil
		case errors.Is(err, io.EOF) && x.inCorpus:
			return xmlSentence{}, errors.New("the file ends before </corpus>; get a complete copy")
		case err != nil:
			return xmlSentence{}, err
		case x.at("</" + x.element):
			x.rest = x.rest[1:]
			if start == 0 {
				return xmlSentence{}, brokenAt(x.in.line, "found </%s> without its opening tag", x.element)
			}
			return xmlSentence{text.String() + "</" + x.element + ">", start}, nil
		case x.at("<" + x.element):
			start = x.in.line
		default:
			if err := x.noteMarkup(); err != nil {
				return xmlSentence{}, err
			}
		}
		if passed, err = x.passOpening(); err != nil {
			return xmlSentence{}, err
		} else if start > 0 {
			text.WriteString(passed)
		}
	}
}

// skipTo moves on to the next mark, and returns the text before it.
func (x *xmlSplitter) skipTo(mark string) (string, error) {
	var earlier []byte
	for {
		if i := strings.Index(x.rest, mark); i >= 0 {
			passed := string(earlier) + x.rest[:i]
			x.rest = x.rest[i:]
			return passed, nil
		}
		earlier = append(earlier, x.rest...)
		x.rest = ""
		line, err := x.in.next()
		if err != nil {
			return string(earlier), err
		}
		x.rest = line + "\n"
	}
}

// passOpening moves past a "<". If that opens a comment or character data, it
// moves on to their end, since no tag in them counts.
func (x *xmlSplitter) passOpening() (string, error) {
	for _, marks := range [...][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
		if strings.HasPrefix(x.rest, marks[0]) {
			line := x.in.line
			passed, err := x.skipTo(marks[1])
			if errors.Is(err, io.EOF) {
				err = fmt.Errorf("the %s of line %d is never closed; add %s", marks[0], line, marks[1])
			}
			return passed, err
		}
	}
	x.rest = x.rest[1:]
	return "<", nil
}

func (x *xmlSplitter) at(tag string) bool { return beginsWithTag(x.rest, tag) }

// beginsWithTag reports whether text begins with a tag such as "<s", and not only with "<sem".
func beginsWithTag(text, tag string) bool {
	rest, ok := strings.CutPrefix(text, tag)
	return ok && (rest == "" || strings.IndexByte(spacing+">/", rest[0]) >= 0)
}

var externalSubcorpus = regexp.MustCompile(`^<subcorpus[^<>]*\sexternal\s*=`)

// noteMarkup looks at the tags round the sentences for signs that some would be lost or misread.
func (x *xmlSplitter) noteMarkup() error {
	switch {
	case x.at("<corpus"):
		tag, _, _ := strings.Cut(x.rest, ">")
		x.inCorpus = !strings.HasSuffix(tag, "/")
	case x.at("</corpus"):
		x.inCorpus = false
	case x.at("<subcorpus") && externalSubcorpus.MatchString(x.rest):
		return errors.New("this subcorpus is in another file; name the files of the subcorpora instead")
	case x.at("<?xml"):
		if x.in.lines.Encoding == text.Guess {
			return text.Declared(x.rest).Check()
		}
	}
	return nil
}

// An xmlElement is an opening tag.
type xmlElement struct {
	name       string
	attributes []xml.Attr
	parent     int // the index of the element that it stands in, or noParent
	line       int
}

// get returns the first of the named attributes that has a value, or "".
func (e xmlElement) get(names ...string) string {
	for _, name := range names {
		for _, a := range e.attributes {
			if a.Name.Local == name && a.Value != "" {
				return a.Value
			}
		}
	}
	return ""
}

// value is like get for an attribute in which "--" means none.
func (e xmlElement) value(names ...string) string {
	if value := e.get(names...); value != noValue {
		return value
	}
	return ""
}

// elements lists the sentence's own element and those in it, or with an error
// those before the fault.
func (s xmlSentence) elements() (elements []xmlElement, err error) {
	if strings.Count(s.text, "<")-strings.Count(s.text, "</") > maxNodes {
		return nil, brokenAt(s.line, "%v", errTooManyNodes)
	}
	if strings.Count(s.text, "=") > maxAttributes {
		return nil, brokenAt(s.line, "it has more than the limit of %d attributes; split it", maxAttributes)
	}
	parser := xml.NewDecoder(strings.NewReader(s.text))
	parser.Entity = xml.HTMLEntity // older corpora define &auml; and the like in a DTD
	for open := noParent; open != noParent || elements == nil; {
		token, err := parser.Token()
		line, _ := parser.InputPos()
		line += s.line - 1
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return elements, brokenAt(line, "the XML is not well-formed: %s", syntax.Msg)
		} else if err != nil {
			return elements, brokenAt(line, "the XML cannot be read: %v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, xmlElement{token.Name.Local, token.Attr, open, line})
			open = len(elements) - 1
		case xml.EndElement:
			open = elements[open].parent
		}
	}
	return elements, nil
}
