// Package link restores what the cover forgets: which components belong to one
// daughter, and which belong to one rule. It compiles the rules into two tries
// that an LR engine walks while it reduces.
//
// A Tail is a suffix of a component together with the links inside it. The
// engine gathers a component from right to left, and so moves from tail to
// tail. A Prefix is the first components of one or more rules. When a whole
// component is gathered, a Step leads from one prefix to the next, so the choice
// among rules that begin alike is put off until they differ.
package link

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// TailID, PrefixID and StepID index the tables of a Table.
type (
	TailID   int32
	PrefixID int32
	StepID   int32
)

// NoPrefix is the prefix before the first component.
const NoPrefix PrefixID = -1

// A Slot numbers the discontinuous daughters of a tail, from the right.
type Slot int32

// NoSlot belongs to terminals and to daughters of fan-out 1.
const NoSlot Slot = -1

// A Table is the compiled rules of a grammar.
type Table struct {
	Cover    *cfg.Cover
	Tails    []Tail
	Prefixes []Prefix
	Steps    []Step // each leads to the prefix with the same index

	// TailsOf has the tails of each suffix. An empty suffix has just one.
	TailsOf [][]TailID
}

// A Tail is what has been gathered of a component.
//
// An item with this tail keeps a thread in each slot. For a daughter that is
// still open, that is the rightmost thread gathered, which the rule instance
// will hold. For one whose last component is in the tail, only what comes before
// matters: the slot has the thread that the leftmost one gathered extends.
type Tail struct {
	Suffix cfg.Suffix
	Rest   TailID // without the first symbol
	// Back says for each slot how many components before its thread lies the
	// one that must be found further left.
	Back []int8

	// The first symbol of the tail:
	Slot   Slot
	Linked bool // an earlier component of a daughter that is in the rest
	Closes bool // the last component of a daughter
	Packs  bool // one item may come from several items of the rest

	// Adjacent is the slot whose daughter must come next, or NoSlot if anything
	// else can happen.
	Adjacent Slot

	Extensions []Extension // by ascending symbol
	Goals      []Goal      // what the tail is a whole component of

	closed int // how many daughters have their last component in the tail
}

// An Extension is a tail with one more symbol on the left.
type Extension struct {
	Symbol cfg.Symbol
	Tail   TailID
}

// A Goal is a rule of the cover, with the steps that share it.
type Goal struct {
	Symbol cfg.Symbol
	Rule   cfg.RuleID
	Steps  []StepID
}

// A Step adds a component to a rule instance.
type Step struct {
	From    PrefixID
	Rule    cfg.RuleID
	Resumes []Resume // the daughters that the component goes on with
	Holds   []Source // the daughters that are open afterwards
}

// A Resume says that the daughter in a slot is one that the instance holds.
type Resume struct {
	Slot Slot
	Held int32
}

// A Source says where an instance gets a thread from: a slot or, if that is
// NoSlot, the instance that it extends.
type Source = Resume

// A Prefix is the first components of some rules.
type Prefix struct {
	Rules   []normal.RuleID // the rules that end here
	Leading []Lead          // the held daughters that the next component can start with
}

// A Lead is a held daughter and its next component.
type Lead struct {
	Held   int32
	Symbol cfg.Symbol
}

// Extend returns the extensions of t by x. There are several if x may or may
// not be linked to a symbol of t.
func (t *Tail) Extend(x cfg.Symbol) []Extension {
	all := t.Extensions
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
