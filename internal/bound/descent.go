package bound

import (
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
)

// A descent finds out what nodes cost in the grammar, from the root down. It is
// branch and bound with a memory: a node starts with the cover's cost, and that rises
// with each trial that finds no derivation within its limit. A node is tried only if
// it could lie on a derivation within the root's limit, given all that is known of its
// sisters and aunts. So a discontinuity that the cover gets too cheaply is found out
// once, and not again in each context.
type descent struct {
	grid  *grid
	model *Model
	meter *budget.Meter
	err   error // of the meter; it ends all trials

	root      nodeID
	nodes     nodeStore
	rests     restStore
	estimates estimates

	// Of the open nodes that were met again:
	cycles   int      // how many they are
	doubtful []nodeID // the nodes that were tried since

	// Stacks that the open trials share:
	parts      []part
	candidates []candidate
	cuts       []cut
	daughters  []nodeID

	sums []Cost // scratch
}

// reset forgets all nodes. The grid has inside costs.
func (d *descent) reset(g *grid, meter *budget.Meter) {
	d.grid = g
	d.model = g.prices.model
	d.meter = meter
	d.err = nil
	d.nodes.reset()
	d.rests.reset()
	d.estimates.reset(g, meter)
	start, sentence := d.model.cover.Start, span{end: uint16(g.layout.tokens)}
	d.root = d.node(noNode, start, sentence, d.estimates.inside(g.layout.rowOf[start], sentence))
}

func (d *descent) bytes() int64 {
	return int64(d.nodes.bytes() + d.rests.bytes() + d.estimates.bytes())
}

// node returns the node that adds x to previous. The inside cost is that of x.
func (d *descent) node(previous nodeID, x cfg.Symbol, over span, inside Cost) nodeID {
	id := d.nodes.entry(previous, x, over)
	if *id != noNode {
		return *id
	}
	before := d.nodes.at(previous)
	n := node{symbol: x, span: over, previous: previous, cost: min(before.cost+inside, never)}
	if previous != noNode && before.span.end == over.start && d.model.cover.IsStrict(x) {
		n.cost = never
	}
	*id = d.nodes.add(n)
	return *id
}

// settle returns the cost of a node, which is then settled or above the limit.
func (d *descent) settle(id nodeID, limit Cost) Cost {
	n := d.nodes.at(id)
	if n.open && !n.cyclic {
		n.cyclic = true
		d.cycles++
	}
	for rise := nodeRise; !n.settled && n.cost <= limit; rise = min(2*rise, maxCost) {
		if d.err != nil {
			return never
		}
		d.try(id, min(limit, n.cost+rise))
		n = d.nodes.at(id)
	}
	return n.cost
}

// try settles a node, or raises its cost above a limit.
//
// Meanwhile the node counts as above the limit, which ends the cycles of rules that
// lead back to it: no cheapest derivation goes round one.
func (d *descent) try(id nodeID, limit Cost) {
	n := d.nodes.at(id)
	before, doubted := n.cost, len(d.doubtful)
	n.cost = limit + 1
	n.open = true

	t := trial{head: id, limit: limit, best: never, next: never}
	d.run(&t)

	n = d.nodes.at(id)
	n.open = false
	switch {
	case d.err != nil:
		n.cost = before
	case t.best < never:
		n.cost = t.best
		n.settled = true
	default:
		n.cost = t.next
	}
	if n.cyclic {
		d.closeCycle(n, d.doubtful[doubted:])
	}
	if d.cycles > 0 {
		d.doubtful = append(d.doubtful, id)
		return
	}
	d.doubtful = d.doubtful[:0]
	if n.previous == noNode {
		d.estimates.learn(n)
	}
}

// closeCycle corrects the nodes that were tried while n counted as dearer than it is.
func (d *descent) closeCycle(n *node, doubtful []nodeID) {
	n.cyclic = false
	d.cycles--
	if !n.settled {
		return
	}
	for _, id := range doubtful {
		if other := d.nodes.at(id); other.cost > n.cost {
			other.cost = n.cost
			other.settled = false
		}
	}
}

// step counts one, and reports whether the descent may go on.
func (d *descent) step() bool {
	d.meter.Steps++
	if d.meter.Due() && d.err == nil {
		d.check()
	}
	return d.err == nil
}

func (d *descent) check() {
	d.nodes.makeRoom()
	d.estimates.makeRoom()
	d.err = d.meter.Check(d.grid.bytes() + d.bytes())
}
