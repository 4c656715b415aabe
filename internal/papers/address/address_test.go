package address

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// paths returns the language of the paths from node 0 to the last node.
func paths(a *Algebra, graph ...[]Arc) Language {
	for _, r := range a.Paths(0, func(n Node) []Arc { return graph[n] }) {
		if int(r.Node) == len(graph)-1 {
			return r.Addresses
		}
	}
	return None
}

func TestExpressionsAreThoseOfThePaper(t *testing.T) {
	a := New(1 << 20)
	onePlus := paths(a, []Arc{{1, 1}}, []Arc{{1, 1}})
	for want, l := range map[string]Language{
		"∅":       None,
		"ε":       Root,
		"11":      a.Child(a.Child(Root, 1), 1),
		"1+":      onePlus,
		"1+1":     a.Child(onePlus, 1),
		"1+11":    a.Concatenate(onePlus, a.Child(onePlus, 1)),
		"1*":      a.Parent(onePlus, 1),
		"21*":     paths(a, []Arc{{2, 1}}, []Arc{{1, 1}}),
		"(1|2)+":  paths(a, []Arc{{1, 1}, {2, 1}}, []Arc{{1, 1}, {2, 1}}),
		"1(21)*2": paths(a, []Arc{{1, 1}}, []Arc{{2, 2}}, []Arc{{1, 1}}),
		"1<12>?":  paths(a, []Arc{{1, 1}, {1, 2}}, []Arc{{12, 2}}, nil),
	} {
		assert.Equal(t, want, a.String(l))
	}
}

// A model is a language as the set of its short addresses.
type model struct {
	Language
	has map[string]bool
}

const longest = 6

// addresses returns all over two daughters, up to a length.
func addresses() []string {
	all := []string{""}
	for i := 0; len(all[i]) < longest; i++ {
		all = append(all, all[i]+"1", all[i]+"2")
	}
	return all
}

func randomModel(a *Algebra, r *rand.Rand) model {
	graph := make([][]Arc, 1+r.IntN(4))
	for n := range graph {
		for range r.IntN(4) {
			graph[n] = append(graph[n], Arc{Daughter(1 + r.IntN(2)), Node(r.IntN(len(graph)))})
		}
	}
	m := model{paths(a, graph...), map[string]bool{}}
	var walk func(Node, string)
	walk = func(n Node, address string) {
		if int(n) == len(graph)-1 {
			m.has[address] = true
		}
		for _, arc := range graph[n] {
			if len(address) <= longest {
				walk(arc.To, address+arc.Daughter.String())
			}
		}
	}
	walk(0, "")
	return m
}

// TestOperations compares each result, and what Go's regexp makes of its text,
// with sets of strings.
func TestOperations(t *testing.T) {
	a, r := New(1<<30), rand.New(rand.NewPCG(1, 1))
	expressions := 0
	check := func(l Language, want func(address string) bool) {
		var pattern *regexp.Regexp
		if text := a.String(l); l != None && text[0] != '{' {
			pattern = regexp.MustCompile("^(" + strings.ReplaceAll(text, "ε", "") + ")$")
			expressions++
		}
		for _, address := range addresses() {
			var daughters []Daughter
			for _, digit := range address {
				daughters = append(daughters, Daughter(digit-'0'))
			}
			if a.Has(l, daughters...) != want(address) || pattern != nil && pattern.MatchString(address) != want(address) {
				require.Failf(t, "wrong language", "%s on %q, want %t", a.String(l), address, want(address))
			}
		}
	}
	for range 300 {
		x, y := randomModel(a, r), randomModel(a, r)
		check(x.Language, func(s string) bool { return x.has[s] })
		check(a.Intersect(x.Language, y.Language), func(s string) bool { return x.has[s] && y.has[s] })
		check(a.Parent(x.Language, 2), func(s string) bool { return x.has[s+"2"] })
		check(a.Child(x.Language, 1), func(s string) bool { return strings.HasSuffix(s, "1") && x.has[s[:len(s)-1]] })
		check(a.Concatenate(x.Language, y.Language), func(s string) bool {
			for i := range len(s) + 1 {
				if x.has[s[:i]] && y.has[s[i:]] {
					return true
				}
			}
			return false
		})
		require.Equal(t, x.Language, a.Parent(a.Child(x.Language, 2), 2), "equal languages have one number")
	}
	assert.Greater(t, expressions, 500)
}

// nthLast has the addresses whose nth last daughter is 1. It needs 2^n states.
func nthLast(a *Algebra, n int) Language {
	graph := [][]Arc{{{1, 0}, {2, 0}, {1, 1}}}
	for i := 1; i < n; i++ {
		graph = append(graph, []Arc{{1, Node(i + 1)}, {2, Node(i + 1)}})
	}
	return paths(a, append(graph, nil)...)
}

func TestExplosionsAreStopped(t *testing.T) {
	a := New(100_000)
	assert.True(t, strings.HasPrefix(a.String(nthLast(a, 6)), "{p0=1p1|2p0;"), "equations stand in for a huge expression")
	assert.False(t, a.Exhausted())
	assert.Equal(t, None, nthLast(a, 40))
	assert.True(t, a.Exhausted())
}
