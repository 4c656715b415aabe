package onepass

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

type (
	threadID   int32
	instanceID int32
	holdID     int32
	closedID   int32
)

// Each table of an instanceStore starts with a blank entry, so that 0 means none.
const (
	noThread   threadID   = 0
	noInstance instanceID = 0
	noHold     holdID     = 0
	noClosed   closedID   = 0
)

// A thread is a nonterminal with its first components, but not all of them.
type thread struct {
	span      hyper.Span // of the latest component
	previous  threadID   // without that component
	instances instanceID // the latest of those that derive it
	holds     holdID     // the latest of those on it
}

// An instance is a suspended use of a rule. Only branches give a thread more than one.
type instance struct {
	prefix  link.PrefixID // or link.NoPrefix once it is retired
	thread  threadID
	sibling instanceID // in that thread
	holds   holdID     // the first of its own, one for each open daughter
	closed  closedID   // the last of its closed daughters
}

// A hold says that an instance has a thread as an open daughter.
type hold struct {
	holder instanceID
	thread threadID
	next   holdID // on the same thread
}

type closedDaughter struct {
	node     packed.Ref
	previous closedID
}

// waiting sums up the instances that are suspended with one prefix.
type waiting struct {
	count    int32
	combined instanceID // by exclusive or, so the very one if count is 1
}

// An instanceStore only grows, so all branches can share it.
type instanceStore struct {
	threads   []thread
	instances []instance
	holds     []hold
	closed    []closedDaughter
	waiting   []waiting // by prefix
}

func (s *instanceStore) reset() {
	if len(s.waiting) <= len(s.instances) {
		clear(s.waiting)
	} else {
		for id := 1; id < len(s.instances); id++ {
			if prefix := s.instances[id].prefix; prefix != link.NoPrefix {
				s.waiting[prefix] = waiting{}
			}
		}
	}
	s.threads = append(s.threads[:0], thread{})
	s.instances = append(s.instances[:0], instance{prefix: link.NoPrefix})
	s.holds = append(s.holds[:0], hold{})
	s.closed = append(s.closed[:0], closedDaughter{})
}

func (s *instanceStore) bytes() int {
	return 20*len(s.threads) + 20*len(s.instances) + 12*len(s.holds) + 8*len(s.closed)
}

func (s *instanceStore) threadOf(id instanceID) *thread { return &s.threads[s.instances[id].thread] }

// extendedBy returns the thread of the components before that of a frame.
func (s *instanceStore) extendedBy(f *frame) threadID {
	if f.node != packed.NoRef {
		return f.thread
	}
	return s.threads[f.thread].previous
}

// heldBy returns an open daughter of an instance, by its index in link.Prefix.Holds.
func (s *instanceStore) heldBy(id instanceID, index int32) threadID {
	return s.holds[s.instances[id].holds+holdID(index)].thread
}

// holdsAll reports whether an instance holds the very threads that some popped frames extend.
func (s *instanceStore) holdsAll(id instanceID, daughters []source, popped []frame) bool {
	for _, d := range daughters {
		if s.heldBy(id, d.held) != s.extendedBy(&popped[d.place]) {
			return false
		}
	}
	return true
}

func (s *instanceStore) addThread(previous threadID, span hyper.Span) threadID {
	s.threads = append(s.threads, thread{span: span, previous: previous})
	return threadID(len(s.threads) - 1)
}

// suspend adds to a thread the instance that a reduction makes of the instance from.
func (s *instanceStore) suspend(r *reduction, from instanceID, popped []frame, to threadID) {
	id := instanceID(len(s.instances))
	s.instances = append(s.instances, instance{}) // and filled in place, as in frameStore.push
	in := &s.instances[id]
	in.prefix = r.to
	in.thread = to
	in.sibling = s.threads[to].instances
	in.holds = holdID(len(s.holds))
	in.closed = s.instances[from].closed
	for _, place := range r.closing {
		s.closed = append(s.closed, closedDaughter{node: popped[place].node, previous: in.closed})
		in.closed = closedID(len(s.closed) - 1)
	}
	for _, d := range r.holds {
		if d.place == noPlace {
			s.addHold(id, s.heldBy(from, d.held))
		} else {
			s.addHold(id, popped[d.place].thread)
		}
	}
	s.threads[to].instances = id
	s.count(r.to, id, 1)
}

func (s *instanceStore) addHold(holder instanceID, held threadID) {
	s.holds = append(s.holds, hold{holder: holder, thread: held, next: s.threads[held].holds})
	s.threads[held].holds = holdID(len(s.holds) - 1)
}

// retire keeps an instance from being resumed again. That is for one that every
// derivation resumes at this point.
func (s *instanceStore) retire(id instanceID) {
	s.count(s.instances[id].prefix, id, -1)
	s.instances[id].prefix = link.NoPrefix
}

func (s *instanceStore) count(prefix link.PrefixID, id instanceID, change int32) {
	w := &s.waiting[prefix]
	w.count += change
	w.combined ^= id
}

// usualRoom is enough for the spans and the tails of most nodes, which then stay off the heap.
const usualRoom = 8

// spans returns those of a thread with so many components, and then last. It uses room if it can.
func (s *instanceStore) spans(room []hyper.Span, id threadID, components int32, last hyper.Span) []hyper.Span {
	if int(components) >= cap(room) {
		room = make([]hyper.Span, components+1)
	}
	spans := room[:components+1]
	spans[components] = last
	for k := components - 1; k >= 0; k-- {
		spans[k] = s.threads[id].span
		id = s.threads[id].previous
	}
	return spans
}

// appendTails appends all daughters of a rule that a reduction ends.
func (s *instanceStore) appendTails(tails []packed.Ref, r *reduction, from instanceID, popped []frame) []packed.Ref {
	for id := s.instances[from].closed; id != noClosed; id = s.closed[id].previous {
		tails = append(tails, s.closed[id].node)
	}
	for _, place := range r.closing {
		tails = append(tails, popped[place].node)
	}
	return tails
}
