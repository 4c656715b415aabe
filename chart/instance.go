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
	role     link.Role
	next     holderID
}

type instanceStore struct {
	prefixes []link.Prefix
	threads  *threadStore

	instances []instance
	held      []threadID
	holders   []holder

	byPrefix [][]instanceID  // ascending
	inUse    []link.PrefixID // those that have instances

	// Of the instances that end at the current position and can be reached in several ways:
	keys   tuple.Table  // the prefix, the thread and those held
	packed []instanceID // by the number of the key
	key    []int32      // scratch
}

func newInstanceStore(prefixes []link.Prefix, threads *threadStore) instanceStore {
	return instanceStore{prefixes: prefixes, threads: threads, byPrefix: make([][]instanceID, len(prefixes))}
}

func (s *instanceStore) reset() {
	s.instances = append(s.instances[:0], instance{node: packed.NoNode})
	s.held = s.held[:0]
	s.holders = append(s.holders[:0], holder{})
	for _, prefix := range s.inUse {
		s.byPrefix[prefix] = s.byPrefix[prefix][:0]
	}
	s.inUse = s.inUse[:0]
	s.nextPosition()
}

func (s *instanceStore) nextPosition() {
	s.keys.Reset()
	s.packed = s.packed[:0]
}

func (s *instanceStore) count() int { return len(s.instances) - 1 }

func (s *instanceStore) bytes() int {
	return bytesOf(s.instances) + 4*len(s.instances) + bytesOf(s.held) + bytesOf(s.holders) + s.keys.Bytes()
}

// at returns a pointer that is good until the next add.
func (s *instanceStore) at(id instanceID) *instance { return &s.instances[id] }
func (s *instanceStore) holder(id holderID) holder  { return s.holders[id] }

func (s *instanceStore) heldBy(id instanceID, index int32) threadID {
	return s.held[s.instances[id].held+index]
}

// roleOf returns the role in which an instance holds a thread.
func (s *instanceStore) roleOf(id instanceID, thread threadID) link.Role {
	in := s.at(id)
	i := in.held
	for s.held[i] != thread {
		i++
	}
	return s.prefixes[in.prefix].FirstRole + link.Role(i-in.held)
}

// find returns the instance with some prefix, thread and held threads, among those whose
// prefix packs. If there is none, it takes the next that is added to be the one.
func (s *instanceStore) find(prefix link.PrefixID, own threadID, held []threadID) instanceID {
	s.key = append(s.key[:0], int32(prefix), int32(own))
	for _, daughter := range held {
		s.key = append(s.key, int32(daughter))
	}
	if n, isNew := s.keys.Number(s.key...); !isNew {
		return s.packed[n]
	}
	s.packed = append(s.packed, instanceID(len(s.instances)))
	return noInstance
}

// add adds an instance, and enters it in the lists of its prefix, of its own thread and of
// those that it holds.
func (s *instanceStore) add(prefix link.PrefixID, own threadID, held []threadID, node packed.NodeID) instanceID {
	id := instanceID(len(s.instances))
	in, thread := lengthen(&s.instances), s.threads.at(own)
	in.prefix = prefix
	in.thread = own
	in.end = thread.span.End
	in.held = int32(len(s.held))
	in.node = node
	in.next = thread.instances
	thread.instances = id
	if len(s.byPrefix[prefix]) == 0 {
		s.inUse = append(s.inUse, prefix)
	}
	s.byPrefix[prefix] = append(s.byPrefix[prefix], id)
	firstRole := s.prefixes[prefix].FirstRole
	for i, daughter := range held {
		list := &s.threads.at(daughter).holders
		s.held = append(s.held, daughter)
		s.holders = append(s.holders, holder{instance: id, role: firstRole + link.Role(i), next: *list})
		*list = holderID(len(s.holders) - 1)
	}
	return id
}
