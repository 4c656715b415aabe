package ta

import (
	"math"

	"github.com/glr/glr/internal/container/heap"
	"github.com/glr/glr/internal/normal"
)

// leastYields are the fewest tokens that each nonterminal and rule can cover.
//
// They end left recursion. A configuration knows the length of the shortest
// sentence that its rules allow, which is the position plus the least that its
// threads have yet to read. Each time round a recursion that is not a unary
// cycle makes this length grow, and it may not pass that of the input.
type leastYields struct{ nonterminals, rules []int32 }

// tooLong is the least yield of what derives nothing that could be input.
const tooLong = math.MaxInt32

func addLengths(a, b int32) int32 { return int32(min(int64(a)+int64(b), tooLong)) }

// newLeastYields is Knuth's generalisation of Dijkstra's algorithm. With given
// tags, any nonterminal of fan-out 1 may be a single token.
func newLeastYields(g *normal.Grammar, tags bool) leastYields {
	least := leastYields{make([]int32, len(g.Nonterminals)), make([]int32, len(g.Rules))}
	var agenda heap.Heap[normal.Nonterminal]
	offer := func(a normal.Nonterminal, length int32) {
		if length < least.nonterminals[a] {
			least.nonterminals[a] = length
			agenda.Push(length, a)
		}
	}
	for a, v := range g.Nonterminals {
		least.nonterminals[a] = tooLong
		if tags && v.FanOut == 1 {
			offer(normal.Nonterminal(a), 1)
		}
	}
	users := g.Uses()
	waiting := make([]int, len(g.Rules)) // by rule: the daughters whose least yields are not final
	settle := func(id normal.RuleID) {
		if r := &g.Rules[id]; waiting[id] == 0 {
			least.rules[id] = least.sum(r)
			offer(r.LHS, least.rules[id])
		}
	}
	for id, r := range g.Rules {
		least.rules[id] = tooLong
		waiting[id] = len(r.Daughters)
		settle(normal.RuleID(id))
	}
	for len(agenda) > 0 {
		b := agenda.Pop()
		for _, id := range users[b] {
			waiting[id]--
			settle(id)
		}
		users[b] = nil
	}
	return least
}

func (l *leastYields) sum(r *normal.Rule) (length int32) {
	for _, component := range r.Components {
		for _, s := range component {
			if !s.IsVariable() {
				length = addLengths(length, 1)
			} else if s.Component == 0 {
				length = addLengths(length, l.nonterminals[r.Daughters[s.Daughter]])
			}
		}
	}
	return length
}

// choosing returns the length of the shortest sentence once the rule at p is
// chosen, given that it was shortest before.
func (l *leastYields) choosing(p *Place, shortest int32) int32 {
	return addLengths(shortest-l.nonterminals[p.Nonterminal], l.rules[p.Rule])
}
