package cfg

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/glr/glr/internal/container/bitset"
)

// A Lookahead is FIRST and FOLLOW (Kallmeyer & Maier, section 4.5) seen from
// one token. That way round only the tokens that occur cost anything.
type Lookahead struct {
	Starts  bitset.Set[Symbol] // the symbols that can start with the token
	Follows bitset.Set[Symbol] // the symbols that the token can follow
	// Class is the same for tokens whose readings have the same symbols, unless
	// Blind holds. Nothing that is output may depend on it.
	Class int32
	Blind bool // both sets are full, and the token must not be looked at
}

// neighbours are the relations between symbols that lookaheads come from.
type neighbours struct {
	cornerOf     [][]Symbol // the inverse of LeftCorners
	rightCorners [][]Symbol
	before       [][]Symbol // what stands just before the symbol in some body
	blind        bool
	classes      atomic.Int32
	lookaheads   sync.Map // from the symbols of a token, as a string, to *Lookahead
}

func (c *Cover) indexRules() {
	n := len(c.Symbols)
	c.Starting = make([][]RuleID, n)
	c.LeftCorners, c.cornerOf = make([][]Symbol, n), make([][]Symbol, n)
	c.rightCorners, c.before = make([][]Symbol, n), make([][]Symbol, n)
	last := make([]Symbol, len(c.Suffixes))
	for id, s := range c.Suffixes { // the rest of a suffix stands before it
		if last[id] = s.First; s.First != NoSymbol && !c.IsEmpty(s.Rest) {
			last[id] = last[s.Rest]
			second := c.Suffixes[s.Rest].First
			c.before[second] = append(c.before[second], s.First)
		}
	}
	for id, r := range c.Rules {
		first := c.Suffixes[r.Body].First
		c.Starting[first] = append(c.Starting[first], RuleID(id))
		c.LeftCorners[r.LHS] = append(c.LeftCorners[r.LHS], first)
		c.cornerOf[first] = append(c.cornerOf[first], r.LHS)
		c.rightCorners[r.LHS] = append(c.rightCorners[r.LHS], last[r.Body])
	}
	for _, relation := range [][][]Symbol{c.LeftCorners, c.cornerOf, c.rightCorners, c.before} {
		for x, related := range relation {
			slices.Sort(related)
			relation[x] = slices.Compact(related)
		}
	}
}

// lookahead returns that of a token with the given readings, or, without any,
// that of the end of the sentence.
func (c *Cover) lookahead(readings []Reading) *Lookahead {
	if c.blind {
		readings = nil
	}
	key := make([]byte, 0, 4*len(readings))
	for _, r := range readings {
		key = append(key, byte(r.Symbol), byte(r.Symbol>>8), byte(r.Symbol>>16), byte(r.Symbol>>24))
	}
	known, ok := c.lookaheads.Load(string(key))
	if !ok {
		known, _ = c.lookaheads.LoadOrStore(string(key), c.newLookahead(readings))
	}
	return known.(*Lookahead)
}

func (c *Cover) newLookahead(readings []Reading) *Lookahead {
	if c.blind {
		return c.AnyToken()
	}
	l := &Lookahead{Starts: bitset.New[Symbol](len(c.Symbols)), Follows: bitset.New[Symbol](len(c.Symbols))}
	if l.Class = c.classes.Add(1); len(readings) == 0 {
		l.Follows.Spread(c.rightCorners, c.Start)
	}
	for _, r := range readings {
		l.Starts.Spread(c.cornerOf, r.Symbol)
	}
	for x := range l.Starts.All() {
		l.Follows.Spread(c.rightCorners, c.before[x]...)
	}
	return l
}

// AnyToken returns the lookahead that rules nothing out.
func (c *Cover) AnyToken() *Lookahead {
	all := bitset.New[Symbol](len(c.Symbols))
	for x := range c.Symbols {
		all.Add(Symbol(x))
	}
	return &Lookahead{Starts: all, Follows: all, Blind: true}
}
