package bench

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// BenchmarkPlainGrammar runs the whole command on one core, with the plain grammar of a
// treebank, tags given, and 3 s for each sentence. If GLR_OTHER names another build of the
// command, that takes turns with it. Timeouts go by the clock, so it needs an idle machine.
func BenchmarkPlainGrammar(b *testing.B) {
	for _, w := range []workload{latin.plain(1, anyLength), greek.plain(1, anyLength)} {
		b.Run(w.String(), func(b *testing.B) {
			c := w.load(b)
			if len(c.sentences) > quickSentences {
				needSlow(b)
			}
			c.path = c.writeGrammar(b)
			againstOther(b, c)
		})
	}
}

// quickSentences take at most a minute with that timeout.
const quickSentences = 20

func (c corpus) writeGrammar(b *testing.B) (path string) {
	var text bytes.Buffer
	require.NoError(b, c.grammar.Write(&text))
	path = filepath.Join(b.TempDir(), "grammar.lcfrs")
	require.NoError(b, os.WriteFile(path, text.Bytes(), 0o600))
	return path
}

func againstOther(b *testing.B, c corpus) {
	built, err := buildCommand()
	require.NoError(b, err)
	other, input := os.Getenv("GLR_OTHER"), c.write(b)
	times, limited := tally{}, map[string]int{}
	run := func(who, path string) []answer {
		elapsed, answers := parseWithin(b, path, 3*time.Second, "--tags", c.path, input)
		require.Len(b, answers, len(c.sentences))
		times[who] += elapsed
		limited[who] += limits(answers)
		return answers
	}
	for b.Loop() {
		ours := run("glr", built)
		if other != "" {
			requireAgreement(b, run("other", other), ours)
		}
	}
	times.report(b)
	b.ReportMetric(float64(len(c.sentences)), "sentences")
	for who, sum := range limited {
		b.ReportMetric(float64(sum)/float64(b.N), who+"-limits")
	}
	if other == "" {
		b.Log("GLR_OTHER names no other build of glr, so there is no comparison")
		return
	}
	times.reportSpeedup(b, "glr", "other")
}
