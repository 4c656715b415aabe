// Package packed collects the forest that an engine finds. The engine adds
// nodes and binary edges in any order, dead ends included; Extract then keeps
// what the root needs, in the layout that package forest works on.
package packed

import (
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// NodeID names a node of a Builder.
type NodeID int32

// NoNode stands for a missing tail or root.
const NoNode NodeID = -1

type edgeID int32

const noEdge edgeID = -1

// A Builder is a forest under construction. Call Reset before use.
type Builder struct {
	// DissolveAll makes Extract keep no packing node, whatever that costs.
	DissolveAll bool

	grammar *normal.Grammar
	nodes   []node
	edges   []edge
	spans   []hyper.Span
	extraction
}

type node struct {
	label     hyper.LabelID
	firstSpan int32
	lastEdge  edgeID
}

type edge struct {
	left, right NodeID
	rule        normal.RuleID
	previous    edgeID // of the same head
}

// Reset empties the builder and keeps its memory.
func (b *Builder) Reset(g *normal.Grammar) {
	b.grammar, b.nodes, b.edges, b.spans = g, b.nodes[:0], b.edges[:0], b.spans[:0]
	b.extraction.reset()
}

// Bytes is the memory in use.
func (b *Builder) Bytes() int {
	return 12*len(b.nodes) + 16*len(b.edges) + 8*len(b.spans) + b.extraction.bytes()
}

// MakeRoom makes a large forest grow faster, if it is called now and then.
func (b *Builder) MakeRoom() {
	b.nodes, b.edges, b.spans = hugepage.MakeRoom(b.nodes), hugepage.MakeRoom(b.edges), hugepage.MakeRoom(b.spans)
	g := &b.graph
	g.Nodes = hugepage.MakeRoom(g.Nodes)
	g.Edges = hugepage.MakeRoom(g.Edges)
	g.Spans = hugepage.MakeRoom(g.Spans)
	g.Tails = hugepage.MakeRoom(g.Tails)
}

// AddNode adds a nonterminal over some spans. It must get an edge whose tails
// are older, so that it has a finite derivation.
func (b *Builder) AddNode(a normal.Nonterminal, spans ...hyper.Span) NodeID {
	b.nodes = append(b.nodes, node{hyper.LabelID(a), int32(len(b.spans)), noEdge})
	for _, s := range spans {
		b.spans = append(b.spans, s)
	}
	return NodeID(len(b.nodes) - 1)
}

// AddPacking adds a node for some daughters of a rule, which lie in the region
// from start to end.
func (b *Builder) AddPacking(start, end int32) NodeID {
	return b.AddNode(normal.Nonterminal(b.grammar.PackingLabel()), hyper.Span{Start: start, End: end})
}

// AddEdge adds a way to derive head. The tails are daughters, packing nodes or
// NoNode; the rule is hyper.NoRule for packing nodes and given tags.
func (b *Builder) AddEdge(head NodeID, rule normal.RuleID, left, right NodeID) {
	b.edges = append(b.edges, edge{left, right, rule, b.nodes[head].lastEdge})
	b.nodes[head].lastEdge = edgeID(len(b.edges) - 1)
}

// EmptyNode returns the node for a nonterminal of fan-out 0.
func (b *Builder) EmptyNode(a normal.Nonterminal) NodeID {
	n := b.AddNode(a)
	for _, id := range b.grammar.Nonterminals[a].Rules {
		b.AddEdge(n, id, NoNode, NoNode) // Extract adds the daughters
	}
	return n
}

func (b *Builder) spansOf(n NodeID) []hyper.Span {
	if int(n) == len(b.nodes)-1 {
		return b.spans[b.nodes[n].firstSpan:]
	}
	return b.spans[b.nodes[n].firstSpan:b.nodes[n+1].firstSpan]
}
