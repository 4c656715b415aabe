package score

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/marks"
	"github.com/glr/glr/treebank"
)

// A Match counts the brackets of one kind.
type Match struct {
	Gold, Parsed, Correct int
	Sentences, Exact      int
}

// Precision is in percent, like all figures here, and 0 if there is nothing to count.
func (m Match) Precision() float64 { return Percent(m.Correct, m.Parsed) }

// Recall is the share of the gold brackets that were found.
func (m Match) Recall() float64 { return Percent(m.Correct, m.Gold) }

// F1 is the harmonic mean of precision and recall.
func (m Match) F1() float64 { return Percent(2*m.Correct, m.Gold+m.Parsed) }

// Percent returns 0 if the whole is 0.
func Percent(part, whole int) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

// add counts a sentence. With onlyIfAny it must have a bracket to be counted.
func (m *Match) add(gold, parsed map[Bracket]int, onlyIfAny bool) {
	if onlyIfAny && len(gold)+len(parsed) == 0 {
		return
	}
	for b, n := range gold {
		m.Gold += n
		m.Correct += min(n, parsed[b])
	}
	for _, n := range parsed {
		m.Parsed += n
	}
	if m.Sentences++; maps.Equal(gold, parsed) {
		m.Exact++
	}
}

// A Tally sums over sentences.
type Tally struct {
	Sentences, Unparsed     int
	Brackets, Discontinuous Match
	Tokens, CorrectTags     int // among the tokens that count

	// For dependencies, where every word counts.
	Words, CorrectHeads, CorrectRelations int
}

// A Scorer compares pairs of trees.
type Scorer struct {
	Params       *Params
	Dependencies bool
	All, Short   Tally // Short has the sentences up to the cutoff
}

// A side is one tree of a pair, with the tokens that count.
type side struct {
	tree                    *treebank.Tree
	words, tags             []string
	places                  []int
	brackets, discontinuous map[Bracket]int
	dependencies            []treebank.Dependency
}

// ErrOtherWords says that a parse is not of the gold tree's sentence.
var ErrOtherWords = errors.New("the words differ")

// Add scores a parse. It counts nothing if it fails, which it does with
// ErrOtherWords, at the limit on fan-out, or if dependencies are to be scored and a tree has none.
func (s *Scorer) Add(gold, parsed *treebank.Sentence) error {
	if err := cmp.Or(CheckFanOut(gold.Tree), CheckFanOut(parsed.Tree)); err != nil {
		return err
	}
	view := s.Params.ViewOf(gold.Tree)
	g := newSide(gold, view)
	goldLength, parsedLength := len(view.before)-1, len(parsed.Words())
	if parsedLength != goldLength {
		view = s.Params.ViewOf(parsed.Tree) // the parser may have been given no punctuation
	}
	p := newSide(parsed, view)
	if len(p.words) != len(g.words) || s.Dependencies && parsedLength != goldLength {
		return fmt.Errorf("%w: the parse has %d, the gold tree %d", ErrOtherWords, parsedLength, goldLength)
	}
	if err := s.compareWords(g, p); err != nil {
		return err
	}
	if err := s.readDependencies(g, p); err != nil {
		return err
	}
	s.All.add(g, p, s.Params)
	if s.Params.length(gold) <= s.Params.Cutoff {
		s.Short.add(g, p, s.Params)
	}
	return nil
}

func newSide(s *treebank.Sentence, v View) *side {
	d, tags := &side{tree: s.Tree, brackets: v.Brackets(s.Tree)}, s.Tags()
	for i, word := range s.Words() {
		if v.counts(i) {
			d.words, d.tags, d.places = append(d.words, word), append(d.tags, tags[i]), append(d.places, i)
		}
	}
	d.discontinuous = maps.Clone(d.brackets)
	maps.DeleteFunc(d.discontinuous, func(b Bracket, _ int) bool { return !b.isDiscontinuous() })
	return d
}

func (s *Scorer) compareWords(gold, parsed *side) error {
	for i, word := range gold.words {
		if equal := s.Params.equalWords; equal.find(word) != equal.find(parsed.words[i]) {
			return fmt.Errorf("%w: token %d is %q in the parse, but %q in the gold tree", ErrOtherWords, parsed.places[i]+1, parsed.words[i], word)
		}
	}
	return nil
}

func (s *Scorer) readDependencies(sides ...*side) (err error) {
	for _, d := range sides {
		if s.Dependencies && err == nil {
			d.dependencies, err = d.tree.Dependencies()
		}
	}
	return err
}

func (p *Params) length(s *treebank.Sentence) (n int) {
	for _, tag := range s.Tags() {
		if !p.lengthlessTags.has(tag) {
			n++
		}
	}
	return n
}

func (t *Tally) add(gold, parsed *side, p *Params) {
	if t.Sentences++; parsed.tree.Label == marks.NoParse {
		t.Unparsed++
	}
	t.Brackets.add(gold.brackets, parsed.brackets, p.discontinuousOnly)
	t.Discontinuous.add(gold.discontinuous, parsed.discontinuous, true)
	for i, tag := range gold.tags {
		if t.Tokens++; p.equalLabels.find(tag) == p.equalLabels.find(parsed.tags[i]) {
			t.CorrectTags++
		}
	}
	for i, want := range gold.dependencies {
		t.Words++
		if got := parsed.dependencies[i]; got.Head == want.Head {
			if t.CorrectHeads++; text.Same(universal(got.Relation), universal(want.Relation)) {
				t.CorrectRelations++
			}
		}
	}
}

// universal drops the subtype of a relation, as the CoNLL 2018 shared task does.
func universal(relation string) string {
	main, _, _ := strings.Cut(relation, ":")
	return main
}
