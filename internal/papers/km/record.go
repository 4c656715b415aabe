package km

import (
	"slices"

	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/packed"
)

// Parse adds to forest all derivations of a non-empty sentence, and returns
// their root, or packed.NoNode. It has no use for a bound.
func (m *Machine) Parse(input cfg.Input, _ *bound.Table, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	root := packed.NoNode
	m.recorder = newRecorder(m.Cover.Grammar, forest)
	err := m.search(input, meter, func(id configurationID) bool {
		root = m.replay(id)
		return true
	})
	if err != nil {
		return packed.NoNode, err
	}
	return root, nil
}

// Entries is the number of configurations after Parse or Trace.
func (m *Machine) Entries() int { return len(m.configurations) }

// A use is what a run has found of one node of its derivation.
type use struct {
	spans []hyper.Span
	tails []packed.NodeID // by daughter
}

// replay records the derivation of an accepting run, and returns its root.
func (m *Machine) replay(last configurationID) packed.NodeID {
	uses := make([]use, m.configurations[last].pointers)
	finished := map[configurationID]packed.NodeID{} // by the frame of the last component
	for _, id := range m.runTo(last)[1:] {
		c := &m.configurations[id]
		symbol, span := &m.Cover.Symbols[c.Symbol], hyper.Span{Start: m.configurations[c.below].position, End: c.position}
		if m.meter.Steps++; symbol.IsTerminal() {
			continue
		}
		u := &use{}
		if c.Pointer != NoPointer {
			u = &uses[c.Pointer]
			m.gather(u, c, finished)
		}
		if u.spans = append(u.spans, span); symbol.Last {
			finished[id] = m.recorder.record(symbol.Nonterminal, c.rule, u)
		}
	}
	return finished[last]
}

// gather gives u the daughters that end in the component that c has reduced.
func (m *Machine) gather(u *use, c *configuration, finished map[configurationID]packed.NodeID) {
	r := &m.Cover.Grammar.Rules[c.rule]
	if u.tails == nil {
		u.tails = make([]packed.NodeID, len(r.Daughters))
	}
	component := r.Components[m.Cover.Symbols[c.Symbol].Component]
	body, _ := m.pop(c.from, int32(len(component)))
	for i, frame := range body {
		if node, ok := finished[frame]; ok {
			u.tails[component[i].Daughter] = node
		}
	}
}

// A recorder merges the derivations of all runs into one forest.
type recorder struct {
	grammar      *normal.Grammar
	forest       *packed.Builder
	unaryOver    map[normal.Nonterminal][]normal.RuleID // the rules that change nothing, by daughter
	nodes, edges tuple.Table
	ids          []packed.NodeID // by number in nodes
}

func newRecorder(g *normal.Grammar, forest *packed.Builder) recorder {
	r := recorder{grammar: g, forest: forest, unaryOver: map[normal.Nonterminal][]normal.RuleID{}}
	for id := range g.Rules {
		if rule := &g.Rules[id]; rule.ChangesNothing() {
			r.unaryOver[rule.Daughters[0]] = append(r.unaryOver[rule.Daughters[0]], normal.RuleID(id))
		}
	}
	return r
}

func (r *recorder) bytes() int {
	if r.forest == nil {
		return 0
	}
	return r.nodes.Bytes() + r.edges.Bytes() + r.forest.Bytes()
}

// record returns the node for a use of a rule. No run goes all the way round a
// cycle, so a new node also gets all that rules derive from it without a change.
func (r *recorder) record(a normal.Nonterminal, rule normal.RuleID, u *use) packed.NodeID {
	key := []int32{int32(a)}
	for _, s := range u.spans {
		key = append(key, s.Start, s.End)
	}
	n, isNew := r.nodes.Number(key...)
	if isNew {
		r.ids = append(r.ids, r.forest.AddNode(a, u.spans...))
	}
	node := r.ids[n]
	if r.addEdge(node, rule, u); !isNew {
		return node
	}
	for _, id := range r.unaryOver[a] {
		if above := r.grammar.Rules[id].LHS; !r.grammar.Nonterminals[above].Strict || !touch(u.spans) {
			r.record(above, id, &use{u.spans, []packed.NodeID{node}})
		}
	}
	return node
}

func touch(spans []hyper.Span) bool {
	return slices.ContainsFunc(spans, func(s hyper.Span) bool {
		return slices.ContainsFunc(spans, func(next hyper.Span) bool { return next.Start == s.End })
	})
}

func (r *recorder) addEdge(head packed.NodeID, rule normal.RuleID, u *use) {
	key := []int32{int32(head), int32(rule)}
	for _, tail := range u.tails {
		key = append(key, int32(tail))
	}
	if _, isNew := r.edges.Number(key...); !isNew {
		return
	}
	left, right := packed.NoNode, packed.NoNode
	for _, tail := range u.tails {
		if right != packed.NoNode { // the builder's edges are binary
			both := r.forest.AddPacking(u.spans[0].Start, u.spans[len(u.spans)-1].End)
			r.forest.AddEdge(both, hyper.NoRule, left, right)
			left = both
		}
		if left == packed.NoNode {
			left = tail
		} else {
			right = tail
		}
	}
	r.forest.AddEdge(head, rule, left, right)
}
