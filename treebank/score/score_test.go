package score

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/treebank"
)

func sentence(t *testing.T, tree string) *treebank.Sentence {
	t.Helper()
	s, err := treebank.NewReader(strings.NewReader(tree), "test", treebank.Discbracket).Next()
	require.NoError(t, err)
	return s
}

func params(t *testing.T, text string) Params {
	t.Helper()
	p, err := ReadParams(strings.NewReader(text), "p.prm", "")
	require.NoError(t, err)
	return p
}

func TestBrackets(t *testing.T) {
	// Y has a gap only for the comma, Z a real one, and W is there twice.
	gold := sentence(t, "(ROOT (S (Y (a 0=a) (b 2=b)) (Z (c 3=c) (e 5=e)) (W (W (d 4=d)))) (let 1=,))")
	parsed := sentence(t, "(ROOT (S (Y (a 0=a) (X (x 1=,)) (b 2=b)) (V (c 3=c) (e 5=e)) (W (x 4=d))))")
	const usual = "DELETE_LABEL ROOT\nDELETE_LABEL let\n"
	for text, want := range map[string]Match{
		usual:                 {Gold: 5, Parsed: 4, Correct: 3, Exact: Ratio{0, 1}},
		usual + "LABELED 0":   {Gold: 5, Parsed: 4, Correct: 4, Exact: Ratio{0, 1}},
		usual + "DISC_ONLY 1": {Gold: 1, Parsed: 1, Correct: 0, Exact: Ratio{0, 1}},
		usual + "EQ_LABEL Z Q\nEQ_LABEL V Q\nDELETE_LABEL W": {Gold: 3, Parsed: 3, Correct: 3, Exact: Ratio{1, 1}},
		"DELETE_WORD ,":          {Gold: 6, Parsed: 5, Correct: 4, Exact: Ratio{0, 1}},
		"DELETE_ROOT_PRETERMS 1": {Gold: 6, Parsed: 5, Correct: 4, Exact: Ratio{0, 1}},
		"# all counts":           {Gold: 6, Parsed: 6, Correct: 2, Exact: Ratio{0, 1}},
	} {
		s := Scorer{Params: params(t, text)}
		require.NoError(t, s.Add(gold, parsed))
		require.Equal(t, want, s.Report().All.Brackets, text)
	}
	s := Scorer{}
	require.NoError(t, s.Add(gold, parsed))
	require.Equal(t, Match{Gold: 1, Parsed: 1, Exact: Ratio{0, 1}}, s.Report().All.Discontinuous)
	require.Equal(t, Ratio{4, 5}, s.Report().All.Tags)
}

func TestCutoff(t *testing.T) {
	tree := sentence(t, "(S (a 0=a) (b 1=b))")
	for text, want := range map[string]int{"CUTOFF_LEN 2": 1, "CUTOFF_LEN 1": 0, "CUTOFF_LEN 1\nDELETE_LABEL_FOR_LENGTH b": 1} {
		s := Scorer{Params: params(t, text)}
		require.NoError(t, s.Add(tree, tree))
		require.Equal(t, want, s.Report().Short.Sentences, text)
	}
}

func TestAlignment(t *testing.T) {
	s, gold := Scorer{}, sentence(t, "(S (let 0=,) (X (a 1=a) (b 2=b)))")
	require.ErrorContains(t, s.Add(gold, sentence(t, "(S (let 0=,) (a 1=a) (b 2=c))")), `token 3 is "c" in the parse, but "b"`)
	require.ErrorContains(t, s.Add(gold, sentence(t, "(S (a 0=a))")), "the parse has 1, the gold tree 3")
	require.NoError(t, s.Add(gold, sentence(t, "(S (X (a 0=a) (b 1=b)))")))
	require.Equal(t, Match{Gold: 2, Parsed: 2, Correct: 2, Exact: Ratio{1, 1}}, s.Report().All.Brackets)
}

func TestAttachments(t *testing.T) {
	s := Scorer{Dependencies: true}
	require.NoError(t, s.Add(
		sentence(t, "(ROOT (root (obj (nmod:poss (P 0=my)) (N 1=tea)) (V 2=drink) (punct (PUNCT 3=!))))"),
		sentence(t, "(ROOT (root (nsubj (nmod (P 0=my)) (N 1=tea) (punct (PUNCT 3=!))) (V 2=drink)))")))
	require.Equal(t, Ratio{3, 4}, s.Report().All.UAS)
	require.Equal(t, Ratio{2, 4}, s.Report().All.LAS)
}

func TestFaultyParams(t *testing.T) {
	for text, want := range map[string]string{
		"\nLABELLED 1":     `p.prm:2: unknown key "LABELLED"`,
		"CUTOFF_LEN forty": `p.prm:1: CUTOFF_LEN is "forty"`,
		"EQ_WORD a":        "p.prm:1: EQ_WORD has 1 values",
		"DELETE_LABEL A B": "p.prm:1: DELETE_LABEL has 2 values",
	} {
		_, err := ReadParams(strings.NewReader(text), "p.prm", "")
		require.ErrorContains(t, err, want)
	}
}

func TestMalformedTrees(t *testing.T) {
	var s Scorer
	good, misnumbered := sentence(t, "(S (a 0=a))"), sentence(t, "(S (a 0=a))")
	misnumbered.Tree.Children[0].Children[0].Token.Index = 7
	require.ErrorContains(t, s.Add(good, &treebank.Sentence{}), "no tree")
	require.ErrorContains(t, s.Add(misnumbered, good), "numbered wrongly")
	require.Zero(t, s.Report().All)
}

func TestPairing(t *testing.T) {
	const a, b, broken = "(S (a 0=a))\n", "(S (b 0=b))\n", "(S (b 0=b)\n"
	addAll := func(gold, parsed string, skip func(*treebank.Error)) (Report, error) {
		var s Scorer
		err := s.AddAll(
			treebank.NewReader(strings.NewReader(gold), "gold", treebank.Discbracket),
			treebank.NewReader(strings.NewReader(parsed), "parsed", treebank.Discbracket), skip)
		return s.Report(), err
	}
	for files, want := range map[[2]string]string{
		{a + b, a}:          "gold:2: sentence 2 has no parse",
		{a, a + b}:          "parsed:2: sentence 2 has no gold tree",
		{a, b}:              "the words differ",
		{"", ""}:            "no pair of trees",
		{a + b, a + broken}: "parsed:2: sentence 2: the tree ends",
	} {
		_, err := addAll(files[0], files[1], nil)
		require.ErrorContains(t, err, want)
	}
	var skipped []string
	r, err := addAll(broken+a, broken+a, func(e *treebank.Error) { skipped = append(skipped, e.Pos.String()) })
	require.NoError(t, err)
	require.Equal(t, []string{"gold:1", "parsed:1"}, skipped)
	require.Equal(t, 1, r.LeftOut)
	require.Equal(t, 1, r.All.Sentences)
}

func TestFunctions(t *testing.T) {
	read := func(text string) *treebank.Sentence {
		s, err := treebank.NewReader(strings.NewReader(text), "penn", treebank.Brackets).Next()
		require.NoError(t, err)
		return s
	}
	gold := read("(S (NP-SBJ (N he)) (VP (V ran) (NP-TMP (N today)) (PP-DIR (P to) (NP (N us)))) (. .))")
	var scorer Scorer
	// One function is right, one is wrong, one is lost with its bracket, and one is too many.
	require.NoError(t, scorer.Add(gold, read("(S (NP-SBJ (N he)) (VP (V ran) (NP-LOC (N today)) (P to) (NP-TMP (N us))) (. .))")))
	all := scorer.Report().All
	require.Equal(t, Match{Gold: 3, Parsed: 3, Correct: 1, Exact: Ratio{Total: 1}}, all.Functions)
	require.Equal(t, Ratio{Correct: 1, Total: 2}, all.FunctionAccuracy)
	require.Regexp(t, `function accuracy +50.00 +50.00\nF1 with functions +33.33`, scorer.Report().String())

	var without Scorer
	require.NoError(t, without.Add(gold, read("(S (NP (N he)) (V ran) (N today) (P to) (N us) (. .))")))
	require.NotContains(t, without.Report().String(), "function")
}
