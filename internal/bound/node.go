package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper"
)

type nodeID int32

// noNode is 0, as a store starts with a blank node.
const noNode nodeID = 0

// never is the cost of what has no derivation. It is above any threshold, and
// several of it add up without overflow.
const never = 2 * (maxCost + 1)

// A node is a nonterminal with the spans of its first components, as a thread is
// in the engines. If it lacks components, its cost is that of deriving those that it
// has with whole rules, each of which pays its shares for them and its slack.
//
// A node can also be the rest of a long rule (rest.go).
type node struct {
	symbol   cfg.Symbol // the latest component, or cfg.NoSymbol for a rest
	span     span       // of that component
	previous nodeID     // the earlier components
	bodies   bodiesID   // of the latest component, once they were needed

	cost    Cost // no derivation of the node is cheaper
	through Cost // of the cheapest derivation of the sentence with it that a sieve has met

	settled bool // some derivation has that cost
	open    bool // it is being tried
	cyclic  bool // it was met while it was open
	kept    bool // by the sieve
}

// A span is short enough for a key: the grid of 65,536 tokens would not fit into memory.
type span struct{ start, end uint16 }

func spanOf(s hyper.Span) span { return span{start: uint16(s.Start), end: uint16(s.End)} }

func (s span) width() int32 { return int32(s.end - s.start) }

// key joins the span with a number.
func (s span) key(number int32) uint64 {
	return uint64(uint32(number))<<32 | uint64(s.start)<<16 | uint64(s.end)
}

// A nodeStore keeps each node once.
type nodeStore struct {
	nodes []node
	index index[nodeID]
}

func (s *nodeStore) reset() {
	s.nodes = append(s.nodes[:0], node{})
	s.index.reset()
}

func (s *nodeStore) bytes() int {
	const nodeBytes = 28
	return nodeBytes*len(s.nodes) + s.index.bytes()
}

func (s *nodeStore) makeRoom() { s.nodes = hugepage.MakeRoom(s.nodes) }

// at returns a node. The pointer is good until the next add or makeRoom.
func (s *nodeStore) at(id nodeID) *node { return &s.nodes[id] }

// entry returns the place for the id of a node. It has noNode if there is none yet.
func (s *nodeStore) entry(previous nodeID, x cfg.Symbol, over span) *nodeID {
	return s.index.entry(nodeKey(previous, x, over))
}

// find returns a node, or noNode.
func (s *nodeStore) find(previous nodeID, x cfg.Symbol, over span) nodeID {
	return s.index.find(nodeKey(previous, x, over))
}

// nodeKey leaves out the symbol where the previous node tells it.
func nodeKey(previous nodeID, x cfg.Symbol, over span) uint64 {
	if previous == noNode {
		return over.key(^int32(x))
	}
	return over.key(int32(previous))
}

func (s *nodeStore) add(n node) nodeID {
	n.through = never
	s.nodes = append(s.nodes, n)
	return nodeID(len(s.nodes) - 1)
}
