// Package cfg lays the context-free cover of a grammar out in memory, and looks
// words up in it. Package cover fills these tables and explains them; the engines
// read them.
package cfg

import (
	"fmt"
	"slices"

	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/normal"
)

// Symbol, Suffix and RuleID index the tables of a Cover.
type (
	Symbol int32
	Suffix int32
	RuleID int32
)

// NoSymbol stands where there is none.
const NoSymbol Symbol = -1

// A Cover is safe for concurrent use.
type Cover struct {
	Grammar  *normal.Grammar
	Symbols  []SymbolInfo
	Suffixes []SuffixInfo // the rest of a suffix stands before it
	Rules    []Rule
	Start    Symbol
	// Proper is the number of suffixes that are less than a whole body, and so can
	// be in the kernel of a state. They come first.
	Proper int

	FirstComponent []Symbol   // by nonterminal; its other components follow
	TerminalSymbol []Symbol   // by terminal; NoSymbol if only the lexicon has it
	RulesOf        [][]RuleID // by rule of the grammar, one for each component; none in the lexicon
	Starting       [][]RuleID // by symbol, the rules whose body starts with it
	LeftCorners    [][]Symbol // by symbol, the first symbols of its rules

	Lexicon
}

// SymbolInfo says what a symbol stands for: a terminal or a component.
type SymbolInfo struct {
	Terminal    normal.Terminal
	Nonterminal normal.Nonterminal
	Component   int32 // from 0
	Last        bool  // no component of the nonterminal comes after this one
}

// IsTerminal reports whether the symbol is no component.
func (s *SymbolInfo) IsTerminal() bool { return s.Terminal != normal.NoTerminal }

// IsWhole reports whether the symbol is a nonterminal of fan-out 1.
func (s *SymbolInfo) IsWhole() bool { return s.Last && s.Component == 0 }

// SuffixInfo is a sequence of symbols as a list. First is NoSymbol at its end.
type SuffixInfo struct {
	First Symbol
	Rest  Suffix
}

// A Rule has a non-empty body.
type Rule struct {
	LHS  Symbol
	Body Suffix
}

// InLexicon reports whether a rule of the grammar belongs to the lexicon.
func (c *Cover) InLexicon(id normal.RuleID) bool {
	return len(c.RulesOf[id]) == 0 && c.Grammar.Rules[id].IsLexical()
}

// Component returns the symbol for component k of a.
func (c *Cover) Component(a normal.Nonterminal, k int32) Symbol {
	return c.FirstComponent[a] + Symbol(k)
}

// SymbolOf returns the symbol that stands for s in the components of r.
func (c *Cover) SymbolOf(r *normal.Rule, s normal.Symbol) Symbol {
	if s.IsVariable() {
		return c.Component(r.Daughters[s.Daughter], s.Component)
	}
	return c.TerminalSymbol[s.Terminal]
}

// IsGrammar reports whether the grammar is context-free, and so its own cover.
func (c *Cover) IsGrammar() bool {
	return !slices.ContainsFunc(c.Symbols, func(s SymbolInfo) bool { return s.Component > 0 })
}

// IsStrict reports whether the components of x's nonterminal must not touch.
func (c *Cover) IsStrict(x Symbol) bool {
	return c.Grammar.Nonterminals[c.Symbols[x].Nonterminal].Strict
}

// IsEmpty reports whether s has no symbols.
func (c *Cover) IsEmpty(s Suffix) bool { return c.Suffixes[s].First == NoSymbol }

// Spell returns the symbols of s.
func (c *Cover) Spell(s Suffix) (symbols []Symbol) {
	for ; !c.IsEmpty(s); s = c.Suffixes[s].Rest {
		symbols = append(symbols, c.Suffixes[s].First)
	}
	return symbols
}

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
