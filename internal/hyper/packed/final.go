package packed

import (
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// A Ref names a node for an engine that makes little in vain, and so ends with Finish, not
// Extract. A final node is sure to be needed, and goes straight into the result. A draft can
// get more edges, and is copied there once a final node has it below itself.
//
// A positive Ref is one more than a number in the result, and a negative one is the
// complement of a NodeID.
type Ref int32

// NoRef stands for no node.
const NoRef Ref = 0

// Reserve makes room in the result for so many more nodes, as most have one edge and one span.
func (b *Builder) Reserve(nodes int) {
	g := &b.graph
	g.Nodes = hugepage.Grow(g.Nodes, nodes)
	g.Edges = hugepage.Grow(g.Edges, nodes)
	g.Spans = hugepage.Grow(g.Spans, nodes)
	g.Tails = hugepage.Grow(g.Tails, nodes)
}

// AddFinal adds a node with an edge for each rule, all with the same tails. It overwrites those.
func (b *Builder) AddFinal(a normal.Nonterminal, spans []hyper.Span, rules []normal.RuleID, tails []Ref) Ref {
	for i, tail := range tails {
		if tail < 0 {
			tails[i] = b.settle(NodeID(^tail))
		}
	}
	if b.grammar.EmptyAt != nil {
		b.settleEmptyDaughters(rules)
	}
	b.startNode(hyper.LabelID(a), spans)
	for _, rule := range rules {
		b.startEdge(rule)
		for _, tail := range tails {
			b.graph.Tails = append(b.graph.Tails, hyper.NodeID(tail-1))
		}
		if b.grammar.EmptyAt != nil {
			b.addEmptyTails(rule)
		}
	}
	b.numbered++
	return Ref(b.numbered)
}

func (b *Builder) settleEmptyDaughters(rules []normal.RuleID) {
	for _, rule := range rules {
		if rule == hyper.NoRule {
			continue
		}
		for _, a := range b.grammar.Rules[rule].Empty {
			b.settle(b.sharedEmptyNode(a))
		}
	}
}

// settle copies a draft to the result, with all that is below it.
func (b *Builder) settle(n NodeID) Ref {
	number := b.number(n)
	for i := 0; i < len(b.queue); i++ {
		b.copyNode(b.queue[i])
	}
	b.queue = b.queue[:0]
	return Ref(number + 1)
}

// AddDraft adds a node that may be a dead end. It must get an edge whose tails are older.
func (b *Builder) AddDraft(a normal.Nonterminal, spans []hyper.Span) Ref {
	b.numbers = append(b.numbers, 0)
	return ^Ref(b.AddNode(a, spans...))
}

// AddDraftEdge adds a way to derive a draft that no final node has below itself yet.
func (b *Builder) AddDraftEdge(head Ref, rule normal.RuleID, tails []Ref) {
	left, right := NoNode, NoNode
	for _, tail := range tails {
		if right != NoNode { // a packing node with one edge, which the result will not have
			both := NodeID(^b.AddDraft(normal.Nonterminal(b.grammar.PackingLabel()), nil))
			b.AddEdge(both, hyper.NoRule, left, right)
			left = both
		}
		if left == NoNode {
			left = b.asTail(tail)
		} else {
			right = b.asTail(tail)
		}
	}
	b.AddEdge(NodeID(^head), rule, left, right)
}

// asTail returns the node of a draft, or a stand-in that has the number of a final node.
func (b *Builder) asTail(r Ref) NodeID {
	if r < 0 {
		return NodeID(^r)
	}
	b.numbers = append(b.numbers, hyper.NodeID(r))
	return b.AddNode(b.grammar.Start)
}

// Finish returns the forest below root, which must have all final nodes below itself.
func (b *Builder) Finish(root Ref, words []string) *hyper.Graph {
	if root < 0 {
		root = b.settle(NodeID(^root))
	}
	return b.result(hyper.NodeID(root-1), words)
}
