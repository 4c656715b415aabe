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

	// If the slots cannot tell them apart, the first stands for all. Each later one is then
	// just an edge, with some rule, of some node.
	first itemID
	node  packed.NodeID // or packed.NoNode, as long as an item has to be made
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
	t.items.made++
	t.process(&item{pattern: to, slots: slots, closed: daughters{left: packed.NoNode, right: last.node}}, pattern)
}

// gatherAll takes a list of gatherings over those of their arcs that give the current
// span, and puts them back on the agenda for the wider ones.
func (t *table) gatherAll(id gatheringID) error {
	for id != noGathering {
		t.meter.Steps++
		g := t.agenda.at(id)
		p := &t.prospects[g.longer]
		if p.span != t.spans {
			t.renew(p, &t.links.Patterns[g.longer])
		}
		if p.node != packed.NoNode { // most steps of a context-free parse
			closed := g.closed.with(t.threads.at(g.thread).node)
			t.forest.AddEdge(p.node, p.rule, closed.left, closed.right)
		} else {
			if p.viable {
				t.gather(g, p)
			}
			if err := t.check(); err != nil {
				return err
			}
		}
		if g.wider.Len() == 0 {
			id = g.next
			continue
		}
		arc := t.stack.Pop(&g.wider)
		g.thread = arc.Thread
		if arc.Start != t.span.Start {
			next := g.next
			g.next = t.agenda.enter(id, arc.Start)
			id = next
		}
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

// gather is the gather step: it puts the next arc of a gathering before its item. That
// gives a new item, or one more way to an equal one.
func (t *table) gather(g *gathering, p *prospect) {
	pattern, first := &t.links.Patterns[g.longer], t.threads.at(g.thread)
	slots, closed := g.slots, g.closed.with(first.node)
	if pattern.Slot != link.NoSlot {
		slots = t.items.fill(pattern, g.thread, first.previous, slots)
	}
	switch {
	case !pattern.Packs:
		t.items.add(g.longer, slots, g.resumes, closed)
	case pattern.Keyed:
		if equal := t.items.findKeyed(g.longer, g.resumes, slots, len(pattern.Back)); equal != noItem {
			t.merge(equal, closed)
		} else {
			t.items.add(g.longer, slots, g.resumes, closed)
		}
	case p.first == noItem:
		p.first = t.items.add(g.longer, slots, g.resumes, closed)
	default:
		p.node = t.merge(p.first, closed)
		p.rule = hyper.NoRule
	}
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
