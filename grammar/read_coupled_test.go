package grammar_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
)

func TestCoupledEqualsNative(t *testing.T) {
	coupled, err := grammar.Load("../testdata/pitsch.ccfg", grammar.Options{})
	require.NoError(t, err)
	native, err := grammar.Load("../testdata/pitsch.lcfrs", grammar.Options{})
	require.NoError(t, err)
	assert.Equal(t, native.Start, coupled.Start)
	assert.Equal(t, spelled(native), spelled(coupled))
	assert.Equal(t, "../testdata/pitsch.ccfg:3:20", coupled.Rules[2].Pos.String())
	assert.Empty(t, coupled.Warnings())
}

func TestCoupledNotation(t *testing.T) {
	g := mustRead(t, "told by its content.txt", `
(Y,Y2,Y3)->(a, , "Y" "|") [1/4]  # a comment
   | (Y X, ε, X' Y2 "" Y3) [0.75]
%start S
S->X X X' Y Y2 Y3 X' X X' |
(X, X') → (ε, "ε")`)
	assert.Equal(t, grammar.Nonterminal("S"), g.Start)
	assert.Equal(t, []string{
		`Y("a", "", "Y" "|") -> [0.25]`,
		`Y(x1 x4, "", x5 x2 x3) -> Y(x1, x2, x3) X(x4, x5) [0.75]`,
		`S(x1 x3 x4 x5 x6 x7 x2 x8 x9) -> X(x1, x2) X(x3, x4) Y(x5, x6, x7) X(x8, x9)`,
		`S("") ->`,
		`X("", "ε") ->`,
	}, spelled(g))
	requireReadsBack(t, g)
}

func TestCoupledFaults(t *testing.T) {
	const declared = "\n(X, X') -> (a, b)\n(Y, Y', Y'') -> (a, b, c)"
	assertFaults(t, "g.ccfg", map[string]string{
		"S → X Y X' Y' Y''" + declared:            ":1:9: X' crosses (Y, Y', Y''), which was opened in column 7 and still lacks Y'",
		"S -> a X' X" + declared:                  ":1:8: X' has no X before it",
		"S -> X X' X'" + declared:                 ":1:11: X' has no X before it",
		"S -> Y Y'' Y'" + declared:                ":1:8: Y'' has no Y' before it",
		"S -> a Y Y'" + declared:                  ":1:8: (Y, Y', Y'') is opened here but Y'' does not follow",
		"S -> X X'\n(X, X') -> (X', X)":           ":2:13: X' has no X before it",
		"S -> X X'\n(X, X') -> (a, b) | c":        ":2:21: the right side must have as many components as (X, X'), 2, but has 1",
		"S -> (a, b)":                             ":1:6: the right side must have as many components as S, 1, but has 2",
		"S -> a" + declared + "\nX' -> c":         ":4:1: X' is rewritten as X' here but as (X, X') in line 2",
		"S -> a\n(X, X) -> (a, b)":                ":2:5: X stands twice",
		"S -> a\n(X X') -> (a, b)\n | (c, d)":     ":2:4: expected , or )",
		"S -> a\n(X, X') -> (a, b":                ":2:17: expected , or )",
		"S -> X X' $, (X, X') -> (b, c)":          ":1:12: expected | or the end of the rule",
		"S -> a D -> d":                           ":1:10: the line has a second arrow",
		"S -> a ( b":                              ":1:8: expected | or the end of the rule",
		"S a":                                     ":1:3: expected ->",
		"| a":                                     ":1:1: expected a rule",
		"S -> a [x]":                              ":1:9: the weight",
		"%gaps strict\nS -> a":                    ":1:1: unknown directive",
		"%start S\n%start T\nS -> a":              ":2:8: line 1 has already made S",
		"(X, X') -> (a, b)\nS -> X X'":            ":1:12: the start symbol X has fan-out 2",
		"S -> X X'\n(X, X') -> (a, \"b)\n":        ":2:16: the string has no closing quote",
		"S -> a\n(X, ε) -> (a, b)":                ":2:5: expected the name of a nonterminal",
		"%start S T\nS -> a":                      ":1:10: expected the end of the directive",
		"S -> X X'\n(X, X') -> (a, b) (c, d) | e": ":2:19: expected | or the end of the rule",
	})
}

func TestCoupledDoubtfulTerminals(t *testing.T) {
	g := mustRead(t, "g.ccfg", `S -> "NP" NP NP "VP" 'a' b`)
	assertMessages(t, g.Warnings(), "g.ccfg:1:11: NP is on no left side", "g.ccfg:1:22: the single quotes")
}
