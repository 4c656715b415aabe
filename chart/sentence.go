package chart

import (
	"fmt"
	"math"
)

// A Sentence is a sequence of tokens.
type Sentence struct {
	Words []string
	// Tags is nil, or has a tag for each word, or "" for a word without one. A
	// tag is taken as given, at no cost. It names a nonterminal of fan-out 1; or
	// else the preterminals that refine it, such as N^<0> and N^<1> for N, among
	// which the word chooses; or else a terminal.
	Tags []string
	// Features is nil, or has the morphology of each word as a treebank spells it,
	// such as Case=Acc|Number=Sing, or "". Only a trained model reads it.
	Features []string
	// Scores, unless nil, are added to the log-probabilities of derivations.
	Scores *Scores
}

// Validate returns the error that a parser would give for a malformed sentence.
func (s Sentence) Validate() error {
	if s.Tags != nil && len(s.Tags) != len(s.Words) {
		return fmt.Errorf("the sentence has %d words but %d tags; give one tag for each word, or none",
			len(s.Words), len(s.Tags))
	}
	if s.Features != nil && len(s.Features) != len(s.Words) {
		return fmt.Errorf("the sentence has %d words but features for %d; give them for each word, or for none",
			len(s.Words), len(s.Features))
	}
	if s.Scores != nil {
		return s.Scores.validate(len(s.Words))
	}
	return nil
}

// shownTags are the tags for messages: the given ones, or the best of each choice.
func (s Sentence) shownTags() []string {
	if s.Scores == nil || s.Scores.Tags == nil {
		return s.Tags
	}
	tags := make([]string, len(s.Words))
	copy(tags, s.Tags)
	for i, choice := range s.Scores.Tags {
		best := math.Inf(-1)
		for tag, score := range choice {
			if score > best || score == best && tag < tags[i] {
				tags[i], best = tag, score
			}
		}
	}
	return tags
}
