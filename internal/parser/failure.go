package parser

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/text/wordclass"
)

// A Failure says why a sentence has no parse.
type Failure struct {
	// Position is the index of the token at fault, or the length of the sentence
	// if no token is.
	Position int
	Unknown  bool     // the grammar does not have that word or tag
	Expected []string // the words or tags that could stand there, sorted
	CouldEnd bool     // the tokens before it are a sentence
	// Rough says that the cover was asked in place of the grammar. The first
	// fault may then lie earlier, and Expected may hold too much.
	Rough bool

	Sentence Sentence
	unplaced bool
	earlier  *Failure // before an unknown token
}

// appendTokens looks the sentence up. The error is a *Failure.
func (p *Parser) appendTokens(input cfg.Input, s Sentence) (cfg.Input, error) {
	c := p.Cover
	first := wordclass.First(s.Words)
	for i, word := range s.Words {
		token := c.LookUp(word, s.tag(i), i == first)
		if p.stray != cfg.NoSymbol {
			token = c.WithReading(token, p.stray)
		}
		if token == nil {
			return input, &Failure{Position: i, Unknown: true, Sentence: s}
		}
		input = append(input, token)
	}
	return append(input, c.End()), nil
}

// tag returns "" for a word without a given tag.
func (s Sentence) tag(i int) string {
	if i >= len(s.Tags) {
		return ""
	}
	return s.Tags[i]
}

func (f *Failure) Error() string {
	kind, keys := "word", f.Sentence.Words
	if f.Sentence.tag(f.Position) != "" {
		kind, keys = "tag", f.Sentence.Tags
	}
	atEnd := f.Position == len(keys)
	switch {
	case f.earlier != nil:
		return fmt.Sprintf("unknown %s %.200q at token %d; before that, %v", kind, keys[f.Position], f.Position+1, f.earlier)
	case f.Unknown:
		return fmt.Sprintf("unknown %s %.200q at token %d", kind, keys[f.Position], f.Position+1)
	case f.unplaced:
		return "the grammar does not derive the sentence; time or memory ran out in finding where it goes wrong"
	case atEnd && f.CouldEnd:
		return "no token is out of place by itself, but the parts of the discontinuous constituents do not fit together"
	case atEnd:
		return fmt.Sprintf("the sentence ends too early; expected %s", f.alternatives())
	}
	place := fmt.Sprintf("token %d", f.Position+1)
	if f.Rough {
		place += " at the latest"
	}
	return fmt.Sprintf("the input stops being viable at %s: found %s %.200q, expected %s", place, kind, keys[f.Position], f.alternatives())
}

// shownAlternatives keeps a message to a line or two.
const shownAlternatives = 8

func (f *Failure) alternatives() string {
	var all []string
	for _, expected := range f.Expected[:min(len(f.Expected), shownAlternatives)] {
		all = append(all, strconv.Quote(expected))
	}
	if more := len(f.Expected) - len(all); more > 0 {
		all = append(all, fmt.Sprintf("%d more", more))
	}
	if f.CouldEnd {
		all = append(all, "the end of the sentence")
	}
	switch last := len(all) - 1; last {
	case -1:
		return "nothing, since the grammar derives no sentence that starts this way"
	case 0:
		return all[0]
	default:
		return strings.Join(all[:last], ", ") + " or " + all[last]
	}
}
