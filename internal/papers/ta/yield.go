package ta

import (
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/record"
)

// A yield is what a thread has found so far. The papers' automaton only
// recognises, and its threads have none.
type yield struct {
	spans record.Spans // of the finished components
	start int32        // of the component under way
	// closed stands for the daughters that have ended; in a thread that holds
	// ret, for the thread itself.
	closed packed.NodeID
}

func startingAt(position int32) yield {
	return yield{spans: record.NoSpans, start: position, closed: packed.NoNode}
}

func (m *Machine) endComponent(y yield) yield {
	y.spans = m.recorder.Extend(y.spans, hyper.Span{Start: y.start, End: m.position})
	return y
}

// lacksGap reports whether a is strict, and its last component ended just here.
func (m *Machine) lacksGap(a normal.Nonterminal, y yield) bool {
	return m.cover.Grammar.Nonterminals[a].Strict && m.recorder.Last(y.spans).End == m.position
}

// pack returns what stands for the ended daughters of a mother who has moved over
// the end of one more. Mothers who differ only in how those share out the same
// tokens get the same node, so that their configurations merge.
func (m *Machine) pack(mother *thread, ended packed.NodeID) packed.NodeID {
	y := mother.yield
	if y.closed == packed.NoNode {
		return ended
	}
	m.key = append(m.key[:0], int32(mother.content), int32(y.spans), y.start)
	for _, open := range m.list(mother.daughters) {
		m.key = append(m.key, int32(m.threads[open.thread].yield.spans))
	}
	return m.recorder.Pack(m.key, hyper.Span{Start: y.start, End: m.position}, y.closed, ended)
}

// publish returns the yield of a thread that ends at p: the end of a rule, or a
// nonterminal that was given as a tag.
func (m *Machine) publish(y yield, p *Place) yield {
	node := m.recorder.Derive(p.Nonterminal, m.endComponent(y).spans, p.Rule, y.closed)
	return yield{spans: record.NoSpans, closed: node}
}
