package bound

import (
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/container/hugepage"
)

// passes is the scratch memory of the inside and outside passes.
type passes struct {
	plan
	products []kernel.Product
	occupied []bool
	sums     int64 // how many the last inside pass made

	insideWidths, outsideWidths []widths // by row
}

// widths is the range in which a row has finite cells so far.
type widths struct{ least, most int32 }

var noWidths = widths{least: 1 << 20, most: -1 << 20}

// fillInside runs the inside pass, narrow spans first.
func (t *Table) fillInside(meter *budget.Meter) error {
	t.inside, t.sums = resize(t.inside, t.cells()), 0
	t.insideWidths = fill(resize(t.insideWidths, t.rows), noWidths)
	t.planInside()
	for width := int32(1); width <= t.input.Len(); width++ {
		rows := t.clearWidth(t.inside, width)
		if width == 1 {
			t.addReadings()
		} else {
			t.joinDaughters(width)
		}
		t.relax(rows, width)
		t.noteWidth(t.inside, t.insideWidths, width)
		if err := meter.Check(t.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

// fillOutside runs the outside pass, wide spans first.
func (t *Table) fillOutside(meter *budget.Meter) error {
	t.outside = resize(t.outside, t.cells())
	t.outsideWidths = fill(resize(t.outsideWidths, t.rows), noWidths)
	t.planOutside()
	for width := t.input.Len(); width >= 1; width-- {
		rows := t.clearWidth(t.outside, width)
		if width == t.input.Len() {
			t.outside[t.cell(node(t.Cover.Start), 0, width)] = 0
		} else {
			t.reachLeftDaughters(width)
			t.reachRightDaughters(width)
		}
		t.relax(rows, width)
		t.noteWidth(t.outside, t.outsideWidths, width)
		if err := meter.Check(t.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) addReadings() {
	for i := range t.input.Len() {
		for _, r := range t.input[i].Readings {
			if t.rowOf[r.Symbol] != 0 {
				cell := &t.inside[t.cell(node(r.Symbol), i, i+1)]
				*cell = min(*cell, t.toCell(t.ReadingCost(i, r)))
			}
		}
	}
}

// joinDaughters sets in(A, i, w) from in(B, i, k) + in(C, i+k, w-k).
func (t *Table) joinDaughters(w int32) {
	products, sums := t.products[:0], t.size
	for _, kind := range loopsAt(w == 2, bothNarrow) {
		for _, p := range t.pairs[kind] {
			left, right := t.insideWidths[p.left], t.insideWidths[p.right]
			if k, last := max(left.least, w-right.most), min(left.most, w-right.least); k <= last {
				products = append(products, kernel.Product{
					Dst: t.offset(p.mother, w, 0), P: t.offset(p.left, k, 0), Q: t.offset(p.right, w-k, k),
					Count: uint16(last - k + 1), Cost: p.cost,
				})
				sums += int(last - k + 1)
			}
		}
	}
	t.sums += int64(sums) * int64(t.lanes(w))
	t.multiply(kernel.Operands{Dst: t.inside, P: t.inside, Q: t.inside, PStride: t.block, QStride: 1 - t.block}, products, w)
	t.multiplyFixed(narrowLeft, t.from(t.inside, w, 0), t.from(t.inside, 1, 0), t.from(t.inside, w-1, 1), w)
	t.multiplyFixed(narrowRight, t.from(t.inside, w, 0), t.from(t.inside, w-1, 0), t.from(t.inside, 1, w-1), w)
}

// reachLeftDaughters sets out(B, i, w) from out(A, i, w+k) + in(C, i+w, k).
func (t *Table) reachLeftDaughters(w int32) {
	products := t.products[:0]
	for _, kind := range loopsAt(w == 1, narrowLeft, bothNarrow) {
		for _, p := range t.pairs[kind] {
			if k, last := t.sisterWidths(p.mother, p.left, p.right, w); k <= last {
				products = append(products, kernel.Product{
					Dst: t.offset(p.left, w, 0), P: t.offset(p.mother, w+k, 0), Q: t.offset(p.right, k, w),
					Count: uint16(last - k + 1), Cost: p.cost,
				})
			}
		}
	}
	t.multiply(kernel.Operands{Dst: t.outside, P: t.outside, Q: t.inside, PStride: t.block, QStride: t.block}, products, w)
	t.multiplyFixed(narrowRight, t.from(t.outside, w, 0), t.from(t.outside, w+1, 0), t.from(t.inside, 1, w), w)
}

// reachRightDaughters sets out(C, i, w) from out(A, i-k, w+k) + in(B, i-k, k).
func (t *Table) reachRightDaughters(w int32) {
	products := t.products[:0]
	for _, kind := range loopsAt(w == 1, narrowRight, bothNarrow) {
		for _, p := range t.pairs[kind] {
			if k, last := t.sisterWidths(p.mother, p.right, p.left, w); k <= last {
				products = append(products, kernel.Product{
					Dst: t.offset(p.right, w, 0), P: t.offset(p.mother, w+k, -k), Q: t.offset(p.left, k, -k),
					Count: uint16(last - k + 1), Cost: p.cost,
				})
			}
		}
	}
	t.multiply(kernel.Operands{Dst: t.outside, P: t.outside, Q: t.inside, PStride: t.block - 1, QStride: t.block - 1}, products, w)
	t.multiplyFixed(narrowLeft, t.from(t.outside, w, 0), t.from(t.outside, w+1, -1), t.from(t.inside, 1, -1), w)
}

// loopsAt returns the kinds of pair that need a loop over split points: always
// the wide ones, and at one width some more.
func loopsAt(isThatWidth bool, more ...pairKind) []pairKind {
	if isThatWidth {
		return append(more, bothWide)
	}
	return []pairKind{bothWide}
}

// sisterWidths returns the widths that a sister can have when a daughter has w.
func (t *Table) sisterWidths(mother, daughter, sister, w int32) (least, most int32) {
	if own := t.insideWidths[daughter]; w > own.most || w < own.least {
		return 1, 0
	}
	above, beside := t.outsideWidths[mother], t.insideWidths[sister]
	return max(beside.least, above.least-w), min(beside.most, above.most-w)
}

func (t *Table) multiply(operands kernel.Operands, products []kernel.Product, width int32) {
	t.kernels.Multiply(&operands, products, t.lanes(width))
	t.products = products
}

func (t *Table) multiplyFixed(kind pairKind, dst, p, q []kernel.Cell, width int32) {
	t.kernels.Multiply(&kernel.Operands{Dst: dst, P: p, Q: q}, t.fixed[kind], t.lanes(width))
}

func (t *Table) relax(rows []kernel.Cell, width int32) {
	t.kernels.Relax(rows, t.chains[0], t.lanes(width))
	for changed := true; changed; {
		changed = t.kernels.Relax(rows, t.chains[1], t.lanes(width))
	}
	t.kernels.Relax(rows, t.chains[2], t.lanes(width))
}

// noteWidth records which rows have a finite cell at a width. An outside cost
// without an inside cost does not count.
func (t *Table) noteWidth(cells []kernel.Cell, known []widths, width int32) {
	t.occupied = resize(t.occupied, t.rows)
	clear(t.occupied)
	t.kernels.Trim(t.from(cells, width, 0), t.from(t.inside, width, 0), t.stride, t.occupied, t.lanes(width))
	for row, occupied := range t.occupied {
		// Written so as to compile without a branch.
		least, most := noWidths.least, noWidths.most
		if occupied {
			least, most = width, width
		}
		known[row] = widths{min(known[row].least, least), max(known[row].most, most)}
	}
}

func (t *Table) clearWidth(cells []kernel.Cell, width int32) []kernel.Cell {
	return fill(t.from(cells, width, 0)[:t.block], kernel.Infinite)
}

func (t *Table) lanes(width int32) int { return len(t.input) - int(width) }

func (t *Table) offset(row, width, start int32) uint32 {
	return uint32(int(width)*t.block + int(row)*t.stride + int(start))
}

// from returns the cells from a start position in the first row of a width on.
func (t *Table) from(cells []kernel.Cell, width, start int32) []kernel.Cell {
	return cells[t.offset(0, width, start):]
}

// resize returns a slice of length n with arbitrary content.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		s = make([]T, n, n+n/2)
		hugepage.Advise(s[:cap(s)])
	}
	return s[:n]
}

func fill[T kernel.Cell | widths](s []T, value T) []T {
	const cached = 4096 // the source of the copies stays in the first-level cache
	s[0] = value
	for done := 1; done < len(s); {
		done += copy(s[done:], s[:min(done, cached)])
	}
	return s
}
