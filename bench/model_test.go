package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/brute"
)

// testSets are the trees on which the models of GLR_MODELS are tried.
var testSets = []struct{ name, trees string }{
	{"alpino", "alpino/test.dbr"},
	{"latin", "ud/latin/test.conllu.gz"},
	{"greek", "ud/greek/test.conllu.gz"},
	{"afrikaans", "ud/afrikaans/test.conllu.gz"},
}

// trainedModel returns the path of a model, which takes too long to train in a benchmark.
func trainedModel(b *testing.B, name string) string {
	needData(b)
	path := filepath.Join(os.Getenv("GLR_MODELS"), name+".model")
	if _, err := os.Stat(path); err != nil || os.Getenv("GLR_MODELS") == "" {
		skip(b, "GLR_MODELS names no folder with %s.model; docs/training.md has the command for it", name)
	}
	return path
}

// BenchmarkModel runs the whole command on one core, with a second for each sentence.
func BenchmarkModel(b *testing.B) {
	for _, set := range testSets {
		for _, tags := range []string{"true", "false"} {
			b.Run("treebank="+set.name+"/tags="+tags, func(b *testing.B) {
				args := []string{"parse", trainedModel(b, set.name), brute.DataPath(b, set.trees), "--tags=" + tags}
				times := tally{}
				var records strings.Builder
				for b.Loop() {
					records.Reset()
					cmd := command(b, 1, append(args, "--timeout", "1s", "--format", "jsonl")...)
					cmd.Stdout = &records
					if err := cmd.Run(); err != nil {
						require.ErrorContains(b, err, "exit status 3", "only a limit may fail it")
					}
					times["glr"] += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
				}
				times.report(b)
				b.ReportMetric(float64(strings.Count(records.String(), "\n")), "sentences")
				b.ReportMetric(float64(strings.Count(records.String(), `"status":"ok"`)), "exact")
			})
		}
	}
}

// BenchmarkModelAgainstLatent compares whole runs on the Alpino test set, with tags given.
func BenchmarkModelAgainstLatent(b *testing.B) {
	trained, trees := trainedModel(b, "alpino"), brute.DataPath(b, "alpino/test.dbr")
	latent := filepath.Join(b.TempDir(), "latent.lcfrs")
	glr, err := buildCommand()
	require.NoError(b, err)
	execute(b, exec.Command(glr, "induce", brute.DataPath(b, "alpino/train.dbr"), "--horizontal", "0", "--splits", "2", "-o", latent), nil)
	times := tally{}
	for b.Loop() {
		times["model"] += execute(b, command(b, 1, "parse", "--tags", trained, trees), nil)
		times["latent"] += execute(b, command(b, 1, "parse", "--tags", latent, trees, "--decode", "mbr", "--beam", "5", "--fragments"), nil)
	}
	times.report(b)
	times.reportSpeedup(b, "model", "latent")
}
