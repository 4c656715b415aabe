package km

import (
	"cmp"
	"slices"

	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/address"
)

// A Node is a use of a rule. It stands for the constraint p:γ_i of Definition 11,
// and for the dominance constraint that makes it a daughter. On the component
// stack of section 4.7 it has no address, and its mother is the rule to which it
// is attached.
type Node struct {
	Pointer    Pointer
	Rule       normal.RuleID
	Components int32 // how many are reduced
	Address    address.Language
	Mother     Pointer // or NoPointer
	Daughter   address.Daughter

	end int32 // of the last component that is reduced
}

// constraints is the set C, in ascending order of pointers.
type constraints []Node

func (c constraints) node(p Pointer) *Node {
	i, _ := slices.BinarySearchFunc(c, p, func(n Node, p Pointer) int { return cmp.Compare(n.Pointer, p) })
	return &c[i]
}

func (m *Machine) reduceWithConstraints(r *reduction) {
	if r.Component == 0 {
		m.reduceFirst(r)
	} else {
		m.reduceLater(r)
	}
}

// reduceFirst is Reduce 1: a new node, at the address on top of the stack.
func (m *Machine) reduceFirst(r *reduction) {
	c := append(constraints(m.nodesOf(&r.to)).clone(), Node{Pointer: r.to.pointers, Rule: r.Rule, Mother: NoPointer})
	to := r.to
	to.pointers++
	m.finish(r, to, c, &c[len(c)-1], r.top)
}

// reduceLater is Reduce 2: any node of the rule that waits for this component,
// if its addresses meet those on top of the stack.
func (m *Machine) reduceLater(r *reduction) {
	here := r.top
	if m.printedReduce2 {
		here = r.to.Address
	}
	old := constraints(m.nodesOf(&r.to))
	for i := range old {
		if !m.waitsFor(&old[i], r) {
			continue
		}
		if both := m.Addresses.Intersect(old[i].Address, here); both != address.None {
			c := old.clone()
			m.finish(r, r.to, c, &c[i], both)
		}
	}
}

// clone leaves room for a new node.
func (c constraints) clone() constraints { return append(make(constraints, 0, len(c)+1), c...) }

// waitsFor reports whether r's component can be the next of n.
func (m *Machine) waitsFor(n *Node, r *reduction) bool {
	return n.Rule == r.Rule && n.Components == r.Component &&
		(n.end < r.start || !m.Cover.Grammar.Nonterminals[r.rule.LHS].Strict)
}

// finish gives a node of c the component and its addresses, and adds the
// configuration unless the constraints then contradict each other.
func (m *Machine) finish(r *reduction, to configuration, c constraints, n *Node, addresses address.Language) {
	m.meter.Steps += int64(len(c))
	if m.Accepts(to.State) { // the goal has its node at ε
		addresses = m.Addresses.Intersect(addresses, address.Root)
	}
	n.Components = r.Component + 1
	n.Address = addresses
	n.end = to.position
	to.Pointer = n.Pointer
	if addresses == address.None || !m.dominate(c, n, r) || !m.compile(c) {
		return
	}
	if int(n.Components) == len(r.rule.Components) { // rule (b): a finished rule needs its daughters no more
		c = slices.DeleteFunc(c, func(d Node) bool { return d.Mother == to.Pointer })
	}
	m.addWith(to, c)
}

func (m *Machine) addWith(c configuration, nodes []Node) {
	c.nodes = nodeRange{int32(len(m.nodes)), int32(len(m.nodes) + len(nodes))}
	m.nodes = append(m.nodes, nodes...)
	m.add(c)
}

// dominate adds C◁: the popped pointers are daughters of the mother. Addresses
// cannot tell apart all nodes, so a daughter's later component must also belong
// to the node that its first one did.
func (m *Machine) dominate(c constraints, mother *Node, r *reduction) bool {
	for i, id := range r.body {
		pointer := m.configurations[id].Pointer
		if pointer == NoPointer {
			continue
		}
		n, d := c.node(pointer), m.Points[r.first+PointID(i)].Daughter
		if r.rule.Components[r.Component][i].Component == 0 {
			n.Mother, n.Daughter = mother.Pointer, d
		} else if n.Mother != mother.Pointer || n.Daughter != d {
			return false
		}
	}
	return true
}

// compile is rule (a): mothers and daughters narrow each other's addresses. It
// reports whether each node has some left. Mothers are mostly the younger, so a
// sweep in each direction does nearly all.
func (m *Machine) compile(c constraints) bool {
	for changed := true; changed; {
		changed = false
		for step := range 2 * len(c) {
			n := &c[min(step, 2*len(c)-1-step)]
			if n.Mother == NoPointer {
				continue
			}
			mother := c.node(n.Mother)
			above := m.Addresses.Intersect(mother.Address, m.Addresses.Parent(n.Address, n.Daughter))
			below := m.Addresses.Child(above, n.Daughter)
			if below == address.None {
				return false
			}
			changed = changed || above != mother.Address || below != n.Address
			mother.Address, n.Address = above, below
		}
	}
	return true
}
