package bound

import (
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/cfg"
)

// A tracer reads a cheapest cover derivation off the inside table.
type tracer struct {
	todo  []place
	rules []cfg.RuleID
	tried []uint32 // by node: in which descent it was, so that a free cycle ends
	nowAt uint32
}

type place struct {
	node       node
	start, end int32
}

// cheapestRules returns the rules of that derivation, each as often as it is used.
func (t *Table) cheapestRules() []cfg.RuleID {
	t.rules, t.nowAt = t.rules[:0], 0
	t.tried = append(t.tried[:0], make([]uint32, t.binary.nodes)...)
	t.todo = append(t.todo[:0], place{node(t.Cover.Start), 0, t.input.Len()})
	for i := 0; i < len(t.todo); i++ {
		t.nowAt++
		t.descend(t.todo[i])
	}
	return t.rules
}

// descend follows chains down to a token or a pair, and queues that pair's
// daughters. It recurses no deeper than the grammar's chains are long.
func (t *Table) descend(p place) bool {
	t.tried[p.node] = t.nowAt
	if t.isRead(p) {
		return true
	}
	cost := t.insideAt(p)
	for _, c := range t.binary.chainsOf[p.node] {
		below := place{c.daughter, p.start, p.end}
		if t.tried[c.daughter] != t.nowAt && t.insideAt(below)+int32(t.shareCell(c.rule)) == cost && t.descend(below) {
			return t.note(c.rule)
		}
	}
	for _, pair := range t.binary.pairsOf[p.node] {
		left, right := t.insideWidths[t.rowOf[pair.left]], t.insideWidths[t.rowOf[pair.right]]
		for at := max(p.start+left.least, p.end-right.most); at <= min(p.start+left.most, p.end-right.least); at++ {
			l, r := place{pair.left, p.start, at}, place{pair.right, at, p.end}
			if t.insideAt(l)+t.insideAt(r)+int32(t.shareCell(pair.rule)) == cost {
				t.todo = append(t.todo, l, r)
				return t.note(pair.rule)
			}
		}
	}
	return false
}

func (t *Table) isRead(p place) bool {
	if p.end > p.start+1 {
		return false
	}
	for _, r := range t.input[p.start].Readings {
		if node(r.Symbol) == p.node && t.toCell(t.ReadingCost(p.start, r)) == kernel.Cell(t.insideAt(p)) {
			return true
		}
	}
	return false
}

func (t *Table) insideAt(p place) int32 { return int32(t.inside[t.cell(p.node, p.start, p.end)]) }

func (t *Table) note(r cfg.RuleID) bool {
	if r != noRule {
		t.rules = append(t.rules, r)
	}
	return true
}
