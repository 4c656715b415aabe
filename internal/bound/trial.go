package bound

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/cfg"
)

// A trial goes through the ways to derive a node within a limit: through its rules,
// and through each rule from left to right. It carries the least that the way at hand
// can cost. That starts as the cover's estimate, and rises as cuts are chosen and
// daughters are settled.
type trial struct {
	head  nodeID
	limit Cost // ways that cost more are not followed
	best  Cost // of the cheapest way found
	next  Cost // the least that a way not followed can cost
	// sieve, unless nil, gets every way within the limit. Otherwise the limit falls
	// with each one found.
	sieve *Sieve

	parts     []part   // the components of the head
	daughters []nodeID // of the rule at hand, as far as they are placed
}

// A part is a component of a trial's head.
type part struct {
	span   span
	bodies bodiesID
}

// A candidate is a rule of a trial's head, by its index among the starts.
type candidate struct {
	cost  Cost
	index int32
}

// A dot is how far a rule has been followed.
type dot struct {
	place    placeID
	part     int32
	position uint16
	cost     Cost // the least that the head can cost this way
}

// admits reports whether a way with that cost is to be followed.
func (t *trial) admits(cost Cost) bool {
	if cost > t.limit {
		t.next = min(t.next, cost)
	}
	return cost <= t.limit
}

func (d *descent) run(t *trial) {
	d.meter.Steps++
	d.check()
	parts, candidates, daughters := len(d.parts), len(d.candidates), len(d.daughters)
	if d.nodes.at(t.head).symbol == cfg.NoSymbol {
		d.followRest(t)
	} else {
		d.followRules(t)
	}
	d.parts = d.parts[:parts]
	d.candidates = d.candidates[:candidates]
	d.daughters = d.daughters[:daughters]
}

func (d *descent) followRules(t *trial) {
	t.parts = d.pushParts(t.head)
	head := *d.nodes.at(t.head)
	if head.previous == noNode && head.span.width() == 1 && t.sieve == nil { // a sieve has no use for readings
		d.read(t, head.symbol, head.span)
	}
	starts := d.estimates.usable.startsOf(d.grid, d.model.cover.Symbols[head.symbol].Nonterminal)
	for _, c := range d.pushCandidates(t, len(starts)) {
		if !t.admits(c.cost) {
			return
		}
		t.daughters = d.pushDaughters(starts[c.index].daughters)
		d.follow(t, dot{place: starts[c.index].place, position: t.parts[0].span.start, cost: c.cost})
	}
}

// read takes the head from the lexicon.
func (d *descent) read(t *trial, x cfg.Symbol, over span) {
	prices, position := &d.grid.prices, int32(over.start)
	for _, r := range prices.input[position].Readings {
		if r.Symbol != x {
			continue
		}
		if cost := prices.reading(position, r) + d.grid.own(x, over); t.admits(cost) {
			d.found(t, cost, noNode)
		}
	}
}

func (d *descent) pushParts(id nodeID) []part {
	first := len(d.parts)
	for ; id != noNode; id = d.nodes.at(id).previous {
		n := d.nodes.at(id)
		if n.bodies == 0 {
			n.bodies = d.estimates.bodiesOf(n.symbol, n.span)
		}
		d.parts = append(d.parts, part{span: n.span, bodies: n.bodies})
	}
	slices.Reverse(d.parts[first:])
	return d.parts[first:]
}

// pushCandidates returns those of so many rules that are within the limit, cheapest first.
func (d *descent) pushCandidates(t *trial, rules int) []candidate {
	costs := d.estimates.bodyCosts[t.parts[0].bodies:][:rules]
	for _, p := range t.parts[1:] {
		d.sums = addCosts(d.sums, costs, d.estimates.bodyCosts[p.bodies:])
		costs = d.sums
	}
	first := len(d.candidates)
	for i, cost := range costs {
		if t.admits(cost) {
			d.candidates = append(d.candidates, candidate{cost: cost, index: int32(i)})
		}
	}
	slices.SortFunc(d.candidates[first:], func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	return d.candidates[first:]
}

// addCosts returns the sums of a and the start of b, in memory that may be a's.
func addCosts(memory, a, b []Cost) []Cost {
	sums, b := resize(memory, len(a)), b[:len(a)]
	for i := range sums {
		sums[i] = min(a[i]+b[i], never)
	}
	return sums
}

func (d *descent) pushDaughters(n int32) []nodeID {
	first := len(d.daughters)
	for range n {
		d.daughters = append(d.daughters, noNode)
	}
	return d.daughters[first:]
}

// follow tries each span for the symbol after a dot.
func (d *descent) follow(t *trial, at dot) {
	p := &d.model.places.all[at.place]
	left := span{start: at.position, end: t.parts[at.part].span.end}
	if p.after == noCategory {
		d.advance(t, at, left, d.estimates.inside(category(p.symbol), left))
		return
	}
	cheapest := at.cost
	for _, c := range d.estimates.cutsOf(p, left) {
		at.cost = cheapest + c.extra
		if !t.admits(at.cost) {
			return
		}
		d.advance(t, at, span{start: at.position, end: c.at}, d.grid.prices.fromCell(c.inside))
	}
}

// advance gives the symbol after a dot a span, for which the dot's cost has counted inside.
func (d *descent) advance(t *trial, at dot, over span, inside Cost) {
	d.meter.Steps++
	p := &d.model.places.all[at.place]
	if p.daughter == noDaughter {
		d.goOn(t, at, over.end)
		return
	}
	previous := t.daughters[p.daughter]
	daughter := d.node(previous, p.symbol, over, inside)
	if daughter == t.head { // the shortest cycle
		return
	}
	others := at.cost - inside - d.nodes.at(previous).cost
	at.cost = others + d.settle(daughter, t.limit-others)
	if t.admits(at.cost) {
		t.daughters[p.daughter] = daughter
		d.goOn(t, at, over.end)
		t.daughters[p.daughter] = previous
	}
}

// goOn moves a dot over a symbol that ends at a position.
func (d *descent) goOn(t *trial, at dot, position uint16) {
	at.position = position
	if d.model.places.all[at.place].after == noCategory {
		at.part++
		if int(at.part) == len(t.parts) {
			d.found(t, at.cost, noNode)
			return
		}
		at.position = t.parts[at.part].span.start
	}
	at.place++
	if d.model.places.all[at.place].startsRest {
		d.leaveToRest(t, at)
	} else {
		d.follow(t, at)
	}
}

// found notes a way to derive the head: the trial's daughters, and perhaps a rest.
func (d *descent) found(t *trial, cost Cost, rest nodeID) {
	t.best = min(t.best, cost)
	if t.sieve == nil {
		t.limit = cost - 1
	} else {
		t.sieve.reachAll(t, cost, rest)
	}
}
