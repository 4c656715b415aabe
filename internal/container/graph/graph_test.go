package graph

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// named reads rules such as "S A B", whose first symbol is the left-hand side.
func named(rules ...string) *Named[string] {
	return NewNamed(len(rules), func(r int) (string, []string) {
		symbols := strings.Fields(rules[r])
		return symbols[0], symbols[1:]
	})
}

func (g *Named[N]) marked(marks []bool) (names []N) {
	for id, name := range g.Names {
		if marks[id] {
			names = append(names, name)
		}
	}
	return names
}

func TestRules(t *testing.T) {
	g := named("S A A", "S Loop B", "A Tag", "Loop Loop", "B", "Apart B")
	assert.Equal(t, []string{"S", "A", "Loop", "B", "Tag", "Apart"}, g.Names)
	assert.Equal(t, []int32{0, 1}, g.Of[g.IDs["S"]])
	assert.Equal(t, []int32{0, 0}, g.Uses[g.IDs["A"]])

	symbols, _ := g.Productive(func(int32) bool { return false })
	assert.Equal(t, []string{"B", "Apart"}, g.marked(symbols))
	symbols, rules := g.Productive(func(s int32) bool { return g.Names[s] == "Tag" })
	assert.Equal(t, []string{"S", "A", "B", "Tag", "Apart"}, g.marked(symbols))
	assert.Equal(t, []bool{true, false, true, false, true, true}, rules)

	assert.Equal(t, []string{"S", "A", "Loop", "B", "Tag"}, g.marked(g.ReachableFrom("S", nil)))
	assert.Equal(t, []string{"S", "A", "Tag"}, g.marked(g.ReachableFrom("S", rules)))
	assert.Empty(t, g.marked(g.ReachableFrom("Unknown", nil)))
}

func TestStrongComponentsComeAfterAllThatTheyLeadTo(t *testing.T) {
	next := [][]int32{{1}, {2}, {1, 3}, {}, {0}}
	groups := StrongComponents(len(next), func(x int32) []int32 { return next[x] })
	assert.Equal(t, [][]int32{{3}, {1, 2}, {0}, {4}}, groups)
}

func TestWorklistHoldsANodeOnceButTakesItAgain(t *testing.T) {
	var w Worklist[int32]
	for _, x := range []int32{5, 2, 5} {
		w.Add(x)
	}
	var visited []int32
	for x := range w.Drain {
		visited = append(visited, x)
		if x == 2 {
			w.Add(5)
		}
	}
	assert.Equal(t, []int32{5, 2, 5}, visited)
}
