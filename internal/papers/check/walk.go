package check

import (
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/pitsch"
)

// walk builds Pitsch's automaton breadth first, until it is complete or too large.
func (s *subject) walk(t *trial, kind lookahead.Kind, maxEntries int64) {
	a, err := pitsch.New(s.Grammar, kind)
	t.paths = a
	t.limit = err
	if err != nil {
		return
	}
	for ; t.States < a.Len(); t.States++ {
		if a.Entries() > maxEntries || a.Entries() > entriesAfterConflict && t.conflicts.count() > 0 {
			t.limit = tooLarge(maxEntries)
			return
		}
		state := pitsch.StateID(t.States)
		for token, moves := range a.Conflicts(state) {
			t.conflicts.add(clashOf(a, moves), state, token)
		}
	}
	t.Complete = true
}

func clashOf(a *pitsch.Automaton, moves []pitsch.Move) clash {
	c := clash{kind: pitsch.ConflictKind(moves)}
	for _, m := range moves {
		if m.Kind == pitsch.Shift {
			m.Items = a.Shifting(m)
		}
		c.choices = append(c.choices, choice{action: Action(m.Kind), items: m.Items})
	}
	return c
}
