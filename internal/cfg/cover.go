// Package cover reads an LCFRS as a context-free grammar: component k of
// nonterminal A is a symbol A^k, and each component of each rule is a rule. The
// cover derives every sentence of the LCFRS, and more, since it does not make
// the components of one nonterminal agree on a rule.
//
// Right-hand sides are stored as shared suffixes, which is the binary form of
// Nederhof & Satta (1996), section 4. Rules that derive a single token stay out
// of the cover and form its lexicon, so that the automaton does not grow with
// the vocabulary.
package cfg

import (
	"slices"

	"github.com/glr/glr/internal/container/tuple"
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

// A Cover is the context-free cover of a grammar. It is safe for concurrent use.
type Cover struct {
	Grammar  *normal.Grammar
	Symbols  []SymbolInfo
	Suffixes []SuffixInfo
	Rules    []Rule
	Start    Symbol
	// Proper is the number of suffixes that are less than a whole body, and so can
	// be in a kernel. They come first.
	Proper int

	// RulesOf has the rule for each component of each rule of the grammar; it
	// is empty for the rules of the lexicon.
	RulesOf [][]RuleID
	// Starting has, for each symbol, the rules whose body starts with it.
	Starting [][]RuleID
	// LeftCorners has, for each symbol, the first symbols of its rules.
	LeftCorners [][]Symbol

	components []Symbol // the first of each nonterminal
	terminals  []Symbol // of each terminal, or NoSymbol if only the lexicon has it
	lexicon
	neighbours
}

// SymbolInfo says what a symbol stands for: a terminal or a component.
type SymbolInfo struct {
	Terminal    normal.Terminal
	Nonterminal normal.Nonterminal
	Component   int32
	Last        bool // no component of the nonterminal comes after this one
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

// Options switch ideas off, to measure what they buy.
type Options struct {
	// PlainItems gives each rule suffixes of its own, so that they are the
	// dotted rules of an ordinary LR automaton.
	PlainItems bool
	// NoLookahead lets every token start and follow every symbol.
	NoLookahead bool
	// NoLexicon keeps the rules of one token in the cover, as the papers do.
	NoLexicon bool
}

// New returns the cover of g.
func New(g *normal.Grammar, opts Options) *Cover {
	b := builder{Cover: &Cover{Grammar: g, RulesOf: make([][]RuleID, len(g.Rules))}, Options: opts}
	b.addSymbols()
	for id := range g.Rules {
		if r := &g.Rules[id]; !r.IsLexical() || opts.NoLexicon && !r.Tagged {
			b.RulesOf[id] = b.addRules(r)
		}
	}
	b.addBodies()
	b.Start = b.Component(g.Start, 0)
	b.indexRules()
	b.indexLexicon()
	b.blind = opts.NoLookahead
	return b.Cover
}

// InLexicon reports whether a rule of the grammar belongs to the lexicon.
func (c *Cover) InLexicon(id normal.RuleID) bool {
	return len(c.RulesOf[id]) == 0 && c.Grammar.Rules[id].IsLexical()
}

// Component returns the symbol for component k of a.
func (c *Cover) Component(a normal.Nonterminal, k int32) Symbol { return c.components[a] + Symbol(k) }

// SymbolOf returns the symbol that stands for s in the components of r.
func (c *Cover) SymbolOf(r *normal.Rule, s normal.Symbol) Symbol {
	if s.IsVariable() {
		return c.Component(r.Daughters[s.Daughter], s.Component)
	}
	return c.terminals[s.Terminal]
}

// IsGrammar reports whether the grammar is context-free, and so its own cover.
func (c *Cover) IsGrammar() bool {
	return !slices.ContainsFunc(c.Symbols, func(s SymbolInfo) bool { return s.Component > 0 })
}

// IsEmpty reports whether s has no symbols.
func (c *Cover) IsEmpty(s Suffix) bool { return c.Suffixes[s].First == NoSymbol }

type builder struct {
	*Cover
	Options
	suffixes, rules tuple.Table
	key             []int32
}

func (b *builder) addSymbols() {
	for a, v := range b.Grammar.Nonterminals {
		b.components = append(b.components, Symbol(len(b.Symbols)))
		for k := range v.FanOut {
			b.Symbols = append(b.Symbols, SymbolInfo{normal.NoTerminal, normal.Nonterminal(a), int32(k), k == v.FanOut-1})
		}
	}
	b.terminals = make([]Symbol, len(b.Grammar.Terminals))
	for t := range b.terminals {
		b.terminals[t] = NoSymbol
	}
}

func (b *builder) addRules(r *normal.Rule) []RuleID {
	ids := make([]RuleID, len(r.Components))
	for k, component := range r.Components {
		b.key = append(b.key[:0], int32(b.Component(r.LHS, int32(k))))
		for _, s := range component {
			if !s.IsVariable() && b.terminals[s.Terminal] == NoSymbol {
				b.terminals[s.Terminal] = Symbol(len(b.Symbols))
				b.Symbols = append(b.Symbols, SymbolInfo{Terminal: s.Terminal, Nonterminal: normal.NoNonterminal})
			}
			b.key = append(b.key, int32(b.SymbolOf(r, s)))
		}
		id, isNew := b.rules.Number(b.key...)
		if ids[k] = RuleID(id); isNew {
			b.Rules = append(b.Rules, Rule{Symbol(b.key[0]), b.body(b.key[2:])})
		}
	}
	return ids
}

// addBodies completes the bodies, which so far lack their first symbols.
func (b *builder) addBodies() {
	b.Proper = len(b.Suffixes)
	for id := range b.Rules {
		first := b.rules.Tuple(int32(id))[1]
		b.Rules[id].Body = b.suffix(Symbol(first), b.Rules[id].Body)
	}
}

func (b *builder) body(symbols []int32) Suffix {
	var owner Suffix // tells the empty suffixes apart
	if b.PlainItems {
		owner = Suffix(len(b.Rules))
	}
	suffix := b.suffix(NoSymbol, owner)
	for i := len(symbols) - 1; i >= 0; i-- {
		suffix = b.suffix(Symbol(symbols[i]), suffix)
	}
	return suffix
}

func (b *builder) suffix(first Symbol, rest Suffix) Suffix {
	id, isNew := b.suffixes.Number(int32(first), int32(rest))
	if isNew {
		b.Suffixes = append(b.Suffixes, SuffixInfo{first, rest})
	}
	return Suffix(id)
}
