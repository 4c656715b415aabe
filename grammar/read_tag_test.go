package grammar_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
)

func TestTAGBecomesLCFRS(t *testing.T) {
	g, err := grammar.Load("../testdata/abecd.tag", grammar.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{
		`alpha: S(x1 "e" x2) -> S?(x1, x2) => {S? @0 (S "e")}`,
		`beta: S*("a" x1 "b", "c" x2 "d") -> S?(x1, x2) => (S "a" {S? @2 (S "b" * "c")} "d")`,
		`S?(x1, x2) -> S*(x1, x2) => {S* *}`,
		`S?("", "") -> => *`,
	}, spelled(g))
	assert.Empty(t, g.Warnings())
	requireReadsBack(t, g)
}

func TestTAGNotation(t *testing.T) {
	g := mustRead(t, "no-extension", `
# The first initial tree starts.
b: (NP{NA} "big" NP*) [1/4]
c: (NP{NA} NP*{SA b} "too")
a: (S NP↓   # a comment

      ("$(" "(") (E{NA} "" ε) (NP{OA c, b} "it"))
n: (NP{NA} "we")
`)
	assert.Equal(t, grammar.Nonterminal("S"), g.Start)
	assert.Equal(t, []string{
		`b: b*("big", "") -> => (NP "big" *) [0.25]`,
		`c: c*(x1, x2 "too") -> NP?<b>(x1, x2) => (NP {NP?<b> @1 *} "too")`,
		`a: S(x1 "(" x2 "it" x3) -> NP(x1) NP!<b,c>(x2, x3) => (S {NP @1} ("$(" "(") (E) {NP!<b,c> @4 (NP "it")})`,
	}, spelled(g)[:3])
	assert.Empty(t, g.Warnings())
	requireReadsBack(t, g)
}

func TestLargeTreesAreSplit(t *testing.T) {
	const depth = 30
	g := mustRead(t, "g.tag", `a: (S "e")`+"\nb: "+strings.Repeat(`(S (S "l") `, depth)+"S*"+strings.Repeat(` (S "r"))`, depth))
	for _, r := range g.Rules {
		wrappers := 0
		for _, component := range r.Components {
			for _, s := range component {
				wrappers += s.Component
			}
		}
		assert.LessOrEqual(t, wrappers, 2, r.String())
	}
	assert.Empty(t, g.Warnings())
}

func TestTAGFaults(t *testing.T) {
	const a = "a: (S \"a\")\n"
	assertFaults(t, "g.tag", map[string]string{
		a + `b: (S S* "b" S*)`:                   ":2:14: b has a second foot",
		a + `b: (S "b" VP*)`:                     ":2:11: the foot of b is VP but its root is S",
		a + `b: (S{SA c} "b" S*)`:                ":2:10: there is no tree c",
		a + `b: (S{OA a} "b" S*)`:                ":2:10: a has no foot",
		a + `b: (S (T{SA b} "b") S*)`:            ":2:13: b has the root S, so it cannot adjoin at T",
		a + `b: (S "b" S)`:                       ":2:11: the leaf S has no mark",
		a + `b: (S "b" (S))`:                     ":2:11: S has no children",
		a + `a: (S "b")`:                         ":2:1: line 1 already has a tree a",
		"b: (S (T \"b\")\n  (U \"c\")\n" + a:     ":1:4: this bracket is not closed",
		a + `b: (S "b"))`:                        ":2:11: expected the end of the tree",
		a + `b: (S{XA} "b")`:                     ":2:6: this is no adjunction constraint",
		a + `b: (S{SA} "b")`:                     ":2:6: this is no adjunction constraint",
		a + `b: (S{NA b} S*)`:                    ":2:6: this is no adjunction constraint",
		a + `b: (S{NA (T "b"))`:                  ":2:10: expected } or the name of a tree",
		a + `b: (S T!{NA})`:                      ":2:9: nothing adjoins at this leaf",
		a + `b: (S "b) `:                         ":2:7: the string has no closing quote",
		a + `b: (S "b") [-1]`:                    ":2:13: the weight",
		a + `(S "b")`:                            ":2:1: expected the name of a tree",
		a + `%gaps strict`:                       ":2:1: unknown directive",
		`b: (S "b" S*)`:                          ": the grammar has no initial tree",
		"%start T\n" + a:                         ":1:8: the start symbol T has no rules",
		a + "b: " + strings.Repeat("(S ", 5_000): ":2:3001: the tree is more than 999 nodes deep",
	})
	_, err := read("g.tag", "a: (S x\n  y)\nb: (S \"b\")\nc: (S z)")
	assertErrors(t, err, "g.tag:1:7: the leaf x", "g.tag:4:7: the leaf z")
}

func TestTemplateFaults(t *testing.T) {
	const s = `S("a") -> => (S "a")` + "\n"
	assertFaults(t, "g.lcfrs", map[string]string{
		`S("a") -> => (S "a"`:             ":1:20: in the template: expected",
		`S("a") -> => (S "b")`:            `:1:1: the template is that of another rule, S("b") ->`,
		s + `S("b") ->`:                   ":2:1: of this rule and the first, only one has a template",
		s + `A("", "", "") -> => (A * *)`: ":2:1: the template has several feet",
		s + `S(x y "a" z u) -> A(x, u) A(y, z) => {A {A (S "a")}}`: ":2:1: A has a foot and stands twice",
	})
}
