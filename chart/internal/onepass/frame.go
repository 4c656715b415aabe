package onepass

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper/packed"
)

type (
	frameID int32
	jointID int32
)

// bottomFrame has the start state and no symbol. It is no frame's sibling, so as that it means none.
const bottomFrame frameID = 0

// noJoint belongs to a frame that lies on the one before it, and has no sibling.
const noJoint jointID = 0

// A frame is a recognised symbol, given by the state after it.
type frame struct {
	state stateID
	start int32
	// thread is that of a component. A last component has a node instead, and here the
	// thread that it extends.
	thread  threadID
	node    packed.Ref
	joint   jointID
	address addressID // of the vertex that it heads, once that is worked out
}

// A joint places a frame that was a branch. The branches that shift a token form a vertex.
// The last of them stands for it, with the union of their states, and the others are its
// siblings. So there is one vertex for a position, and no path is found twice.
type joint struct{ frame, below, sibling frameID }

// A frameStore is a stack that is plain above its last joint. Take
//
//	L -> N "x" "y" L | V "x" "y" L | "end"
//
// and "w x y", where w is an N or a V:
//
//	frame   0   1   2   3   4
//	symbol      N   V   x   y
//	below       0   0
//	sibling         1
//
// Frame 2 has the kernel {L -> N . x y L, L -> V . x y L}, and the plain stack goes on from there.
// Only a reduction that pops it has to look at both frames. Frames only ever point down, so when
// one branch is left, all above the frame that it lies on can go.
type frameStore struct {
	table  *table
	effort *effort

	list   []frame
	joints []joint // by ascending frame; the first is for the bottom
	pushed int     // how many frames in all
}

func (s *frameStore) reset(start stateID) {
	s.list = append(s.list[:0], frame{state: start})
	s.joints = append(s.joints[:0], joint{})
	s.pushed = 0
}

func (s *frameStore) bytes() int { return 24*len(s.list) + 12*len(s.joints) }

func (s *frameStore) top() frameID { return frameID(len(s.list) - 1) }

// floor is the highest frame that a plain reduction cannot pop.
func (s *frameStore) floor() frameID { return s.joints[len(s.joints)-1].frame }

func (s *frameStore) jointOf(id frameID) joint {
	if j := s.list[id].joint; j != noJoint {
		return s.joints[j]
	}
	return joint{frame: id, below: id - 1}
}

// push adds a plain frame.
func (s *frameStore) push(state stateID, start int32, thread threadID, node packed.Ref) {
	s.list = append(s.list, frame{})
	// A literal would be filled elsewhere and then copied, which stalls the processor.
	f := &s.list[len(s.list)-1]
	f.state = state
	f.start = start
	f.thread = thread
	f.node = node
	s.pushed++
}

// replace makes one frame of the plain ones from first on.
func (s *frameStore) replace(first frameID, state stateID, thread threadID, node packed.Ref) {
	s.list = s.list[:first+1]
	f := &s.list[first]
	f.state = state
	f.thread = thread
	f.node = node
	f.address = noAddress
	s.pushed++
}

// joinTop makes the top frame a branch that lies on below.
func (s *frameStore) joinTop(below frameID) {
	s.list[s.top()].joint = jointID(len(s.joints))
	s.joints = append(s.joints, joint{frame: s.top(), below: below})
}

// keepOnlyTop drops all branches but that of the top frame, and makes that frame plain.
func (s *frameStore) keepOnlyTop() {
	top, below := s.list[s.top()], s.jointOf(s.top()).below
	for s.floor() > below {
		s.joints = s.joints[:len(s.joints)-1]
	}
	top.joint = noJoint
	s.list = append(s.list[:below+1], top)
}

// merge makes a vertex of some branches, given in ascending order, and returns the last.
func (s *frameStore) merge(branches []frameID) frameID {
	last := branches[0]
	state := s.list[last].state
	for _, id := range branches[1:] {
		s.joints[s.list[id].joint].sibling = last
		state = s.table.union(s.list[id].state, state)
		last = id
	}
	s.list[last].state = state
	return last
}

// paths finds each sequence of frames that spells some symbols and ends at a vertex. It puts it
// at the start of path, and calls visit with the vertex below it.
func (s *frameStore) paths(from frameID, symbols []cfg.Symbol, path []frame, visit func(below frameID)) {
	if len(symbols) == 0 {
		visit(from)
		return
	}
	for last := len(symbols) - 1; from != bottomFrame && s.effort.spend(1); {
		j := s.jointOf(from)
		if s.table.symbol(s.list[from].state) == symbols[last] {
			path[last] = s.list[from]
			s.paths(j.below, symbols[:last], path, visit)
		}
		from = j.sibling
	}
}
