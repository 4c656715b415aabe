package bench

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
)

var buildCommand = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "glr")
	if output, err := exec.Command("go", "build", "-o", path, "../cmd/glr").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building glr: %w\n%s", err, output)
	}
	return path, nil
})

// command prepares a run of the built glr on as many cores as it has workers.
func command(b *testing.B, workers int, args ...string) *exec.Cmd {
	path, err := buildCommand()
	require.NoError(b, err)
	return commandAt(b, path, workers, args...)
}

// commandAt is command for any build of glr.
func commandAt(b *testing.B, path string, workers int, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.Context(), path, append(args, "-j", strconv.Itoa(workers))...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS="+strconv.Itoa(workers))
	return cmd
}

// execute returns the CPU time of cmd. Output goes to the null device if stdout is nil.
func execute(b *testing.B, cmd *exec.Cmd, stdout io.Writer) time.Duration {
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	require.NoError(b, cmd.Run(), "%s\n%s", cmd, &stderr)
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// line is a sentence as the command and the peers read it.
func line(s chart.Sentence) string {
	if s.Tags == nil {
		return strings.Join(s.Words, " ") + "\n"
	}
	tokens := make([]string, len(s.Words))
	for i, word := range s.Words {
		tokens[i] = word + "/" + s.Tags[i]
	}
	return strings.Join(tokens, " ") + "\n"
}

func (c corpus) text() string {
	var text strings.Builder
	for _, s := range c.sentences {
		text.WriteString(line(s))
	}
	return text.String()
}

// write puts the sentences in a file, in the encoding of the grammar: the peers
// compare bytes, and the .cfg grammars are Latin-1.
func (c corpus) write(b *testing.B) (path string) {
	text := []byte(c.text())
	if filepath.Ext(c.path) == ".cfg" {
		text = nil
		for _, r := range c.text() {
			text = append(text, byte(r))
		}
	}
	path = filepath.Join(b.TempDir(), "sentences.txt")
	require.NoError(b, os.WriteFile(path, text, 0o600))
	return path
}

// countAnswers reads the output of glr count.
func countAnswers(output string) (all []answer) {
	for count := range strings.FieldsSeq(output) {
		all = append(all, answer{parsed: count != "0", count: count})
	}
	return all
}

// A record is a line of glr parse --format jsonl.
type record struct {
	Status string
	Parses []struct{ LogProb float64 }
}

func readRecord(b *testing.B, text []byte) (r record) {
	require.NoError(b, json.Unmarshal(text, &r))
	return r
}

func (r record) answer() answer {
	if r.Status == "limit" {
		return answer{limit: true}
	}
	if len(r.Parses) == 0 {
		return answer{}
	}
	return answer{parsed: true, logProb: r.Parses[0].LogProb}
}

// parseWithin runs glr parse on one core with a timeout for each sentence, and returns its
// CPU time and its answers.
func parseWithin(b *testing.B, glr string, timeout time.Duration, args ...string) (time.Duration, []answer) {
	cmd := commandAt(b, glr, 1, append([]string{"parse", "--format", "jsonl", "--timeout", timeout.String()}, args...)...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != limitStatus {
		require.NoError(b, err, "%s\n%s", cmd, &stderr)
	}
	var answers []answer
	for text := range bytes.Lines(output) {
		r := readRecord(b, text)
		require.Contains(b, []string{"ok", "no-parse", "limit"}, r.Status, "%s", text)
		answers = append(answers, r.answer())
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), answers
}

// A session is a glr parse whose input stays open, so that its memory can be read
// while it lives. The peak that the system reports for a finished child would
// include that of the benchmark, from which it was forked.
type session struct {
	b      *testing.B
	cmd    *exec.Cmd
	input  io.WriteCloser
	output *bufio.Reader
	stderr bytes.Buffer
}

func startSession(b *testing.B, workers int, grammarPath string, flags ...string) *session {
	if _, err := os.Stat("/proc/self/status"); err != nil {
		skip(b, "resident memory is read from Linux's /proc")
	}
	s := &session{b: b, cmd: command(b, workers, append([]string{"parse", "--tags", "--format", "jsonl", grammarPath}, flags...)...)}
	s.cmd.Stderr = &s.stderr
	output, err := s.cmd.StdoutPipe()
	require.NoError(b, err)
	s.output = bufio.NewReader(output)
	s.input, err = s.cmd.StdinPipe()
	require.NoError(b, err)
	require.NoError(b, s.cmd.Start())
	return s
}

// ask returns a record for each line of text.
func (s *session) ask(text string) (all []record) {
	sent := make(chan error, 1)
	go func() {
		_, err := io.WriteString(s.input, text)
		sent <- err
	}()
	for range strings.Count(text, "\n") {
		reply, err := s.output.ReadBytes('\n')
		if err != nil {
			s.finish()
			s.b.Fatalf("glr ended before its input did: %v", err)
		}
		all = append(all, readRecord(s.b, reply))
	}
	require.NoError(s.b, <-sent)
	return all
}

// The fields of /proc/PID/status for resident memory.
const residentNow, residentPeak = "VmRSS:", "VmHWM:"

// memory returns one of those fields, in MiB.
func (s *session) memory(field string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.cmd.Process.Pid))
	require.NoError(s.b, err)
	_, rest, _ := strings.Cut(string(status), field)
	var kib float64
	_, err = fmt.Sscan(rest, &kib)
	require.NoError(s.b, err, field)
	return kib / 1024
}

// limitStatus is the exit status of a run in which some sentence met a limit.
const limitStatus = 3

// finish ends the input, and returns the CPU time of the whole process.
func (s *session) finish() time.Duration {
	require.NoError(s.b, s.input.Close())
	if err := s.cmd.Wait(); s.cmd.ProcessState.ExitCode() != limitStatus {
		require.NoError(s.b, err, "%s", &s.stderr)
	}
	return s.cmd.ProcessState.UserTime() + s.cmd.ProcessState.SystemTime()
}
