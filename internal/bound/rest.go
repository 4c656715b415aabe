package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
)

// A rest is what is left of a long rule at some dot. The ways to cut a span among
// many daughters are exponentially many, but those that reach the same dot with the
// same open daughters go on alike. So that is a node, which is tried once for all.
// Its cost is what the symbols after the dot add to that of the daughters so far.
//
// A restStore numbers the rests. A key has the node whose rule it is, the rule, the dot's
// place, part and position, and then the daughters, with noNode for those that are closed.
type restStore struct {
	keys  tuple.Table
	nodes []nodeID // by number
	key   []int32  // scratch
}

const restDaughters = 5 // where they start in a key

func (s *restStore) reset() {
	s.keys.Reset()
	s.nodes = s.nodes[:0]
}

func (s *restStore) bytes() int { return s.keys.Bytes() + 4*len(s.nodes) }

// leaveToRest ends a way with the rest at a dot.
func (d *descent) leaveToRest(t *trial, at dot) {
	estimate := at.ahead
	for _, p := range t.parts[at.part+1:] {
		estimate += p.estimate
	}
	rest, before := d.rest(t, at, estimate), at.cost-estimate
	if cost := before + d.settle(rest, t.limit-before); t.admits(cost) {
		d.found(t, cost, rest)
	}
}

func (d *descent) rest(t *trial, at dot, estimate Cost) nodeID {
	s, owner := &d.rests, t.head
	if head := d.nodes.at(owner); head.symbol == cfg.NoSymbol {
		owner = head.previous
	}
	s.key = append(s.key[:0], int32(owner), t.rule, int32(at.place), at.part, int32(at.position))
	for _, daughter := range t.daughters {
		if d.isComplete(daughter) {
			daughter = noNode
		}
		s.key = append(s.key, int32(daughter))
	}
	number, isNew := s.keys.Number(s.key...)
	if isNew {
		// A rest has no bodies, so that field is free for its number.
		s.nodes = append(s.nodes, d.nodes.add(node{symbol: cfg.NoSymbol, previous: owner, bodies: bodiesID(number), cost: estimate}))
	}
	return s.nodes[number]
}

// followRest is followRules for a rest.
func (d *descent) followRest(t *trial) {
	head := d.nodes.at(t.head)
	key := d.rests.keys.Tuple(int32(head.bodies))
	t.parts = d.pushParts(head.previous)
	t.daughters = d.pushDaughters(int32(len(key) - restDaughters))
	for i, daughter := range key[restDaughters:] {
		t.daughters[i] = nodeID(daughter)
	}
	at := dot{place: placeID(key[2]), part: key[3], position: uint16(key[4])}
	at.cost = d.takeRule(t, key[1], at.part+1)
	d.follow(t, at)
}

// isComplete reports whether a daughter has all its components.
func (d *descent) isComplete(daughter nodeID) bool {
	return daughter != noNode && d.model.cover.Symbols[d.nodes.at(daughter).symbol].Last
}
