package bound

import (
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/cfg/scores"
)

// spanCosts are a sentence's scores as cells. They lie as those of the grid do, but
// only the symbols with scores have rows, and row 0 is all zeros.
//
// A symbol's own score is part of its inside cell and of its outside cell. Then both
// passes do the same at each width: they add it to what the pairs gave, and to each
// chain that leads to the symbol.
type spanCosts struct {
	sheet *scores.Sheet // or nil
	rowOf []int32       // by row of the grid
	block int           // the cells of one width
	cells []minplus.Cell

	// additions add each row's own costs to it.
	additions []minplus.Product

	filledFor scale
	isFilled  bool
	scratch   []float64
}

// fit gives a row to each symbol of the layout that has scores.
func (s *spanCosts) fit(sheet *scores.Sheet, l *layout, c *cfg.Cover) {
	s.sheet = sheet
	s.isFilled = false
	s.block = 0
	if sheet == nil {
		return
	}
	s.rowOf = append(s.rowOf[:0], make([]int32, l.rows())...)
	s.additions = s.additions[:0]
	for _, x := range l.reached {
		if int(x) < len(c.Symbols) && sheet.Has(cfg.Symbol(x)) {
			r := l.rowOf[x]
			s.rowOf[r] = int32(len(s.additions) + 1)
			s.additions = append(s.additions, minplus.Product{Dst: l.offset(r, 0, 0), P: l.offset(r, 0, 0), Q: s.offset(l, r)})
		}
	}
	s.block = (len(s.additions) + 1) * l.stride
}

func (s *spanCosts) bytes(l *layout) int64 { return 2 * int64(s.block) * int64(l.tokens+1) }

// offset is that of the costs for a row of the grid, within one width.
func (s *spanCosts) offset(l *layout, r row) uint32 { return uint32(int(s.rowOf[r]) * l.stride) }

func (s *spanCosts) ofWidth(width int32) []minplus.Cell { return s.cells[int(width)*s.block:] }

// fill converts the scores, unless the cells are at the present scale already.
func (s *spanCosts) fill(l *layout, p *prices) {
	if s.sheet == nil || s.isFilled && s.filledFor == p.scale {
		return
	}
	s.isFilled = true
	s.filledFor = p.scale
	s.cells = resize(s.cells, s.block*int(l.tokens+1))
	clear(s.cells)
	for width := int32(1); width <= l.tokens; width++ {
		s.scratch = resize(s.scratch, l.lanes(width))
		for _, x := range l.reached {
			if r := l.rowOf[x]; s.rowOf[r] != 0 {
				s.sheet.Row(s.scratch, cfg.Symbol(x), width)
				p.convert(s.ofWidth(width)[s.offset(l, r):], s.scratch)
			}
		}
	}
}

// convert turns scores into cells. Without weights only what is forbidden counts.
func (s scale) convert(cells []minplus.Cell, scores []float64) {
	perUnit := float64(perNat) / float64(int(1)<<s.shift)
	if s.weightless {
		perUnit = 0
	}
	for i, score := range scores {
		cells[i] = minplus.Infinite
		if cost := -score * perUnit; cost < float64(minplus.Infinite) { // not so for NaN, which is ∞ × 0
			cells[i] = minplus.Cell(cost)
		}
	}
}
