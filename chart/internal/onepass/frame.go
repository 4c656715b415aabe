package onepass

import "github.com/glr/glr/internal/hyper/packed"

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

// A joint places a frame that a branch pushed. Frames with one state at one position
// form a vertex. The last of them stands for it, and the others are its siblings.
type joint struct{ frame, below, sibling frameID }

// A frameStore is a stack that is plain above its last joint. With L -> N L | V L | "end",
// take "w w" where the first word is an N or a V, and the second an N:
//
//	frame   0   1   2   3   4
//	symbol      N   V   N   N
//	below       0   0   1   2
//	sibling                 3
//
// Both branches are now in one vertex, and the plain stack goes on from frame 4. Only
// a reduction that pops that frame has two paths to follow. Frames only ever point down, so
// when one branch is left, all above the frame that it lies on can go.
type frameStore struct {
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

// put makes a plain frame the top, at a place no higher than the one above the top.
func (s *frameStore) put(id frameID, state stateID, start int32, thread threadID, node packed.Ref) {
	s.list = s.list[:id]
	s.list = append(s.list, frame{})
	// A literal would be filled elsewhere and then copied, which stalls the processor.
	f := &s.list[id]
	f.state = state
	f.start = start
	f.thread = thread
	f.node = node
	s.pushed++
}

// pushJointed pushes a frame for a branch.
func (s *frameStore) pushJointed(f frame, below, sibling frameID) frameID {
	f.joint = jointID(len(s.joints))
	s.list = append(s.list, f)
	s.joints = append(s.joints, joint{frame: s.top(), below: below, sibling: sibling})
	s.pushed++
	return s.top()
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

// paths fills path, from its end, with each sequence of frames that leads down from a
// vertex, and calls visit with the vertex below it. It stops when visit returns false.
func (s *frameStore) paths(from frameID, path []frame, visit func(below frameID) bool) bool {
	if len(path) == 0 {
		return visit(from)
	}
	for last := len(path) - 1; from != bottomFrame; {
		j := s.jointOf(from)
		path[last] = s.list[from]
		if !s.paths(j.below, path[:last], visit) {
			return false
		}
		from = j.sibling
	}
	return true
}
