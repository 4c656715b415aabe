package cfg

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/glr/glr/internal/text/wordclass"
)

// Choices returns the token for each word that has a choice of tags with scores,
// and nil for the others. It fails on a tag that the grammar does not know.
func (c *Cover) Choices(words []string, choices []map[string]float64) ([]*Token, error) {
	tokens := make([]*Token, len(choices))
	first := wordclass.First(words)
	for i, choice := range choices {
		readings := make([]Reading, 0, len(choice))
		var unknown []string
		for tag, score := range choice {
			if token := c.lookUp(words[i], tag, i == first); token == nil || tag == "" {
				unknown = append(unknown, tag)
			} else {
				readings = appendScored(readings, token.Readings, score)
			}
		}
		if unknown != nil {
			tag := slices.Min(unknown) // the same on every run
			return nil, fmt.Errorf("token %d: the grammar has no tag %.200q; leave it out of the choice", i+1, tag)
		}
		if len(readings) > 0 {
			tokens[i] = c.newToken(keepBest(readings))
		}
	}
	return tokens, nil
}

func appendScored(scored, readings []Reading, score float64) []Reading {
	if math.IsInf(score, -1) {
		return scored
	}
	for _, r := range readings {
		r.Score = score
		scored = append(scored, r)
	}
	return scored
}

// keepBest sorts readings, and keeps one of those that two tags share, as N and N^<0>
// may. Otherwise a derivation would be found twice.
func keepBest(readings []Reading) []Reading {
	slices.SortFunc(readings, func(a, b Reading) int {
		return cmp.Or(cmp.Compare(a.Symbol, b.Symbol), cmp.Compare(a.Rule, b.Rule), cmp.Compare(b.Score, a.Score))
	})
	return slices.CompactFunc(readings, func(a, b Reading) bool { return a.Symbol == b.Symbol && a.Rule == b.Rule })
}
