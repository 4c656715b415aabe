package bound

import (
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
)

// A Table holds the inside and outside costs of the cover for one sentence, and
// the threshold in force. Its memory is reused from sentence to sentence.
//
// The cells are laid out by width, then by row (a node that the sentence can
// derive), then by start position. A row is longer than the sentence, and the
// lanes that are no span stay infinite, so a kernel that runs past the end of a
// row only ever meets an infinite cell in the other operand.
type Table struct {
	*Model
	*Split
	input cfg.Input

	threshold Cost
	pruned    bool // something finite was above the threshold

	shift      uint8 // a cell is a Cost shifted right by this
	weightless bool  // all costs count as 0, so that only the underivable is infinite

	layout
	inside, outside []kernel.Cell
	cheapest        []Cost // reading of each token; it is left out of all costs

	passes
	tightener
}

// Admits reports whether an item with that bound is to be kept.
func (t *Table) Admits(bound Cost) bool {
	if bound <= t.threshold {
		return true
	}
	t.pruned = t.pruned || bound < t.infinite()
	return false
}

// Weightless reports whether the engine must take all costs as 0.
func (t *Table) Weightless() bool { return t.weightless }

// Inside is the cost of the cheapest cover derivation of x over a span.
func (t *Table) Inside(x cfg.Symbol, start, end int32) Cost {
	return Cost(t.inside[t.cell(node(x), start, end)]) << t.shift
}

// Outside is the cost of the cheapest way to complete such a derivation.
func (t *Table) Outside(x cfg.Symbol, start, end int32) Cost {
	return Cost(t.outside[t.cell(node(x), start, end)]) << t.shift
}

// SuffixInside is Inside for a non-empty suffix that is less than a whole body.
func (t *Table) SuffixInside(s cfg.Suffix, start, end int32) Cost {
	return Cost(t.inside[t.cell(t.binary.ofSuffix[s], start, end)]) << t.shift
}

// SuffixOutside is Outside for a non-empty suffix.
func (t *Table) SuffixOutside(s cfg.Suffix, start, end int32) Cost {
	least := t.infinite()
	if n := t.binary.ofSuffix[s]; n != noNode {
		least = Cost(t.outside[t.cell(n, start, end)]) << t.shift
	}
	for _, id := range t.binary.wholeBody[s] {
		least = min(least, t.Outside(t.Cover.Rules[id].LHS, start, end)+t.Share(id))
	}
	return least
}

// Share is the cost of a rule of the cover.
func (t *Table) Share(id cfg.RuleID) Cost {
	if t.weightless {
		return 0
	}
	return t.Shares[id]
}

// ReadingCost is the cost of one reading of the token at a position.
func (t *Table) ReadingCost(position int32, r cfg.Reading) Cost {
	if t.weightless {
		return 0
	}
	return t.readingCost(r) - t.cheapest[position]
}

func (m *Model) readingCost(r cfg.Reading) Cost {
	symbol := &m.Cover.Symbols[r.Symbol]
	switch {
	case r.Rule != hyper.NoRule:
		return m.ruleCosts[r.Rule]
	case symbol.IsTerminal():
		return 0 // the rule that has it pays
	}
	return toCost(m.perToken - m.of[symbol.Nonterminal])
}

func (t *Table) cell(n node, start, end int32) int {
	return int(end-start)*t.block + int(t.rowOf[n])*t.stride + int(start)
}

func (t *Table) infinite() Cost { return Cost(kernel.Infinite) << t.shift }

func (t *Table) toCell(c Cost) kernel.Cell {
	if t.weightless {
		return 0
	}
	return kernel.Cell(min(c>>t.shift, Cost(kernel.Infinite)))
}

func (t *Table) shareCell(r cfg.RuleID) kernel.Cell {
	if r == noRule {
		return 0
	}
	return t.toCell(t.Shares[r])
}

// best is the cost of the cheapest cover derivation of the sentence.
func (t *Table) best() Cost { return t.Inside(t.Cover.Start, 0, t.input.Len()) }

// costOf converts the log-probability of a derivation, rounding up.
func (t *Table) costOf(logProb float64) Cost {
	nats := -logProb + t.perToken*float64(t.input.Len()) - t.of[t.Cover.Grammar.Start]
	for _, c := range t.cheapest {
		nats -= float64(c) / perNat
	}
	return toCost(nats) + 2 // one for the floor, one for the floating point
}

// cells is the size of the inside and of the outside table. The blocks for
// widths 0 and n+1 are margins.
func (t *Table) cells() int { return (len(t.input) + 1) * t.block }

// Bytes is the memory that the table needs.
func (t *Table) Bytes() int64 { return 4 * int64(t.cells()) }
