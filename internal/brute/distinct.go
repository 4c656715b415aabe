package brute

import (
	"math/rand/v2"
	"slices"

	"github.com/glr/glr/grammar"
)

// DistinctGrammar returns the RandomGrammar of a seed with its terminals drawn
// anew from more letters, and perhaps fewer rules, so that it is often
// deterministic or only just not.
func DistinctGrammar(seed uint64) *grammar.Grammar {
	g, r := RandomGrammar(seed), rand.New(rand.NewPCG(seed, 2))
	letters := []string{"a", "b", "c", "d", "e"}[:2+r.IntN(4)]
	var kept []grammar.Rule
	for _, rule := range g.Rules {
		if slices.ContainsFunc(kept, func(k grammar.Rule) bool { return k.LHS == rule.LHS }) && r.IntN(3) == 0 {
			continue
		}
		rule.Components = slices.Clone(rule.Components)
		for c := range rule.Components {
			rule.Components[c] = slices.Clone(rule.Components[c])
			for i, x := range rule.Components[c] {
				if !x.IsVariable() {
					rule.Components[c][i].Terminal = grammar.Terminal(pick(r, letters))
				}
			}
		}
		kept = append(kept, rule)
	}
	g.Rules = kept
	return g
}

// Probes returns sentences of g, each with a few slips, and all very short strings.
func Probes(g *grammar.Grammar, seed uint64) [][]string {
	const samples, longest = 6, 8
	r, letters := rand.New(rand.NewPCG(seed, 3)), Terminals(g)
	probes, sampler := Strings(letters, 2), NewSampler(g, r)
	for range samples {
		words := sampler.Words(1, longest)
		if words == nil {
			continue
		}
		at := r.IntN(len(words))
		probes = append(probes, words, words[:at],
			slices.Concat(words[:at], []string{pick(r, letters)}, words[at+1:]),
			slices.Concat(words[:at], []string{pick(r, letters)}, words[at:]),
			slices.Concat(words[:at], words[at+1:]))
	}
	slices.SortFunc(probes, slices.Compare)
	return slices.CompactFunc(probes, slices.Equal)
}

// ViableLength returns the length of the longest prefix of words that starts a sentence.
func ViableLength(g *grammar.Grammar, words []string) (int, error) {
	for length := range words {
		if viable, err := Viable(g, words[:length+1]); err != nil || !viable {
			return length, err
		}
	}
	return len(words), nil
}
