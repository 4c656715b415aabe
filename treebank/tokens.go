package treebank

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/marks"
)

// A tokensDecoder reads sentences without trees, each as a flat NOPARSE tree.
type tokensDecoder struct {
	in     *input
	tagged bool
}

func (d tokensDecoder) decode(s *Sentence) error {
	var tokens []string
	for len(tokens) == 0 {
		line, err := d.in.next()
		if err != nil {
			return err
		}
		var ok bool
		if tokens, ok = text.Tokens(line); !ok {
			return brokenAt(d.in.line, "%v", errTooManyTokens)
		}
	}
	s.Tree = &Tree{Label: marks.NoParse}
	for i, word := range tokens {
		tag := ""
		if d.tagged {
			var ok bool
			if word, tag, ok = text.CutTag(word); !ok {
				return brokenAt(d.in.line, "token %d, %q, is not word/TAG; give every word a tag", i+1, excerpt(word))
			}
		}
		s.Tree.adopt(taggedWord(i, word, tag))
	}
	return nil
}

func appendTokens(out []byte, d draft) ([]byte, error) { return appendLine(out, d, false) }
func appendTagged(out []byte, d draft) ([]byte, error) { return appendLine(out, d, true) }

// appendLine escapes nothing, since sentences are read as they stand.
func appendLine(out []byte, d draft, tagged bool) ([]byte, error) {
	for i := range d.leaves {
		token, tag := d.word(i), d.tag(i)
		switch {
		case !tagged:
		case tag == "":
			return nil, fmt.Errorf("word %d, %q, has no tag; choose tokens", i+1, token)
		case strings.Contains(tag, "/"):
			return nil, fmt.Errorf("the tag %q has a slash; parse the treebank itself", tag)
		default:
			token += "/" + tag
		}
		if strings.ContainsFunc(token, func(r rune) bool { return unicode.IsSpace(r) || r == 0 }) {
			return nil, fmt.Errorf("token %d, %q, has white space; parse the treebank itself", i+1, token)
		}
		if i > 0 {
			out = append(out, ' ')
		}
		out = append(out, token...)
	}
	return append(out, '\n'), nil
}
