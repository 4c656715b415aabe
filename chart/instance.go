package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper/packed"
)

type (
	instanceID int32
	holderID   int32
)

const (
	noInstance instanceID = 0
	noHolder   holderID   = 0
)

// An instance is a suspended rule. There is one for each prefix, thread and list of
// open daughters.
type instance struct {
	prefix link.PrefixID
	thread threadID      // the left-hand side so far
	end    int32         // of that thread
	held   int32         // where its open daughters start in instanceStore.held
	node   packed.NodeID // its closed daughters
	next   instanceID    // in the same thread
}

// A holder is an entry in a thread's list of the instances that hold it.
type holder struct {
	instance instanceID
	prefix   link.PrefixID // the instance's, so that most are passed over without a look
	next     holderID
	count    int32 // of the entries from this one on
}

type instanceStore struct {
	instances []instance
	held      []threadID
	holders   []holder

	keys tuple.Table // of the newest instances, which end at the current position
	key  []int32     // scratch
}

func (s *instanceStore) reset() {
	s.instances = append(s.instances[:0], instance{node: packed.NoNode})
	s.held = s.held[:0]
	s.holders = append(s.holders[:0], holder{})
	s.nextPosition()
}

func (s *instanceStore) nextPosition() { s.keys.Reset() }

func (s *instanceStore) count() int { return len(s.instances) - 1 }

func (s *instanceStore) bytes() int {
	return bytesOf(s.instances) + bytesOf(s.held) + bytesOf(s.holders) + s.keys.Bytes()
}

// at and holder return pointers that are good until the next merge.
func (s *instanceStore) at(id instanceID) *instance { return &s.instances[id] }
func (s *instanceStore) holder(id holderID) *holder { return &s.holders[id] }

func (s *instanceStore) heldBy(id instanceID, index int32) threadID {
	return s.held[s.instances[id].held+index]
}

// merge adds an instance that holds some threads, unless it has an equal.
func (s *instanceStore) merge(in instance, held []threadID, threads *threadStore) (id instanceID, isNew bool) {
	s.key = append(s.key[:0], int32(in.prefix), int32(in.thread))
	for _, daughter := range held {
		s.key = append(s.key, int32(daughter))
	}
	older := instanceID(len(s.instances) - s.keys.Len())
	n, isNew := s.keys.Number(s.key...)
	id = older + instanceID(n)
	if isNew {
		s.add(in, held, threads)
	}
	return id, isNew
}

// add also enters the instance in the lists of its thread and of those it holds.
func (s *instanceStore) add(in instance, held []threadID, threads *threadStore) {
	id := instanceID(len(s.instances))
	own := threads.at(in.thread)
	in.held = int32(len(s.held))
	in.next = own.instances
	own.instances = id
	s.instances = append(s.instances, in)
	for _, daughter := range held {
		list := &threads.at(daughter).holders
		s.held = append(s.held, daughter)
		s.holders = append(s.holders, holder{instance: id, prefix: in.prefix, next: *list, count: s.holders[*list].count + 1})
		*list = holderID(len(s.holders) - 1)
	}
}
