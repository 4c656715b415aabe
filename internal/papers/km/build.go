package km

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/lookahead"
)

// TooLarge is the error for an automaton past its limit. It wraps budget.ErrLimit.
type TooLarge struct {
	What       string // such as "the LR automaton"
	MaxEntries int64
}

func (e *TooLarge) Error() string {
	return fmt.Sprintf("%v: %s needs more than %d entries", budget.ErrLimit, e.What, e.MaxEntries)
}

func (e *TooLarge) Unwrap() error { return budget.ErrLimit }

func (t *Table) addPoints() {
	c := t.Cover
	t.Points = []Point{
		Initial: {Rule: hyper.NoRule, LHS: cfg.NoSymbol, Next: c.Start},
		Final:   {Rule: hyper.NoRule, LHS: cfg.NoSymbol, Next: cfg.NoSymbol, Dot: 1},
	}
	t.beginnings = make([][]PointID, len(c.Symbols))
	for id, components := range c.RulesOf {
		if len(components) > 0 {
			t.addPointsOf(normal.RuleID(id))
		}
	}
}

func (t *Table) addPointsOf(id normal.RuleID) {
	r, places := &t.Cover.Grammar.Rules[id], t.Names.Places(id)
	for k, component := range r.Components {
		p := Point{Rule: id, Component: int32(k), LHS: t.Cover.Component(r.LHS, int32(k))}
		t.beginnings[p.LHS] = append(t.beginnings[p.LHS], PointID(len(t.Points)))
		for _, s := range component {
			p.Next = t.Cover.SymbolOf(r, s)
			p.Daughter = 0
			if s.IsVariable() {
				p.Daughter = address.Daughter(places[s.Daughter] + 1)
			}
			t.Points = append(t.Points, p)
			p.Dot++
		}
		p.Next, p.Daughter = cfg.NoSymbol, 0
		t.Points = append(t.Points, p)
	}
}

type builder struct {
	*Table
	entries int64
	kernels tuple.Table

	// corners is the graph of the predict/resume rule: an arc leads from a symbol
	// to each component that one of its own starts with.
	corners  [][]address.Arc
	seeds    tuple.Table                // the arcs that leave a kernel
	closures [][]prediction             // by seed, without lookaheads
	follow   []symbolSet                // by symbol, for SLR(1)
	grown    graph.Worklist[cfg.Symbol] // for LR(1), those whose sets must be passed on
}

func newBuilder(t *Table) *builder {
	b := &builder{Table: t, corners: make([][]address.Arc, len(t.beginnings))}
	for x, points := range t.beginnings {
		b.corners[x] = b.arcsFrom(points)
	}
	return b
}

func (b *builder) arcsFrom(points []PointID) (arcs []address.Arc) {
	for _, id := range points {
		if p := &b.Points[id]; p.Daughter > 0 && b.IsDerived(p.Next) {
			arcs = append(arcs, address.Arc{Daughter: p.Daughter, To: address.Node(p.Next)})
		}
	}
	slices.SortFunc(arcs, address.CompareArcs)
	return slices.Compact(arcs)
}

// exhausted reports whether the table has become too large. The steps of the
// construction then end early, and their results are not used.
func (b *builder) exhausted() bool { return b.entries+b.Addresses.Work+b.setWork > b.MaxEntries }

func (b *builder) build() error {
	initial := Item{Point: Initial, Address: address.Root}
	if b.Lookahead != lookahead.None {
		initial.Follow = b.setOf(b.End)
		b.findLookaheads()
	}
	b.state([]Item{initial})
	for q := StateID(0); int(q) < len(b.States) && !b.exhausted(); q++ {
		b.close(q)
		b.read(q)
	}
	if b.exhausted() {
		return &TooLarge{"Kallmeyer & Maier's automaton", b.MaxEntries}
	}
	return nil
}

// state returns the state with the given kernel.
func (b *builder) state(kernel []Item) StateID {
	key := make([]int32, 0, 2*len(kernel))
	for _, item := range kernel {
		key = append(key, int32(item.Point), int32(item.Follow))
	}
	id, isNew := b.kernels.Number(key...)
	if isNew {
		b.States = append(b.States, State{Kernel: kernel, Next: b.nextOf(kernel)})
	}
	return StateID(id)
}

// close is Definition 7.
func (b *builder) close(q StateID) {
	s := &b.States[q]
	s.predicted = b.closure(s.Kernel)
	if b.Lookahead == lookahead.LR1 {
		s.predicted = b.withFollowSets(s.Kernel, s.predicted)
	}
}

// closure returns what a kernel predicts or resumes. That depends only on the
// daughters and components after its dots.
func (b *builder) closure(kernel []Item) []prediction {
	if kernel[0].Point == Initial { // the start symbol is at ε, and nobody's daughter
		return b.predictions(address.Node(b.Cover.Start), nil)
	}
	var points []PointID
	for _, item := range kernel {
		points = append(points, item.Point)
	}
	seed := b.arcsFrom(points)
	var key []int32
	for _, arc := range seed {
		key = append(key, int32(arc.Daughter), int32(arc.To))
	}
	id, isNew := b.seeds.Number(key...)
	if isNew {
		b.closures = append(b.closures, b.predictions(kernelNode, seed))
	}
	return b.closures[id]
}

// kernelNode stands for a kernel in the graph of corners.
const kernelNode address.Node = -1

// predictions is Lemma 8: the addresses of a symbol are the paths that lead to it.
func (b *builder) predictions(start address.Node, seed []address.Arc) (all []prediction) {
	arcs := func(n address.Node) []address.Arc {
		if n == kernelNode {
			return seed
		}
		return b.corners[n]
	}
	paths := b.Addresses.Paths
	if b.NoAddresses {
		paths = withoutPaths
	}
	for _, reached := range paths(start, arcs) {
		if reached.Node == kernelNode {
			continue
		}
		p := prediction{symbol: cfg.Symbol(reached.Node), address: reached.Addresses}
		if b.follow != nil && b.IsDerived(p.symbol) {
			p.follow = b.sets.Number(b.follow[p.symbol])
		}
		all = append(all, p)
	}
	return all
}

// withoutPaths is like Algebra.Paths, but gives every node the address ε.
func withoutPaths(start address.Node, arcs func(address.Node) []address.Arc) []address.Reached {
	all, seen := []address.Reached{{Node: start, Addresses: address.Root}}, map[address.Node]bool{start: true}
	for i := 0; i < len(all); i++ {
		for _, arc := range arcs(all[i].Node) {
			if !seen[arc.To] {
				seen[arc.To] = true
				all = append(all, address.Reached{Node: arc.To, Addresses: address.Root})
			}
		}
	}
	slices.SortFunc(all, func(x, y address.Reached) int { return cmp.Compare(x.Node, y.Node) })
	return all
}

// read is Definition 9: the items with the same next symbol and the same
// addresses move their dots together, and start again from the address ε.
func (b *builder) read(q StateID) {
	var items []Item
	for item := range b.Items(q) {
		b.entries++
		if b.Points[item.Point].Next != cfg.NoSymbol {
			items = append(items, item)
		}
	}
	compareEdges := func(x, y Item) int {
		return cmp.Or(
			cmp.Compare(b.Points[x.Point].Next, b.Points[y.Point].Next),
			cmp.Compare(x.Address, y.Address),
			cmp.Compare(min(x.Point, Final), min(y.Point, Final))) // the accepting state has an edge of its own
	}
	slices.SortFunc(items, func(x, y Item) int { return cmp.Or(compareEdges(x, y), cmp.Compare(x.Point, y.Point)) })
	var edges []Edge
	var kernel []Item
	for i, item := range items {
		kernel = append(kernel, Item{item.Point + 1, address.Root, item.Follow})
		if i+1 == len(items) || compareEdges(item, items[i+1]) != 0 {
			edges = append(edges, Edge{b.Points[item.Point].Next, item.Address, b.state(kernel)})
			kernel = nil
		}
	}
	b.States[q].Edges = edges
	b.entries += int64(len(edges))
}
