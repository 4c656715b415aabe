package ta

import (
	"slices"

	"github.com/glr/glr/internal/container/tuple"
)

// A thread, through its links, is also a whole thread store as seen from that
// thread: its mother with her other daughters, and so on up, and its own
// suspended daughters with theirs. Its address is δ of each content above it.
//
// Threads never change. A move makes one or two new ones and shares the rest of
// the store, so its cost does not depend on the size of the store.
type thread struct {
	content   Content
	mother    threadID // noThread for the first thread, and while suspended
	daughters daughters
	yield     yield
}

// A threadID names a thread that is not active. Equal threads have equal ids.
type threadID int32

const noThread threadID = -1

// daughters is a range of store.held, in ascending order of labels.
type daughters struct{ first, end int32 }

type daughter struct {
	label  Label
	thread threadID
}

// A store holds the inactive threads of all configurations.
type store struct {
	threads []thread
	held    []daughter

	// Only threads set aside at the same position can be equal, since each
	// knows its spans. So the table holds just these, from firstRecent on.
	recent      tuple.Table
	firstRecent threadID
	key         []int32
}

func (s *store) reset() { s.threads, s.held = s.threads[:0], s.held[:0] }

func (s *store) nextPosition() {
	s.recent.Reset()
	s.firstRecent = threadID(len(s.threads))
}

func (s *store) bytes() int { return 28*len(s.threads) + 8*len(s.held) + s.recent.Bytes() }

// keyOf spells out what makes th equal to another. The next call overwrites it.
func (s *store) keyOf(th *thread) []int32 {
	s.key = append(s.key[:0], int32(th.content), int32(th.mother), int32(th.yield.spans), th.yield.start, int32(th.yield.closed))
	for _, d := range s.list(th.daughters) {
		s.key = append(s.key, int32(d.label), int32(d.thread))
	}
	return s.key
}

// setAside returns the id of a thread that stops being active.
func (s *store) setAside(th thread) threadID {
	n, isNew := s.recent.Number(s.keyOf(&th)...)
	if isNew {
		s.threads = append(s.threads, th)
	}
	return s.firstRecent + threadID(n)
}

func (s *store) list(d daughters) []daughter { return s.held[d.first:d.end] }

// find returns where the daughter with label u is in d, or would be.
func (s *store) find(d daughters, u Label) (at int32, found bool) {
	i, found := slices.BinarySearchFunc(s.list(d), u, func(d daughter, u Label) int { return int(d.label - u) })
	return d.first + int32(i), found
}

func (s *store) with(d daughters, added daughter) daughters {
	at, _ := s.find(d, added.label)
	first := int32(len(s.held))
	s.held = append(s.held, s.held[d.first:at]...)
	s.held = append(s.held, added)
	s.held = append(s.held, s.held[at:d.end]...)
	return daughters{first, int32(len(s.held))}
}

func (s *store) without(d daughters, at int32) daughters {
	first := int32(len(s.held))
	s.held = append(s.held, s.held[d.first:at]...)
	s.held = append(s.held, s.held[at+1:d.end]...)
	return daughters{first, int32(len(s.held))}
}
