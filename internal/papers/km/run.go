package km

import (
	"iter"
	"slices"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/record"
)

// A Step is a configuration, with the move that led to it. That pushed the top
// frame: it is a shift if the frame has no pointer, and else a reduction.
type Step struct {
	Stack    []Frame
	Nodes    []Node
	Position int32
	Rule     normal.RuleID    // of a reduction
	Edge     address.Language // the address on the edge that the move followed
}

// Trace returns the first accepting run that the search finds, or else the run
// that gets furthest. The steps are valid until the machine is used again.
func (m *Machine) Trace(input cfg.Input, meter *budget.Meter) (steps iter.Seq[Step], accepted bool, err error) {
	var last configurationID
	m.recorder = record.Recorder{}
	err = m.search(input, meter, func(id configurationID) bool {
		last, accepted = id, true
		return false
	})
	if err != nil {
		return nil, false, err
	}
	if !accepted {
		last = m.furthest()
	}
	return func(yield func(Step) bool) {
		for _, id := range m.runTo(last) {
			if c := &m.configurations[id]; !yield(Step{m.stackOf(id), m.nodesOf(c), c.position, c.rule, c.edge}) {
				return
			}
		}
	}, accepted, nil
}

// furthest returns the configuration that has read the most, and among those
// the first with the most moves behind it.
func (m *Machine) furthest() (best configurationID) {
	moves := make([]int32, len(m.configurations))
	for id := configurationID(1); int(id) < len(moves); id++ {
		c, b := &m.configurations[id], &m.configurations[best]
		moves[id] = moves[c.from] + 1
		if c.position > b.position || c.position == b.position && moves[id] > moves[best] {
			best = id
		}
	}
	return best
}

func (m *Machine) runTo(last configurationID) (run []configurationID) {
	for id := last; id != noConfiguration; id = m.configurations[id].from {
		run = append(run, id)
	}
	slices.Reverse(run)
	return run
}

func (m *Machine) stackOf(top configurationID) (stack []Frame) {
	for id := top; id != noConfiguration; id = m.configurations[id].below {
		stack = append(stack, m.configurations[id].Frame)
	}
	slices.Reverse(stack)
	return stack
}
