package induce

import (
	"bytes"
	"encoding/json"
	"errors"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/text/marks"
	"github.com/glr/glr/internal/trees/binarise"
	"github.com/glr/glr/treebank"
)

// A Binarised tree is one of the treebank as the grammar derives it. An outside model can
// be trained on these, and its scores then name the grammar's symbols.
type Binarised struct {
	Sentence *treebank.Sentence
	Spans    []Span // of the phrases and intermediate nodes, from the top down
}

// A Span is a component of a node. It covers the tokens from Start up to End.
type Span struct {
	Symbol     grammar.Nonterminal
	Component  int // from 1
	Start, End int
}

// Spans returns the trees that [Grammar] reads its rules off, given the same options.
// Those must not ask for Splits, whose states no tree shows.
func Spans(sentences []*treebank.Sentence, opts Options) ([]Binarised, error) {
	if opts.Splits > 0 {
		return nil, errors.New("trees do not show latent states, so their spans cannot name them; leave out the splits")
	}
	corpus, err := opts.binarise(sentences)
	if err != nil {
		return nil, err
	}
	var trees []Binarised
	for _, t := range corpus.Trees {
		trees = append(trees, Binarised{Sentence: t.Sentence, Spans: spansOf(t.Root)})
	}
	return trees, nil
}

// spansOf lists a span once, even if a component is handed up through nodes of one symbol:
// a score is added for each of them.
func spansOf(root *binarise.Node) (spans []Span) {
	seen := map[Span]bool{}
	root.Walk(func(n *binarise.Node) {
		symbol := grammar.Nonterminal(marks.WithFanOut(n.Label, len(n.Spans)))
		for k, at := range n.Spans {
			span := Span{Symbol: symbol, Component: k + 1, Start: int(at.Start), End: int(at.End)}
			if !n.IsPreterminal() && !seen[span] {
				seen[span] = true
				spans = append(spans, span)
			}
		}
	})
	return spans
}

// AppendJSON appends the tree as a line that "glr parse --input-format jsonl" reads: its
// tokens, their tags and any morphology, and its spans with the score 0.
func (b Binarised) AppendJSON(dst []byte) []byte {
	type span struct {
		Symbol    grammar.Nonterminal `json:"symbol"`
		Component int                 `json:"component"`
		Start     int                 `json:"start"`
		End       int                 `json:"end"`
		Score     float64             `json:"score"`
	}
	record := struct {
		ID       string    `json:"sent_id,omitempty"`
		Tokens   []string  `json:"tokens"`
		Tags     []*string `json:"tags"`
		Features []string  `json:"features,omitempty"`
		Spans    []span    `json:"spans"`
	}{ID: b.Sentence.ID, Tokens: b.Sentence.Words(), Features: b.Sentence.Features()}
	record.Tags = make([]*string, len(record.Tokens))
	for i, tag := range b.Sentence.Tags() {
		if tag != "" {
			record.Tags[i] = &tag
		}
	}
	for _, s := range b.Spans {
		record.Spans = append(record.Spans, span{Symbol: s.Symbol, Component: s.Component, Start: s.Start, End: s.End})
	}
	out := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(record) // strings and integers cannot fail
	return out.Bytes()
}
