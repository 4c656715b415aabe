package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
)

// A layout is the part of the binary grammar that one sentence may need. A
// sparse grammar loses most of its rules here, before any span is looked at.
type layout struct {
	rowOf         []int32 // of each node; row 0 is for all that are left out
	rows          int
	stride, block int // the cells of a row, and of all rows of one width

	usefulPairs  [pairKinds][]rulePair
	usefulChains [3][]rulePair // before, on and after the cycles; right is unused

	derivable []uint8 // by node: 0 or 1, so that several can be tested with one branch
	queue     []node
	// after has, for each narrow node of the sentence, the symbols that can start
	// right after it.
	after   []bitset.Set[cfg.Symbol]
	afterOf []int32 // by node
}

// A rulePair is a rule of the binary grammar, by rows.
type rulePair struct {
	mother, left, right int32
	rule                cfg.RuleID
}

// layOut gives a row to each node that the tokens can derive and the start
// symbol can reach.
func (t *Table) layOut(m *Model, input cfg.Input) {
	t.Model, t.input = m, input
	t.readTokens()
	t.findDerivable()
	t.findReachable()
	t.selectChains()
	t.stride = roundUp(len(input))
	t.block = t.rows * t.stride
}

func (t *Table) readTokens() {
	t.derivable = append(t.derivable[:0], make([]uint8, t.binary.nodes)...)
	t.afterOf = resize(t.afterOf, t.binary.nodes)
	t.queue, t.cheapest = t.queue[:0], t.cheapest[:0]
	for i, token := range t.input[:t.input.Len()] {
		cheapest := maxCost
		for _, r := range token.Readings {
			cheapest = min(cheapest, t.readingCost(r))
			t.noteReading(node(r.Symbol), t.input[i+1].Starts)
		}
		t.cheapest = append(t.cheapest, cheapest)
	}
}

func (t *Table) noteReading(n node, next bitset.Set[cfg.Symbol]) {
	if t.derivable[n] == 0 {
		index := len(t.queue)
		if index == len(t.after) {
			t.after = append(t.after, nil)
		}
		t.after[index], t.afterOf[n] = append(t.after[index][:0], next...), int32(index)
		t.derive(n)
	}
	t.after[t.afterOf[n]].AddAll(next)
}

func (t *Table) derive(n node) {
	t.derivable[n] = 1
	t.queue = append(t.queue, n)
}

func (t *Table) findDerivable() {
	derivable := t.derivable
	for i := 0; i < len(t.queue); i++ {
		for _, u := range t.binary.uses[t.queue[i]] {
			if derivable[u.sister]&^derivable[u.mother] != 0 && t.canFollow(u.sister, u.second) {
				t.derive(u.mother)
			}
		}
	}
}

// canFollow reports whether the second symbol of a pair can come after a narrow
// left daughter. It holds for all other pairs.
func (t *Table) canFollow(left node, second cfg.Symbol) bool {
	return second == cfg.NoSymbol || t.after[t.afterOf[left]].Has(second)
}

func (t *Table) findReachable() {
	t.rowOf = append(t.rowOf[:0], make([]int32, t.binary.nodes)...)
	for kind := range pairKinds {
		t.usefulPairs[kind] = t.usefulPairs[kind][:0]
	}
	t.queue = t.queue[:0]
	t.reach(node(t.Cover.Start))
	for i := 0; i < len(t.queue); i++ {
		for _, c := range t.binary.chainsOf[t.queue[i]] {
			if t.derivable[c.daughter] != 0 {
				t.reach(c.daughter)
			}
		}
		for _, p := range t.binary.pairsOf[t.queue[i]] {
			if t.derivable[p.left]&t.derivable[p.right] != 0 && t.canFollow(p.left, p.second) {
				t.usefulPairs[p.kind] = append(t.usefulPairs[p.kind], rulePair{int32(i + 1), t.reach(p.left), t.reach(p.right), p.rule})
			}
		}
	}
	t.rows = len(t.queue) + 1
}

// reach returns the row of n, and gives it one if need be.
func (t *Table) reach(n node) int32 {
	if t.rowOf[n] == 0 {
		t.queue = append(t.queue, n)
		t.rowOf[n] = int32(len(t.queue))
	}
	return t.rowOf[n]
}

func (t *Table) selectChains() {
	for i, chains := range t.binary.chainGroups() {
		useful, count := resize(t.usefulChains[i], len(chains)+1), 0
		for _, c := range chains {
			// Without a branch, which the processor could not predict.
			useful[count] = rulePair{mother: t.rowOf[c.mother], left: t.rowOf[c.daughter], rule: c.rule}
			count += int(min(useful[count].mother, useful[count].left, 1))
		}
		t.usefulChains[i] = useful[:count]
	}
}

// roundUp returns the length of a row: half a cache line, or whole ones.
func roundUp(lanes int) int {
	const line = 32
	if lanes <= line/2 {
		return line / 2
	}
	return (lanes + line - 1) / line * line
}
