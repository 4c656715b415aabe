//go:build unix

package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestABadRecordCostsOnlyItsSentence(t *testing.T) {
	input := `{"tokens":["er","hat","gelacht"],"spans":[{"label":"VP","start":2,"end":4,"score":-1}]}
{"tokens":["er","hat","gelacht"],"spans":[{"label":"ZP","start":2,"end":3,"score":-1}]}
er hat gelacht
{"sent_id":"last","tokens":["er","hat","x"],"tags":[null,"AUX",{"PART":-1,"N":-0.1}],"otherwise":-0.5}
`
	for _, args := range [][]string{{"--input-format", "jsonl"}, nil} {
		lines := runGLR(input, with([]string{"parse", demoGrammar, "--format", "jsonl"}, args...)...).expect(t, exitUnanswered)
		require.Len(t, lines, 4)
		assert.Contains(t, lines[0], `"status":"error","message":"span 1: from 2 to 4 is no span of 3 tokens`)
		assert.Contains(t, lines[1], `"status":"error","message":"span 1: the grammar has no symbol or label \"ZP\"`)
		assert.Contains(t, lines[2], `"status":"error","message":"the line is not JSON`)
		// The rules give 0.25 × 0.6 × 0.25, the tag -1, and S and VP -0.5 each.
		assert.Contains(t, lines[3], fmt.Sprintf(`"sent_id":"last","status":"ok","parses":[{"logprob":%.4f`, math.Log(0.25*0.6*0.25)-2))
	}
	assert.Equal(t, "(NOPARSE 0=er 1=hat 2=gelacht)", runGLR(input, "parse", demoGrammar).expect(t, exitUnanswered)[0])
}

// With all other spans forbidden, the gold spans leave only the gold tree.
func TestGoldSpansGiveTheTreesBack(t *testing.T) {
	dir := t.TempDir()
	rules, spans := filepath.Join(dir, "g.lcfrs"), filepath.Join(dir, "spans.jsonl")
	for _, flags := range [][]string{nil, {"--binarise", "head", "--vertical", "2"}} {
		runGLR("", with([]string{"induce", trainingTrees, "-o", rules, "--spans", spans}, flags...)...).expect(t, exitAnswered)
		masked := strings.ReplaceAll(readFile(t, spans), `{"sent_id"`, `{"otherwise":-Infinity,"sent_id"`)
		require.Equal(t, 100, strings.Count(masked, "-Infinity"))
		parsed := runGLR(masked, "parse", rules, "--grammar-weight", "0")
		parsed.expect(t, exitAnswered)
		assert.Regexp(t, `\nexact match +100.00`, runGLR(parsed.stdout, "eval", trainingTrees, "-").stdout)
	}
	assert.Contains(t, runGLR("", "induce", trainingTrees, "--splits", "1", "--spans", spans).stderr, "leave out --splits")
}

func TestThePythonExample(t *testing.T) {
	pythons := []string{cmp.Or(os.Getenv("GLR_PYTHON"), "python3"), "/usr/bin/python3"}
	found := slices.IndexFunc(pythons, func(python string) bool { return exec.Command(python, "-c", "import nltk").Run() == nil })
	if found < 0 {
		t.Skip("needs a Python with NLTK: python3, or the one that GLR_PYTHON names")
	}
	bin := t.TempDir()
	self, err := os.Executable()
	require.NoError(t, err)
	require.NoError(t, os.Symlink(self, filepath.Join(bin, "glr")))
	cmd := exec.CommandContext(t.Context(), pythons[found], "../../examples/scores/send_scores.py", demoGrammar)
	cmd.Env = append(os.Environ(), asGLR+"=1", "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := cmd.Output()
	require.NoError(t, err)

	// The readings differ only in where the PP goes. The tag of "das" costs 0.9 instead of 0.2.
	shared := 0.25 * 0.6 * 0.3 * (0.5 * 0.9 * 0.2) * (0.5 * 0.5 * 0.3 * 0.1)
	assert.Equal(t, fmt.Sprintf("%.2f ['das Buch', 'dem Fernglas']\n%.2f ['das Buch mit dem Fernglas', 'das Buch', 'dem Fernglas']\n",
		math.Log(shared*0.2), math.Log(shared*0.45*0.15)-5), string(output))
}
