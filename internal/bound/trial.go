package bound

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/bound/minplus"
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

	parts []part // the components of the head

	// Of the rule at hand:
	rule      int32    // its index among the starts
	daughters []nodeID // as far as they are placed
}

// A part is a component of a trial's head.
type part struct {
	span     span
	bodies   bodiesID
	estimate Cost // for the body of the rule at hand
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
	ahead    Cost // what of that is the estimate for the rest of the part
}

// A cut divides a span between the symbol after a dot and the rest of the part.
type cut struct {
	at          uint16
	left, right minplus.Cell
}

func (c cut) cells() int32 { return int32(c.left) + int32(c.right) }

// admits reports whether a way with that cost is to be followed.
func (t *trial) admits(cost Cost) bool {
	if cost > t.limit {
		t.next = min(t.next, cost)
	}
	return cost <= t.limit
}

func (d *descent) run(t *trial) {
	if !d.step() {
		return
	}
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
	x, own := &d.model.cover.Symbols[head.symbol], Cost(0)
	for k, p := range t.parts {
		own = min(own+d.grid.own(d.model.cover.Component(x.Nonterminal, int32(k)), p.span), never)
	}
	starts, costs := d.estimates.usable.startsOf(d.grid, x.Nonterminal), d.estimates.usable.costsOf(d.grid, x)
	for _, c := range d.pushCandidates(t, costs, own) {
		if !t.admits(c.cost) {
			return
		}
		t.daughters = d.pushDaughters(starts[c.index].daughters)
		cost := own + costs[c.index] + d.takeRule(t, c.index, 0)
		d.follow(t, dot{place: starts[c.index].place, position: t.parts[0].span.start, cost: cost, ahead: t.parts[0].estimate})
	}
}

// takeRule makes a rule the one at hand, and returns the estimate for its bodies from some part on.
func (d *descent) takeRule(t *trial, rule, firstPart int32) (sum Cost) {
	t.rule = rule
	for k := int(firstPart); k < len(t.parts); k++ {
		p := &t.parts[k]
		p.estimate = d.estimates.bodyCosts[int32(p.bodies)+rule]
		sum = min(sum+p.estimate, never)
	}
	return sum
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

// pushCandidates returns the rules that are within the limit, cheapest first. It is given
// what they cost without their bodies, and the head's own scores.
func (d *descent) pushCandidates(t *trial, costs []Cost, own Cost) []candidate {
	for _, p := range t.parts {
		d.sums = addCosts(d.sums, costs, d.estimates.bodyCosts[p.bodies:])
		costs = d.sums
	}
	first := len(d.candidates)
	for i, cost := range costs {
		if t.admits(cost + own) {
			d.candidates = append(d.candidates, candidate{cost: cost + own, index: int32(i)})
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
	p, rowOf := &d.model.places.all[at.place], d.grid.layout.rowOf
	over := span{start: at.position, end: t.parts[at.part].span.end}
	others := at.cost - at.ahead
	if p.after == noCategory {
		inside := d.estimates.inside(rowOf[p.symbol], over)
		d.revise(t, at, inside)
		if at.cost = others + inside; t.admits(at.cost) {
			d.advance(t, at, over, inside)
		}
		return
	}
	first, prices := len(d.cuts), &d.grid.prices
	least := d.pushCuts(t, rowOf[p.symbol], rowOf[p.after], over, others)
	d.revise(t, at, least)
	for _, c := range d.cuts[first:] {
		at.ahead = prices.fromCell(c.right)
		at.cost = others + prices.fromCell(c.left) + at.ahead
		if !t.admits(at.cost) {
			break
		}
		d.advance(t, at, span{start: at.position, end: c.at}, prices.fromCell(c.left))
	}
	d.cuts = d.cuts[:first]
}

// revise keeps a new estimate for the rest of a part, if that is all of it.
func (d *descent) revise(t *trial, at dot, estimate Cost) {
	if p := &t.parts[at.part]; at.position == p.span.start && estimate > p.estimate {
		d.estimates.bodyCosts[int32(p.bodies)+t.rule] = estimate
	}
}

// pushCuts pushes the cuts of a span that are within the limit, cheapest first, if all else
// costs others. It returns the estimate for the cheapest cut.
func (d *descent) pushCuts(t *trial, symbol, after row, over span, others Cost) Cost {
	left, right, at := d.estimates.lines.cut(symbol, after, over)
	right = right[:len(left)]
	room := min(int32(t.limit-others)>>d.grid.prices.shift, int32(minplus.Infinite)-1)
	first, beyond := len(d.cuts), int32(minplus.Infinite)
	for i := range left {
		if sum := int32(left[i]) + int32(right[i]); sum > room {
			beyond = min(beyond, sum)
		} else {
			d.cuts = append(d.cuts, cut{at: at + uint16(i), left: left[i], right: right[i]})
		}
	}
	t.next = min(t.next, others+d.estimates.cost(beyond))
	if len(d.cuts) == first {
		return d.estimates.cost(beyond)
	}
	slices.SortFunc(d.cuts[first:], func(a, b cut) int { return int(a.cells() - b.cells()) })
	return d.estimates.cost(d.cuts[first].cells())
}

// advance gives the symbol after a dot a span, for which the dot's cost has counted inside.
func (d *descent) advance(t *trial, at dot, over span, inside Cost) {
	if !d.step() {
		return
	}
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
		at.ahead = t.parts[at.part].estimate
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
