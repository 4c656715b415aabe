package ta

import (
	"iter"
	"slices"
)

// An Instance is a transition as the papers print it, with a content in place of
// the trigger.
type Instance struct {
	*Transition
	Holder Content // the content that has the trigger, in a Push, SPush or SPop
}

// Instances yields those of the transitions of one kind. There can be
// quadratically many.
func (a *Automaton) Instances(kind Kind) iter.Seq[Instance] {
	type role struct {
		trigger Trigger
		up      bool
	}
	holders := map[role][]Content{}
	for c, trigger := range a.Kappa {
		key := role{trigger, a.Delta[c] == Up}
		holders[key] = append(holders[key], Content(c))
	}
	return func(yield func(Instance) bool) {
		for i := range a.Transitions {
			t := &a.Transitions[i]
			if t.Kind != kind {
				continue
			}
			contents := holders[role{t.Trigger, t.Operation == SPop}]
			if t.Operation == Swap || t.Operation == Pop {
				contents = []Content{t.From}
			}
			for _, c := range contents {
				if !yield(Instance{t, c}) {
					return
				}
			}
		}
	}
}

// A Store is a thread with all those below it.
type Store struct {
	Content   Content
	Label     Label
	Active    bool
	Daughters []Store // in ascending order of labels
}

// A Step is a configuration, with the transition that led to it. The first step
// of a run has none.
type Step struct {
	Store    Store
	Position int32
	By       *Transition
}

// Run returns, after Parse, an accepting run, or else one of those that read
// the most. The steps are valid until the machine is used again.
func (m *Machine) Run() (steps iter.Seq[Step], accepted bool) {
	last := m.accepting
	if accepted = last != noConfiguration; !accepted {
		last = configurationID(len(m.configurations) - 1)
	}
	var run []configurationID
	for id := last; id != noConfiguration; id = m.configurations[id].reached.from {
		run = append(run, id)
	}
	return func(yield func(Step) bool) {
		step := Step{Store: Store{Content: m.Start, Active: true}}
		if !yield(step) {
			return
		}
		for i := len(run) - 2; i >= 0; i-- {
			c := &m.configurations[run[i]]
			if step.Store, step.By = m.storeAround(c.active), &m.Transitions[c.reached.by]; step.By.Reads != Epsilon {
				step.Position++
			}
			if !yield(step) {
				return
			}
		}
	}, accepted
}

// storeAround returns the whole store of an active thread.
func (m *Machine) storeAround(th thread) Store {
	s := m.storeBelow(th, 0)
	for s.Active = true; th.mother != noThread; {
		th = m.threads[th.mother]
		mother := m.storeBelow(th, 0)
		s.Label = m.Delta[th.content]
		at, _ := m.find(th.daughters, s.Label)
		mother.Daughters = slices.Insert(mother.Daughters, int(at-th.daughters.first), s)
		s = mother
	}
	return s
}

func (m *Machine) storeBelow(th thread, label Label) Store {
	s := Store{Content: th.content, Label: label}
	for _, d := range m.list(th.daughters) {
		s.Daughters = append(s.Daughters, m.storeBelow(m.threads[d.thread], d.label))
	}
	return s
}
