package pitsch

import (
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/papers/lookahead"
)

type (
	tokenSet = bitset.Set[Symbol]
	setID    = lookahead.SetID
)

// lookaheads holds FIRST and FOLLOW, and numbers the sets that items carry.
type lookaheads struct {
	first, follow []tokenSet // by symbol; nil for tokens
	sets          lookahead.Sets[Symbol]
	scratch       tokenSet
}

func (t *tables) newSet() tokenSet {
	t.work += len(t.scratch)
	return make(tokenSet, len(t.scratch))
}

// include adds from to into, and reports whether that grew.
func (t *tables) include(into, from tokenSet) bool {
	t.work += 1 + len(from)/wordsPerWork
	return into.Include(from)
}

// everyToken is the first set to be numbered.
const everyToken setID = 0

func (t *tables) onlyEnd() setID {
	set := t.newSet()
	set.Add(t.End())
	return t.sets.Number(set)
}

// followOf returns the lookahead for the items of x, given the canonical one.
func (t *tables) followOf(x Symbol, canonical tokenSet) setID {
	switch t.kind {
	case lookahead.None:
		return everyToken
	case lookahead.SLR1:
		return t.sets.Number(t.follow[x])
	}
	return t.sets.Number(canonical)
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
	t.scratch = bitset.New[Symbol](int(t.End()) + 1)
	all := t.newSet()
	for x := range t.End() + 1 {
		all.Add(x)
	}
	t.sets.Number(all)
	g := lookahead.Grammar[Symbol]{
		Bodies: t.bodies(), Start: t.Component(t.Grammar.Start, 0), End: t.End(), IsToken: t.IsToken,
	}
	t.first = g.First()
	if t.kind == lookahead.SLR1 {
		t.follow = g.Follow(t.first)
	}
}

// bodies returns those of each component.
func (t *tables) bodies() [][][]Symbol {
	bodies := make([][][]Symbol, len(t.symbols))
	for x := int(t.End()) + 1; x < len(bodies); x++ {
		bodies[x] = [][]Symbol{} // also a component without rules gets its sets
	}
	for _, r := range t.Grammar.Rules {
		for k, component := range r.Components {
			body := make([]Symbol, len(component))
			for i, s := range component {
				body[i] = t.symbolOf(&r, s)
			}
			lhs := t.Component(r.LHS, int32(k))
			bodies[lhs] = append(bodies[lhs], body)
		}
	}
	return bodies
}
