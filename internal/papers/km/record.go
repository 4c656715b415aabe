package km

import (
	"slices"

	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/papers/record"
)

// Parse adds to forest all derivations of a non-empty sentence, and returns
// their root, or packed.NoNode. It has no use for a bound.
func (m *Machine) Parse(input cfg.Input, _ *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	root := packed.NoNode
	m.recorder.Reset(m.Cover.Grammar, forest, m.Cover.Grammar.UnchangingUses())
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
	spans record.Spans
	ended packed.NodeID // stands for the daughters that have ended
}

// replay records the derivation of an accepting run, and returns its root.
func (m *Machine) replay(last configurationID) packed.NodeID {
	unused := use{spans: record.NoSpans, ended: packed.NoNode}
	uses := slices.Repeat([]use{unused}, int(m.configurations[last].pointers))
	finished := map[configurationID]packed.NodeID{} // by the frame of the last component
	for _, id := range m.runTo(last)[1:] {
		m.meter.Steps++
		c := &m.configurations[id]
		symbol := &m.Cover.Symbols[c.Symbol]
		if symbol.IsTerminal() {
			continue
		}
		u := new(unused)
		span := hyper.Span{Start: m.configurations[c.below].position, End: c.position}
		if c.Pointer != NoPointer {
			u = &uses[c.Pointer]
			m.gather(u, c, span, finished)
		}
		u.spans = m.recorder.Extend(u.spans, span)
		if symbol.Last {
			finished[id] = m.recorder.Derive(symbol.Nonterminal, u.spans, c.rule, u.ended)
		}
	}
	return finished[last]
}

// gather gives u the daughters that end in the component that c has reduced.
func (m *Machine) gather(u *use, c *configuration, span hyper.Span, finished map[configurationID]packed.NodeID) {
	component := m.Cover.Grammar.Rules[c.rule].Components[m.Cover.Symbols[c.Symbol].Component]
	body, _ := m.pop(c.from, int32(len(component)))
	for _, frame := range body {
		switch node, ends := finished[frame]; {
		case !ends:
		case u.ended == packed.NoNode:
			u.ended = node
		default:
			u.ended = m.recorder.Pack([]int32{int32(c.rule), int32(u.ended), int32(node)}, span, u.ended, node)
		}
	}
}
