package bench

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/brute"
)

// A contest is a mode of disco-dop, on as much of Alpino as it can take.
type contest struct {
	workload
	mode string
	slow bool
}

const pruningMode = "coarse-to-fine"

func contests() []contest {
	return []contest{
		{alpino("h1v1", 1, anyLength), pruningMode, true},
		{alpino("h1v1", 1, 20), "exact", true},
		{alpino("h1v1", 1, 20), "astar", true},
		{alpino("h2v2", 1, 18), "exact", false},
	}
}

func (c contest) peer() string { return "discodop-" + c.mode }

func (c contest) prepare(b *testing.B) corpus {
	sentences := c.load(b)
	discoDOP.need(b)
	if c.slow {
		needSlow(b)
	}
	return sentences
}

// lastReports spares BenchmarkByLength the minutes that BenchmarkDiscoDOP has spent.
var lastReports = map[string]report{}

func (c contest) key() string { return c.String() + "/peer=" + c.peer() }

// run returns disco-dop's report, and how many best parses it missed. Only pruning
// may miss any, and nothing may beat the reference.
func (c contest) run(b *testing.B, sentences corpus) (r report, missed int) {
	r = discoDOP.run(b, sentences.path, sentences.write(b), "--mode", c.mode, "--treebank", brute.DataPath(b, "alpino/train.dbr"))
	require.Equal(b, len(sentences.reference), len(r.Results))
	for i, got := range r.answers() {
		if want := sentences.reference[i]; !got.agrees(want) {
			worse := want.parsed && (!got.parsed || got.logProb < want.logProb)
			require.True(b, c.mode == pruningMode && worse, "sentence %d: want %+v, disco-dop gives %+v", i+1, want, got)
			missed++
		}
	}
	lastReports[c.key()] = r
	return r, missed
}

// BenchmarkDiscoDOP compares parsing times without the loading and compiling of the
// grammar, which are reported apart. A cold parser builds its automaton and the
// bound's model on the way; a warm one has seen the sentences once.
func BenchmarkDiscoDOP(b *testing.B) {
	for _, contest := range contests() {
		b.Run(contest.key(), func(b *testing.B) {
			c := contest.prepare(b)
			defer oneCore()()
			times, missed := tally{}, 0
			for b.Loop() {
				c.coldAndWarm(b, times)
				var r report
				r, missed = contest.run(b, c)
				times["peer"] += r.Parse.duration()
				times["peer-compile"] += r.Compile.duration()
			}
			times.report(b)
			times.reportSpeedup(b, "cold", "peer")
			times.reportSpeedup(b, "warm", "peer")
			b.ReportMetric(float64(len(c.sentences)), "sentences")
			b.ReportMetric(float64(missed), "peer-missed")
		})
	}
}

func (c corpus) coldAndWarm(b *testing.B, times tally) {
	start := cpuTime(b)
	p := c.compile(b, lr.config)
	times["compile"] += cpuTime(b) - start
	runtime.GC()
	for _, pass := range []string{"cold", "warm"} {
		elapsed, answers := c.timedPass(b, p)
		requireAgreement(b, c.reference, answers)
		times[pass] += elapsed
	}
}

// BenchmarkByLength gives the mean time for one Alpino sentence of each length
// under h1v1, with warm parsers.
func BenchmarkByLength(b *testing.B) {
	for _, s := range []setup{lr, earley} {
		b.Run("parser=glr-"+s.name, func(b *testing.B) { engineByLength(b, s) })
	}
	for _, contest := range contests() {
		if contest.name == "h1v1" {
			b.Run("parser="+contest.peer(), contest.byLength)
		}
	}
}

func engineByLength(b *testing.B, s setup) {
	all := alpino("h1v1", 1, anyLength).load(b)
	p := all.compile(b, s.config)
	for n := 1; n <= *longest; n++ {
		if c := all.band(n, n); len(c.sentences) > 0 {
			b.Run(fmt.Sprintf("tokens=%d", n), func(b *testing.B) {
				defer oneCore()()
				c.warmUp(b, p)
				b.ReportMetric(c.loop(b, p)/float64(len(c.sentences)), "ns/op")
			})
		}
	}
}

// byLength takes all lengths from one run of the peer. So the number of iterations
// means nothing, and -count only repeats the figures.
func (c contest) byLength(b *testing.B) {
	r, ok := lastReports[c.key()]
	if !ok {
		r, _ = c.run(b, c.prepare(b))
	}
	sums, counts := map[int]time.Duration{}, map[int]int{}
	for _, result := range r.Results {
		sums[result.Tokens] += result.Seconds.duration()
		counts[result.Tokens]++
	}
	for _, n := range slices.Sorted(maps.Keys(sums)) {
		b.Run(fmt.Sprintf("tokens=%d", n), func(b *testing.B) {
			b.ReportMetric(float64(sums[n])/float64(counts[n]), "ns/op")
		})
	}
}
