// Package explain says why a sentence has no parse: where it stops being the start
// of any sentence, and what could stand there.
//
// The LR stack alone does not tell, since it learns that two components disagree
// only when it reduces the later one. The Earley engine does. Where that takes too
// long, as on a treebank grammar, the cover answers instead, and the answer is marked.
package explain

import (
	"slices"
	"sync"

	"github.com/glr/glr/chart/internal/earley"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// An Explainer is safe for concurrent use.
type Explainer struct {
	cover   *cfg.Cover
	earley  func() *earley.Engine
	wordsOf func() [][]string // by symbol, the words that can be it
}

// New returns an explainer, which prepares nothing until it is asked.
func New(c *cfg.Cover) *Explainer {
	return &Explainer{
		cover:  c,
		earley: sync.OnceValue(func() *earley.Engine { return earley.NewEngine(c) }),
		wordsOf: sync.OnceValue(func() [][]string {
			words := make([][]string, len(c.Symbols))
			for t, word := range c.Grammar.Terminals {
				for _, r := range c.Entries(normal.Terminal(t)) {
					words[r.Symbol] = append(words[r.Symbol], word)
				}
			}
			return words
		}),
	}
}

// A Worker explains one sentence at a time.
type Worker struct {
	*Explainer
	chart  *earley.Chart // nil until needed
	forest *packed.Builder
}

// NewWorker returns a worker that may overwrite forest.
func (e *Explainer) NewWorker(forest *packed.Builder) *Worker {
	return &Worker{Explainer: e, forest: forest}
}

// A Question is a sentence without a parse.
type Question struct {
	Words, Tags []string
	Input       cfg.Input
	Meter       *budget.Meter
	// Affordable says that a complete parse was made, so that the Earley engine,
	// which does much the same work, needs no limit.
	Affordable bool
	Forbids    bool // some score is -Inf
}

// stepsPerToken limits the Earley engine otherwise, for all grammars alike. It is
// twice what ATIS needs on average, and keeps explanations to a fifth of the time on
// Alpino, where the steps are mostly spent in vain.
const stepsPerToken = 2500

// Rejected explains a sentence whose tokens are all known. That it has no parse
// stays the answer even if time or memory runs out now.
func (w *Worker) Rejected(q Question) *Failure {
	f := &Failure{words: q.Words, tags: q.Tags, forbids: q.Forbids}
	if !q.Affordable {
		q.Meter.MaxSteps = q.Meter.Steps + stepsPerToken*int64(len(q.Input))
	}
	found, err := w.askEarley(q)
	q.Meter.MaxSteps = 0
	if err != nil {
		f.Approximate = !w.cover.IsGrammar()
		found, err = askCover(w.cover, q.Input, q.Meter)
	}
	if err != nil {
		return &Failure{Position: len(q.Words), Approximate: true, unplaced: true}
	}
	f.Position = int(found.length)
	f.Expected = w.names(found.expected, q.Tags != nil)
	f.couldEnd = found.isSentence || found.length == 0 && w.cover.Grammar.EmptyStart != normal.NoNonterminal
	return f
}

// Unknown explains a sentence whose Input stops before an unknown token. It also
// looks for an earlier fault, which that token would hide.
func (w *Worker) Unknown(q Question) *Failure {
	f := &Failure{Position: len(q.Input), Unknown: true, words: q.Words, tags: q.Tags}
	q.Input = append(q.Input, w.cover.End())
	if earlier := w.Rejected(q); earlier.Position < f.Position {
		f.earlier = earlier
	}
	return f
}

// A viablePrefix is the longest start of the input that some sentence has.
type viablePrefix struct {
	length     int32
	expected   []cfg.Symbol // after it
	isSentence bool
}

// askEarley runs the Earley engine with no lookahead after the last token. If it
// does not get that far, it does the same for the tokens before the fault.
func (w *Worker) askEarley(q Question) (viablePrefix, error) {
	if w.chart == nil {
		w.chart = w.earley().NewChart()
	}
	input := slices.Clone(q.Input)
	anyToken := &cfg.Token{Lookahead: w.cover.AnyToken()}
	for length := input.Len(); ; {
		input = append(input[:length], anyToken)
		w.forest.Reset(w.cover.Grammar)
		root, err := w.chart.Parse(input, nil, w.forest, q.Meter)
		reached, expected := w.chart.Reached()
		if err != nil || reached == length {
			return viablePrefix{length: reached, expected: expected, isSentence: root != packed.NoNode}, err
		}
		length = reached
	}
}

// names returns the words, or the tags, that can be one of the symbols.
func (e *Explainer) names(symbols []cfg.Symbol, tagged bool) (names []string) {
	slices.Sort(symbols)
	for _, x := range slices.Compact(symbols) {
		switch words := e.wordsOf()[x]; {
		case !tagged || e.cover.Symbols[x].IsTerminal():
			names = append(names, words...)
		case len(words) > 0 || len(e.cover.LeftCorners[x]) == 0:
			names = append(names, e.tagOf(x))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// tagOf returns what a user writes to get x.
func (e *Explainer) tagOf(x cfg.Symbol) string {
	g, a := e.cover.Grammar, e.cover.Symbols[x].Nonterminal
	if tag := g.Labels[a].Text; slices.Contains(g.Preterminals(tag), a) {
		return tag
	}
	return e.cover.Name(x)
}
