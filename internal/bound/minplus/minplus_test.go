package minplus

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/simd"
)

// A table has rows of random cells. Its lanes up to the next multiple of 16 are
// Infinite, as the kernels demand. After those come finite cells that no kernel
// may touch.
type table struct {
	*rand.Rand
	lanes, stride int
}

const rows = 12

func (t table) cell() Cell {
	return []Cell{Infinite, Infinite - Cell(t.IntN(3)), Cell(t.IntN(4)), Cell(t.IntN(1000)), Cell(t.Uint32())}[t.IntN(5)]
}

func (t table) cells() []Cell {
	cells := make([]Cell, rows*t.stride)
	for i := range cells {
		if lane := i % t.stride; lane < t.lanes {
			cells[i] = t.cell()
		} else if lane < (t.lanes+15)/16*16 {
			cells[i] = Infinite
		} else {
			cells[i] = Cell(1 + t.IntN(1000))
		}
	}
	return cells
}

func (t table) offset(row int) uint32 { return uint32(row * t.stride) }

// eachTable tries every instruction set of this processor on rows of every length
// up to several vectors, aligned and not.
func eachTable(t *testing.T, test func(*testing.T, Set, table)) {
	for _, set := range simd.Available() {
		t.Run(set.String(), func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 1))
			for i := range 500 {
				lanes := 1 + i%100
				test(t, Set(set), table{r, lanes, (lanes+15)/16*16 + r.IntN(20)})
			}
		})
	}
}

// lower is the arithmetic of all kernels, in integers too wide to overflow.
func lower(cell *Cell, terms ...Cell) {
	sum := 0
	for _, term := range terms {
		sum += int(term)
	}
	*cell = Cell(min(int(*cell), sum))
}

func TestMultiply(t *testing.T) {
	eachTable(t, func(t *testing.T, set Set, tab table) {
		o := Operands{Dst: tab.cells(), P: tab.cells(), Q: tab.cells()}
		o.PStride, o.QStride = (tab.IntN(3)-1)*tab.stride, (tab.IntN(3)-1)*tab.stride
		want := slices.Clone(o.Dst)
		products := make([]Product, tab.IntN(6))
		for i := range products {
			p := Product{
				Dst: tab.offset(tab.IntN(3)), P: tab.offset(4 + tab.IntN(4)), Q: tab.offset(4 + tab.IntN(4)),
				Count: uint16(1 + tab.IntN(5)), Cost: tab.cell(),
			}
			products[i] = p
			for k := range int(p.Count) {
				for lane := range tab.lanes {
					lower(&want[int(p.Dst)+lane], p.Cost, o.P[int(p.P)+k*o.PStride+lane], o.Q[int(p.Q)+k*o.QStride+lane])
				}
			}
		}
		set.Multiply(&o, products, tab.lanes)
		require.Equal(t, want, o.Dst, "%d lanes", tab.lanes)
	})
}

func TestRelax(t *testing.T) {
	eachTable(t, func(t *testing.T, set Set, tab table) {
		cells := tab.cells()
		chains := make([]Chain, tab.IntN(6))
		for i := range chains {
			chains[i] = Chain{Dst: tab.offset(tab.IntN(4)), Src: tab.offset(tab.IntN(4)), Cost: tab.cell()}
		}
		for changed := true; changed; {
			want := slices.Clone(cells)
			for _, c := range chains {
				for lane := range uint32(tab.lanes) {
					lower(&want[c.Dst+lane], c.Cost, want[c.Src+lane])
				}
			}
			changed = !slices.Equal(want, cells)
			require.Equal(t, changed, set.Relax(cells, chains, tab.lanes), "%d lanes", tab.lanes)
			require.Equal(t, want, cells, "%d lanes", tab.lanes)
		}
	})
}

// One cell decides what Relax and Trim report, whichever lane it is in.
func TestSingleCell(t *testing.T) {
	eachTable(t, func(t *testing.T, set Set, tab table) {
		cells := slices.Repeat([]Cell{Infinite}, rows*tab.stride)
		cells[tab.IntN(tab.lanes)] = Infinite - 2
		require.True(t, set.Relax(cells, []Chain{{Dst: tab.offset(2), Cost: 1}}, tab.lanes))
		occupied := make([]bool, 4)
		set.Trim(cells, cells, tab.stride, occupied, tab.lanes)
		require.Equal(t, []bool{true, false, true, false}, occupied)
	})
}

func TestTrim(t *testing.T) {
	eachTable(t, func(t *testing.T, set Set, tab table) {
		cells, mask, occupied := tab.cells(), tab.cells(), make([]bool, tab.IntN(rows+1))
		want, wantOccupied := slices.Clone(cells), slices.Clone(occupied)
		for row := range occupied {
			occupied[row] = tab.IntN(4) == 0
			wantOccupied[row] = occupied[row]
			masked := tab.IntN(2) == 0
			for i := row * tab.stride; i < row*tab.stride+tab.lanes; i++ {
				if masked || mask[i] == Infinite {
					mask[i], want[i] = Infinite, Infinite
				}
				wantOccupied[row] = wantOccupied[row] || want[i] != Infinite
			}
		}
		set.Trim(cells, mask, tab.stride, occupied, tab.lanes)
		require.Equal(t, want, cells, "%d lanes", tab.lanes)
		require.Equal(t, wantOccupied, occupied, "%d lanes", tab.lanes)
	})
}

func TestAddAndRelaxWith(t *testing.T) {
	eachTable(t, func(t *testing.T, set Set, tab table) {
		got, extra := tab.cells(), tab.cells()
		products := make([]Product, tab.IntN(6))
		for i := range products {
			products[i] = Product{Dst: tab.offset(tab.IntN(4)), P: tab.offset(tab.IntN(4)), Q: tab.offset(tab.IntN(4)), Cost: tab.cell()}
		}
		want := slices.Clone(got)
		for _, p := range products {
			for i := range uint32(tab.lanes) {
				want[p.Dst+i] = Cell(min(int(Infinite), int(want[p.Dst+i])+int(extra[p.Q+i])))
			}
		}
		set.Add(got, extra, products, tab.lanes)
		require.Equal(t, want, got)

		for _, p := range products {
			for i := range uint32(tab.lanes) {
				lower(&want[p.Dst+i], want[p.P+i], extra[p.Q+i], p.Cost)
			}
		}
		require.Equal(t, !slices.Equal(want, got), set.RelaxWith(got, extra, products, tab.lanes))
		require.Equal(t, want, got)
	})
}
