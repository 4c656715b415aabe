package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// A Table is the bound for one sentence, with the threshold in force. Its memory
// is reused from sentence to sentence.
//
// An engine that builds the complete forest has a nil *Table. That admits
// everything, and all its costs are 0.
type Table struct {
	grid      grid
	tightener tightener
	threshold Cost
	pruned    bool // something finite was above the threshold
}

// Admits reports whether an item with that bound is to be kept.
func (t *Table) Admits(bound Cost) bool {
	if t == nil || bound <= t.threshold {
		return true
	}
	t.pruned = t.pruned || bound < t.grid.prices.infinite()
	return false
}

// SuffixInside is the inside cost of a non-empty suffix that is less than a whole body.
func (t *Table) SuffixInside(s cfg.Suffix, start, end int32) Cost {
	g := &t.grid
	return g.cost(&g.inside, g.prices.model.binary.ofSuffix[s], start, end)
}

// SuffixOutside is the outside cost of a non-empty suffix. The table must not be nil.
func (t *Table) SuffixOutside(s cfg.Suffix, start, end int32) Cost {
	g, m := &t.grid, t.grid.prices.model
	least := g.prices.infinite()
	if c := m.binary.ofSuffix[s]; c != noCategory {
		least = g.cost(&g.outside, c, start, end)
	}
	for _, id := range m.binary.wholeBody[s] {
		least = min(least, t.BodyOutside(m.cover.Rules[id].LHS, start, end)+g.prices.share(id))
	}
	return least
}

// BodyOutside is the outside cost of a symbol plus its own score, and so that of the
// body of a rule without a share. The table must not be nil.
func (t *Table) BodyOutside(x cfg.Symbol, start, end int32) Cost {
	return t.grid.cost(&t.grid.outside, category(x), start, end)
}

// Weightless reports whether all costs are 0.
func (t *Table) Weightless() bool { return t == nil || t.grid.prices.weightless }

// Share is the cost of a rule of the cover.
func (t *Table) Share(id cfg.RuleID) Cost {
	if t.Weightless() {
		return 0
	}
	return t.grid.prices.split.shares[id]
}

// Slack is what a rule of the grammar costs beyond the shares of its components.
func (t *Table) Slack(id normal.RuleID) Cost {
	if t.Weightless() {
		return 0
	}
	return t.grid.prices.split.slack[id]
}

// ReadingCost is the cost of one reading of the token at a position.
func (t *Table) ReadingCost(position int32, r cfg.Reading) Cost {
	if t == nil {
		return 0
	}
	return t.grid.prices.reading(position, r)
}

// An Edition is the same for as long as the shares and the slack are, so that an
// engine can keep what it has derived from them.
type Edition struct {
	split   *split
	version uint64
}

// Edition returns that of a table that is not weightless.
func (t *Table) Edition() Edition {
	return Edition{split: t.grid.prices.split, version: t.grid.prices.split.version}
}
