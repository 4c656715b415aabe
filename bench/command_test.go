package bench

import (
	"bytes"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/brute"
)

// BenchmarkWholeProcess compares processes that read a grammar and build all
// forests. glr also counts them, or writes them out; the peer does neither while
// it is timed, and counts in a run of its own.
func BenchmarkWholeProcess(b *testing.B) {
	for _, w := range []workload{atis, commandTalk} {
		for _, p := range []peer{marpa, nltk} {
			b.Run("workload="+w.name+"/peer="+p.name, func(b *testing.B) { wholeProcess(b, w.load(b), p) })
		}
	}
}

func wholeProcess(b *testing.B, c corpus, p peer) {
	p.need(b)
	input := c.write(b)
	theirs := p.run(b, "--count", c.path, input).answers()
	requireAgreement(b, c.reference, theirs)
	times := tally{}
	for b.Loop() {
		var counts strings.Builder
		times["count"] += execute(b, command(b, 1, "count", c.path, input), &counts)
		requireAgreement(b, theirs, countAnswers(counts.String()))
		times["forest"] += execute(b, command(b, 1, "forest", c.path, input), nil)
		r := p.run(b, c.path, input)
		times["peer"] += r.process
		times["peer-compile"] += r.Compile.duration()
	}
	times.report(b)
	times.reportSpeedup(b, "count", "peer")
	times.reportSpeedup(b, "forest", "peer")
}

// BenchmarkFirstResult compares a whole run of glr on the first test sentence with
// NLTK's reading of CommandTalk, without Python's start and its imports.
func BenchmarkFirstResult(b *testing.B) {
	for _, w := range []workload{alpino("h1v1", 1, anyLength), commandTalk} {
		b.Run("workload="+w.name+"/peer=nltk", func(b *testing.B) {
			c := w.load(b)
			nltk.need(b)
			c.sentences, c.reference = c.sentences[:1], c.reference[:1]
			input, times := c.write(b), tally{}
			for b.Loop() {
				times["glr"] += firstResult(b, c, input)
				times["peer"] += nltk.run(b, brute.DataPath(b, "cfg/commandtalk.cfg")).Load.duration()
			}
			times.report(b)
			times.reportSpeedup(b, "glr", "peer")
			b.ReportMetric(float64(c.tokens()), "tokens/op")
		})
	}
}

func firstResult(b *testing.B, c corpus, input string) (elapsed time.Duration) {
	var output bytes.Buffer
	if c.best {
		elapsed = execute(b, command(b, 1, "parse", "--tags", "--format", "jsonl", c.path, input), &output)
		requireAgreement(b, c.reference, []answer{readRecord(b, output.Bytes()).answer()})
	} else {
		elapsed = execute(b, command(b, 1, "count", c.path, input), &output)
		requireAgreement(b, c.reference, countAnswers(output.String()))
	}
	return elapsed
}

// BenchmarkWorkers runs the command on Alpino with one worker and with two. It
// measures wall time, so it needs an idle machine.
func BenchmarkWorkers(b *testing.B) {
	w := alpino("h1v1", 1, anyLength)
	b.Run(w.String(), func(b *testing.B) {
		c := w.load(b)
		if runtime.NumCPU() < 2 {
			skip(b, "needs two cores")
		}
		times, peaks := tally{}, map[string]float64{}
		for b.Loop() {
			for i, name := range []string{"j1", "j2"} {
				wall, peak := runWorkers(b, c, i+1)
				times[name+"-wall"] += wall
				peaks[name] = max(peaks[name], peak)
			}
		}
		times.report(b)
		times.reportSpeedup(b, "j2-wall", "j1-wall")
		for name, peak := range peaks {
			b.ReportMetric(peak, name+"-peak-MiB")
		}
	})
}

func runWorkers(b *testing.B, c corpus, workers int) (wall time.Duration, peak float64) {
	s := startSession(b, workers, c.path)
	start := time.Now()
	records := s.ask(c.text())
	wall, peak = time.Since(start), s.memory(residentPeak)
	s.finish()
	var answers []answer
	for _, r := range records {
		require.Contains(b, []string{"ok", "no-parse"}, r.Status)
		answers = append(answers, r.answer())
	}
	requireAgreement(b, c.reference, answers)
	return wall, peak
}

// BenchmarkTrainingSet gives one process all training sentences, one at a time,
// with 10 s for each. Memory is flat if the mean resident size over the last tenth
// of them is that over the first.
func BenchmarkTrainingSet(b *testing.B) {
	b.Run(alpino("h1v1", 1, anyLength).String(), func(b *testing.B) {
		c := loadDataGrammar(b, "alpino/h1v1.rules")
		needSlow(b)
		c.sentences = trainingSentences(b)
		var metrics map[string]float64
		for b.Loop() {
			metrics = longRun(b, c)
		}
		for unit, value := range metrics {
			b.ReportMetric(value, unit)
		}
	})
}

func longRun(b *testing.B, c corpus) map[string]float64 {
	s := startSession(b, 1, c.path, "--timeout", "10s")
	s.ask(line(c.sentences[0])) // so that no sentence is charged for loading the grammar
	var exact float64
	var slowest time.Duration
	var resident []float64
	for i, sentence := range c.sentences {
		start := time.Now()
		status := s.ask(line(sentence))[0].Status
		slowest, resident = max(slowest, time.Since(start)), append(resident, s.memory(residentNow))
		// The grammar was read off these sentences, so each has a parse.
		require.Contains(b, []string{"ok", "limit"}, status, "sentence %d", i+1)
		if status == "ok" {
			exact++
		}
	}
	peak, n := s.memory(residentPeak), len(resident)
	tenth := max(n/10, 1)
	return map[string]float64{
		"ns/op":           float64(s.finish()),
		"slowest-wall-ns": float64(slowest),
		"sentences":       float64(n),
		"limits":          float64(n) - exact,
		"exact-%":         100 * exact / float64(n),
		"start-MiB":       mean(resident[:tenth]),
		"end-MiB":         mean(resident[n-tenth:]),
		"peak-MiB":        peak,
	}
}

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

// leaf matches (TAG index=word) in a discbracket tree.
var leaf = regexp.MustCompile(`\(([^ ()]+) (\d+)=([^ ()]+)\)`)

func trainingSentences(tb testing.TB) (all []chart.Sentence) {
	for _, tree := range brute.DataLines(tb, "alpino/train.dbr") {
		leaves := leaf.FindAllStringSubmatch(tree, -1)
		s := chart.Sentence{Words: make([]string, len(leaves)), Tags: make([]string, len(leaves))}
		for _, match := range leaves {
			i, err := strconv.Atoi(match[2])
			require.NoError(tb, err)
			require.Less(tb, i, len(leaves), tree)
			s.Tags[i], s.Words[i] = match[1], match[3]
		}
		if len(leaves) <= *longest {
			all = append(all, s)
		}
	}
	require.NotEmpty(tb, all)
	return all
}

func TestTrainingSentences(t *testing.T) {
	all := trainingSentences(t)
	require.Equal(t, 6422, len(all))
	for _, s := range all {
		require.NotContains(t, s.Tags, "")
	}
}
