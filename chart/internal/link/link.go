// Package link restores what the cover forgets: which components belong to one
// daughter, and which belong to one rule. It compiles the rules into two tries
// that an LR engine walks while it reduces. Take the grammar of package chart, with
// one more rule that coordinates verb phrases:
//
//	clause: S(f a s v) -> VP(f, v) AUX(a) N(s)
//	verb:   VP(o, v) -> N(o) PART(v)
//	adverb: VP(o, m v) -> VP(o, v) ADV(m)
//	both:   VP(o p, v w) -> VP(o, v) VP(p, w)
//
// The engine gathers a component from right to left. What it has so far is a
// pattern: a suffix of the cover, with a slot for each discontinuous daughter. A pattern
// also knows where the component before each later one is to be found. Either it
// lies further left, and will be linked to the slot, or it belongs to an earlier
// component of the rule, which this one resumes. Here the slots are written in brackets,
// with a star if resumed, and each line extends the one above it that is indented less.
//
//	ε
//	  VP²[0]
//	    N VP²[0]
//	      AUX N VP²[0]
//	        VP¹[0] AUX N VP²[0]   clause: VP¹ is linked to VP², as they share a slot
//	  VP²[0*]
//	    ADV VP²[0*]               the second component of adverb
//	    VP²[1*] VP²[0*]           the second component of both
//	  VP¹[0]                      the first component of adverb
//	    VP¹[1] VP¹[0]             the first component of both
//	  N                           the first component of verb
//	  PART                        the second component of verb
//
// Whole components are put together from left to right. A prefix is the first
// components of one rule or more, so the choice among rules that begin alike is
// put off until they differ. A daughter is open while it has components to come,
// and a prefix holds its open daughters until a later component resumes them. Each
// place in which a prefix holds a daughter is a role.
//
//	S -> VP¹ AUX N VP²            ends clause
//	VP¹ -> N
//	  VP² -> PART                 ends verb
//	VP¹ -> VP¹                    holds the daughter in slot 0, in role 0
//	  VP² -> ADV VP²              resumes it in slot 0, and ends adverb
//	VP¹ -> VP¹ VP¹                holds the daughters in slots 1 and 0, in roles 1 and 2
//	  VP² -> VP² VP²              resumes them in slots 1 and 0, and ends both
//
// The first resumed daughter of a pattern is its anchor: the engine finds the instances
// to resume among those that hold it. So the tables for them go by the anchor's role.
// ADV VP²[0*] has a step for role 0, which ends adverb. VP²[0*] has a join for role 2,
// which says that the daughter in role 1 of the same instance comes next.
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
	Cover    *cfg.Cover
	Patterns []Pattern // a pattern stands after its rest
	Prefixes []Prefix  // a prefix stands after its parent

	PatternsOf [][]PatternID // by suffix; an empty suffix has just one
	PrefixesOf [][]PrefixID  // by rule of the cover, those whose latest component it is
	Alone      [][]PatternID // by symbol, the patterns that have nothing but it
	Joined     []bool        // by symbol, whether some Join adds it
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

	// Of the first symbol:
	Slot    Slot
	Linked  bool // it is an earlier component of a daughter that is in the rest
	Resumed bool // it extends a thread that an instance must hold
	Closes  bool // it is the last component of a daughter

	Packs bool // items that are equal must be merged before they go on
	Keyed bool // the slots can tell two items over one span apart
	Sole  bool // it is all of one rule, and nothing else

	// Adjacent is the slot whose daughter must come next, or NoSlot if anything else
	// can happen. With Crossed that is another slot, and Slot must come next but one, as
	// in B²[1] C²[0] of B¹ C¹ B² C².
	Crossed  bool
	Adjacent Slot

	Anchor  Slot  // the first slot whose daughter is resumed, or NoSlot
	Resumes int32 // how many such slots there are

	firstJoined, firstFree int32
	// Extensions are the linked ones, then the joined ones, then the free ones.
	Extensions []Extension
	// Steps are the ways to reduce the pattern as a whole component.
	Steps []Step
	// Back says for each slot how many components before its thread lies the
	// wanted one, which must be found further left or in an instance.
	Back []int8
	// Roles is nil if there is no anchor.
	Roles *Roles
}

// Links returns the extensions by the thread that a slot wants.
func (p *Pattern) Links() []Extension { return p.Extensions[:p.firstJoined] }

// Unlinked returns the extensions by a new daughter or a terminal.
func (p *Pattern) Unlinked() []Extension { return p.Extensions[p.firstJoined:] }

// Free returns those of the unlinked extensions that no Join leads to.
func (p *Pattern) Free() []Extension { return p.Extensions[p.firstFree:] }

// IsJoined reports whether the first symbol belongs to a resumed daughter that is
// neither the anchor nor in the rest.
func (p *Pattern) IsJoined() bool { return p.Resumed && !p.Linked && p.Anchor != p.Slot }

// An Extension is a pattern with one more symbol on the left.
type Extension struct {
	Symbol  cfg.Symbol
	Pattern PatternID
}

// A Step adds a component for LHS to an instance with the prefix From, or starts one.
type Step struct {
	From, To PrefixID
	LHS      cfg.Symbol
	Ends     normal.RuleID // or hyper.NoRule, if the instance is then suspended
}

// A Prefix is the first components of some rules.
type Prefix struct {
	Holds     []Daughter // the daughters that are open after it
	FirstRole Role       // that of the first of those; the others follow
	Packs     bool       // one instance may come from several instances or items

	Parent  PrefixID   // without the latest component
	Rule    cfg.RuleID // the latest component
	Pattern PatternID  // its whole body
	Resumes []Daughter // the open daughters of the parent that it goes on with

	Openers []Opener        // the held daughters that the next component can start with
	Ends    []normal.RuleID // the rules that have no further component
	Next    []PrefixID      // those whose parent this is
}

// Held returns where the parent holds the daughter that p resumes in a slot.
func (p *Prefix) Held(slot Slot) int32 {
	i := 0
	for p.Resumes[i].Slot != slot {
		i++
	}
	return p.Resumes[i].Held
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
