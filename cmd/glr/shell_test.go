//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	// A "sh" block has a command on each line. A "console" block has commands
	// behind "$ ", each followed by what it prints.
	shellBlock = regexp.MustCompile("(?ms)^```(sh|console)\n(.*?)^```")
	inlineLine = regexp.MustCompile("`((?:echo [^`]*)?glr [^`]*(?:testdata/|\\.lcfrs)[^`]*)`")

	summaryLine = regexp.MustCompile(`(?m)^glr: \d+ sentences? in [0-9.]+s: .*\n`)
	seconds     = regexp.MustCompile(` in [0-9.]+s:`)

	// The tests and benchmarks cannot run themselves, and the Slurm script has a test of its own.
	notRunHere = regexp.MustCompile(`\bgo test\b|bench/plot|examples/slurm/`)
)

// A shownCommand is a line of shell in the manual or in a command's help.
type shownCommand struct {
	line        string
	showsOutput bool
	output      string // standard output, and then standard error
}

func commandsOnPage(text string) []shownCommand {
	var commands []shownCommand
	for _, block := range shellBlock.FindAllStringSubmatch(text, -1) {
		for line := range strings.Lines(block[2]) {
			command, prompted := strings.CutPrefix(line, "$ ")
			if block[1] == "sh" || prompted {
				commands = append(commands, shownCommand{line: command, showsOutput: prompted})
			} else {
				commands[len(commands)-1].output += line
			}
		}
	}
	for _, match := range inlineLine.FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
		commands = append(commands, shownCommand{line: strings.ReplaceAll(match[1], `\|`, "|")})
	}
	return commands
}

// TestShownCommandsRun runs the commands of each page, and of each command's
// help, in order and in a fresh copy of the repository.
func TestShownCommandsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	c := newClone(t)
	// The README's reader has installed nothing yet.
	c.follow(t, "README.md", commandsOnPage(readFile(t, filepath.Join(c.dir, "README.md"))))

	c.run(t, shownCommand{line: "go install ./cmd/glr"})
	t.Setenv("PATH", c.bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, page := range manualPages(t)[1:] {
		text := readFile(t, page)
		commands := commandsOnPage(text)
		assert.LessOrEqual(t, strings.Count(text, "\n$ "), len(commands), "%s: a command is in no console block", page)
		c.follow(t, filepath.Base(page), commands)
	}
	root := newRootCommand()
	for _, cmd := range append(root.Commands(), root) {
		require.NotEmpty(t, cmd.Example, "the help of %s", cmd.Name())
		c.follow(t, cmd.Name()+" --help", commandsOnPage("```sh\n"+cmd.Example+"\n```"))
	}
	assert.Greater(t, c.found, 60, "the commands are no longer found")
}

// A clone is a copy of the repository, in which commands may write.
type clone struct {
	dir   string
	bin   string   // where "go install" puts the command
	names []string // what is at the top of the repository
	found int      // how many commands the pages had
	model []byte   // what firstTraining wrote
}

func newClone(t *testing.T) *clone {
	c := &clone{dir: t.TempDir(), bin: t.TempDir()}
	entries, err := os.ReadDir(repository)
	require.NoError(t, err)
	for _, entry := range entries {
		from := filepath.Join(repository, entry.Name())
		to := filepath.Join(c.dir, entry.Name())
		switch {
		case entry.IsDir() && !strings.HasPrefix(entry.Name(), "."):
			require.NoError(t, os.CopyFS(to, os.DirFS(from)))
		case slices.Contains([]string{".go", ".mod", ".sum", ".md"}, filepath.Ext(from)):
			require.NoError(t, os.WriteFile(to, []byte(readFile(t, from)), 0o600))
		default:
			continue // such as what a reader of the manual has left here
		}
		c.names = append(c.names, entry.Name())
	}
	return c
}

// follow runs the commands of one page, and then removes the files that they made.
func (c *clone) follow(t *testing.T, page string, commands []shownCommand) {
	c.found += len(commands)
	t.Run(page, func(t *testing.T) {
		for _, command := range commands {
			if reason := reasonToSkip(command.line); reason != "" {
				t.Logf("skipped, since it %s: %s", reason, command.line)
			} else if strings.HasSuffix(strings.TrimSpace(command.line), firstTraining) {
				c.trainOnce(t, command)
			} else {
				c.run(t, command)
			}
		}
	})
	entries, err := os.ReadDir(c.dir)
	require.NoError(t, err)
	for _, entry := range entries {
		if !slices.Contains(c.names, entry.Name()) {
			require.NoError(t, os.RemoveAll(filepath.Join(c.dir, entry.Name())))
		}
	}
}

// firstTraining is on several pages, and takes some seconds.
const firstTraining = "glr train testdata/train.export -o german.model"

func (c *clone) trainOnce(t *testing.T, command shownCommand) {
	path := filepath.Join(c.dir, "german.model")
	if c.model != nil {
		require.NoError(t, os.WriteFile(path, c.model, 0o600))
		return
	}
	c.run(t, command)
	c.model = []byte(readFile(t, path))
}

func reasonToSkip(line string) string {
	if notRunHere.MatchString(line) {
		return "runs tests or benchmarks, or needs Slurm"
	}
	if strings.Contains(line, "$GLR_DATA") && (os.Getenv("GLR_DATA") == "" || os.Getenv("GLR_FULL") == "") {
		return "needs GLR_DATA and GLR_FULL"
	}
	for _, tool := range []string{"dot", "parallel"} {
		if _, err := exec.LookPath(tool); err != nil && strings.Contains(line, "| "+tool+" ") {
			return "needs " + tool
		}
	}
	return ""
}

// run requires that a command prints what is shown, or that it succeeds if nothing is.
func (c *clone) run(t *testing.T, command shownCommand) {
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "bash", "-o", "pipefail", "-c", command.line)
	cmd.Dir = c.dir
	cmd.Env = append(os.Environ(), "GOBIN="+c.bin)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	if command.output == "" {
		require.NoError(t, err, "%s%s", command.line, &stderr)
	}
	if command.showsOutput {
		got := stdout.String() + slowestLine.ReplaceAllString(stderr.String(), "")
		if !summaryLine.MatchString(command.output) {
			got = summaryLine.ReplaceAllString(got, "")
		}
		assert.Equal(t, steady(command.output), steady(got), command.line)
	}
}

// steady removes the times, and the blank lines that end a picture.
func steady(output string) string {
	return strings.TrimRight(seconds.ReplaceAllString(output, ":"), "\n")
}

func TestVersionAndCompletion(t *testing.T) {
	assert.Regexp(t, `^glr version \S+ \(go1.*kernels\)\n$`, runGLR("", "--version").stdout)
	assert.Contains(t, runGLR("", "completion", "bash").stdout, "__start_glr")
	assert.Contains(t, runGLR("", "__complete", "parse", "--engine", "").stdout, "lr\nearley\nta\n")
}
