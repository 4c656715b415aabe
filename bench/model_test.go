package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/brute"
)

// trainedModel returns the path of a model, which takes too long to train in a benchmark.
func trainedModel(tb testing.TB, name string) string {
	needData(tb)
	path := filepath.Join(os.Getenv("GLR_MODELS"), name+".model")
	if _, err := os.Stat(path); err != nil || os.Getenv("GLR_MODELS") == "" {
		skip(tb, "GLR_MODELS names no folder with %s.model; docs/training.md has the command for it", name)
	}
	return path
}

// BenchmarkModel runs the whole command on one core, with a second for each sentence.
func BenchmarkModel(b *testing.B) {
	for _, set := range []split{dutch, latin, greek, afrikaans} {
		for _, tags := range []string{"true", "false"} {
			b.Run("treebank="+set.name+"/tags="+tags, func(b *testing.B) {
				trained, trees := trainedModel(b, set.name), brute.DataPath(b, set.test)
				glr, err := buildCommand()
				require.NoError(b, err)
				times := tally{}
				var answers []answer
				for b.Loop() {
					var elapsed time.Duration
					elapsed, answers = parseWithin(b, glr, time.Second, trained, trees, "--tags="+tags)
					times["glr"] += elapsed
				}
				times.report(b)
				b.ReportMetric(float64(len(answers)), "sentences")
				b.ReportMetric(float64(len(answers)-limits(answers)), "exact")
			})
		}
	}
}

// BenchmarkModelAgainstLatent compares whole runs on the Alpino test set, with tags given.
func BenchmarkModelAgainstLatent(b *testing.B) {
	trained, trees := trainedModel(b, "alpino"), brute.DataPath(b, dutch.test)
	latent := filepath.Join(b.TempDir(), "latent.lcfrs")
	glr, err := buildCommand()
	require.NoError(b, err)
	execute(b, exec.Command(glr, "induce", brute.DataPath(b, dutch.train), "--horizontal", "0", "--splits", "2", "-o", latent), nil)
	times := tally{}
	for b.Loop() {
		times["model"] += execute(b, command(b, 1, "parse", "--tags", trained, trees), nil)
		times["latent"] += execute(b, command(b, 1, "parse", "--tags", latent, trees, "--decode", "mbr", "--beam", "5", "--fragments"), nil)
	}
	times.report(b)
	times.reportSpeedup(b, "model", "latent")
}
