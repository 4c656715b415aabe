package cfg

import (
	"fmt"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/normal"
)

// Name returns a terminal's text, or a component's nonterminal with the number
// of the component where there are several, as in VP^2.
func (c *Cover) Name(x Symbol) string {
	s := &c.Symbols[x]
	if s.IsTerminal() {
		return c.Grammar.Terminals[s.Terminal]
	}
	name := c.Grammar.Labels[s.Nonterminal].Symbol
	if c.Grammar.Tag(name) == s.Nonterminal {
		return name
	}
	return fmt.Sprintf("%s^%d", name, s.Component+1)
}

// Tokens returns the symbols that are read: the terminals, the preterminals of the
// lexicon, and the nonterminals of fan-out 1 without rules, which can only be tags.
func (c *Cover) Tokens() bitset.Set[Symbol] {
	tokens := bitset.New[Symbol](len(c.Symbols))
	for x, s := range c.Symbols {
		if s.IsTerminal() || s.IsWhole() && len(c.LeftCorners[x]) == 0 {
			tokens.Add(Symbol(x))
		}
	}
	for _, readings := range c.entries {
		for _, r := range readings {
			tokens.Add(r.Symbol)
		}
	}
	return tokens
}

// AsGrammar returns the cover, with its lexicon, as an unweighted context-free
// grammar that has the same words and tags.
func (c *Cover) AsGrammar() *grammar.Grammar {
	names := c.uniqueNames()
	g := &grammar.Grammar{Start: names[c.Start]}
	for _, r := range c.Rules {
		out := grammar.Rule{LHS: names[r.LHS], Components: make([][]grammar.Symbol, 1), Weight: 1}
		for s := r.Body; !c.IsEmpty(s); s = c.Suffixes[s].Rest {
			symbol := grammar.Symbol{Daughter: len(out.Daughters)}
			if x := c.Suffixes[s].First; c.Symbols[x].IsTerminal() {
				symbol = grammar.Symbol{Terminal: grammar.Terminal(c.Name(x))}
			} else {
				out.Daughters = append(out.Daughters, names[x])
			}
			out.Components[0] = append(out.Components[0], symbol)
		}
		g.Rules = append(g.Rules, out)
	}
	for t, word := range c.Grammar.Terminals {
		for _, r := range c.Entries(normal.Terminal(t)) {
			if !c.Symbols[r.Symbol].IsTerminal() {
				components := [][]grammar.Symbol{{{Terminal: grammar.Terminal(word)}}}
				g.Rules = append(g.Rules, grammar.Rule{LHS: names[r.Symbol], Components: components, Weight: 1})
			}
		}
	}
	return g
}

// uniqueNames names the components. Those of different variants of one
// nonterminal are told apart by primes.
func (c *Cover) uniqueNames() []grammar.Nonterminal {
	names := make([]grammar.Nonterminal, len(c.Symbols))
	uses := map[string]int{}
	for x, s := range c.Symbols {
		if s.IsTerminal() {
			continue
		}
		name := c.Name(Symbol(x))
		if uses[name]++; c.Grammar.Tag(name) != s.Nonterminal && (uses[name] > 1 || c.Grammar.Tag(name) != normal.NoNonterminal) {
			name = fmt.Sprintf("%s'%d", name, uses[name])
		}
		names[x] = grammar.Nonterminal(name)
	}
	return names
}
