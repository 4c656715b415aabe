package chart

import "fmt"

// A Sentence is a sequence of tokens.
type Sentence struct {
	Words []string
	// Tags is nil, or has a tag for each word, or "" for a word without one. A
	// tag is taken as given, at no cost. It names a nonterminal of fan-out 1; or
	// else the preterminals that refine it, such as N^<0> and N^<1> for N, among
	// which the word chooses; or else a terminal.
	Tags []string
}

// Validate returns the error that a parser would give for a malformed sentence.
func (s Sentence) Validate() error {
	if s.Tags != nil && len(s.Tags) != len(s.Words) {
		return fmt.Errorf("the sentence has %d words but %d tags; give one tag for each word, or none",
			len(s.Words), len(s.Tags))
	}
	return nil
}
