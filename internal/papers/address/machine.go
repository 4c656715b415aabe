package address

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/container/tuple"
)

// A Node is a state of an automaton.
type Node int32

// An Arc leads to a node by way of a daughter.
type Arc struct {
	Daughter Daughter
	To       Node
}

// CompareArcs orders arcs by daughter, and then by node.
func CompareArcs(x, y Arc) int {
	return cmp.Or(cmp.Compare(x.Daughter, y.Daughter), cmp.Compare(x.To, y.To))
}

// A machine is a deterministic automaton that starts at its first state. One
// without states accepts nothing.
type machine []state

type state struct {
	accepts bool
	arcs    []Arc // in ascending order of daughters
}

func (s state) next(d Daughter) (Node, bool) {
	for _, arc := range s.arcs {
		if arc.Daughter == d {
			return arc.To, true
		}
	}
	return 0, false
}

// appendKey spells s out, with the given numbers for nodes. It leaves out the
// arcs to those whose number is dead.
func (s state) appendKey(key []int32, number func(Node) int32) []int32 {
	for _, arc := range s.arcs {
		if to := number(arc.To); to != dead {
			key = append(key, int32(arc.Daughter), to)
		}
	}
	if s.accepts {
		return append(key, -1)
	}
	return append(key, -2)
}

// dead is the class of the states that lead to no accepting one.
const dead = -1

// determinise is the subset construction. It leaves acceptance to the caller.
func (a *Algebra) determinise(start Node, arcsOf func(Node) []Arc) (m machine, subsets [][]Node) {
	var numbers tuple.Table
	numbers.Number(int32(start))
	for i := int32(0); int(i) < numbers.Len(); i++ {
		var subset []Node
		var arcs []Arc
		for _, n := range numbers.Tuple(i) {
			subset = append(subset, Node(n))
			arcs = append(arcs, arcsOf(Node(n))...)
		}
		a.Work += int64(1 + len(subset) + len(arcs)/4)
		if a.Exhausted() {
			return nil, nil
		}
		slices.SortFunc(arcs, CompareArcs)
		m = append(m, state{arcs: mergeArcs(slices.Compact(arcs), &numbers)})
		subsets = append(subsets, subset)
	}
	return m, subsets
}

// mergeArcs makes one of the sorted arcs for each daughter, to the set of their nodes.
func mergeArcs(arcs []Arc, numbers *tuple.Table) (merged []Arc) {
	var targets []int32
	for i, arc := range arcs {
		targets = append(targets, int32(arc.To))
		if i+1 == len(arcs) || arcs[i+1].Daughter != arc.Daughter {
			to, _ := numbers.Number(targets...)
			merged = append(merged, Arc{arc.Daughter, Node(to)})
			targets = targets[:0]
		}
	}
	return merged
}

// concatenate gives each accepting state of left the arcs with which right starts.
func (a *Algebra) concatenate(left, right machine) machine {
	if len(left) == 0 || len(right) == 0 {
		return nil
	}
	both := slices.Concat(left, right)
	for i := len(left); i < len(both); i++ {
		both[i].arcs = slices.Clone(both[i].arcs)
		for j := range both[i].arcs {
			both[i].arcs[j].To += Node(len(left))
		}
	}
	for i, s := range left {
		if s.accepts {
			both[i] = state{right[0].accepts, slices.Concat(s.arcs, both[len(left)].arcs)}
		}
	}
	m, subsets := a.determinise(0, func(n Node) []Arc { return both[n].arcs })
	for i, subset := range subsets {
		m[i].accepts = slices.ContainsFunc(subset, func(n Node) bool { return both[n].accepts })
	}
	return m
}

func (a *Algebra) product(left, right machine) (m machine) {
	if len(left) == 0 || len(right) == 0 {
		return nil
	}
	var pairs tuple.Table
	pairs.Number(0, 0)
	for i := int32(0); int(i) < pairs.Len(); i++ {
		l, r := left[pairs.Tuple(i)[0]], right[pairs.Tuple(i)[1]]
		s := state{accepts: l.accepts && r.accepts}
		for _, arc := range l.arcs {
			if other, ok := r.next(arc.Daughter); ok {
				to, _ := pairs.Number(int32(arc.To), int32(other))
				s.arcs = append(s.arcs, Arc{arc.Daughter, Node(to)})
			}
		}
		a.Work += int64(1 + len(s.arcs))
		if a.Exhausted() {
			return nil
		}
		m = append(m, s)
	}
	return m
}

// minimise is Moore's refinement. It starts from the states' distances to
// acceptance, so that a long chain of states takes one round, and not one each.
func (a *Algebra) minimise(m machine) machine {
	classes := m.distances()
	a.Work += int64(len(m))
	if len(m) == 0 || classes[0] == dead {
		return nil
	}
	var signatures tuple.Table
	var key []int32
	for count := 0; !a.Exhausted(); count = signatures.Len() {
		signatures.Reset()
		finer := slices.Clone(classes)
		for i, s := range m {
			if classes[i] != dead {
				key = s.appendKey(append(key[:0], classes[i]), func(to Node) int32 { return classes[to] })
				finer[i], _ = signatures.Number(key...)
			}
		}
		classes = finer
		if signatures.Len() == count {
			return m.quotient(classes)
		}
		a.Work += int64(len(m))
	}
	return nil
}

// distances returns how many steps each state is from an accepting one, or dead.
func (m machine) distances() []int32 {
	distances, sources := make([]int32, len(m)), make([][]Node, len(m))
	var todo []Node
	for i, s := range m {
		distances[i] = dead
		if s.accepts {
			distances[i] = 0
			todo = append(todo, Node(i))
		}
		for _, arc := range s.arcs {
			sources[arc.To] = append(sources[arc.To], Node(i))
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, n := range sources[todo[0]] {
			if distances[n] == dead {
				distances[n] = distances[todo[0]] + 1
				todo = append(todo, n)
			}
		}
	}
	return distances
}

// quotient has a state for each live class. They are numbered breadth first,
// which makes the machines of equal languages identical.
func (m machine) quotient(classes []int32) (q machine) {
	members, numbers := []Node{0}, map[int32]Node{classes[0]: 0}
	for i := 0; i < len(members); i++ {
		s := state{accepts: m[members[i]].accepts}
		for _, arc := range m[members[i]].arcs {
			class := classes[arc.To]
			if class == dead {
				continue
			}
			if _, known := numbers[class]; !known {
				numbers[class] = Node(len(members))
				members = append(members, arc.To)
			}
			s.arcs = append(s.arcs, Arc{arc.Daughter, numbers[class]})
		}
		q = append(q, s)
	}
	return q
}
