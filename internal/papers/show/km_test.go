package show

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/papers/lookahead"
)

// A figure is a table of the paper, a row a state, with the paper's numbers.
type figure [][]string

// match checks that a is the figure up to the numbers of its states, and returns
// the paper's number for each of ours.
func (f figure) match(t *testing.T, a *Automaton) map[int]int {
	t.Helper()
	require.Equal(t, len(f), a.States)
	numbers := map[int]int{0: 0}
	for s := range a.states { // breadth first, so s has its number
		want := f[numbers[s.ID]]
		var got []string
		for c, entries := range a.fields(s) {
			for _, entry := range entries {
				got = append(got, c.name+" "+renumberEntry(t, c.name, entry, want, numbers))
			}
		}
		require.ElementsMatch(t, want, got, "row %d of the figure", numbers[s.ID])
	}
	return numbers
}

var edgeEntry = regexp.MustCompile(`^(s?\((?:[^,]*,)?)(\d+)\)$`)

// renumberEntry takes the number of a new target from the like entry of the figure.
func renumberEntry(t *testing.T, column, entry string, want []string, numbers map[int]int) string {
	parts := edgeEntry.FindStringSubmatch(entry)
	if parts == nil {
		return entry
	}
	ours, _ := strconv.Atoi(parts[2])
	if _, known := numbers[ours]; !known {
		i := slices.IndexFunc(want, func(w string) bool { return strings.HasPrefix(w, column+" "+parts[1]) })
		require.GreaterOrEqual(t, i, 0, "%s %s is not in %q", column, entry, want)
		numbers[ours], _ = strconv.Atoi(edgeEntry.FindStringSubmatch(want[i][len(column)+1:])[2])
	}
	return fmt.Sprint(parts[1], numbers[ours], ")")
}

var stateInStack = regexp.MustCompile(`q\d+`)

// checkFigures compares a table and a run with the paper's.
func checkFigures(t *testing.T, name string, build func(*Subject) (*KM, error), table figure, sentence string, run []row) {
	t.Helper()
	s := load(t, name, Options{})
	k, err := build(s)
	require.NoError(t, err)
	a, err := k.Automaton()
	require.NoError(t, err)
	numbers := table.match(t, a)
	rows := acceptingRun(t, s, k.Trace, sentence)
	for _, r := range rows {
		r[0] = stateInStack.ReplaceAllStringFunc(r[0], func(q string) string {
			ours, _ := strconv.Atoi(q[1:])
			return stateName(numbers[ours])
		})
	}
	assert.Equal(t, run, rows)
}

func TestFigures14And15(t *testing.T) {
	const both = "1:[1]beta^1(11:[0]gamma^"
	checkFigures(t, "running.lcfrs", (*Subject).WithAddresses, figure{
		0: {"a s(1,1)", "A^1 (ε,2)", "S (ε,8)"},
		1: {"a s(1,1)", "- r(gamma,1)", "A^1 (ε,3)"},
		2: {"b s(1+,6)", "A^2 (1+,4)", "A^2 (ε,7)"},
		3: {"- r(beta,1)"},
		4: {"a s(ε,5)"},
		5: {"- r(beta,2)"},
		6: {"- r(gamma,2)"},
		7: {"- r(alpha,1)"},
		8: {"- acc"},
	}, "a a b a", []row{
		{"ε:q0", "-", "a a b a", "initial state"},
		{"ε:q0 a 1:q1", "-", "a b a", "shift a, 1"},
		{"ε:q0 a 1:q1 a 11:q1", "-", "b a", "shift a, 1"},
		{"ε:q0 a 1:q1 [0]^1 1:q3", "11:[0]gamma^1", "b a", "reduce gamma^1"},
		{"ε:q0 [1]^1 ε:q2", both + "1)", "b a", "reduce beta^1"},
		{"ε:q0 [1]^1 ε:q2 b 1+:q6", both + "1)", "a", "shift b, 1+"},
		{"ε:q0 [1]^1 ε:q2 [0]^2 1+:q4", both + "2)", "a", "reduce gamma^2"},
		{"ε:q0 [1]^1 ε:q2 [0]^2 1+:q4 a 1+:q5", both + "2)", "ε", "shift a, ε"},
		{"ε:q0 [1]^1 ε:q2 [1]^2 ε:q7", "1:[1]beta^2", "ε", "reduce beta^2"},
		{"ε:q0 [2]^1 ε:q8", "ε:[2]alpha^1", "ε", "reduce alpha^1"},
	})
}

// Where these have 21*, the figures print 2+. But the B below a B is its first
// daughter, so Definition 7 appends 1.
func TestFigures18And19(t *testing.T) {
	const as, b = "1+:[1]beta_a^1(1+1:[0]gamma_a^", " 21*:[2]gamma_b^"
	const firsts = "ε:q0 [1]^1 ε:q5 [2]^1 ε:q9"
	checkFigures(t, "crossserial.lcfrs", (*Subject).WithAddresses, figure{
		0:  {"a s(1+,3)", "A^1 (1+,1)", "A^1 (ε,5)", "S (ε,4)"},
		1:  {"a s(ε,2)"},
		2:  {"- r(beta_a,1)"},
		3:  {"- r(gamma_a,1)"},
		4:  {"- acc"},
		5:  {"b s(21*,8)", "B^1 (21*,6)", "B^1 (ε,9)"},
		6:  {"b s(ε,7)"},
		7:  {"- r(beta_b,1)"},
		8:  {"- r(gamma_b,1)"},
		9:  {"a s(1+,12)", "A^2 (1+,10)", "A^2 (ε,13)"},
		10: {"a s(ε,11)"},
		11: {"- r(beta_a,2)"},
		12: {"- r(gamma_a,2)"},
		13: {"b s(21*,16)", "B^2 (21*,14)", "B^2 (ε,17)"},
		14: {"b s(ε,15)"},
		15: {"- r(beta_b,2)"},
		16: {"- r(gamma_b,2)"},
		17: {"- r(alpha,1)"},
	}, "a a b a a b", []row{
		{"ε:q0", "-", "a a b a a b", "initial state"},
		{"ε:q0 a 1+:q3", "-", "a b a a b", "shift a, 1+"},
		{"ε:q0 [0]^1 1+:q1", "1+:[0]gamma_a^1", "a b a a b", "reduce gamma_a^1"},
		{"ε:q0 [0]^1 1+:q1 a 1+:q2", "1+:[0]gamma_a^1", "b a a b", "shift a, ε"},
		{"ε:q0 [1]^1 ε:q5", as + "1)", "b a a b", "reduce beta_a^1"},
		{"ε:q0 [1]^1 ε:q5 b 21*:q8", as + "1)", "a a b", "shift b, 21*"},
		{firsts, as + "1)" + b + "1", "a a b", "reduce gamma_b^1"},
		{firsts + " a 1+:q12", as + "1)" + b + "1", "a b", "shift a, 1+"},
		{firsts + " [0]^2 1+:q10", as + "2)" + b + "1", "a b", "reduce gamma_a^2"},
		{firsts + " [0]^2 1+:q10 a 1+:q11", as + "2)" + b + "1", "b", "shift a, ε"},
		{firsts + " [1]^2 ε:q13", "1+:[1]beta_a^2" + b + "1", "b", "reduce beta_a^2"},
		{firsts + " [1]^2 ε:q13 b 21*:q16", "1+:[1]beta_a^2" + b + "1", "ε", "shift b, 21*"},
		{firsts + " [1]^2 ε:q13 [2]^2 ε:q17", "1+:[1]beta_a^2" + b + "2", "ε", "reduce gamma_b^2"},
		{"ε:q0 [3]^1 ε:q4", "ε:[3]alpha^1", "ε", "reduce alpha^1"},
	})
}

func TestFigures23And24(t *testing.T) {
	checkFigures(t, "wellnested.lcfrs", (*Subject).WellNested, figure{
		0: {"a s(1)", "A^1 (2)", "S (8)"},
		1: {"a s(1)", "b s(3)", "A^1 (9)"},
		2: {"c s(4)", "A^2 (7)"},
		3: {"- r(gamma,1)"},
		4: {"c s(4)", "- r(gamma,2)", "A^2 (5)"},
		5: {"- r(beta,2)"},
		6: {"- r(beta,1)"},
		7: {"- r(alpha,1)"},
		8: {"- acc"},
		9: {"b s(6)"},
	}, "a a b b c c", []row{
		{"q0", "a a b b c c", "-", "initial state"},
		{"q0 a q1", "a b b c c", "-", "shift a"},
		{"q0 a q1 a q1", "b b c c", "-", "shift a"},
		{"q0 a q1 a q1 b q3", "b c c", "-", "shift b"},
		{"q0 a q1 A^1 q9", "b c c", "gamma", "reduce gamma^1"},
		{"q0 a q1 A^1 q9 b q6", "c c", "gamma", "shift b"},
		{"q0 A^1 q2", "c c", "beta[gamma]", "reduce beta^1"},
		{"q0 A^1 q2 c q4", "c", "beta[gamma]", "shift c"},
		{"q0 A^1 q2 c q4 c q4", "ε", "beta[gamma]", "shift c"},
		{"q0 A^1 q2 c q4 A^2 q5", "ε", "beta", "reduce gamma^2"},
		{"q0 A^1 q2 A^2 q7", "ε", "-", "reduce beta^2"},
		{"q0 S q8", "ε", "-", "reduce alpha^1"},
	})
}

// Section 4.5 relabels the two edges for A^1 that leave the start state of Figure 17.
func TestLookaheadOnGotos(t *testing.T) {
	k, err := load(t, "crossserial.lcfrs", Options{Lookahead: lookahead.SLR1}).WithAddresses()
	require.NoError(t, err)
	var labels []string
	for _, e := range k.state(0).Gotos {
		labels = append(labels, e.label())
	}
	assert.ElementsMatch(t, []string{"ε:S {$}", "ε:A^1 {b}", "1+:A^1 {a}"}, labels)
}

func TestRulesAreShownAsWritten(t *testing.T) {
	s := read(t, `S(x y z) -> B(y) A(x, z)
		A("a", "") ->
		A("a", "c") ->
		B("b") ->`, Options{})
	assert.ElementsMatch(t, []Rule{
		{"r1", "S(x1 x2) -> A(x1) B(x2)", `S(x2 x1 x3) -> B(x1) A(x2, x3)`},
		{"r1'2", "S(x2 x1 x3) -> B(x1) A'2(x2, x3)", ""},
		{"r2", "A(a) -> ε", `A("a", "") ->`},
		{"r3", "A'2(a, c) -> ε", ""},
		{"r4", "B(b) -> ε", ""},
	}, s.rules())
	k, err := s.WithAddresses()
	require.NoError(t, err)
	assert.Equal(t, "shift a, 2", acceptingRun(t, s, k.Trace, "a b c")[1][3])
}
