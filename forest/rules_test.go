package forest_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

// ruleUses says how often d uses each rule of g, and checks that their weights give that of d.
func ruleUses(t *testing.T, g *grammar.Grammar, d forest.Derivation) map[int]int {
	t.Helper()
	edges, err := d.Edges()
	require.NoError(t, err)
	uses, logProb := map[int]int{}, 0.0
	for _, e := range edges {
		if e.RuleIndex != forest.NoRule {
			uses[e.RuleIndex]++
			logProb += math.Log(g.Rules[e.RuleIndex].Weight)
		}
	}
	require.InDelta(t, d.LogProb, logProb, 1e-9)
	return uses
}

// In a derivation as written, each nonterminal is rewritten as often as it is introduced.
func TestWrittenRulesMakeUpTheDerivation(t *testing.T) {
	checked := 0
	for seed := range uint64(150) {
		g, random := brute.RandomGrammar(seed), rand.New(rand.NewPCG(seed, 0))
		for i := range g.Rules {
			g.Rules[i].Weight = 0.1 + 0.8*random.Float64()
		}
		engines := glr.Engines()
		p, err := glr.Compile(g, glr.Options{Engine: engines[int(seed)%len(engines)]})
		require.NoError(t, err)
		sampler := brute.NewSampler(g, random)
		for range 3 {
			words := sampler.Words(0, 5)
			derivations, _ := p.KBest(t.Context(), glr.Sentence{Words: words}, 3) // the language may be empty
			for _, d := range derivations {
				open := map[grammar.Nonterminal]int{g.Start: 1}
				for index, count := range ruleUses(t, g, d) {
					open[g.Rules[index].LHS] -= count
					for _, daughter := range g.Rules[index].Daughters {
						open[daughter] += count
					}
				}
				for name, count := range open {
					require.Zero(t, count, "seed %d, %s in %q", seed, name, words)
				}
				checked++
			}
		}
	}
	require.Greater(t, checked, 300)
}

// So many optional daughters make the normal form split the first rule.
const longRule = `
S(a b c d e f g h) -> A(a) A(b) A(c) A(d) A(e) A(f) A(g) A(h) [0.5]
A("a") -> [0.25]
A("") -> [0.75]`

func TestASplitRuleCountsOnce(t *testing.T) {
	g := brute.Read(t, longRule)
	f, err := must(glr.Compile(g, glr.Options{})).Forest(t.Context(), glr.Sentence{Words: strings.Fields("a a a")})
	require.NoError(t, err)
	require.Contains(t, string(must(f.MarshalJSON())), "part of S")
	for d, err := range must(f.Prune(1)).Derivations() {
		require.NoError(t, err)
		require.Equal(t, map[int]int{0: 1, 1: 3, 2: 5}, ruleUses(t, g, d))
	}
}

func TestEdgesWithoutARule(t *testing.T) {
	tagged := glr.Sentence{Words: []string{"eat", "soup"}, Tags: []string{"V", "N"}}
	f, err := parser.Forest(t.Context(), tagged)
	require.NoError(t, err)
	require.Equal(t, map[int]int{1: 1, 3: 1}, ruleUses(t, rules, must(f.Best())))

	var read forest.Forest
	require.NoError(t, read.UnmarshalJSON(must(f.MarshalJSON())))
	edges := must(must(read.Best()).Edges())
	require.NotEmpty(t, edges[0].Rule)
	for _, e := range edges {
		require.Equal(t, forest.NoRule, e.RuleIndex)
	}
}
