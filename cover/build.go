package cover

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/normal"
)

// A builder numbers the symbols, suffixes and rules of a cover.
//
// A suffix is the end of a rule's body, stored as its first symbol and the suffix
// after that. Bodies that end alike share their suffixes, which is the binary
// form of Nederhof & Satta (1996), section 4. So S -> VP^1 AUX N VP^2 and
// VP^2 -> ADV VP^2 both end in the one suffix "VP^2".
type builder struct {
	*cfg.Cover
	options  Options
	suffixes tuple.Table // first symbol and rest
	rules    tuple.Table // left-hand side and body
	key      []int32     // scratch
}

// Build fills empty tables with the cover of g.
func (t *tables) Build(g *normal.Grammar, opts Options) {
	t.Grammar = g
	t.RulesOf = make([][]cfg.RuleID, len(g.Rules))
	b := builder{Cover: &t.Cover, options: opts}
	b.addComponents()
	for id := range g.Rules {
		if r := &g.Rules[id]; !r.IsLexical() || opts.NoLexicon && !r.Tagged {
			t.RulesOf[id] = b.addRules(r)
		}
	}
	b.addFirstSymbols()
	b.indexRules()
	t.Start = t.Component(g.Start, 0)
	t.neighbours.index(&t.Cover)
	if opts.NoLookahead {
		blind := t.AnyToken()
		t.IndexLexicon(func([]cfg.Reading) *cfg.Lookahead { return blind })
	} else {
		t.IndexLexicon(t.neighbours.lookahead)
	}
}

func (b *builder) addComponents() {
	for a, variant := range b.Grammar.Nonterminals {
		b.FirstComponent = append(b.FirstComponent, Symbol(len(b.Symbols)))
		for k := range variant.FanOut {
			b.Symbols = append(b.Symbols, cfg.SymbolInfo{
				Terminal:    normal.NoTerminal,
				Nonterminal: normal.Nonterminal(a),
				Component:   int32(k),
				Last:        k == variant.FanOut-1,
			})
		}
	}
	b.TerminalSymbol = slices.Repeat([]Symbol{cfg.NoSymbol}, len(b.Grammar.Terminals))
}

// addRules returns the rule of the cover for each component of r. A new one lacks
// the first symbol of its body until addFirstSymbols.
func (b *builder) addRules(r *normal.Rule) []cfg.RuleID {
	ids := make([]cfg.RuleID, len(r.Components))
	for k, component := range r.Components {
		lhs := b.Component(r.LHS, int32(k))
		b.key = append(b.key[:0], int32(lhs))
		for _, s := range component {
			b.key = append(b.key, int32(b.symbol(r, s)))
		}
		id, isNew := b.rules.Number(b.key...)
		if isNew {
			b.Rules = append(b.Rules, cfg.Rule{LHS: lhs, Body: b.sequence(b.key[2:])})
		}
		ids[k] = cfg.RuleID(id)
	}
	return ids
}

// symbol is SymbolOf, and numbers a terminal when it first meets it.
func (b *builder) symbol(r *normal.Rule, s normal.Symbol) Symbol {
	if !s.IsVariable() && b.TerminalSymbol[s.Terminal] == cfg.NoSymbol {
		b.TerminalSymbol[s.Terminal] = Symbol(len(b.Symbols))
		b.Symbols = append(b.Symbols, cfg.SymbolInfo{Terminal: s.Terminal, Nonterminal: normal.NoNonterminal})
	}
	return b.SymbolOf(r, s)
}

// addFirstSymbols completes the bodies. They come last so that the proper
// suffixes, of which the automaton keeps sets, have the low numbers.
func (b *builder) addFirstSymbols() {
	b.Proper = len(b.Suffixes)
	for id := range b.Rules {
		first := b.rules.Tuple(int32(id))[1]
		b.Rules[id].Body = b.suffix(Symbol(first), b.Rules[id].Body)
	}
}

// sequence returns the suffix with the given symbols, for the next rule.
func (b *builder) sequence(symbols []int32) cfg.Suffix {
	var owner cfg.Suffix // tells the empty suffixes apart, and so all others
	if b.options.NoSharedSuffixes {
		owner = cfg.Suffix(len(b.Rules))
	}
	suffix := b.suffix(cfg.NoSymbol, owner)
	for _, x := range slices.Backward(symbols) {
		suffix = b.suffix(Symbol(x), suffix)
	}
	return suffix
}

func (b *builder) suffix(first Symbol, rest cfg.Suffix) cfg.Suffix {
	id, isNew := b.suffixes.Number(int32(first), int32(rest))
	if isNew {
		b.Suffixes = append(b.Suffixes, cfg.SuffixInfo{First: first, Rest: rest})
	}
	return cfg.Suffix(id)
}

func (b *builder) indexRules() {
	b.Starting = make([][]cfg.RuleID, len(b.Symbols))
	b.LeftCorners = make([][]Symbol, len(b.Symbols))
	for id, r := range b.Rules {
		first := b.Suffixes[r.Body].First
		b.Starting[first] = append(b.Starting[first], cfg.RuleID(id))
		b.LeftCorners[r.LHS] = append(b.LeftCorners[r.LHS], first)
	}
	dropRepeats(b.LeftCorners)
}

func dropRepeats(relation [][]Symbol) {
	for x, related := range relation {
		slices.Sort(related)
		relation[x] = slices.Compact(related)
	}
}
