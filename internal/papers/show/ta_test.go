package show

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func transitionsByKind(t *testing.T, name string) map[string][]string {
	all, err := load(t, name, Options{}).ThreadAutomaton().Transitions()
	require.NoError(t, err)
	printed := map[string][]string{}
	for x := range all.transitions() {
		printed[x.Kind] = append(printed[x.Kind], x.Text)
	}
	return printed
}

// threadRun returns each move with the threads below the first.
func threadRun(t *testing.T, name, sentence string) (moves []string) {
	s := load(t, name, Options{})
	rows := acceptingRun(t, s, s.ThreadAutomaton().Trace, sentence)
	require.Equal(t, row{"*ε:S'", sentence, "initial state"}, rows[0])
	words := strings.Fields(sentence)
	for _, r := range rows[1:] {
		if r[2] == "scan" {
			words = words[1:]
		}
		require.Equal(t, sequence(words, "ε"), r[1])
		moves = append(moves, r[2]+strings.TrimPrefix(r[0], "ε:S'"))
	}
	return moves
}

func TestThreadsAreNumberedAsWritten(t *testing.T) {
	s := read(t, "top: S(x y) -> B(y) A(x)\nA(\"a\") ->\nB(\"b\") ->", Options{})
	require.Equal(t, "ε:S' 1:top_1,0 *12:A", acceptingRun(t, s, s.ThreadAutomaton().Trace, "a b")[3][0])
}

// The slides' "General Definition of TA" (7) and (8). Their list of resumes has
// slips, which their own run on a b a b a b shows: gamma is suspended at 1,1 and
// 2,1, and only beta_3,1 resumes a third component.
func TestTransitionsOfTheSlides(t *testing.T) {
	printed := transitionsByKind(t, "slides.lcfrs")
	for kind, want := range map[string][]string{
		"call":    {"S' -> [S'] S", "alpha_1,0 -> [alpha_1,0] A", "beta_1,1 -> [beta_1,1] A"},
		"predict": {"S -> alpha_1,0", "A -> beta_1,0", "A -> gamma_1,0"},
		"scan": {
			"beta_1,0 -a-> beta_1,1", "beta_2,0 -a-> beta_2,1", "beta_3,0 -a-> beta_3,1",
			"gamma_1,0 -b-> gamma_1,1", "gamma_2,0 -b-> gamma_2,1", "gamma_3,0 -b-> gamma_3,1",
		},
		"suspend": {
			"[alpha_1,0] beta_1,2 -> alpha_1,1 [beta_1,2]", "[alpha_1,1] beta_2,2 -> alpha_1,2 [beta_2,2]", "[alpha_1,2] ret -> alpha_1,3",
			"[alpha_1,0] gamma_1,1 -> alpha_1,1 [gamma_1,1]", "[alpha_1,1] gamma_2,1 -> alpha_1,2 [gamma_2,1]",
			"[beta_1,1] beta_1,2 -> beta_1,2 [beta_1,2]", "[beta_2,1] beta_2,2 -> beta_2,2 [beta_2,2]", "[beta_3,1] ret -> beta_3,2",
			"[beta_1,1] gamma_1,1 -> beta_1,2 [gamma_1,1]", "[beta_2,1] gamma_2,1 -> beta_2,2 [gamma_2,1]",
		},
		"resume": {
			"alpha_1,1 [beta_1,2] -> [alpha_1,1] beta_2,0", "beta_2,1 [beta_1,2] -> [beta_2,1] beta_2,0",
			"alpha_1,1 [gamma_1,1] -> [alpha_1,1] gamma_2,0", "beta_2,1 [gamma_1,1] -> [beta_2,1] gamma_2,0",
			"alpha_1,2 [beta_2,2] -> [alpha_1,2] beta_3,0", "beta_3,1 [beta_2,2] -> [beta_3,1] beta_3,0",
			"alpha_1,2 [gamma_2,1] -> [alpha_1,2] gamma_3,0", "beta_3,1 [gamma_2,1] -> [beta_3,1] gamma_3,0",
		},
		"publish": {"alpha_1,3 -> ret", "beta_3,2 -> ret", "gamma_3,1 -> ret"},
	} {
		require.ElementsMatch(t, want, printed[kind])
	}
}

// Kallmeyer & Maier's Definition 6, for the grammar of their Figure 5.
func TestTransitionsOfTheRunningExample(t *testing.T) {
	printed := transitionsByKind(t, "running.lcfrs")
	for kind, want := range map[string][]string{
		"call":    {"S' -> [S'] S", "alpha_1,0 -> [alpha_1,0] A", "beta_1,1 -> [beta_1,1] A"},
		"predict": {"S -> alpha_1,0", "A -> beta_1,0", "A -> gamma_1,0"},
		"scan":    {"beta_1,0 -a-> beta_1,1", "beta_2,1 -a-> beta_2,2", "gamma_1,0 -a-> gamma_1,1", "gamma_2,0 -b-> gamma_2,1"},
		"suspend": {
			"[alpha_1,0] beta_1,2 -> alpha_1,1 [beta_1,2]", "[alpha_1,0] gamma_1,1 -> alpha_1,1 [gamma_1,1]", "[alpha_1,1] ret -> alpha_1,2",
			"[beta_1,1] beta_1,2 -> beta_1,2 [beta_1,2]", "[beta_1,1] gamma_1,1 -> beta_1,2 [gamma_1,1]", "[beta_2,0] ret -> beta_2,1",
		},
		"resume": {
			"alpha_1,1 [beta_1,2] -> [alpha_1,1] beta_2,0", "alpha_1,1 [gamma_1,1] -> [alpha_1,1] gamma_2,0",
			"beta_2,0 [beta_1,2] -> [beta_2,0] beta_2,0", "beta_2,0 [gamma_1,1] -> [beta_2,0] gamma_2,0",
		},
		"publish": {"alpha_1,2 -> ret", "beta_2,2 -> ret", "gamma_2,1 -> ret"},
	} {
		require.ElementsMatch(t, want, printed[kind])
	}
}

// Kallmeyer & Maier's Figure 6, with the slides' addresses.
func TestRunOfTheRunningExample(t *testing.T) {
	run := threadRun(t, "running.lcfrs", "a a b a")
	require.Equal(t, []string{
		"call *1:S",
		"predict *1:alpha_1,0",
		"call 1:alpha_1,0 *11:A",
		"predict 1:alpha_1,0 *11:beta_1,0",
		"scan 1:alpha_1,0 *11:beta_1,1",
		"call 1:alpha_1,0 11:beta_1,1 *111:A",
		"predict 1:alpha_1,0 11:beta_1,1 *111:gamma_1,0",
		"scan 1:alpha_1,0 11:beta_1,1 *111:gamma_1,1",
		"suspend 1:alpha_1,0 *11:beta_1,2 111:gamma_1,1",
		"suspend *1:alpha_1,1 11:beta_1,2 111:gamma_1,1",
		"resume 1:alpha_1,1 *11:beta_2,0 111:gamma_1,1",
		"resume 1:alpha_1,1 11:beta_2,0 *111:gamma_2,0",
		"scan 1:alpha_1,1 11:beta_2,0 *111:gamma_2,1",
		"publish 1:alpha_1,1 11:beta_2,0 *111:ret",
		"suspend 1:alpha_1,1 *11:beta_2,1",
		"scan 1:alpha_1,1 *11:beta_2,2",
		"publish 1:alpha_1,1 *11:ret",
		"suspend *1:alpha_1,2",
		"publish *1:ret",
	}, run)
}

// The slides' "Example" (2) to (4).
func TestRunOfTheSlides(t *testing.T) {
	run := threadRun(t, "slides.lcfrs", "a b a b a b")
	require.Equal(t, []string{
		"call *1:S",
		"predict *1:alpha_1,0",
		"call 1:alpha_1,0 *11:A",
		"predict 1:alpha_1,0 *11:beta_1,0",
		"scan 1:alpha_1,0 *11:beta_1,1",
		"call 1:alpha_1,0 11:beta_1,1 *111:A",
		"predict 1:alpha_1,0 11:beta_1,1 *111:gamma_1,0",
		"scan 1:alpha_1,0 11:beta_1,1 *111:gamma_1,1",
		"suspend 1:alpha_1,0 *11:beta_1,2 111:gamma_1,1",
		"suspend *1:alpha_1,1 11:beta_1,2 111:gamma_1,1",
		"resume 1:alpha_1,1 *11:beta_2,0 111:gamma_1,1",
		"scan 1:alpha_1,1 *11:beta_2,1 111:gamma_1,1",
		"resume 1:alpha_1,1 11:beta_2,1 *111:gamma_2,0",
		"scan 1:alpha_1,1 11:beta_2,1 *111:gamma_2,1",
		"suspend 1:alpha_1,1 *11:beta_2,2 111:gamma_2,1",
		"suspend *1:alpha_1,2 11:beta_2,2 111:gamma_2,1",
		"resume 1:alpha_1,2 *11:beta_3,0 111:gamma_2,1",
		"scan 1:alpha_1,2 *11:beta_3,1 111:gamma_2,1",
		"resume 1:alpha_1,2 11:beta_3,1 *111:gamma_3,0",
		"scan 1:alpha_1,2 11:beta_3,1 *111:gamma_3,1",
		"publish 1:alpha_1,2 11:beta_3,1 *111:ret",
		"suspend 1:alpha_1,2 *11:beta_3,2",
		"publish 1:alpha_1,2 *11:ret",
		"suspend *1:alpha_1,3",
		"publish *1:ret",
	}, run)
}
