package pitsch

import (
	"encoding/binary"

	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/normal"
)

// A Lookahead says on which tokens a component is reduced.
type Lookahead int

// The kinds of lookahead, from the weakest.
const (
	None      Lookahead = iota // on all, as in LR(0)
	Simple                     // on those that can follow it somewhere, as in SLR(1)
	Canonical                  // on those that can follow it here, as in LR(1)
)

type (
	tokenSet = bitset.Set[Symbol]
	setID    int32
)

// lookaheads holds FIRST and FOLLOW, and numbers the sets that items carry.
type lookaheads struct {
	first, follow []tokenSet // by symbol; nil for tokens
	sets          []tokenSet
	setIDs        map[string]setID
	scratch       tokenSet
	spelled       []byte
}

func (t *tables) newSet() tokenSet {
	t.work += len(t.scratch)
	return make(tokenSet, len(t.scratch))
}

// include adds from to into, and reports whether that grew.
func (t *tables) include(into, from tokenSet) bool {
	t.work += 1 + len(from)/wordsPerWork
	if into.Contains(from) {
		return false
	}
	into.AddAll(from)
	return true
}

// number returns the ID of a set, which must not change afterwards.
func (t *tables) number(set tokenSet) setID {
	t.spelled = t.spelled[:0]
	for _, word := range set {
		t.spelled = binary.LittleEndian.AppendUint64(t.spelled, word)
	}
	id, known := t.setIDs[string(t.spelled)]
	if !known {
		id = setID(len(t.sets))
		t.sets, t.setIDs[string(t.spelled)] = append(t.sets, set), id
	}
	return id
}

// everyToken is the first set to be numbered.
const everyToken setID = 0

func (t *tables) onlyEnd() setID {
	set := t.newSet()
	set.Add(t.End())
	return t.number(set)
}

// followOf returns the lookahead for the items of x, given the canonical one.
func (t *tables) followOf(x Symbol, canonical tokenSet) setID {
	switch t.lookahead {
	case None:
		return everyToken
	case Simple:
		return t.number(t.follow[x])
	}
	return t.number(canonical)
}

// firstOf returns the tokens that x can start with, valid until the next call.
func (t *tables) firstOf(x Symbol) tokenSet {
	if !t.IsToken(x) {
		return t.first[x]
	}
	clear(t.scratch)
	t.scratch.Add(x)
	return t.scratch
}

// after returns the tokens that can come after the symbol that an item waits for.
// No symbol of the normal form derives the empty string.
func (t *tables) after(it Item, follow tokenSet) tokenSet {
	if x, ok := t.next(it.Advanced()); ok {
		return t.firstOf(x)
	}
	return follow
}

func (t *tables) findLookaheads() {
	t.scratch, t.setIDs = bitset.New[Symbol](int(t.End())+1), map[string]setID{}
	all := t.newSet()
	for x := range t.End() + 1 {
		all.Add(x)
	}
	t.number(all)
	t.findFirst()
	if t.lookahead == Simple {
		t.findFollow()
	}
}

func (t *tables) findFirst() {
	t.first = t.setsOfComponents()
	feeds := make([][]Symbol, len(t.symbols))
	t.eachComponent(func(lhs Symbol, start Item) {
		if x, _ := t.next(start); t.IsToken(x) {
			t.first[lhs].Add(x)
		} else {
			feeds[x] = append(feeds[x], lhs)
		}
	})
	t.spread(t.first, feeds)
}

func (t *tables) findFollow() {
	t.follow = t.setsOfComponents()
	t.follow[t.Component(t.Grammar.Start, 0)].Add(t.End())
	feeds := make([][]Symbol, len(t.symbols))
	t.eachComponent(func(lhs Symbol, it Item) {
		for x, ok := t.next(it); ok; x, ok = t.next(it) {
			it = it.Advanced()
			switch y, more := t.next(it); {
			case t.IsToken(x):
			case more:
				t.include(t.follow[x], t.firstOf(y))
			default:
				feeds[lhs] = append(feeds[lhs], x)
			}
		}
	})
	t.spread(t.follow, feeds)
}

func (t *tables) setsOfComponents() []tokenSet {
	sets := make([]tokenSet, len(t.symbols))
	for x := int(t.End()) + 1; x < len(sets); x++ {
		sets[x] = t.newSet()
	}
	return sets
}

func (t *tables) eachComponent(visit func(lhs Symbol, start Item)) {
	for id, r := range t.Grammar.Rules {
		for c := range int32(len(r.Components)) {
			visit(t.Component(r.LHS, c), Item{Rule: normal.RuleID(id), Component: c})
		}
	}
}

// spread makes the set of each component include those of all that feed it.
func (t *tables) spread(sets []tokenSet, feeds [][]Symbol) {
	var queue []Symbol
	queued := make([]bool, len(sets))
	for x := t.End() + 1; int(x) < len(sets); x++ {
		queue, queued[x] = append(queue, x), true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		x := queue[0]
		queued[x] = false
		for _, y := range feeds[x] {
			if t.include(sets[y], sets[x]) && !queued[y] {
				queue, queued[y] = append(queue, y), true
			}
		}
	}
}
