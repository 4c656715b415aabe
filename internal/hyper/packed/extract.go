package packed

import (
	"cmp"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// extraction is the scratch memory of Extract.
type extraction struct {
	graph    hyper.Graph
	queue    []NodeID // the nodes to be copied, in the order of their numbers
	numbered hyper.NodeID
	numbers  []hyper.NodeID // one more than the number of each node, or 0
	empties  map[normal.Nonterminal]NodeID
	pending  []NodeID       // tails of the edge at hand that are yet to be unfolded
	unfolded []hyper.NodeID // and those that were

	meter *budget.Meter
	err   error // of the meter; it ends the unfolding
}

func (x *extraction) reset() {
	g := &x.graph
	*x = extraction{
		graph:    hyper.Graph{Nodes: g.Nodes[:0], Edges: g.Edges[:0], Spans: g.Spans[:0], Tails: g.Tails[:0]},
		queue:    x.queue[:0],
		numbers:  x.numbers[:0],
		pending:  x.pending[:0],
		unfolded: x.unfolded[:0],
	}
}

func (x *extraction) bytes() int {
	return 12*len(x.graph.Nodes) + 16*len(x.graph.Edges) + 8*len(x.graph.Spans) + 4*len(x.graph.Tails)
}

// Extract returns the part of the forest below root.
//
// A packing node is kept only where it saves space: it is dissolved if it has a
// single edge, and always in rules of rank 2 or less. For binarised grammars all
// engines therefore give the textbook forest.
func (b *Builder) Extract(root NodeID, words []string, meter *budget.Meter) (*hyper.Graph, error) {
	b.numbers = append(b.numbers, make([]hyper.NodeID, len(b.nodes))...)
	if len(b.spansOf(root)) == 0 {
		b.empties = map[normal.Nonterminal]NodeID{normal.Nonterminal(b.nodes[root].label): root}
	}
	b.number(root)
	b.meter = meter
	for i := 0; i < len(b.queue) && b.err == nil; i++ {
		b.copyNode(b.queue[i])
	}
	if b.err != nil {
		return nil, b.err
	}
	return b.result(0, words), nil
}

// result returns a copy of the graph.
func (b *Builder) result(root hyper.NodeID, words []string) *hyper.Graph {
	g := &b.graph
	g.Nodes = append(g.Nodes, hyper.Node{FirstSpan: int32(len(g.Spans)), FirstEdge: hyper.EdgeID(len(g.Edges))})
	g.Edges = append(g.Edges, hyper.Edge{FirstTail: int32(len(g.Tails))})
	return &hyper.Graph{
		Words: words, Labels: b.grammar.Labels, EmptyAt: b.grammar.EmptyAt, RuleText: b.grammar.RuleText, Root: root,
		Grammar: b.grammar,
		Nodes:   hugepage.Clone(g.Nodes), Edges: hugepage.Clone(g.Edges),
		Spans: hugepage.Clone(g.Spans), Tails: hugepage.Clone(g.Tails),
	}
}

// edgesPerCheck makes checks free.
const edgesPerCheck = 1024

// number returns the number of n in the graph, and queues n if it had none.
func (b *Builder) number(n NodeID) hyper.NodeID {
	if b.numbers[n] == 0 {
		b.queue = append(b.queue, n)
		b.numbered++
		b.numbers[n] = b.numbered
	}
	return b.numbers[n] - 1
}

func (b *Builder) startNode(label hyper.LabelID, spans []hyper.Span) {
	g := &b.graph
	g.Nodes = append(g.Nodes, hyper.Node{Label: label, FirstSpan: int32(len(g.Spans)), FirstEdge: hyper.EdgeID(len(g.Edges))})
	for _, s := range spans { // too few for a call to copy
		g.Spans = append(g.Spans, s)
	}
}

func (b *Builder) copyNode(n NodeID) {
	b.startNode(b.nodes[n].label, b.spansOf(n))
	for e := b.nodes[n].lastEdge; e != noEdge; e = b.edges[e].previous {
		if e := &b.edges[e]; b.isPacking(e.left) || b.isPacking(e.right) {
			b.unfoldEdge(*e, e.rule)
		} else {
			b.copyEdge(*e)
		}
	}
}

func (b *Builder) isPacking(n NodeID) bool {
	return n != NoNode && b.nodes[n].label == b.grammar.PackingLabel()
}

// copyEdge is unfoldEdge for most edges, which have nothing to unfold.
func (b *Builder) copyEdge(e edge) {
	b.check()
	b.startEdge(e.rule)
	if e.left != NoNode {
		b.graph.Tails = append(b.graph.Tails, b.number(e.left))
	}
	if e.right != NoNode {
		b.graph.Tails = append(b.graph.Tails, b.number(e.right))
	}
	if b.grammar.EmptyAt != nil {
		b.addEmptyTails(e.rule)
	}
}

func (b *Builder) check() {
	if len(b.graph.Edges)%edgesPerCheck == 0 {
		b.checkNow()
	}
}

func (b *Builder) checkNow() {
	if b.meter != nil {
		b.err = cmp.Or(b.err, b.meter.Check(int64(b.extraction.bytes())))
	}
}

func (b *Builder) unfoldEdge(e edge, rule normal.RuleID) {
	depth := len(b.pending)
	if e.right != NoNode {
		b.pending = append(b.pending, e.right)
	}
	if e.left != NoNode {
		b.pending = append(b.pending, e.left)
	}
	b.unfold(rule)
	b.pending = b.pending[:depth]
}

// unfold adds an edge for each way to dissolve the pending tails, and leaves
// them as they were. It recurses no deeper than the rule has daughters.
func (b *Builder) unfold(rule normal.RuleID) {
	top := len(b.pending) - 1
	if top < 0 {
		b.check()
		b.addEdge(rule, b.unfolded)
		return
	}
	n := b.pending[top]
	b.pending = b.pending[:top]
	if b.dissolves(n, rule) {
		for e := b.nodes[n].lastEdge; e != noEdge && b.err == nil; e = b.edges[e].previous {
			b.unfoldEdge(b.edges[e], rule)
		}
	} else {
		b.unfolded = append(b.unfolded, b.number(n))
		b.unfold(rule)
		b.unfolded = b.unfolded[:len(b.unfolded)-1]
	}
	b.pending = append(b.pending, n)
}

func (b *Builder) dissolves(n NodeID, rule normal.RuleID) bool {
	if !b.isPacking(n) {
		return false
	}
	return b.DissolveAll || b.edges[b.nodes[n].lastEdge].previous == noEdge ||
		rule != hyper.NoRule && len(b.grammar.Rules[rule].Daughters) <= 2
}

func (b *Builder) addEdge(rule normal.RuleID, tails []hyper.NodeID) {
	b.startEdge(rule)
	for _, tail := range tails {
		b.graph.Tails = append(b.graph.Tails, tail)
	}
	if b.grammar.EmptyAt != nil {
		b.addEmptyTails(rule)
	}
}

func (b *Builder) startEdge(rule normal.RuleID) {
	g, logProb := &b.graph, 0.0
	if rule != hyper.NoRule {
		logProb = b.grammar.Rules[rule].LogProb
	}
	g.Edges = append(g.Edges, hyper.Edge{LogProb: logProb, Rule: rule, FirstTail: int32(len(g.Tails))})
}

func (b *Builder) addEmptyTails(rule normal.RuleID) {
	if rule == hyper.NoRule {
		return
	}
	for _, a := range b.grammar.Rules[rule].Empty {
		b.graph.Tails = append(b.graph.Tails, b.number(b.sharedEmptyNode(a)))
	}
}

func (b *Builder) sharedEmptyNode(a normal.Nonterminal) NodeID {
	n, ok := b.empties[a]
	if !ok {
		if b.empties == nil {
			b.empties = map[normal.Nonterminal]NodeID{}
		}
		n = b.EmptyNode(a)
		b.empties[a], b.numbers = n, append(b.numbers, 0)
	}
	return n
}
