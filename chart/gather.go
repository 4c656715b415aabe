package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// A prospect is what holds for all items with one pattern over the current span.
type prospect struct {
	span   int64 // which span that was, by table.spans
	viable bool  // the stack lets them be gathered further or reduced

	// If they are all equal, the first stands for the others. Those are then just more
	// edges, with some rule, of some node.
	first itemID
	node  packed.NodeID
	rule  normal.RuleID
}

// initiate starts a reduction with a thread just pushed, which is all of some pattern.
func (t *table) initiate(to link.PatternID, id threadID) {
	pattern, last := &t.links.Patterns[to], t.threads.at(id)
	var slots int32
	if pattern.Slot != link.NoSlot {
		if pattern.Resumed && t.threads.at(last.previous).holders == noHolder {
			return
		}
		slots = t.items.fill(pattern, id, last.previous, 0)
	}
	t.process(t.items.add(to, slots, noInstance, daughters{left: packed.NoNode, right: last.node}), pattern)
}

// gatherAll takes a list of gatherings over those of their arcs that give the current
// span, and puts them back on the agenda for the wider ones.
func (t *table) gatherAll(id gatheringID) error {
	for id != noGathering {
		g := t.agenda.at(id)
		next, pattern, p := g.next, &t.links.Patterns[g.longer], &t.prospects[g.longer]
		if p.span != t.spans {
			t.renew(p, pattern)
		}
		for start := t.span.Start; start == t.span.Start; {
			t.meter.Steps++
			if p.viable {
				t.gather(g, pattern, p)
			}
			if g.wider.Len() == 0 {
				break
			}
			arc := t.stack.Pop(&g.wider)
			g.thread = arc.Thread
			if start = arc.Start; start != t.span.Start {
				g.next = t.agenda.enter(id, start)
			}
		}
		if t.meter.Due() {
			if err := t.check(); err != nil {
				return err
			}
		}
		id = next
	}
	return nil
}

// renew works out the prospect of a pattern, of which an item is about to be made.
func (t *table) renew(p *prospect, pattern *link.Pattern) {
	p.span = t.spans
	p.first = noItem
	p.node = packed.NoNode
	p.viable = t.stack.Lacks(t.span.Start, pattern.Suffix)
	for i := 0; !p.viable && i < len(pattern.Steps); i++ {
		p.viable = t.fits(pattern.Steps[i].LHS)
	}
	if p.viable && pattern.Sole { // so no item is needed at all
		step := &pattern.Steps[0]
		id := t.reach(step.LHS, noThread)
		p.viable = id != noThread
		p.node = t.threads.at(id).node
		p.rule = step.Ends
	}
}

// gather is the gather step: it puts the next arc of a gathering before its item.
func (t *table) gather(g *gathering, pattern *link.Pattern, p *prospect) {
	closed := t.items.at(g.item).closed
	if pattern.Closes {
		closed = closed.with(t.threads.at(g.thread).node)
	}
	if p.node == packed.NoNode {
		t.addItem(g, pattern, p, closed)
		return
	}
	t.forest.AddEdge(p.node, p.rule, closed.left, closed.right)
}

// addItem adds the item that a gather step leads to, or merges it with its equal.
func (t *table) addItem(g *gathering, pattern *link.Pattern, p *prospect, closed daughters) {
	if p.first != noItem {
		p.node = t.merge(p.first, closed)
		p.rule = hyper.NoRule
		return
	}
	slots := t.items.at(g.item).slots
	if pattern.Slot != link.NoSlot {
		slots = t.items.fill(pattern, g.thread, t.threads.at(g.thread).previous, slots)
	}
	switch {
	case !pattern.Packs:
	case !pattern.Keyed:
		p.first = t.items.end()
	default:
		if equal := t.items.findKeyed(g.longer, g.resumes, slots, len(pattern.Back)); equal != noItem {
			t.merge(equal, closed)
			return
		}
	}
	t.items.add(g.longer, slots, g.resumes, closed)
}

// merge records one more way to an item, and returns the node that packs all ways.
func (t *table) merge(id itemID, closed daughters) packed.NodeID {
	it := t.items.at(id)
	if !it.merged {
		it.merged = true
		t.addPacking(it)
	}
	t.forest.AddEdge(it.closed.right, hyper.NoRule, closed.left, closed.right)
	return it.closed.right
}

// pack leaves an item over the current span with one node at most.
func (t *table) pack(it *item) {
	if it.closed.left != packed.NoNode {
		t.addPacking(it)
	}
}

func (t *table) addPacking(it *item) {
	node := t.forest.AddPacking(t.span.Start, t.span.End)
	t.forest.AddEdge(node, hyper.NoRule, it.closed.left, it.closed.right)
	it.closed = daughters{left: packed.NoNode, right: node}
}
