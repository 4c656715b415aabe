package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cmd/glr/internal/record"
)

const demoTrees = "../../testdata/demo.dbr"

var captions = regexp.MustCompile(`(?m)^sentence .*`)

func TestDrawChoosesSentences(t *testing.T) {
	export := "#BOS s7\nja\tX\t--\t--\t0\n#EOS s7\n#BOS s9\nnee\tX\t--\t--\t0\n#EOS s9\n"
	s := runGLR(export, "draw", "-", demoTrees, "--sentence", "5-,3", "--id", "s9")
	s.expect(t, exitAnswered)
	require.Equal(t, []string{"sentence 2 (s9)", "sentence 3", "sentence 5", "sentence 6"}, captions.FindAllString(s.stdout, -1))
}

func TestDrawRefusals(t *testing.T) {
	file := filepath.Join(t.TempDir(), "trees.svg")
	for complaint, c := range map[string]struct {
		status exitStatus
		args   []string
	}{
		"no sentence 5: the input has 4 trees": {exitFailed, []string{demoTrees, "--sentence", "3-9"}},
		`no tree has the id "x"`:               {exitFailed, []string{demoTrees, "--id", "x"}},
		"holds sentences, not trees":           {exitFailed, []string{demoSentences}},
		"can hold only one tree":               {exitFailed, []string{demoTrees, "-o", file}},
		"no tree to draw":                      {exitFailed, []string{"-o", file}},
		"such as 2,5-7":                        {exitUsage, []string{"--sentence", "3-2"}},
		"--width goes with":                    {exitUsage, []string{"--width", "9", "-o", file}},
		"takes only --format svg":              {exitUsage, []string{"--format", "text", "-o", t.TempDir()}},
	} {
		s := runGLR("", append([]string{"draw"}, c.args...)...)
		s.expect(t, c.status)
		require.Contains(t, s.stderr, complaint)
		require.NoFileExists(t, file)
	}
}

func TestDrawGoesOnAfterABrokenTree(t *testing.T) {
	s := runGLR("(S (A 0=a))\n(S (A 0=\x1b[2J) (B 0=b))\n(S (A 0=\x1b[2J))\n", "draw")
	s.expect(t, exitUnanswered)
	require.Equal(t, []string{"sentence 1", "sentence 3"}, captions.FindAllString(s.stdout, -1))
	require.Contains(t, s.stderr, "2 drawn, 1 left out")
	require.NotContains(t, s.stdout+s.stderr, "\x1b")
}

func TestDrawFillsAFolder(t *testing.T) {
	folder := t.TempDir()
	runGLR("", "draw", demoTrees, "--sentence", "2,4", "-o", folder).expect(t, exitAnswered)
	files, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, files, 2)
	require.Equal(t, runGLR("", "draw", demoTrees, "--sentence", "4", "--format", "svg").stdout, readFile(t, filepath.Join(folder, "4.svg")))
}

func TestParseAndDecodeDrawAlike(t *testing.T) {
	input := readFile(t, demoSentences) + "hat <b>\n"
	forests := runGLR(input, "forest", demoGrammar).stdout
	for _, format := range record.PictureFormats {
		s := runGLR(input, "parse", demoGrammar, "--kbest", "2", "--format", string(format))
		lines := s.expect(t, exitAnswered)
		require.Equal(t, s.stdout, runGLR(forests, "decode", "--kbest", "2", "--format", string(format)).stdout)
		require.Contains(t, s.stdout, "sentence 4, tree 2, log-probability -")
		require.Contains(t, s.stdout, "sentence 5: no-parse")
		require.Equal(t, format == record.SVG, strings.Contains(s.stderr, "split -l 1"))
		switch format {
		case record.SVG:
			require.Len(t, lines, 5)
			for _, line := range lines {
				require.NoError(t, xml.Unmarshal([]byte(line), new(struct{})))
			}
		case record.HTML:
			require.Equal(t, []string{"<!DOCTYPE html>", "</html>"}, []string{lines[0], lines[len(lines)-1]})
			require.Equal(t, 6, strings.Count(s.stdout, "<figure>"))
		}
	}
}

func TestATreeTooLargeToDrawIsALimit(t *testing.T) {
	list := writeFile(t, "list.lcfrs", "S(x \"a\") -> S(x)\nS(\"a\") ->\n")
	s := runGLR(as(6000)+as(1), "parse", list, "--format", "text")
	s.expect(t, exitUnanswered)
	require.Contains(t, s.stderr, "too large to draw")
	require.Equal(t, []string{"sentence 1: limit", "sentence 2, log-probability 0.000"}, captions.FindAllString(s.stdout, -1))
}

func TestThePictureInTheReadmeIsCurrent(t *testing.T) {
	t.Chdir("../..")
	command := regexp.MustCompile(`echo '(.*)' \| glr (.*) -o docs/tree.svg`).FindStringSubmatch(readFile(t, "docs/pictures.md"))
	require.NotNil(t, command)
	require.Equal(t, runGLR(command[1], strings.Fields(command[2])...).stdout, readFile(t, "docs/tree.svg"), "run: %s", command[0])
}

func TestSeveralDocumentsAreNotedAfterAnError(t *testing.T) {
	input := "er/PRON hat/AUX gelacht/PART\nuntagged\n"
	forests := runGLR(input, "forest", demoGrammar, "--tags").stdout
	for _, s := range []session{runGLR(input, "parse", demoGrammar, "--tags", "--format", "svg"), runGLR(forests, "decode", "--format", "svg")} {
		require.Len(t, s.expect(t, exitUnanswered), 2)
		require.Contains(t, s.stderr, "split -l 1")
	}
}
