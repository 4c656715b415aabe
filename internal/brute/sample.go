package brute

import (
	"math/rand/v2"
	"slices"

	"github.com/glr/glr/grammar"
)

// Strings returns all strings of up to so many letters, the shortest first.
func Strings(letters []string, longest int) [][]string {
	all := [][]string{{}}
	for i := 0; i < len(all) && len(all[i]) < longest; i++ {
		for _, letter := range letters {
			all = append(all, append(slices.Clip(all[i]), letter))
		}
	}
	return all
}

// Terminals returns those of g, sorted.
func Terminals(g *grammar.Grammar) (terminals []string) {
	for _, r := range g.Rules {
		for _, x := range slices.Concat(r.Components...) {
			if !x.IsVariable() {
				terminals = append(terminals, string(x.Terminal))
			}
		}
	}
	slices.Sort(terminals)
	return slices.Compact(terminals)
}

// A Sampler draws sentences from a grammar. It pays no heed to strict gaps, so a
// strict grammar may reject some of them.
type Sampler struct {
	rand  *rand.Rand
	start grammar.Nonterminal
	rules map[grammar.Nonterminal][]*grammar.Rule
	steps int // left for the derivation at hand
}

// NewSampler returns a sampler that draws on r.
func NewSampler(g *grammar.Grammar, r *rand.Rand) *Sampler {
	s := &Sampler{rand: r, start: g.Start, rules: map[grammar.Nonterminal][]*grammar.Rule{}}
	for i, rule := range g.Rules {
		s.rules[rule.LHS] = append(s.rules[rule.LHS], &g.Rules[i])
	}
	return s
}

// attempts is how often Words tries before it gives up.
const attempts = 40

// Words returns a sentence with a length in the given range, or nil.
func (s *Sampler) Words(shortest, longest int) []string {
	for range attempts {
		s.steps = 3 * longest
		if tuple := s.derive(s.start, 1+s.rand.IntN(longest)); tuple != nil && shortest <= len(tuple[0]) && len(tuple[0]) <= longest {
			return tuple[0]
		}
	}
	return nil
}

// derive returns a tuple of a, or nil if it runs out of steps. It favours rules
// with daughters until it has used about size of them.
func (s *Sampler) derive(a grammar.Nonterminal, size int) [][]string {
	if s.steps--; s.steps < 0 || len(s.rules[a]) == 0 {
		return nil
	}
	r := pick(s.rand, s.rules[a])
	for range 3 {
		if (len(r.Daughters) > 0) != (size > 0) {
			r = pick(s.rand, s.rules[a])
		}
	}
	daughters := make([][][]string, len(r.Daughters))
	for d, b := range r.Daughters {
		if daughters[d] = s.derive(b, (size-1)/len(daughters)); daughters[d] == nil {
			return nil
		}
	}
	tuple := make([][]string, len(r.Components))
	for c, component := range r.Components {
		for _, x := range component {
			if x.IsVariable() {
				tuple[c] = append(tuple[c], daughters[x.Daughter][x.Component]...)
			} else {
				tuple[c] = append(tuple[c], string(x.Terminal))
			}
		}
	}
	return tuple
}

// Tagged returns the sentence of f with its words for tags, except that one
// constituent may have become a single token, with its label for a tag. The
// forest must have a derivation.
func (f *Forest) Tagged(g *grammar.Grammar, r *rand.Rand) (s Sentence) {
	tags := slices.Clone(f.words)
	for it, steps := f.root, 0; steps < 2*len(f.words); steps++ {
		if own := it.spans[0]; it != f.root && fanOut(g, it.label) == 1 && own != (span{}) && r.IntN(2) == 0 {
			clear(tags[own.start:own.end])
			tags[own.start] = string(it.label)
			break
		}
		if e := pick(r, it.edges); len(e.daughters) > 0 {
			it = pick(r, e.daughters)
		} else {
			it = f.root
		}
	}
	s.Tags = slices.DeleteFunc(tags, func(tag string) bool { return tag == "" })
	s.Words = slices.Repeat([]string{"w"}, len(s.Tags))
	return s
}

func fanOut(g *grammar.Grammar, a grammar.Nonterminal) int {
	return len(g.Rules[slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return r.LHS == a })].Components)
}
