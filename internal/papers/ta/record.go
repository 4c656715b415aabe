package ta

import (
	"slices"

	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/packed"
)

// A yield is what a thread has found so far. The papers' automaton only
// recognises, and its threads have none.
type yield struct {
	spans spansID // of the finished components
	start int32   // of the component under way
	// closed stands for the daughters that have ended; in a thread that holds
	// ret, for the thread itself.
	closed packed.NodeID
}

func startingAt(position int32) yield { return yield{noSpans, position, packed.NoNode} }

// A spansID names a list of spans. Equal lists have equal ids.
type spansID int32

const noSpans spansID = -1

type spanList struct {
	earlier spansID
	last    hyper.Span
}

// A recorder builds the forest. Many configurations find the same node or edge,
// so it remembers what it has added; but only for the current position, where
// all that it is asked to add ends.
type recorder struct {
	engine   *Engine
	forest   *packed.Builder
	position int32

	lists     []spanList
	listKeys  tuple.Table
	firstList spansID // that ends at this position

	nodeKeys, edgeKeys tuple.Table
	nodes              []packed.NodeID // by number in nodeKeys

	key   []int32
	spans []hyper.Span
}

func (r *recorder) reset(e *Engine, forest *packed.Builder) {
	r.engine, r.forest, r.lists = e, forest, r.lists[:0]
}

func (r *recorder) moveTo(position int32) {
	r.position, r.firstList, r.nodes = position, spansID(len(r.lists)), r.nodes[:0]
	r.listKeys.Reset()
	r.nodeKeys.Reset()
	r.edgeKeys.Reset()
}

func (r *recorder) bytes() int {
	return 12*len(r.lists) + 4*len(r.nodes) + r.listKeys.Bytes() + r.nodeKeys.Bytes() + r.edgeKeys.Bytes() + r.forest.Bytes()
}

func (r *recorder) endComponent(y yield) yield {
	n, isNew := r.listKeys.Number(int32(y.spans), y.start)
	if isNew {
		r.lists = append(r.lists, spanList{y.spans, hyper.Span{Start: y.start, End: r.position}})
	}
	y.spans = r.firstList + spansID(n)
	return y
}

// lacksGap reports whether a is strict, and its last component ended just here.
func (r *recorder) lacksGap(a normal.Nonterminal, y yield) bool {
	return r.engine.cover.Grammar.Nonterminals[a].Strict && r.lists[y.spans].last.End == r.position
}

// pack returns the yield of a mother who has moved over the end of a daughter.
// Mothers who differ only in how their ended daughters share out the same
// tokens get the same yield, so that their configurations merge.
func (r *recorder) pack(mother *thread, ended packed.NodeID, s *store) yield {
	y := mother.yield
	if y.closed == packed.NoNode {
		y.closed = ended
		return y
	}
	r.key = append(r.key[:0], int32(mother.content), int32(y.spans), y.start)
	for _, open := range s.list(mother.daughters) {
		r.key = append(r.key, int32(s.threads[open.thread].yield.spans))
	}
	n, isNew := r.nodeKeys.Number(r.key...)
	if isNew {
		r.nodes = append(r.nodes, r.forest.AddPacking(y.start, r.position))
	}
	r.addEdge(r.nodes[n], hyper.NoRule, y.closed, ended)
	y.closed = r.nodes[n]
	return y
}

// publish returns the yield of a thread that ends at p: the end of a rule, or a
// nonterminal that was given as a tag.
func (r *recorder) publish(y yield, p *Place) yield {
	spans := r.endComponent(y).spans
	node, isNew := r.node(p.Nonterminal, spans)
	r.addEdge(node, p.Rule, y.closed, packed.NoNode)
	if isNew {
		r.closeCycles(p.Nonterminal, spans)
	}
	return yield{spans: noSpans, closed: node}
}

// closeCycles adds all that circular rules derive from a new node.
func (r *recorder) closeCycles(first normal.Nonterminal, spans spansID) {
	g := r.engine.cover.Grammar
	for todo := []normal.Nonterminal{first}; len(todo) > 0; todo = todo[1:] {
		for _, rule := range r.engine.circularOver[todo[0]] {
			a := g.Rules[rule].LHS
			tail, _ := r.node(todo[0], spans)
			head, isNew := r.node(a, spans)
			r.addEdge(head, rule, tail, packed.NoNode)
			if isNew {
				todo = append(todo, a)
			}
		}
	}
}

func (r *recorder) node(a normal.Nonterminal, spans spansID) (node packed.NodeID, isNew bool) {
	n, isNew := r.nodeKeys.Number(int32(a), int32(spans)) // shorter than any key of a packing node
	if isNew {
		r.nodes = append(r.nodes, r.forest.AddNode(a, r.spell(spans)...))
	}
	return r.nodes[n], isNew
}

func (r *recorder) addEdge(head packed.NodeID, rule normal.RuleID, left, right packed.NodeID) {
	if _, isNew := r.edgeKeys.Number(int32(head), int32(rule), int32(left), int32(right)); isNew {
		r.forest.AddEdge(head, rule, left, right)
	}
}

// spell returns the spans of a list in order. The next call overwrites them.
func (r *recorder) spell(id spansID) []hyper.Span {
	r.spans = r.spans[:0]
	for ; id != noSpans; id = r.lists[id].earlier {
		r.spans = append(r.spans, r.lists[id].last)
	}
	slices.Reverse(r.spans)
	return r.spans
}
