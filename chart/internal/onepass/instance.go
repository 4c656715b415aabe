package onepass

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/hyper"
)

type instanceID int32

const noInstance instanceID = 0

// An instance is a use of a discontinuous rule.
type instance struct {
	prefix link.PrefixID
	parent instanceID // the one that holds it
	spans  int32      // where its spans start; there is room for all
	held   int32      // where its open daughters start
	closed int32      // the last of its closed daughters
}

type closedDaughter struct {
	node     hyper.NodeID
	previous int32
}

// waiting sums up the instances that are suspended with one prefix.
type waiting struct {
	count    int32
	combined instanceID // by exclusive or, so the very one if count is 1
}

// instanceStore has a blank instance and closed daughter, so that 0 means none.
type instanceStore struct {
	instances []instance
	spans     []hyper.Span
	held      []instanceID
	closed    []closedDaughter
	waiting   []waiting // by prefix
}

func newInstanceStore(prefixes int) instanceStore {
	return instanceStore{instances: make([]instance, 1), closed: make([]closedDaughter, 1), waiting: make([]waiting, prefixes)}
}

func (s *instanceStore) reset() {
	for _, in := range s.instances[1:] {
		s.waiting[in.prefix] = waiting{}
	}
	s.instances = s.instances[:1]
	s.closed = s.closed[:1]
	s.spans = s.spans[:0]
	s.held = s.held[:0]
}

func (s *instanceStore) bytes() int {
	return 20*len(s.instances) + 8*len(s.spans) + 4*len(s.held) + 8*len(s.closed)
}

// resumable counts the ways in which a reduction fits some frames, and returns
// the instance that it resumes if there is just one.
func (s *instanceStore) resumable(r *reduction, popped []frame) (id instanceID, ways int32) {
	for _, places := range r.linked {
		if popped[places[0]].instance != popped[places[1]].instance {
			return noInstance, 0
		}
	}
	switch {
	case r.from == link.NoPrefix:
		return noInstance, 1
	case len(r.resumes) > 0:
		id = s.parentOfAll(r, popped)
	case s.waiting[r.from].count != 1:
		return noInstance, s.waiting[r.from].count
	default:
		id = s.waiting[r.from].combined
	}
	if id == noInstance || s.spans[s.instances[id].spans+r.Component-1].End+r.gap > popped[0].start {
		return noInstance, 0
	}
	return id, 1
}

// parentOfAll returns the instance that holds the daughters with which a
// reduction goes on, if there is one.
func (s *instanceStore) parentOfAll(r *reduction, popped []frame) instanceID {
	id := s.instances[popped[r.resumes[0].place].instance].parent
	if s.instances[id].prefix != r.from || id == noInstance {
		return noInstance
	}
	for _, resumed := range r.resumes {
		if s.held[s.instances[id].held+resumed.held] != popped[resumed.place].instance {
			return noInstance
		}
	}
	return id
}

// advance gives the instance to be resumed, or a new one, another span.
func (s *instanceStore) advance(r *reduction, id instanceID, span hyper.Span) instanceID {
	if id == noInstance {
		id = instanceID(len(s.instances))
		s.instances = append(s.instances, instance{spans: int32(len(s.spans))})
		for range r.fanOut {
			s.spans = append(s.spans, hyper.Span{})
		}
	} else {
		s.count(r.from, id, -1)
	}
	in := &s.instances[id]
	in.prefix = r.to
	s.spans[in.spans+r.Component] = span
	return id
}

func (s *instanceStore) count(prefix link.PrefixID, id instanceID, change int32) {
	w := &s.waiting[prefix]
	w.count += change
	w.combined ^= id
}

func (s *instanceStore) suspend(r *reduction, id instanceID, popped []frame) {
	s.count(r.to, id, 1)
	in := &s.instances[id]
	for _, place := range r.closing {
		s.closed = append(s.closed, closedDaughter{node: popped[place].node, previous: in.closed})
		in.closed = int32(len(s.closed) - 1)
	}
	before := in.held
	in.held = int32(len(s.held))
	for _, hold := range r.holds {
		var daughter instanceID
		if hold.place == noPlace {
			daughter = s.held[before+hold.held]
		} else {
			daughter = popped[hold.place].instance
		}
		s.held = append(s.held, daughter)
		s.instances[daughter].parent = id
	}
}
