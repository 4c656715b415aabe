// Package vocabulary describes a token to a network by its features. For Bücher/NN with
// the morphology Case=Acc|Number=Plur they are:
//
//	the word          w:bücher
//	its spelling      h:Aa   p:b p:bü p:büc   s:r s:er s:her s:cher s:ücher
//	what is given     t:NN   m:Case=Acc m:Number=Plur
//
// Stored models depend on every detail of these, so a change needs a new version of the
// model file.
package vocabulary

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/model/internal/network"
)

// The slots of a network.Token.
const (
	Word = iota
	Spelling
	Given
)

// The longest affixes, in letters.
const (
	longestPrefix = 3
	longestSuffix = 5
)

// A Token has an empty tag or morphology where none is given.
type Token struct{ Word, Tag, Morphology string }

// eachFeature calls visit with the slot and the name of each feature of t.
func (t Token) eachFeature(visit func(slot int, name string)) {
	word := text.Canonical(t.Word)
	letters := []rune(strings.ToLower(word))
	visit(Word, "w:"+string(letters))
	visit(Spelling, "h:"+shape(word))
	for n := 1; n <= min(len(letters), longestPrefix); n++ {
		visit(Spelling, "p:"+string(letters[:n]))
	}
	for n := 1; n <= min(len(letters), longestSuffix); n++ {
		visit(Spelling, "s:"+string(letters[len(letters)-n:]))
	}
	tag := text.Canonical(t.Tag)
	visit(Given, "t:"+tag)
	if parts := strings.FieldsFunc(tag, isSeparator); len(parts) > 1 {
		visit(Given, "c:"+parts[0]) // the coarse tag, as n is for n.soort
	}
	for part := range strings.FieldsFuncSeq(text.Canonical(t.Morphology), isSeparator) {
		visit(Given, "m:"+part)
	}
}

func isSeparator(r rune) bool { return strings.ContainsRune("|,.;()[] ", r) }

// shape writes runs of capitals, other letters and digits as A, a and 0, and keeps the
// rest, up to five in all.
func shape(word string) string {
	const longest = 5
	var classes []rune
	for _, r := range word {
		switch {
		case unicode.IsUpper(r):
			r = 'A'
		case unicode.IsLetter(r) || unicode.IsMark(r):
			r = 'a'
		case unicode.IsDigit(r):
			r = '0'
		}
		if len(classes) == 0 || len(classes) < longest && classes[len(classes)-1] != r {
			classes = append(classes, r)
		}
	}
	return strings.ToValidUTF8(string(classes), "")
}

// A Vocabulary numbers the features that a network knows.
type Vocabulary struct {
	names   []string
	numbers map[string]int32
}

// New returns the vocabulary with the given features.
func New(names []string) *Vocabulary {
	v := &Vocabulary{names: names, numbers: make(map[string]int32, len(names))}
	for i, name := range names {
		v.numbers[name] = int32(i)
	}
	return v
}

// Collect returns the vocabulary of some tokens, and how often each of its features occurs.
// A word or an affix must occur twice: what is seen once would only be learned by heart.
func Collect(tokens iter.Seq[Token]) (v *Vocabulary, counts []int) {
	seen := map[string]int{}
	kept := map[string]bool{"t:": true} // for the tokens without a tag
	for t := range tokens {
		t.eachFeature(func(slot int, name string) {
			seen[name]++
			if (slot == Given || seen[name] >= 2) && utf8.ValidString(name) {
				kept[name] = true
			}
		})
	}
	v = New(slices.Sorted(maps.Keys(kept)))
	for _, name := range v.names {
		counts = append(counts, seen[name])
	}
	return v, counts
}

// Names returns the features in the order of their numbers.
func (v *Vocabulary) Names() []string { return v.names }

// Describe returns the features of t that v knows.
func (v *Vocabulary) Describe(t Token) (features network.Token) {
	t.eachFeature(func(slot int, name string) {
		if number, known := v.numbers[name]; known {
			features[slot] = append(features[slot], number)
		}
	})
	return features
}
