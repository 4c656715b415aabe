// Package km is the LR parser for LCFRS as Kallmeyer & Maier (2016) print it: an
// automaton whose items and edges carry regular sets of addresses, its table, and
// a parser that keeps whole configurations. That parser is exponential. It is the
// specification of the LR engine, and what glr table and glr trace show.
//
// The paper assumes a monotone grammar without empty components, so all of this
// is about the normal form.
package km

import (
	"cmp"
	"iter"
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/notation"
)

// DefaultMaxEntries is reached in about a second, and is more than anyone reads.
const DefaultMaxEntries = 1_000_000

// Options say which table to build. The zero value is that of Definition 10.
type Options struct {
	Lookahead lookahead.Kind // section 4.5
	// NoAddresses gives the automaton of section 4.7, in which every address is ε.
	NoAddresses bool
	// MaxEntries limits the items and edges of all states, together with the work
	// on their addresses and lookaheads. 0 means DefaultMaxEntries.
	MaxEntries int64
}

// A Table is the automaton, from which the actions and gotos of Definition 10
// can be read. It serves one goroutine.
type Table struct {
	Options
	Cover     *cfg.Cover
	Names     *notation.Names
	Addresses *address.Algebra
	Points    []Point
	States    []State // breadth first from the start state
	// End is the token after the sentence: the number after the cover's symbols.
	End cfg.Symbol

	beginnings [][]PointID // for each symbol, the starts of the components that derive it
	languages  int         // how many of Addresses the states use
	tokenSets
}

// A Point is a rule with a dot, the paper's computation point γ(i,j).
type Point struct {
	Rule           normal.RuleID // hyper.NoRule in the two points around the start symbol
	Component, Dot int32         // from 0
	LHS            cfg.Symbol    // the component that holds the dot
	Next           cfg.Symbol    // after the dot, or cfg.NoSymbol
	// Daughter is the one that Next belongs to, or 0 for a terminal.
	Daughter address.Daughter
}

// A PointID indexes Table.Points. Moving the dot over a symbol adds 1.
type PointID int32

// The points before and after the start symbol: the paper's S and S•.
const (
	Initial PointID = iota
	Final
)

// A StateID indexes Table.States. The start state is 0.
type StateID int32

// An Item is a point with the addresses at which it may stand, relative to the
// node of the kernel's items.
type Item struct {
	Point   PointID
	Address address.Language
	Follow  TokenSet // what may come after the point's component
}

// A State is the predict/resume closure of its kernel (Definition 7).
type State struct {
	Kernel []Item // by point; their address is ε
	Edges  []Edge // by symbol
	// Next has the tokens that the kernel can go on with. They are the lookahead
	// of each goto that leads here.
	Next TokenSet

	predicted []prediction
}

// A prediction stands for an item at the start of each component that derives a symbol.
type prediction struct {
	symbol  cfg.Symbol
	address address.Language
	follow  TokenSet
}

// An Edge is a shift if its symbol is a token, and a goto if rules derive the symbol.
type Edge struct {
	Symbol  cfg.Symbol
	Address address.Language
	Target  StateID
}

// FromCover returns the table of a valid grammar, given its cover. If that has a
// lexicon, its preterminals are tokens of the table. An error that is a *TooLarge
// says that the table has more than opts.MaxEntries.
func FromCover(g *grammar.Grammar, c *cfg.Cover, opts Options) (*Table, error) {
	opts.Lookahead = cmp.Or(opts.Lookahead, lookahead.None)
	opts.MaxEntries = cmp.Or(opts.MaxEntries, DefaultMaxEntries)
	t := &Table{
		Options: opts, Cover: c, Names: notation.New(g, c),
		Addresses: address.New(opts.MaxEntries), End: cfg.Symbol(len(c.Symbols)),
	}
	t.addPoints()
	t.findTokens()
	if err := newBuilder(t).build(); err != nil {
		return nil, err
	}
	t.languages = t.Addresses.Len()
	return t, nil
}

// Items yields the kernel of a state, and then the rest of its closure.
func (t *Table) Items(q StateID) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for _, item := range t.States[q].Kernel {
			if !yield(item) {
				return
			}
		}
		for _, p := range t.States[q].predicted {
			for _, point := range t.beginnings[p.symbol] {
				if !yield(Item{point, p.address, p.follow}) {
					return
				}
			}
		}
	}
}

// Reductions returns the items of q that stand at the end of a component. The
// lookahead of each is its Follow.
func (t *Table) Reductions(q StateID) (items []Item) {
	for _, item := range t.States[q].Kernel {
		if item.Point != Final && t.Points[item.Point].Next == cfg.NoSymbol {
			items = append(items, item)
		}
	}
	return items
}

// EdgesOn returns the edges that leave q with the symbol x, one for each address.
func (t *Table) EdgesOn(q StateID, x cfg.Symbol) []Edge {
	edges := t.States[q].Edges
	first, _ := slices.BinarySearchFunc(edges, x, func(e Edge, x cfg.Symbol) int { return cmp.Compare(e.Symbol, x) })
	end := first
	for end < len(edges) && edges[end].Symbol == x {
		end++
	}
	return edges[first:end:end]
}

// Accepts reports whether q is the accepting state.
func (t *Table) Accepts(q StateID) bool { return t.States[q].Kernel[0].Point == Final }

// IsDerived reports whether x has rules in the table, so that its edges are gotos.
func (t *Table) IsDerived(x cfg.Symbol) bool { return len(t.beginnings[x]) > 0 }

// Text spells a point as a dotted rule.
func (t *Table) Text(id PointID) string {
	switch p := &t.Points[id]; id {
	case Initial:
		return notation.Dot + " " + t.Names.Symbol(t.Cover.Start)
	case Final:
		return t.Names.Symbol(t.Cover.Start) + " " + notation.Dot
	default:
		return t.Names.Dotted(p.Rule, p.Component, p.Dot)
	}
}
