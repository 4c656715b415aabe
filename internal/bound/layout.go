package bound

import (
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
)

// A layout is the part of the binary grammar that one sentence may need, and the
// place of each cell. A sparse grammar loses most of its rules here, before any
// span is looked at.
//
// The cells lie by width, then by row, then by start position. A row is a category
// that the sentence may need, and a lane is a start position, so that one vector
// holds a category over 16 or 32 spans of one width:
//
//	width 1   N    0  ∞  0  ∞  ∞  ∞ …
//	          VP²  ∞  ∞  ∞  ∞ .11 ∞ …
//	width 2   N    ∞  ∞  ∞  ∞  ∞  ∞ …
//	          VP²  ∞  ∞  ∞ 1.26 ∞ ∞ …
//
// A row is longer than the sentence, and the lanes that are no span stay infinite,
// so a vector that runs past the end of a row only ever meets an infinite cell in
// the other operand.
type layout struct {
	rowOf   []row      // by category
	reached []category // by row, from row 1 on
	tokens  int32
	stride  int // the cells of a row
	block   int // the cells of all rows of one width

	pairs  [pairKinds][]placedRule
	chains [stages][]placedRule // their right is unused

	derivable derivable
}

type row int32

// noRow stands for all categories that are left out. Its cells are infinite.
const noRow row = 0

// A placedRule is a rule of the binary grammar, by rows.
type placedRule struct {
	mother, left, right row
	rule                cfg.RuleID
}

// fit gives a row to each category that the tokens can derive and the start
// symbol can reach.
func (l *layout) fit(m *Model, input cfg.Input) {
	l.derivable.find(&m.binary, input)
	l.selectPairs(&m.binary, category(m.cover.Start))
	l.selectChains(&m.binary)
	l.tokens = input.Len()
	l.stride = roundUp(len(input))
	l.block = l.rows() * l.stride
}

func (l *layout) rows() int { return len(l.reached) + 1 }

// cells is the size of the inside and of the outside table. The blocks for
// widths 0 and n+1 are margins.
func (l *layout) cells() int { return int(l.tokens+2) * l.block }

// lanes is the number of spans that have a width.
func (l *layout) lanes(width int32) int { return int(l.tokens + 1 - width) }

func (l *layout) cell(c category, start, end int32) int {
	return int(end-start)*l.block + int(l.rowOf[c])*l.stride + int(start)
}

// offset is cell as the vector loops want it.
func (l *layout) offset(r row, width, start int32) uint32 {
	return uint32(int(width)*l.block + int(r)*l.stride + int(start))
}

// from returns the cells from a start position in the first row of a width on.
func (l *layout) from(cells []minplus.Cell, width, start int32) []minplus.Cell {
	return cells[l.offset(0, width, start):]
}

func (l *layout) selectPairs(g *binaryGrammar, start category) {
	l.rowOf = append(l.rowOf[:0], make([]row, g.categories)...)
	l.reached = l.reached[:0]
	for kind := range pairKinds {
		l.pairs[kind] = l.pairs[kind][:0]
	}
	derivable := l.derivable.flags
	l.reach(start)
	for i := 0; i < len(l.reached); i++ {
		for _, c := range g.chainsOf[l.reached[i]] {
			if derivable[c.daughter] != 0 {
				l.reach(c.daughter)
			}
		}
		for _, p := range g.pairsOf[l.reached[i]] {
			if derivable[p.left]&derivable[p.right] != 0 && l.derivable.canFollow(p.left, p.second) {
				placed := placedRule{mother: row(i + 1), left: l.reach(p.left), right: l.reach(p.right), rule: p.rule}
				l.pairs[p.kind] = append(l.pairs[p.kind], placed)
			}
		}
	}
}

func (l *layout) rowOrNone(c category) row {
	if c == noCategory {
		return noRow
	}
	return l.rowOf[c]
}

// reach returns the row of c, and gives it one if need be.
func (l *layout) reach(c category) row {
	if l.rowOf[c] == noRow {
		l.reached = append(l.reached, c)
		l.rowOf[c] = row(len(l.reached))
	}
	return l.rowOf[c]
}

func (l *layout) selectChains(g *binaryGrammar) {
	for stage, chains := range g.stages {
		placed := resize(l.chains[stage], len(chains)+1)
		count := 0
		for _, c := range chains {
			// Keep it if both have rows, without a branch that the processor could not predict.
			placed[count] = placedRule{mother: l.rowOf[c.mother], left: l.rowOf[c.daughter], rule: c.rule}
			count += int(min(placed[count].mother, placed[count].left, 1))
		}
		l.chains[stage] = placed[:count]
	}
}

// roundUp returns the length of a row: half a cache line, or whole ones.
func roundUp(lanes int) int {
	const line = 32
	if lanes <= line/2 {
		return line / 2
	}
	return (lanes + line - 1) / line * line
}

// sums is about how many an inside pass makes.
func (l *layout) sums() int64 {
	n, rules := int64(l.tokens), 0
	for _, some := range slices.Concat(l.pairs[:], l.chains[:]) {
		rules += len(some)
	}
	return int64(rules)*n*n/2 + int64(len(l.pairs[bothWide]))*n*n*n/6
}
