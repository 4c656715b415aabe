// Package record merges the runs of a parser that follows each derivation by
// itself into one forest.
package record

import (
	"slices"

	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
)

// Spans names a list of spans. Equal lists have equal names.
type Spans int32

// NoSpans is the empty list.
const NoSpans Spans = -1

type spanList struct {
	earlier Spans
	last    hyper.Span
}

// A Recorder builds the forest. Many runs find the same node or edge, so it
// remembers what it has added.
type Recorder struct {
	grammar *normal.Grammar
	forest  *packed.Builder
	above   [][]normal.RuleID // by daughter

	lists     []spanList
	listKeys  tuple.Table
	firstList Spans // of those in listKeys

	nodeKeys, edgeKeys tuple.Table
	nodes              []packed.NodeID // by number in nodeKeys
	spelled            []hyper.Span
}

// Reset starts on a new forest. No run goes all the way round a unary cycle, so
// each new node also gets all that the rules of above derive from it. These are
// listed by daughter, and change nothing.
func (r *Recorder) Reset(g *normal.Grammar, forest *packed.Builder, above [][]normal.RuleID) {
	r.grammar = g
	r.forest = forest
	r.above = above
	r.lists = r.lists[:0]
	r.Forget()
}

// Forget saves memory when nothing that was added so far can be found again.
func (r *Recorder) Forget() {
	r.firstList = Spans(len(r.lists))
	r.nodes = r.nodes[:0]
	r.listKeys.Reset()
	r.nodeKeys.Reset()
	r.edgeKeys.Reset()
}

// Bytes is the memory of the recorder and its forest.
func (r *Recorder) Bytes() int {
	if r.forest == nil {
		return 0
	}
	keys := r.listKeys.Bytes() + r.nodeKeys.Bytes() + r.edgeKeys.Bytes()
	return 12*len(r.lists) + 4*len(r.nodes) + keys + r.forest.Bytes()
}

// Extend returns a list with one more span.
func (r *Recorder) Extend(earlier Spans, last hyper.Span) Spans {
	n, isNew := r.listKeys.Number(int32(earlier), last.Start, last.End)
	if isNew {
		r.lists = append(r.lists, spanList{earlier: earlier, last: last})
	}
	return r.firstList + Spans(n)
}

// Last returns the last span of a list that is not empty.
func (r *Recorder) Last(list Spans) hyper.Span { return r.lists[list].last }

// Pack returns a node that stands for two daughters of a rule. Pairs with one
// key, which has three numbers or more, share it.
func (r *Recorder) Pack(key []int32, within hyper.Span, left, right packed.NodeID) packed.NodeID {
	n, isNew := r.nodeKeys.Number(key...)
	if isNew {
		r.nodes = append(r.nodes, r.forest.AddPacking(within.Start, within.End))
	}
	r.addEdge(r.nodes[n], hyper.NoRule, left, right)
	return r.nodes[n]
}

// Derive returns the node of a over some spans, with an edge for a rule. The
// tail stands for all its daughters, or is packed.NoNode.
func (r *Recorder) Derive(a normal.Nonterminal, spans Spans, rule normal.RuleID, tail packed.NodeID) packed.NodeID {
	node, isNew := r.node(a, spans)
	r.addEdge(node, rule, tail, packed.NoNode)
	if isNew {
		r.closeCycles(a, spans)
	}
	return node
}

func (r *Recorder) closeCycles(first normal.Nonterminal, spans Spans) {
	for todo := []normal.Nonterminal{first}; len(todo) > 0; todo = todo[1:] {
		for _, rule := range r.above[todo[0]] {
			a := r.grammar.Rules[rule].LHS
			if r.grammar.Nonterminals[a].Strict && r.touch(spans) {
				continue
			}
			tail, _ := r.node(todo[0], spans)
			head, isNew := r.node(a, spans)
			r.addEdge(head, rule, tail, packed.NoNode)
			if isNew {
				todo = append(todo, a)
			}
		}
	}
}

// touch reports whether some span of a list starts where the one before it ends.
func (r *Recorder) touch(spans Spans) bool {
	for l := r.lists[spans]; l.earlier != NoSpans; l = r.lists[l.earlier] {
		if r.Last(l.earlier).End == l.last.Start {
			return true
		}
	}
	return false
}

func (r *Recorder) node(a normal.Nonterminal, spans Spans) (node packed.NodeID, isNew bool) {
	n, isNew := r.nodeKeys.Number(int32(a), int32(spans))
	if isNew {
		r.spelled = r.spelled[:0]
		for ; spans != NoSpans; spans = r.lists[spans].earlier {
			r.spelled = append(r.spelled, r.Last(spans))
		}
		slices.Reverse(r.spelled)
		r.nodes = append(r.nodes, r.forest.AddNode(a, r.spelled...))
	}
	return r.nodes[n], isNew
}

func (r *Recorder) addEdge(head packed.NodeID, rule normal.RuleID, left, right packed.NodeID) {
	if _, isNew := r.edgeKeys.Number(int32(head), int32(rule), int32(left), int32(right)); isNew {
		r.forest.AddEdge(head, rule, left, right)
	}
}
