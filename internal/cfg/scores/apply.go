package scores

import (
	"fmt"
	"math"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// NeedsTerminals reports whether a choice of tags scores a terminal inside a rule.
// Apply must then tell at each edge which tokens those are, so the forest must have
// no packing nodes.
func NeedsTerminals(c *cfg.Cover, input cfg.Input) bool {
	return slices.ContainsFunc(input, func(token *cfg.Token) bool {
		return slices.ContainsFunc(token.Readings, func(r cfg.Reading) bool {
			return r.Score != 0 && c.Symbols[r.Symbol].IsTerminal()
		})
	})
}

// Apply adds to each edge of a new forest the score of its head, and those of the
// readings that it takes. It returns nil if every derivation is forbidden. The
// argument terminals is what NeedsTerminals says of the input.
func (s *Sheet) Apply(g *hyper.Graph, input cfg.Input, terminals bool) (*hyper.Graph, error) {
	allowed := make([]bool, g.NumEdges())
	for n := range hyper.NodeID(g.NumNodes()) {
		own := s.ofNode(g, n)
		for e, end := g.EdgesOf(n); e < end; e++ {
			score := own + s.ofPreterminal(g, n, e, input)
			if terminals {
				score += s.ofTerminals(g, n, e, input)
			}
			g.Edges[e].LogProb += score
			allowed[e] = !math.IsInf(score, -1)
			if allowed[e] && !(g.Edges[e].LogProb >= -hyper.MaxLogProb) { // or NaN
				return nil, fmt.Errorf("the scores of one %s add up to %g, and the limit is %d; use -Infinity to forbid it",
					g.LabelOf(n).Symbol, score, -hyper.MaxLogProb)
			}
		}
	}
	if slices.Contains(allowed, false) {
		g = g.Restrict(allowed)
	}
	if g != nil && s.network != nil {
		s.network.Finish(g)
	}
	return g, nil
}

func (s *Sheet) ofNode(g *hyper.Graph, n hyper.NodeID) (score float64) {
	if g.LabelOf(n).Kind == hyper.Packing {
		return 0
	}
	for k, span := range g.SpansOf(n) {
		score += s.At(s.cover.Component(normal.Nonterminal(g.Nodes[n].Label), int32(k)), span)
	}
	return score
}

// ofPreterminal is the score of the reading that e is, if it is one.
func (s *Sheet) ofPreterminal(g *hyper.Graph, n hyper.NodeID, e hyper.EdgeID, input cfg.Input) float64 {
	rule := g.Edges[e].Rule
	if g.LabelOf(n).Kind == hyper.Packing || rule != hyper.NoRule && !s.cover.InLexicon(rule) {
		return 0
	}
	x := s.cover.Component(normal.Nonterminal(g.Nodes[n].Label), 0)
	return scoreOf(input[g.SpansOf(n)[0].Start], x, rule)
}

// ofTerminals is the score of the tokens of n that no tail of e covers.
func (s *Sheet) ofTerminals(g *hyper.Graph, n hyper.NodeID, e hyper.EdgeID, input cfg.Input) (score float64) {
	id := g.Edges[e].Rule
	if id == hyper.NoRule || s.cover.InLexicon(id) {
		return 0
	}
	rule := &s.cover.Grammar.Rules[id]
	for k, component := range rule.Components {
		position := g.SpansOf(n)[k].Start
		for _, symbol := range component {
			if symbol.IsVariable() {
				position = endOfSpanAt(g, g.TailsOf(e), position)
				continue
			}
			score += scoreOf(input[position], s.cover.SymbolOf(rule, symbol), hyper.NoRule)
			position++
		}
	}
	return score
}

// endOfSpanAt returns the end of the one span of the tails that starts at a position.
func endOfSpanAt(g *hyper.Graph, tails []hyper.NodeID, position int32) (end int32) {
	for _, tail := range tails {
		for _, span := range g.SpansOf(tail) {
			if span.Start == position {
				end = span.End
			}
		}
	}
	return end
}

func scoreOf(token *cfg.Token, x cfg.Symbol, rule normal.RuleID) float64 {
	i := slices.IndexFunc(token.Readings, func(r cfg.Reading) bool { return r.Symbol == x && r.Rule == rule })
	return token.Readings[i].Score
}
