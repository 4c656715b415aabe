package graph

import "github.com/glr/glr/internal/container/slab"

// Rules says which symbol needs which. S numbers the symbols and R the rules.
type Rules[S, R ~int32] struct {
	LHS       []S   // by rule
	Daughters [][]S // by rule
	Of        [][]R // by symbol: the rules that rewrite it, in order
	Uses      [][]R // by symbol: the rules that have it as a daughter, in order, once for each time
}

// NewRules indexes so many symbols and rules. It keeps the slices that rule returns.
func NewRules[S, R ~int32](symbols, rules int, rule func(R) (lhs S, daughters []S)) *Rules[S, R] {
	g := &Rules[S, R]{LHS: make([]S, rules), Daughters: make([][]S, rules)}
	for r := range R(rules) {
		g.LHS[r], g.Daughters[r] = rule(r)
	}
	g.index(symbols)
	return g
}

func (g *Rules[S, R]) index(symbols int) {
	g.Of = Group(symbols, func(add func(S, R)) {
		for r, lhs := range g.LHS {
			add(lhs, R(r))
		}
	})
	g.Uses = ByDaughter(symbols, len(g.LHS), func(r R) []S { return g.Daughters[r] })
}

// ByDaughter returns Rules.Uses alone.
func ByDaughter[S, R ~int32](symbols, rules int, daughters func(R) []S) [][]R {
	return Group(symbols, func(add func(S, R)) {
		for r := range R(rules) {
			for _, daughter := range daughters(r) {
				add(daughter, r)
			}
		}
	})
}

// Productive marks the symbols and the rules that have a finite derivation. A
// given symbol needs no rule for that.
func (g *Rules[S, R]) Productive(given func(S) bool) (symbols, rules []bool) {
	var seeds []S
	for s := range S(len(g.Of)) {
		if given(s) {
			seeds = append(seeds, s)
		}
	}
	rules = make([]bool, len(g.LHS))
	waiting := make([]int, len(g.LHS)) // by rule: the daughters not yet known to be productive
	for r, daughters := range g.Daughters {
		waiting[r] = len(daughters)
		if waiting[r] == 0 {
			rules[r] = true
			seeds = append(seeds, g.LHS[r])
		}
	}
	completes := func(daughter S) (mothers []S) {
		for _, r := range g.Uses[daughter] {
			if waiting[r]--; waiting[r] == 0 {
				rules[r] = true
				mothers = append(mothers, g.LHS[r])
			}
		}
		return mothers
	}
	return Reach(len(g.Of), completes, seeds...), rules
}

// Reachable marks start and the symbols that the usable rules lead to from it.
// If usable is nil, all rules are.
func (g *Rules[S, R]) Reachable(start S, usable []bool) []bool {
	var below []S
	return Reach(len(g.Of), func(s S) []S {
		below = below[:0]
		for _, r := range g.Of[s] {
			if usable == nil || usable[r] {
				below = append(below, g.Daughters[r]...)
			}
		}
		return below
	}, start)
}

// Named is the Rules of a grammar whose symbols have names. They are numbered in
// the order of their first appearance.
type Named[N comparable] struct {
	Rules[int32, int32]
	Names []N         // by number
	IDs   map[N]int32 // by name
}

// NewNamed numbers the symbols of so many rules, and indexes them.
func NewNamed[N comparable](rules int, rule func(int) (lhs N, daughters []N)) *Named[N] {
	g := &Named[N]{IDs: map[N]int32{}}
	g.LHS = make([]int32, rules)
	g.Daughters = make([][]int32, rules)
	var room slab.Slab[int32]
	for r := range rules {
		lhs, daughters := rule(r)
		g.LHS[r] = g.number(lhs)
		g.Daughters[r] = room.Take(len(daughters))
		for d, daughter := range daughters {
			g.Daughters[r][d] = g.number(daughter)
		}
	}
	g.index(len(g.Names))
	return g
}

func (g *Named[N]) number(name N) int32 {
	id, ok := g.IDs[name]
	if !ok {
		id = int32(len(g.Names))
		g.IDs[name] = id
		g.Names = append(g.Names, name)
	}
	return id
}

// ReachableFrom is Reachable for a name. One that no rule has reaches nothing.
func (g *Named[N]) ReachableFrom(start N, usable []bool) []bool {
	if id, ok := g.IDs[start]; ok {
		return g.Reachable(id, usable)
	}
	return make([]bool, len(g.Names))
}
