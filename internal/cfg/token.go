package cfg

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/wordclass"
)

// A Token is a word or tag as the engines see it.
type Token struct {
	Readings []Reading
	*Lookahead
}

// A Reading is a symbol that a token can be.
type Reading struct {
	Symbol Symbol
	Rule   normal.RuleID // of the lexicon; hyper.NoRule for a terminal or a given tag
}

// An Input is a sentence followed by the token that End returns.
type Input []*Token

// Len is the number of tokens in the sentence.
func (in Input) Len() int32 { return int32(len(in) - 1) }

type lexicon struct {
	entries [][]Reading                   // by terminal
	tagged  map[normal.Terminal][]Reading // by the rules for given tags
	words   []atomic.Pointer[Token]
	tags    []atomic.Pointer[Token]
	end     atomic.Pointer[Token]
}

func (c *Cover) indexLexicon() {
	g := c.Grammar
	c.entries = make([][]Reading, len(g.Terminals))
	c.tagged = map[normal.Terminal][]Reading{}
	c.words = make([]atomic.Pointer[Token], len(g.Terminals))
	c.tags = make([]atomic.Pointer[Token], len(g.Nonterminals))
	for t, x := range c.terminals {
		if x != NoSymbol {
			c.entries[t] = []Reading{{x, hyper.NoRule}}
		}
	}
	for id := range g.Rules {
		if r := &g.Rules[id]; c.InLexicon(normal.RuleID(id)) {
			t, reading := r.Components[0][0].Terminal, Reading{c.Component(r.LHS, 0), normal.RuleID(id)}
			if r.Tagged {
				c.tagged[t] = append(c.tagged[t], reading)
			} else {
				c.entries[t] = append(c.entries[t], reading)
			}
		}
	}
}

// Word returns the token for an untagged word, or nil if no rule has the word.
func (c *Cover) Word(word string) *Token {
	t := c.Grammar.Terminal(word)
	if t == normal.NoTerminal || len(c.entries[t]) == 0 {
		return nil
	}
	return c.token(&c.words[t], c.entries[t]...)
}

// Tag returns the token for a given tag, at no cost, or nil if the grammar does
// not know the tag. A tag names preterminals or, in grammars whose terminals are
// tags, a terminal.
func (c *Cover) Tag(tag string) *Token {
	preterminals := c.Grammar.Preterminals(tag)
	if len(preterminals) == 0 {
		return c.Word(tag)
	}
	if len(preterminals) == 1 {
		return c.token(&c.tags[preterminals[0]], Reading{c.Component(preterminals[0], 0), hyper.NoRule})
	}
	var readings []Reading
	for _, a := range preterminals {
		readings = append(readings, Reading{c.Component(a, 0), hyper.NoRule})
	}
	return &Token{readings, c.lookahead(readings)}
}

// LookUp returns the token for a word and its given tag, which may be "", or nil
// if there is none. With first, the word is that of wordclass.First.
func (c *Cover) LookUp(word, tag string, first bool) *Token {
	if tag == "" {
		return c.firstKnown(word, first, c.Word)
	}
	if len(c.tagged) > 0 {
		if t := c.firstKnown(word, first, func(word string) *Token { return c.refinedBy(word, tag) }); t != nil {
			return t
		}
	}
	return c.Tag(tag)
}

// firstKnown tries a word and then, if the grammar has classes, what can stand in for it.
func (c *Cover) firstKnown(word string, first bool, find func(string) *Token) *Token {
	if t := find(word); t != nil || !c.Grammar.WordClasses {
		return t
	}
	word = text.Canonical(word)
	standIns := wordclass.Of(word, first)
	if first {
		standIns = slices.Insert(standIns, 0, strings.ToLower(word))
	}
	for _, standIn := range standIns {
		if t := find(standIn); t != nil {
			return t
		}
	}
	return nil
}

// refinedBy returns the refinements of a tag that derive a word, or nil.
func (c *Cover) refinedBy(word, tag string) *Token {
	var readings []Reading
	for _, r := range c.tagged[c.Grammar.Terminal(word)] {
		if text.Same(c.Grammar.Labels[c.Symbols[r.Symbol].Nonterminal].Text, tag) {
			readings = append(readings, r)
		}
	}
	if readings == nil {
		return nil
	}
	return &Token{readings, c.lookahead(readings)}
}

// WithReading returns a token that can also be x, at no cost. The token given
// may be nil.
func (c *Cover) WithReading(t *Token, x Symbol) *Token {
	readings := []Reading{{Symbol: x, Rule: hyper.NoRule}}
	if t != nil {
		readings = slices.Concat(t.Readings, readings)
	}
	return &Token{Readings: readings, Lookahead: c.lookahead(readings)}
}

// End returns the token that stands after every sentence.
func (c *Cover) End() *Token { return c.token(&c.end) }

func (c *Cover) token(known *atomic.Pointer[Token], readings ...Reading) *Token {
	if t := known.Load(); t != nil {
		return t
	}
	own := append([]Reading(nil), readings...) // so that the callers' stay on the stack
	t := &Token{own, c.lookahead(own)}
	known.Store(t)
	return t
}

// Entries returns the readings of a terminal.
func (c *Cover) Entries(t normal.Terminal) []Reading { return c.entries[t] }
