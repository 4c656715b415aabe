package chart

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glr/glr/internal/cfg/scores"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/internal/hyper"
)

// Scores are what a tagger or another model says of one sentence. A derivation's
// log-probability is then that of its rules, plus the scores of its tags, plus those
// of every component of every node. All results stay exact.
//
// A score is a natural logarithm from -10,000 to 0, or -Inf to forbid.
type Scores struct {
	// Tags is nil, or has for each word the tags that it may have, with their scores.
	// A nil map leaves a word to Sentence.Tags, and so perhaps to the lexicon.
	Tags []map[string]float64
	// Spans and Tables score components. Where several name one, they add up.
	Spans  []SpanScore
	Tables []ScoreTable
	// Otherwise is the score of the components that neither names. Tags, which are
	// the nonterminals that only ever derive single words, do not get it, nor do
	// empty components.
	Otherwise float64

	hiddenNetwork
}

// A trained model passes its scores in the layout in which it computes them.
type hiddenNetwork = hooks.Hidden[*scores.Network]

// A Target says which components a score is for.
type Target struct {
	// Symbol is a nonterminal as the grammar names it, such as VP_2. Label is one as
	// trees show it, such as VP. Give one of the two.
	Symbol, Label string
	// Component counts from 1, in the order of the grammar's rules. 0 stands for each.
	Component int
}

// A SpanScore is for the components that cover exactly the tokens from Start up to End.
type SpanScore struct {
	Target
	Start, End int
	Score      float64
}

// A ScoreTable is for the components over every span.
type ScoreTable struct {
	Target
	// Scores[start][width-1] is for the span of that start and width. So there is a
	// row for each token, and each row is one shorter than the one before.
	Scores [][]float64
}

// lowestScore lets the scores of a node add up within what a forest can hold.
const lowestScore = -10_000

func checkScore(score float64) error {
	switch {
	case math.IsNaN(score):
		return errors.New("the score is NaN; give a logarithm of at most 0, or -Infinity to forbid")
	case score > 0:
		return fmt.Errorf("the score %g is positive; give a logarithm of at most 0, such as a log-softmax or a log-sigmoid", score)
	case score < lowestScore && !math.IsInf(score, -1):
		return fmt.Errorf("the score %g is below the limit of %d; give -Infinity to forbid", score, lowestScore)
	}
	return nil
}

// validate checks all that does not depend on the grammar.
func (s *Scores) validate(tokens int) error {
	if s.Tags != nil && len(s.Tags) != tokens {
		return fmt.Errorf("the sentence has %d words but %d choices of tags; give one for each word, or none", tokens, len(s.Tags))
	}
	for i, choice := range s.Tags {
		if err := checkChoice(choice); err != nil {
			return fmt.Errorf("token %d: %w", i+1, err)
		}
	}
	for i, span := range s.Spans {
		if err := span.validate(tokens); err != nil {
			return fmt.Errorf("span %d: %w", i+1, err)
		}
	}
	for i, table := range s.Tables {
		if err := table.validate(tokens); err != nil {
			return fmt.Errorf("table %d: %w", i+1, err)
		}
	}
	if err := checkScore(s.Otherwise); err != nil {
		return fmt.Errorf("otherwise: %w", err)
	}
	return nil
}

// checkChoice names the least of the tags at fault, so that the error is the same on every run.
func checkChoice(choice map[string]float64) error {
	var faulty []string
	allowed := choice == nil
	for tag, score := range choice {
		if checkScore(score) != nil {
			faulty = append(faulty, tag)
		}
		allowed = allowed || !math.IsInf(score, -1)
	}
	if faulty != nil {
		tag := slices.Min(faulty)
		return fmt.Errorf("tag %.200q: %w", tag, checkScore(choice[tag]))
	}
	if !allowed {
		return errors.New("no tag is allowed; give one a finite score, or give null to leave the word to the lexicon")
	}
	return nil
}

func (s SpanScore) validate(tokens int) error {
	if s.Start < 0 || s.End <= s.Start || s.End > tokens {
		return fmt.Errorf("from %d to %d is no span of %d tokens; count from 0, and let end be one past the last token",
			s.Start, s.End, tokens)
	}
	return checkScore(s.Score)
}

func (t ScoreTable) validate(tokens int) error {
	if len(t.Scores) != tokens {
		return fmt.Errorf("it has %d rows; give one for each of the %d tokens at which a span can start", len(t.Scores), tokens)
	}
	for start, row := range t.Scores {
		if len(row) != tokens-start {
			return fmt.Errorf("the row for start %d has %d scores; give one for each width from 1 to %d", start, len(row), tokens-start)
		}
		for i, score := range row {
			if err := checkScore(score); err != nil {
				return fmt.Errorf("from %d to %d: %w", start, start+i+1, err)
			}
		}
	}
	return nil
}

// sheet translates valid scores for the symbols of p's cover. It returns nil for nil.
func (p *Parser) sheet(s *Scores) (*scores.Sheet, error) {
	if s == nil {
		return nil, nil
	}
	sheet := scores.NewSheet(p.cover, s.Otherwise, *hooks.Open(&s.hiddenNetwork))
	for i, span := range s.Spans {
		symbols, err := p.names().Find(span.Symbol, span.Label, span.Component)
		if err != nil {
			return nil, fmt.Errorf("span %d: %w", i+1, err)
		}
		for _, x := range symbols {
			sheet.Add(x, hyper.Span{Start: int32(span.Start), End: int32(span.End)}, span.Score)
		}
	}
	for i, table := range s.Tables {
		symbols, err := p.names().Find(table.Symbol, table.Label, table.Component)
		if err != nil {
			return nil, fmt.Errorf("table %d: %w", i+1, err)
		}
		sheet.AddTable(symbols, table.Scores)
	}
	return sheet, nil
}
