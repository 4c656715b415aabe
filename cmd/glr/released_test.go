package main

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The README in this folder says how the released commit wrote its files.
const releasedFiles = "../../testdata/released"

var releasedParse = strings.Fields("parse induced.lcfrs --kbest 2 --format jsonl --timeout 0 --max-memory 64MiB")

type releasedRecord struct {
	ID     int
	Status string
	Parses []struct {
		Logprob float64
		Tree    string
	}
}

// requireReleasedParses compares records with those that the released commit gave for
// sentences.txt. Messages may be reworded, and processors may round the last digit otherwise.
func requireReleasedParses(t *testing.T, output string) {
	t.Helper()
	read := func(lines string) (records []releasedRecord) {
		for line := range strings.Lines(lines) {
			var record releasedRecord
			require.NoError(t, json.Unmarshal([]byte(line), &record))
			for i, parse := range record.Parses {
				record.Parses[i].Logprob = math.Round(parse.Logprob*1e9) / 1e9
			}
			records = append(records, record)
		}
		return records
	}
	want := read(readFile(t, "whole.jsonl"))
	require.Len(t, want, 6)
	require.Equal(t, want, read(output))
}

// Sentences 2 and 6 have unknown words, and 6 begins with a capital.
func TestReleasedGrammar(t *testing.T) {
	inCopy(t, releasedFiles)
	require.Contains(t, readFile(t, "induced.lcfrs"), "\n%unknown shapes-1\n")
	s := runGLR("", with(releasedParse, "sentences.txt")...)
	s.expect(t, exitAnswered)
	requireReleasedParses(t, s.stdout)
}

func TestReleasedForests(t *testing.T) {
	// The weights are those of the rules in demo.lcfrs, from the top down.
	const kind, fernglas = 0.5 * 0.3 * 0.2, 0.5 * 0.5 * 0.3 * 0.1
	want := []struct {
		tree   string
		weight float64
	}{
		{
			"(S (PRON 0=er) (AUX 1=hat) (VP (NP (DET 2=ein) (N 3=Kind)) " +
				"(PP (P 4=mit) (NP (DET 5=dem) (N 6=Fernglas))) (PART 7=gesehen)))",
			0.25 * 0.6 * 0.2 * kind * fernglas * 0.5,
		},
		{
			"(S (PRON 0=er) (AUX 1=hat) (VP (NP (NP (DET 2=ein) (N 3=Kind)) " +
				"(PP (P 4=mit) (NP (DET 5=dem) (N 6=Fernglas)))) (PART 7=gesehen)))",
			0.25 * 0.6 * 0.45 * 0.15 * kind * fernglas * 0.5,
		},
		{
			"(S (VP (NP (DET 0=das) (N 1=Buch)) (PART 4=gelesen)) (AUX 2=hat) (PRON 3=er))",
			0.2 * 0.5 * 0.5 * 0.2 * 0.2 * 0.3 * 0.6,
		},
	}
	lines := runGLR("", "decode", "--kbest=5", releasedFiles+"/forests.jsonl").expect(t, exitAnswered)
	require.Len(t, lines, len(want)+1)
	for i, parse := range want {
		columns := strings.Split(lines[i], "\t")
		require.Equal(t, parse.tree, columns[0])
		logprob, err := strconv.ParseFloat(columns[2], 64)
		require.NoError(t, err)
		require.InDelta(t, math.Log(parse.weight), logprob, 1e-9)
	}
	require.Equal(t, "(NOPARSE 0=hat 1=er)\t3\tno-parse", lines[len(want)])
}

func TestReleasedInterruptedRun(t *testing.T) {
	inCopy(t, releasedFiles)
	s := runGLR(readFile(t, "sentences.txt"), with(releasedParse, "-o", "interrupted.jsonl", "--resume")...)
	s.expect(t, exitAnswered)
	require.Contains(t, s.stderr, "6 sentences (4 earlier, 2 in")
	require.Contains(t, s.stderr, "5 parsed, 1 without a parse")
	requireReleasedParses(t, readFile(t, "interrupted.jsonl"))
}

func TestReleasedShards(t *testing.T) {
	inCopy(t, releasedFiles)
	s := runGLR("", "merge", "shard3.zst", "shard1", "shard2.gz")
	s.expect(t, exitAnswered)
	require.Equal(t, readFile(t, "whole.jsonl"), s.stdout)

	// A shard that is run again today belongs with the others.
	runGLR("", with(releasedParse, "sentences.txt", "--shard=1/3", "-o", "again")...).expect(t, exitAnswered)
	requireReleasedParses(t, runGLR("", "merge", "again", "shard2.gz", "shard3.zst").stdout)
}

func TestReleasedCounts(t *testing.T) {
	inCopy(t, releasedFiles+"/counts")
	const want = "1\n2\n0\n1\n14\n5\n" // Catalan numbers
	input := readFile(t, "input.txt")
	count := []string{"count", "catalan.lcfrs", "--max-memory=8MiB", "--resume", "-o"}
	require.Contains(t, runGLR(input, with(count, "piped")...).stderr, "6 sentences (3 earlier, 3 in")
	require.Equal(t, want, readFile(t, "piped"))

	require.Contains(t, runGLR("", "merge", "shard1.gz", "shard2").stderr, "shard 2/2, shard2, is unfinished")
	require.Contains(t, runGLR(input, with(count, "shard2", "--shard=2/2")...).stderr, "(1 earlier")
	require.Equal(t, want, runGLR("", "merge", "shard1.gz", "shard2").stdout)
}
