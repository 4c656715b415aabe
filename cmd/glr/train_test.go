//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	trainingTrees = "../../testdata/train.export"
	testTrees     = "../../testdata/test.export"
)

func TestFromATreebankToAScore(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "german.model")
	training := runGLR("", "train", trainingTrees, "--epochs", "15", "-o", path)
	require.Empty(t, training.expect(t, exitAnswered))
	assert.Regexp(t, `(?s)^glr: epoch 1/15: F1 [0-9.]+, the best so far\n.*epoch 15/15.*\nglr: wrote .*german.model in \w+: epoch \d+, with F1`, training.stderr)
	assert.NoFileExists(t, path+checkpointExtension)

	parsed := runGLR("", "parse", path, testTrees, "--tags", "--format", "export")
	parsed.expect(t, exitAnswered)
	var figures struct {
		F1        float64
		Functions struct{ Accuracy float64 }
	}
	require.NoError(t, json.Unmarshal([]byte(runGLR(parsed.stdout, "eval", testTrees, "-", "--format", "json").stdout), &figures))
	assert.Greater(t, figures.F1, 80.0)
	assert.Greater(t, figures.Functions.Accuracy, 80.0)

	t.Run("for every number of jobs, and in shards", func(t *testing.T) {
		args := []string{"parse", path, testTrees, "--kbest", "3", "--format", "jsonl"}
		want := runGLR("", with(args, "-j1")...)
		assert.Contains(t, want.stdout, `"functions":["",`)
		assert.Equal(t, want.stdout, runGLR("", with(args, "-j4", "--engine", "earley")...).stdout)
		shards := []string{filepath.Join(dir, "one"), filepath.Join(dir, "two")}
		for i, shard := range shards {
			runGLR("", with(args, "--shard", fmt.Sprint(i+1, "/2"), "-o", shard, "--resume")...).expect(t, exitAnswered)
		}
		assert.Equal(t, want.stdout, runGLR("", "merge", shards[0], shards[1]).stdout)

		other := filepath.Join(dir, "other.model")
		runGLR("", "train", trainingTrees, "--epochs", "1", "-o", other).expect(t, exitAnswered)
		args[1] = other
		runGLR("", with(args, "--shard", "2/2", "-o", shards[1])...).expect(t, exitAnswered)
		assert.Equal(t, exitFailed, runGLR("", "merge", shards[0], shards[1]).status, "shards of two models")
	})
	t.Run("forests decode to the parses", func(t *testing.T) {
		forests := runGLR("", "forest", path, testTrees, "--beam", "3")
		assert.Equal(t, runGLR("", "parse", path, testTrees).stdout, runGLR(forests.stdout, "decode").stdout)
	})
	t.Run("other commands take its grammar", func(t *testing.T) {
		assert.Contains(t, runGLR("", "convert", path).stdout, "%gaps strict\n")
		assert.Contains(t, runGLR("", "parse", testTrees, path).stderr, "name the grammar first")
		assert.Contains(t, runGLR("", "parse", path, "--start", "NP").stderr, "is a model; leave out --start")
		assert.Contains(t, runGLR("", "parse", path, "-o", path).stderr, "which this run reads")
	})
	t.Run("cut off", func(t *testing.T) {
		s := runGLR("", "parse", writeFile(t, "cut.model", readFile(t, path)[:100_000]))
		s.expect(t, exitFailed)
		assert.Contains(t, s.stderr, "cut.model is a damaged model: it is cut off")
	})
}

func TestTrainingGoesOnAfterASignal(t *testing.T) {
	args := []string{"train", trainingTrees, "--epochs", "4", "-o"}
	unbroken := filepath.Join(t.TempDir(), "model")
	runGLR("", with(args, unbroken)...).expect(t, exitAnswered)
	for signal, status := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGKILL: -1} {
		path := filepath.Join(t.TempDir(), "model")
		cmd := glrProcess(t, ":", with(args, path)...)
		cmd.Stderr = nil
		stderr, err := cmd.StderrPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		lines := bufio.NewScanner(stderr)
		require.True(t, lines.Scan(), "the line of the first epoch")
		require.NoError(t, cmd.Process.Signal(signal))
		for lines.Scan() {
			assert.Regexp(t, "epoch|run the same command with --resume", lines.Text())
		}
		require.Error(t, cmd.Wait())
		require.Equal(t, status, cmd.ProcessState.ExitCode())
		require.NoFileExists(t, path)

		assert.Contains(t, runGLR("", with(args, path, "--resume", "--seed", "5")...).stderr, "another seed")
		resumed := runGLR("", with(args, path, "--resume")...)
		resumed.expect(t, exitAnswered)
		assert.Equal(t, signal == syscall.SIGKILL, strings.Contains(resumed.stderr, "epoch 1/4"), "only Ctrl-C saves at once")
		assert.True(t, readFile(t, unbroken) == readFile(t, path), signal)
	}
}

func TestPennTreesComeBackWithTheirFunctionTags(t *testing.T) {
	const trees = "(TOP (S (NP-SBJ (PRP she)) (VP (VBD left) (NP-TMP (NN today)))))\n(TOP (S (VP (VB go))))\n"
	path := filepath.Join(t.TempDir(), "penn.model")
	runGLR(strings.Repeat(trees, 9), "train", "-", "--epochs", "40", "-o", path).expect(t, exitAnswered)
	assert.Equal(t, trees, runGLR("she left today\ngo\n", "parse", path, "--format", "brackets").stdout)
}

func TestWrongTraining(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model")
	for complaint, args := range map[string][]string{
		"no treebank given":    {"-o", path},
		"name one with -o":     {trainingTrees},
		"is not compressed":    {trainingTrees, "-o", path + ".gz"},
		"--epochs is 0":        {trainingTrees, "-o", path, "--epochs", "0"},
		"which this run reads": {testTrees, "--dev", trainingTrees, "-o", trainingTrees},
		"cannot write":         {trainingTrees, "-o", filepath.Join(path, "no", "folder")},
		"no tree to train on":  {"-", "--input-format", "export", "-o", path},
	} {
		s := runGLR("", with([]string{"train"}, args...)...)
		assert.NotEqual(t, exitAnswered, s.status)
		assert.Contains(t, s.stderr, complaint)
	}
}
