package onepass

import "github.com/glr/glr/chart/internal/link"

// resumable returns the instances that a reduction can resume with some frames, which
// lie on below. For a first component that is noInstance, if it fits at all. The result is
// good until the next call.
func (s *Stack) resumable(r *reduction, popped []frame, below frameID) []instanceID {
	s.fitting = s.fitting[:0]
	for _, l := range r.links {
		if popped[l.earlier].thread != s.instances.extendedBy(&popped[l.later]) {
			return nil
		}
	}
	switch {
	case r.from == link.NoPrefix:
		s.fitting = append(s.fitting, noInstance)
	case len(r.resumes) > 0:
		s.offerHolders(r, popped)
	default:
		s.offerAwaited(r, popped[0].start, below)
	}
	return s.fitting
}

// offerHolders offers the instances that hold the daughters with which a reduction goes on.
func (s *Stack) offerHolders(r *reduction, popped []frame) {
	in := &s.instances
	for h := in.threads[in.extendedBy(&popped[r.resumes[0].place])].holds; h != noHold; {
		id := in.holds[h].holder
		holdsFirst := h == in.instances[id].holds+holdID(r.resumes[0].held)
		if holdsFirst && in.instances[id].prefix == r.from && in.holdsAll(id, r.resumes[1:], popped) {
			s.offer(id, r, popped[0].start)
		}
		if h = in.holds[h].next; h != noHold && in.instances[in.holds[h].holder].prefix != link.NoPrefix {
			s.effort.spend(1) // only branches leave a second holder that is not retired
		}
	}
}

// offerAwaited is for a component that shares no daughter with the earlier ones, so that
// only the address can tell instances apart. It is not worked out for just one.
func (s *Stack) offerAwaited(r *reduction, start int32, below frameID) {
	switch w := s.instances.waiting[r.from]; w.count {
	case 0:
	case 1:
		s.offer(w.combined, r, start)
	default:
		for _, id := range s.addresses.at(vertex{frame: below, position: start}) {
			if s.instances.instances[id].prefix == r.from {
				s.offer(id, r, start)
			}
		}
	}
}

// offer adds an instance to s.fitting if it ends soon enough before start.
func (s *Stack) offer(id instanceID, r *reduction, start int32) {
	if s.instances.threadOf(id).span.End+r.gap <= start {
		s.fitting = append(s.fitting, id)
	}
}
