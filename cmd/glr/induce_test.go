package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/brute"
)

const smallTreebank = "../../testdata/demo.dbr"

// induceFile returns the path of a new grammar.
func induceFile(t *testing.T, name string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.Empty(t, runGLR("", append([]string{"induce", "-o", path}, args...)...).expect(t, exitAnswered))
	return path
}

type evalRecord struct {
	Precision, Recall, F1, UAS, LAS float64
	Exact                           float64 `json:"exact_match"`
	Gold                            int     `json:"gold_brackets"`
	Parsed                          int     `json:"parsed_brackets"`
	Discontinuous                   *evalRecord
}

func evalJSON(t *testing.T, parses, gold string, flags ...string) (r evalRecord) {
	t.Helper()
	lines := runGLR(parses, append([]string{"eval", "--format", "json", gold, "-"}, flags...)...).expect(t, exitAnswered)
	require.NoError(t, json.Unmarshal([]byte(lines[0]), &r))
	return r
}

func TestFromTreebankToScore(t *testing.T) {
	for _, name := range []string{"g.lcfrs", "g.rules"} {
		g := induceFile(t, name, smallTreebank)
		for _, args := range [][]string{{"parse", g, smallTreebank}, {"parse", "--tags", g, smallTreebank}} {
			s := runGLR("", args...)
			require.NotContains(t, s.stderr, "warning")
			require.Equal(t, 100.0, evalJSON(t, s.stdout, smallTreebank).F1)
		}
	}
	require.Equal(t, readFile(t, induceFile(t, "g", smallTreebank)), runGLR(readFile(t, smallTreebank), "induce", "-").stdout)
}

func TestOddLabelsAndBareWordsParseBack(t *testing.T) {
	const tree = "(ROOT (S (X_2 (a_2 0=a)) 1=b (A|<B> (S 2=c))))\n"
	g := induceFile(t, "g", writeFile(t, "trees", tree))
	require.Equal(t, tree, runGLR(tree, "parse", g).stdout)
	require.Equal(t, tree, runGLR(tree, "parse", g, "--tags").stdout)
}

func TestNonProjectiveDependenciesParseBack(t *testing.T) {
	conllu := strings.ReplaceAll(`1 A _ DET _ _ 2 det _ _
2 hearing _ NOUN _ _ 3 nsubj _ _
3 starts _ VERB _ _ 0 root _ _
4 on _ ADP _ _ 5 case _ _
5 it _ PRON _ _ 2 nmod _ _
6 today _ ADV _ _ 3 advmod _ _

`, " ", "\t")
	gold := writeFile(t, "gold.conllu", conllu)
	s := runGLR("", "parse", "--format", "conllu", induceFile(t, "g", gold), gold)
	require.Contains(t, s.stdout, conllu)
	r := evalJSON(t, strings.Replace(strings.Replace(s.stdout, "2\tnmod", "3\tnmod", 1), "advmod", "obl", 1), gold)
	require.InDeltaSlice(t, []float64{500.0 / 6, 400.0 / 6}, []float64{r.UAS, r.LAS}, 1e-9)
}

func TestInduceGoesOnAfterABrokenTree(t *testing.T) {
	s := runGLR("(S (a 0=a))\n(S (a 0=a) (b 0=b))\n(S (b 0=b))\n", "induce", "-")
	require.Contains(t, s.expect(t, exitUnanswered), "S(x1) -> b(x1) [0.5]")
	require.Contains(t, s.stderr, "<stdin>:2: sentence 2")
	require.Contains(t, s.stderr, "from 2 trees; 1 left out")
}

func TestWrongUsageOfInduceAndEval(t *testing.T) {
	trees := writeFile(t, "t.lex", "(S (a 0=a))")
	for complaint, args := range map[string][]string{
		"no treebank given":    {"induce"},
		"--vertical is 0":      {"induce", trees, "--vertical", "0"},
		"--horizontal is -1":   {"induce", trees, "--horizontal", "-1"},
		"--splits is 9":        {"induce", trees, "--splits", "9"},
		"need binary rules":    {"induce", trees, "--splits", "1", "--binarise", "none"},
		"give -o X.rules":      {"induce", trees, "--format", "discodop"},
		"which this run reads": {"induce", trees, "-o", strings.TrimSuffix(trees, "lex") + "rules"},
		"3 files given":        {"eval", trees, trees, "proper.prm"},
		"both files":           {"eval", "-", "-"},
	} {
		s := runGLR("", args...)
		require.Empty(t, s.expect(t, exitUsage))
		require.Contains(t, s.stderr, complaint)
	}
}

func TestMisalignedFilesNameTheSentence(t *testing.T) {
	const a, b = "(S (a 0=a))\n", "(S (b 0=b))\n"
	gold := writeFile(t, "gold", a+b)
	for parses, want := range map[string]string{
		a:         gold + ":2: sentence 2 has no parse",
		a + b + a: "<stdin>:3: sentence 3 has no gold tree",
		a + a:     "<stdin>:2: sentence 2 (gold: " + gold + `:2): the words differ: token 1 is "a" in the parse, but "b"`,
	} {
		s := runGLR(parses, "eval", gold, "-")
		require.Empty(t, s.expect(t, exitFailed))
		require.Contains(t, s.stderr, want)
	}
	s := runGLR(a+"(S (b 0=b) (b 0=b))\n", "eval", gold, "-")
	require.NotEmpty(t, s.expect(t, exitUnanswered))
	require.Contains(t, s.stderr, "1 sentence left out")
}

func TestInducedCountsAreDiscoDOPs(t *testing.T) {
	rules := induceFile(t, "g.rules", brute.DataPath(t, "alpino/train.dbr"))
	got := map[string]bool{}
	for line := range strings.Lines(readFile(t, rules)) {
		got[strings.TrimSpace(line)] = true
	}
	want := brute.DataLines(t, "alpino/h1v1.rules")
	require.Equal(t, len(want), len(got))
	for _, line := range want {
		require.True(t, got[line], line)
	}
}

// The figures are those of disco-dop's scorer.
func TestEvalAgreesWithDiscoDOP(t *testing.T) {
	parses := readFile(t, brute.DataPath(t, "alpino/discodop-output.dbr"))
	for gold, flags := range map[string][]string{"test.dbr": nil, "test.export": {"--params", brute.DataPath(t, "alpino/proper.prm")}} {
		r := evalJSON(t, parses, brute.DataPath(t, "alpino/"+gold), flags...)
		require.Equal(t, []int{3941, 3856, 359, 290}, []int{r.Gold, r.Parsed, r.Discontinuous.Gold, r.Discontinuous.Parsed})
		require.InDeltaSlice(t, []float64{64.78, 66.21, 65.49, 21.35, 40.06}, []float64{r.Recall, r.Precision, r.F1, r.Exact, r.Discontinuous.F1}, 0.005)
	}
}
