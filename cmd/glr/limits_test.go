package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cmd/glr/internal/record"
)

const weightedCatalan = "S(x y) -> S(x) S(y) [0.5]\nS(\"a\") -> [0.5]\n"

func TestLimitsCostOnlyTheirSentence(t *testing.T) {
	s := runGLR(as(3)+as(400)+as(4), "count", catalanGrammar, "--max-memory", "2MiB")
	require.Equal(t, []string{"2", "limit", "5"}, s.expect(t, exitUnanswered))
	require.Contains(t, s.stderr, "<stdin>:2: limit reached: the sentence needs more than 2 MiB of memory; raise --max-memory\n")
}

func TestSentencePastItsBudgetGetsAQuickTree(t *testing.T) {
	for _, budget := range []string{"--timeout=1ns", "--max-memory=1MiB"} {
		record := runGLR(as(3000), "parse", catalanGrammar, budget, "--format", "jsonl").expect(t, exitUnanswered)[0]
		require.Regexp(t, `^\{"id":1,"status":"limit","message":"[^"]*; raise --\S+","parses":\[\{"tree":"\(NOPARSE \(S \(S .*2999=a\)+","fragments":true,"exact":false\}\]\}$`, record)
	}
	for _, format := range record.TreeFormats {
		s := runGLR(as(100), "parse", catalanGrammar, "--max-memory=100KiB", "--format", string(format))
		require.NotEmpty(t, s.expect(t, exitUnanswered), format)
		require.Contains(t, s.stdout+s.stderr, "raise --max-memory", format)
	}
}

func TestGuessIsMarkedInEveryFormat(t *testing.T) {
	const message = "the best of all has a log-probability at most 0.0"
	pairs := writeFile(t, "pairs.lcfrs", `S(x y) -> A(x, y)
		A(x "a", y "a") -> A(x, y) [0.5]
		A(x u, y v) -> A(x, y) A(u, v) [0.1]
		A("a", "a") -> [0.4]`)
	parse := func(flags ...string) session { return runGLR(as(60), with([]string{"parse", pairs}, flags...)...) }
	// The best derivation fits into the memory, but all that the beam keeps does not.
	guessed := func(format string) session { return parse("--format", format, "--beam", "99", "--max-memory", "2MiB") }
	exact := parse("--format", "jsonl").expect(t, exitAnswered)[0]
	guess := guessed("jsonl").expect(t, exitUnanswered)[0]
	_, parses, _ := strings.Cut(strings.TrimSuffix(exact, "}]}"), `"parses"`)
	require.Contains(t, guess, parses+`,"exact":false,"shortfall":`)
	require.Contains(t, guess, `"status":"limit"`)
	require.Contains(t, guess, message)

	for _, format := range []string{"discbracket", "export", "text"} {
		s := guessed(format)
		s.expect(t, exitUnanswered)
		require.Contains(t, s.stdout, "shortfall = 0.0", format)
		require.Contains(t, s.stderr, message, format)
		if format != "text" {
			again := runGLR(s.stdout, "parse", pairs, "--format", format)
			require.Equal(t, parse("--format", format).stdout, again.stdout, "the mark does not outlive the tree")
		}
	}
	s := guessed("brackets")
	require.Regexp(t, `^\(NOPARSE `, s.expect(t, exitUnanswered)[0], "brackets cannot cross")
	require.NotContains(t, s.stderr, message)
}

func TestAdviceFitsTheCause(t *testing.T) {
	weighted := writeFile(t, "g.lcfrs", weightedCatalan)
	for advice, args := range map[string][]string{
		"with glr forest --beam 5, or raise --max-memory": {"count", weighted},
		"with --beam 5, or raise --max-memory":            {"forest", weighted},
		"with --beam 5, or raise --timeout":               {"forest", weighted, "--timeout=1ns", "--max-memory=100MiB"},
		"narrow --beam, or raise --max-memory":            {"forest", weighted, "--beam=9"},
		"memory; raise --max-memory":                      {"forest", catalanGrammar},
		"tokens; try --engine lr":                         {"count", weighted, "--engine=ta"},
	} {
		s := runGLR(as(600), append([]string{args[0], "--max-memory=1MiB"}, args[1:]...)...)
		s.expect(t, exitUnanswered)
		require.Regexp(t, advice+"[\"\n]", s.stdout+s.stderr)
	}
}

func TestRecordOfAForestCountsAsMemory(t *testing.T) {
	runGLR(as(50), "count", catalanGrammar, "--max-memory=1MiB").expect(t, exitAnswered)
	require.Greater(t, len(runGLR(as(50), "forest", catalanGrammar).stdout), 1<<20)
	runGLR(as(50), "forest", catalanGrammar, "--max-memory=1MiB").expect(t, exitUnanswered)
}

func TestTotalMemoryGivesTheSameResultsForEveryNumberOfJobs(t *testing.T) {
	input := strings.Repeat(as(5)+as(90)+as(250), 2)
	want := runGLR(input, "count", catalanGrammar, "--max-memory=16MiB", "-j1")
	require.Equal(t, 2, strings.Count(want.stdout, "limit"))
	for _, jobs := range []string{"-j1", "-j16"} {
		got := runGLR(input, "count", catalanGrammar, "--max-total-memory=64MiB", jobs)
		require.Equal(t, want.stdout, got.stdout)
		require.Contains(t, got.stderr, "more than 16 MiB")
	}
	s := runGLR("a\n", "count", catalanGrammar, "--max-total-memory=1G", "--max-memory=1G")
	require.Contains(t, s.stderr, "may take the process past its 1GiB; keep to 256MiB")
}
