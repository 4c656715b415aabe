package chart

import (
	"slices"

	"github.com/glr/glr/chart/internal/stack"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

type threadID = stack.Thread

// noThread, like the other ids that mean "none", is 0: each store starts with a
// blank entry, and a zero field is an empty list.
const noThread threadID = 0

// A thread is a nonterminal with the spans of its first components, or else a
// terminal. There is one for each symbol, span and previous thread.
type thread struct {
	symbol   cfg.Symbol    // the latest component
	span     hyper.Span    // of that component
	previous threadID      // the earlier components
	node     packed.NodeID // if no component is missing
	mark     bound.Mark    // in the sieve

	extension threadID   // the newest thread whose previous this is
	sibling   threadID   // the next older one with the same previous and end, if it may be joined
	instances instanceID // the newest instance that is suspended in this thread
	holders   holderID   // the newest instance that holds it

	visited              uint32 // the last attempt at an address that met it
	allowedAt, refusedAt int32  // the latest positions whose addresses had it, and had not
}

// A threadStore finds threads without hashing. Spans are worked on one at a time, so
// only the newest thread of a symbol, or the newest extension of a thread, can match.
type threadStore struct {
	threads []thread
	newest  []threadID // by symbol, among the threads that extend none

	// Of the threads that may be joined:
	ends     tuple.Table // the previous thread and the end
	newestTo []threadID  // by the number of those
}

func newThreadStore(symbols int) threadStore {
	return threadStore{newest: make([]threadID, symbols)}
}

func (s *threadStore) reset() {
	s.threads = append(s.threads[:0], thread{symbol: cfg.NoSymbol, node: packed.NoNode})
	s.ends.Reset()
	s.newestTo = s.newestTo[:0]
}

func (s *threadStore) bytes() int { return bytesOf(s.threads) + s.ends.Bytes() }

func (s *threadStore) last() threadID { return threadID(len(s.threads) - 1) }

// at returns a thread. The pointer is good until the next add.
func (s *threadStore) at(id threadID) *thread { return &s.threads[id] }

// find returns the thread over the current span, or noThread.
func (s *threadStore) find(x cfg.Symbol, current hyper.Span, previous threadID) threadID {
	id := *s.newestOf(x, previous) // which may be left over from another span or sentence
	if int(id) < len(s.threads) && s.threads[id].symbol == x && s.threads[id].span == current {
		return id
	}
	return noThread
}

func (s *threadStore) newestOf(x cfg.Symbol, previous threadID) *threadID {
	if previous == noThread {
		return &s.newest[x]
	}
	return &s.threads[previous].extension
}

func (s *threadStore) add(x cfg.Symbol, current hyper.Span, previous threadID, mark bound.Mark) threadID {
	id := threadID(len(s.threads))
	*s.newestOf(x, previous) = id
	t := lengthen(&s.threads)
	*t = thread{}
	t.symbol = x
	t.span = current
	t.previous = previous
	t.node = packed.NoNode
	t.mark = mark
	return id
}

// index lets extensionTo find a thread.
func (s *threadStore) index(id threadID) {
	t := s.at(id)
	n, isNew := s.ends.Number(int32(t.previous), t.span.End)
	if isNew {
		s.newestTo = append(s.newestTo, noThread)
	}
	t.sibling = s.newestTo[n]
	s.newestTo[n] = id
}

// extensionTo returns the first of the siblings that extend previous up to end.
func (s *threadStore) extensionTo(previous threadID, end int32) threadID {
	if s.at(s.at(previous).extension).span.End < end {
		return noThread
	}
	if n, ok := s.ends.Find(int32(previous), end); ok {
		return s.newestTo[n]
	}
	return noThread
}

// earlier returns the thread so many components before id.
func (s *threadStore) earlier(id threadID, components int8) threadID {
	for range components {
		id = s.threads[id].previous
	}
	return id
}

// appendSpans appends to an empty list the spans of all components of a thread.
func (s *threadStore) appendSpans(spans []hyper.Span, id threadID) []hyper.Span {
	for ; id != noThread; id = s.threads[id].previous {
		spans = append(spans, s.threads[id].span)
	}
	slices.Reverse(spans)
	return spans
}
