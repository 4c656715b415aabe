package parser

import (
	"slices"
	"sync"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/earley"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/packed"
	"github.com/glr/glr/internal/viable"
)

// An explainer finds where a sentence stops being viable. The LR stack alone
// does not tell: it learns that two components disagree only when it reduces the
// later one. The Earley engine does, but on a treebank grammar it would take
// for ever, so there the cover answers instead.
type explainer struct {
	earley  func() *earley.Engine
	wordsOf func() [][]string // the words that can be each symbol
}

// stepsToExplain, for each token, limits the Earley engine after a search under
// the bound. After a complete parse it needs no limit: it then does much the same
// work again.
func stepsToExplain(c *cfg.Cover) int64 {
	const treebankRules = 2000
	if g := c.Grammar; len(c.Rules) < treebankRules || !g.Nonterminals[g.Start].Strict {
		return 500_000 // some milliseconds
	}
	// With a treebank grammar the steps are spent in vain, unless the fault is early.
	return 2500
}

func newExplainer(c *cfg.Cover) explainer {
	return explainer{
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

// explain says why the sentence has no parse. That it has none stays the answer
// even if time or memory runs out now.
func (j *job) explain() *Failure {
	f := &Failure{Sentence: j.sentence}
	if j.bounded {
		j.meter.MaxSteps = j.meter.Steps + stepsToExplain(j.Cover)*int64(len(j.input))
	}
	prefix, err := j.viablePrefix()
	if j.meter.MaxSteps = 0; err != nil {
		f.Rough = !j.Cover.IsGrammar()
		prefix, err = viable.Longest(j.Cover, j.input, j.meter)
	}
	if err != nil {
		return &Failure{Sentence: j.sentence, Position: len(j.sentence.Words), Rough: true, unplaced: true}
	}
	f.Position, f.Expected = int(prefix.Length), j.names(prefix.Expected)
	f.CouldEnd = prefix.IsSentence || prefix.Length == 0 && j.Cover.Grammar.EmptyStart != normal.NoNonterminal
	return f
}

// faultBefore returns the fault that an unknown token would hide, if there is one.
func (j *job) faultBefore(unknown int) *Failure {
	// Nothing has shown that the grammar is not too ambiguous, so the limit holds.
	j.input, j.bounded = append(j.input[:unknown], j.Cover.End()), true
	if f := j.explain(); f.Position < unknown {
		return f
	}
	return nil
}

// viablePrefix runs the Earley engine with no lookahead after the last token. If
// it does not get that far, it does the same for the tokens before the fault.
func (j *job) viablePrefix() (prefix viable.Prefix, err error) {
	if j.explaining == nil {
		j.explaining = j.earley().NewChart()
	}
	input, anyToken := slices.Clone(j.input), &cfg.Token{Lookahead: j.Cover.AnyToken()}
	for prefix.Length = input.Len(); ; {
		input = append(input[:prefix.Length], anyToken)
		j.builder.Reset(j.Cover.Grammar)
		root, err := j.explaining.Parse(input, nil, &j.builder, j.meter)
		prefix.IsSentence = root != packed.NoNode
		if prefix.Length, prefix.Expected = j.explaining.Reached(); err != nil || prefix.Length == input.Len() {
			return prefix, err
		}
	}
}

// names returns the words, or the tags, that can be one of the symbols.
func (j *job) names(symbols []cfg.Symbol) (names []string) {
	slices.Sort(symbols)
	for _, x := range slices.Compact(symbols) {
		switch words := j.wordsOf()[x]; {
		case j.sentence.Tags == nil || j.Cover.Symbols[x].IsTerminal():
			names = append(names, words...)
		case len(words) > 0 || len(j.Cover.LeftCorners[x]) == 0:
			names = append(names, j.tagOf(x))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// tagOf returns what a user writes to get x.
func (j *job) tagOf(x cfg.Symbol) string {
	g, a := j.Cover.Grammar, j.Cover.Symbols[x].Nonterminal
	if tag := g.Labels[a].Text; slices.Contains(g.Preterminals(tag), a) {
		return tag
	}
	return j.Cover.Name(x)
}
