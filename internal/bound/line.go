package bound

import (
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/container/hugepage"
)

// lines are copies of the inside costs in the order in which a descent reads them. It asks
// for the ways to cut one span, whose cells lie far apart in the grid. So a line has those
// of one row that start at one position, or that end at one, by their other end:
//
//	from 1 for B:     2   3   4   5      B over 1-2, 1-3, …
//	up to 5 for C:    2   3   4          C over 2-5, 3-5, …
//
// The cuts of 1-5 between B and C are the sums of the two. A line is made when first needed.
type lines struct {
	grid      *grid
	positions int32
	// firsts says where a line starts in cells, or is 0. A row has two for each position.
	firsts []int32
	cells  []minplus.Cell
}

func (l *lines) reset(g *grid) {
	l.grid = g
	l.positions = g.layout.tokens + 1
	l.firsts = resize(l.firsts, 2*g.layout.rows()*int(l.positions))
	clear(l.firsts)
	l.cells = append(l.cells[:0], 0)
}

func (l *lines) bytes() int { return 4*len(l.firsts) + 2*len(l.cells) }

func (l *lines) makeRoom() { l.cells = hugepage.MakeRoom(l.cells) }

func (l *lines) from(r row, start uint16) *int32 {
	return &l.firsts[2*int32(r)*l.positions+int32(start)]
}

func (l *lines) upTo(r row, end uint16) *int32 {
	return &l.firsts[(2*int32(r)+1)*l.positions+int32(end)]
}

// cut returns the cells of two rows that together cover a span, and where the first ends
// in the first pair of them. Those that the rows' widths rule out are left out.
func (l *lines) cut(first, second row, over span) (left, right []minplus.Cell, at uint16) {
	widths, width := l.grid.inside.widths, over.width()
	least, most := max(widths[first].least, width-widths[second].most), min(widths[first].most, width-widths[second].least)
	if least > most {
		return nil, nil, 0
	}
	from, upTo := l.from(first, over.start), l.upTo(second, over.end)
	if *from == 0 {
		*from = l.addFrom(first, int32(over.start))
	}
	if *upTo == 0 {
		*upTo = l.addUpTo(second, int32(over.end))
	}
	count := most - least + 1
	return l.cells[*from+least-1:][:count], l.cells[*upTo+int32(over.start)+least:][:count], over.start + uint16(least)
}

// addFrom adds the cells of a row that have one start, from narrow to wide.
func (l *lines) addFrom(r row, start int32) int32 {
	layout := &l.grid.layout
	return l.add(int(layout.offset(r, 1, start)), layout.block, layout.tokens-start)
}

// addUpTo adds the cells of a row that have one end, from wide to narrow.
func (l *lines) addUpTo(r row, end int32) int32 {
	layout := &l.grid.layout
	return l.add(int(layout.offset(r, end, 0)), 1-layout.block, end)
}

func (l *lines) add(cell, distance int, count int32) (first int32) {
	first = int32(len(l.cells))
	l.cells = slices.Grow(l.cells, int(count))[:first+count]
	line, inside := l.cells[first:], l.grid.inside.cells
	for i := range line {
		line[i] = inside[cell+i*distance]
	}
	return first
}

// raise sets an inside cost, in the grid and in its lines.
func (l *lines) raise(r row, over span, cost minplus.Cell) {
	g := l.grid
	g.inside.cells[g.layout.offset(r, over.width(), int32(over.start))] = cost
	if from := *l.from(r, over.start); from != 0 {
		l.cells[from+over.width()-1] = cost
	}
	if upTo := *l.upTo(r, over.end); upTo != 0 {
		l.cells[upTo+int32(over.start)] = cost
	}
}
