package bound

import "github.com/glr/glr/internal/cfg"

// A Measure is the bound's view of a symbol over a span.
type Measure struct {
	Inside  Cost // of deriving it, with Own
	Outside Cost // of deriving the rest
	Own     Cost // of its score over that span
}

// Measure returns that of x from start to end.
func (t *Table) Measure(x cfg.Symbol, start, end int32) Measure {
	if t == nil {
		return Measure{}
	}
	g := &t.grid
	cell := g.layout.cell(category(x), start, end)
	m := Measure{Inside: g.prices.fromCell(g.inside.cells[cell]), Outside: g.prices.fromCell(g.outside.cells[cell])}
	if g.spanCosts.sheet != nil && m.Outside < g.prices.infinite() {
		m.Own = g.prices.fromCell(g.spanCosts.at(&g.layout, category(x), start, end))
		m.Outside -= m.Own
	}
	return m
}

// A Standing places a thread, which is a nonterminal with its first components,
// against the bound. No derivation with the thread costs less than Excess + Through.
type Standing struct {
	Excess  Cost // the least cost of what it has derived, less the inside costs of all its components
	Local   Cost // Excess plus the inside cost of the latest component
	Through Cost // the highest inside plus outside cost of any component
}

// Admit returns the standing of a thread, and whether to keep it. Its latest
// component has the measure m, local is as in Standing but for m.Own, and earlier is
// the Through of the thread that it extends, or 0.
func (t *Table) Admit(m Measure, local, earlier Cost) (Standing, bool) {
	local += m.Own
	s := Standing{Excess: local - m.Inside, Local: local, Through: max(m.Inside+m.Outside, earlier)}
	return s, t.Admits(s.Excess + s.Through)
}
