package check

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

var defaults = Options{MaxConflicts: 10, MaxEntries: DefaultMaxEntries}

func report(t *testing.T, text string) *Report {
	t.Helper()
	return Run(brute.Read(t, text), defaults)
}

func inputs(c Conflict) (all []string) {
	for _, m := range c.Moves {
		all = append(all, fmt.Sprintf("%s: %s", m.Action, spellInput(m.Input, c.Tokens)))
	}
	return all
}

func TestClassesOfThePapersGrammars(t *testing.T) {
	for name, want := range map[string]Class{
		"crossserial.lcfrs": SLR1, "running.lcfrs": SLR1, "copy.lcfrs": SLR1, "copy.ccfg": SLR1, "abcd.lcfrs": LR0,
		"abecd.tag": LR0, "pitsch.lcfrs": Future, "pitsch.ccfg": Future, "catalan.lcfrs": NoClass, "demo.lcfrs": NoClass,
	} {
		g, err := grammar.Load("../../../testdata/"+name, grammar.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, Run(g, defaults).Class, name)
	}
}

func TestClasses(t *testing.T) {
	for text, want := range map[string]Class{
		"S -> 'a' 'b' | A\nA -> 'a' 'c'":                 LR0, // though the two a have different addresses
		"E -> E '+' T | T\nT -> T '*' 'a' | 'a'":         SLR1,
		"S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L":    LR1,
		"S -> A 'x' 'a' | B 'x' 'b'\nA -> 'c'\nB -> 'c'": NoClass, // LR(2)
		"S -> Tag S | S Tag | Tag":                       NoClass, // ambiguous on tagged input
		"S -> 'a' A\nA -> B | C\nB ->\nC ->":             NoClass, // ambiguous in what it leaves out
		"S -> A A\nA -> 'a' |":                           NoClass,
		// The rule that decides lies two levels down, and is resumed in a later component.
		"S → Z Z' D\n(Z, Z') → (e Y, Y')\n(Y, Y') → (X, X')\n(X, X') → (b, c) | (a, c d)\nD → D d | d": Future,
		// The table with addresses can shift c before it knows whether the future begins.
		"S → Y Y' | Y C e Y'\n(Y, Y') → (a, C f)\nC → c": SLR1,
		// The first component does not tell the rules apart.
		"S → X X' D\n(X, X') → (a, c) | (a, c d)\nD → D d | d": NoClass,
	} {
		assert.Equal(t, want, report(t, text).Class, text)
	}
}

func TestConflictThatTheFutureResolves(t *testing.T) {
	r := report(t, "S → X X' D $\n(X, X') → (b, c) | (a, c d)\nD → D d | d")
	require.Equal(t, LR1, r.Against)
	require.Len(t, r.Conflicts, 1)
	assert.Equal(t, []string{"shift: a c • d", "reduce: b c • d"}, inputs(r.Conflicts[0]))
	assert.Equal(t, []int{2, 20}, []int{r.Conflicts[0].Moves[0].Line, r.Conflicts[0].Moves[0].Column})
}

// The cover would take a from one rule and d from the other.
func TestInputIsNotOnlyOfTheCover(t *testing.T) {
	r := report(t, "S → X X' E\n(X, X') → (a, b b b) | (c c, d)\nE → E + E | e")
	require.Len(t, r.Conflicts, 1)
	assert.Equal(t, []string{"shift: c c d e + e • +", "reduce: c c d e + e • +"}, inputs(r.Conflicts[0]))
}

// The token must be the start of X', and only the longer rule has it there.
func TestInputSuitsTheNextToken(t *testing.T) {
	r := report(t, "S → X D X'\n(X, X') → (a, e) | (b b, d)\nD → D d | d")
	require.Len(t, r.Conflicts, 1)
	assert.Equal(t, "shift/resume", r.Conflicts[0].Kind)
	assert.Equal(t, []string{"shift: a d • d", "resume: b b d • d"}, inputs(r.Conflicts[0]))
}

func TestInputThatIsTooLong(t *testing.T) {
	text := "S -> A40 E\nE -> E E | 'e'\nA0 -> 'a'\n"
	for i := range 40 {
		text += fmt.Sprintf("A%d -> A%d A%d\n", i+1, i, i)
	}
	r := report(t, text)
	assert.Equal(t, Input{TooLong: true}, r.Conflicts[0].Input)
	assert.Contains(t, r.Text(), "more than 1000 tokens")
}

func TestStructure(t *testing.T) {
	r := report(t, `S(x y z u v) -> A(x, z) A(y, u) B(v)
S(y x) -> A(x, y)
S(x y u z) -> A(x, z) A(y, u)
A("a", "b") ->
B("a") ->`)
	assert.Equal(t, []int{5, 3, 2, 3, 2}, []int{r.Rules, r.Nonterminals, r.Terminals, r.Rank, r.FanOut})
	assert.Equal(t, []int{1, 1}, []int{r.WellNested.Exceptions, r.WellNested.First.Line})
	assert.Equal(t, []int{1, 2}, []int{r.Monotone.Exceptions, r.Monotone.First.Line})
}

func TestUseless(t *testing.T) {
	r := report(t, `%gaps strict
S(x) -> Tag(x)
S(x y) -> Loop(x) Behind(y)
S(x y) -> Touching(x, y)
S(x "a" y) -> Pair(x, y)
Loop("a" x) -> Loop(x)
Behind("a") ->
Apart("a") ->
Touching("a", "b") ->`)
	var got []string
	for _, u := range r.Useless {
		got = append(got, fmt.Sprint(u.Symbol, " ", u.Reason, " ", u.Line))
	}
	assert.Equal(t, []string{
		"Tag no rules 2", "Loop unproductive 6", "Behind unreachable 7", "Touching closes gaps 9", "Pair no rules 5", "Apart unreachable 8",
	}, got)
}

func TestCycles(t *testing.T) {
	r := report(t, `S(x y) -> A(x, y)
A(y, x) -> B(x, y)
B(x z, y) -> A(x, y) E(z)
A(x "a", y) -> A(x, y)
A("a", "b") ->
E(x y) -> E(x) E(y)
E("") ->
Apart(x) -> Apart(x)`)
	require.Len(t, r.Cycles, 2)
	assert.Equal(t, []grammar.Nonterminal{"A", "B"}, r.Cycles[0].Symbols)
	assert.Equal(t, []int{2, 3, 6}, []int{r.Cycles[0].Rules[0].Line, r.Cycles[0].Rules[1].Line, r.Cycles[1].Rules[0].Line})
	assert.Equal(t, NoClass, r.Class)
}

// Ukkonen's family is LR(0), with exponentially many states.
func explosive(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "S -> A%d\nA%d -> 'a%d' B%d | 'b%d'\nB%d -> 'b%d'\n", i, i, i, i, i, i, i)
		for j := range n {
			if fmt.Fprintf(&text, "B%d -> 'a%d' B%d\n", i, j, i); j != i {
				fmt.Fprintf(&text, "A%d -> 'a%d' A%d\n", i, j, i)
			}
		}
	}
	return text.String()
}

func TestLimit(t *testing.T) {
	r := Run(brute.Read(t, explosive(20)), Options{MaxEntries: 50_000})
	assert.Equal(t, Unknown, r.Class)
	assert.Equal(t, "whether the grammar is LR(0) is not known: its automaton needs more than 50000 entries; raise --max-entries", r.Message)
	assert.Equal(t, 2, r.FanOut+r.Rank)
}

func TestWithoutNormalForm(t *testing.T) {
	variables := make([]string, 70)
	for i := range variables {
		variables[i] = fmt.Sprint("x", i)
	}
	r := report(t, fmt.Sprintf("S(%s) -> A(%s)\nA(%s) ->", strings.Join(variables, " "), strings.Join(variables, ", "),
		strings.Join(slices.Repeat([]string{`"a"`}, len(variables)), ", ")))
	assert.Equal(t, []any{70, Unknown}, []any{r.FanOut, r.Class})
	assert.Contains(t, r.Message, "the limit is 64")
	assert.Contains(t, r.Text(), "cycles       unknown")
}

func TestRealGrammars(t *testing.T) {
	for name, fanOut := range map[string]int{"cfg/atis.cfg": 1, "cfg/commandtalk.cfg": 1, "alpino/h1v1.rules": 4} {
		r := Run(brute.DataGrammar(t, name), Options{MaxConflicts: 2, MaxEntries: DefaultMaxEntries})
		assert.Equal(t, []any{fanOut, NoClass, ""}, []any{r.FanOut, r.Class, r.Message}, name)
		require.Len(t, r.Conflicts, 2, name)
		for _, c := range r.Conflicts {
			assert.NotEmpty(t, c.Input.Tokens, name)
		}
	}
}
