// Package link restores what the cover forgets: which components belong to one
// daughter, and which belong to one rule. It compiles the rules into two tries
// that an LR engine walks while it reduces. Take the grammar of package chart:
//
//	clause: S(f a s v) -> VP(f, v) AUX(a) N(s)
//	verb:   VP(o, v) -> N(o) PART(v)
//	adverb: VP(o, m v) -> VP(o, v) ADV(m)
//
// The engine gathers a component from right to left. What it has so far is a
// pattern: a suffix of the cover, with a slot for each discontinuous daughter.
// The slots are written in brackets here, and each line extends the one above it
// that is indented less.
//
//	ε
//	  VP²[0]
//	    ADV VP²[0]                the second component of adverb
//	    N VP²[0]
//	      AUX N VP²[0]
//	        VP¹[0] AUX N VP²[0]   clause: VP¹ is linked to VP², as they share a slot
//	  VP¹[0]                      the first component of adverb
//	  N                           the first component of verb
//	  PART                        the second component of verb
//
// Whole components are put together from left to right. A prefix is the first
// components of one rule or more, so the choice among rules that begin alike is
// put off until they differ. A daughter is open while it has components to come,
// and a prefix holds its open daughters until a later component resumes them.
//
//	S -> VP¹ AUX N VP²            ends clause
//	VP¹ -> N
//	  VP² -> PART                 ends verb
//	VP¹ -> VP¹                    holds the daughter in slot 0
//	  VP² -> ADV VP²              resumes it in slot 0, and ends adverb
package link

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// PatternID and PrefixID index the tables of a Table.
type (
	PatternID int32
	PrefixID  int32
)

// NoPrefix is the prefix before the first component.
const NoPrefix PrefixID = -1

// A Slot numbers the discontinuous daughters of a pattern, from the right.
type Slot int32

// NoSlot belongs to terminals and to daughters of fan-out 1.
const NoSlot Slot = -1

// A Table is the compiled rules of a grammar.
type Table struct {
	Cover      *cfg.Cover
	Patterns   []Pattern
	Prefixes   []Prefix      // a prefix stands after its parent
	PatternsOf [][]PatternID // by suffix; an empty suffix has just one
}

// A Pattern is what has been gathered of a component.
//
// An item with this pattern keeps a thread in each slot. For a daughter that is
// still open, that is the rightmost thread gathered, which the rule instance
// will hold. For one whose last component is in the pattern, only what comes before
// matters: the slot has the thread that the leftmost one gathered extends.
type Pattern struct {
	Suffix cfg.Suffix
	Rest   PatternID // without the first symbol
	// Back says for each slot how many components before its thread lies the
	// one that must be found further left.
	Back []int8

	// Of the first symbol:
	Slot   Slot
	Linked bool // it is an earlier component of a daughter that is in the rest
	Closes bool // it is the last component of a daughter
	Packs  bool // one item may come from several items of the rest

	// Adjacent is the slot whose daughter must come next, or NoSlot if anything
	// else can happen.
	Adjacent Slot

	Extensions []Extension // by ascending symbol
	Reductions []Reduction // what the pattern is a whole component of

	closed int // how many daughters have their last component in the pattern
}

// An Extension is a pattern with one more symbol on the left.
type Extension struct {
	Symbol  cfg.Symbol
	Pattern PatternID
}

// A Reduction is a rule of the cover, with the prefixes that end in it.
type Reduction struct {
	LHS      cfg.Symbol
	Rule     cfg.RuleID
	Prefixes []PrefixID
}

// A Prefix is the first components of some rules.
type Prefix struct {
	Parent  PrefixID   // without the latest component
	Rule    cfg.RuleID // the latest component
	Resumes []Daughter // the open daughters of the parent that it goes on with
	Holds   []Daughter // the daughters that are open after it

	Ends    []normal.RuleID // the rules that have no further component
	Openers []Opener        // the held daughters that the next component can start with
}

// A Daughter is found in the latest component, among those that the parent prefix
// holds, or in both.
type Daughter struct {
	Slot Slot  // NoSlot if the component does not have it
	Held int32 // an index into the parent's Holds
}

// An Opener is a held daughter and its next component.
type Opener struct {
	Held   int32 // an index into Holds
	Symbol cfg.Symbol
}

// Extend returns the extensions of p by x. There are several if x may or may
// not be linked to a symbol of p.
func (p *Pattern) Extend(x cfg.Symbol) []Extension {
	// A binary search by hand, since a call for each comparison shows in profiles.
	all := p.Extensions
	lo, hi := 0, len(all)
	for lo < hi {
		if mid := (lo + hi) / 2; all[mid].Symbol < x {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	for hi < len(all) && all[hi].Symbol == x {
		hi++
	}
	return all[lo:hi]
}
