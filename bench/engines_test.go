package bench

import (
	"runtime"
	"runtime/metrics"
	"slices"
	"testing"
	"time"
)

func BenchmarkEngines(b *testing.B) {
	cross(b, allWorkloads(), "engine", []setup{lr, earley, plainEarley, ta}, corpus.measure)
	// On these the thread automaton would only show how long it takes to meet the limit.
	cross(b, treebankWorkloads(), "engine", []setup{lr, earley, plainEarley}, corpus.measure)
}

// linearMemory lets the tabular engines reach a million tokens.
const linearMemory = 4 << 30

// BenchmarkLinear shows that time and memory for a token do not grow with the length.
func BenchmarkLinear(b *testing.B) {
	workloads := each(deterministic, 10_000, 100_000, 1_000_000)
	cross(b, workloads, "engine", []setup{lr, graphOnly, earley}, func(c corpus, b *testing.B, with config) {
		with.MaxMemory = linearMemory
		c.measure(b, with)
		peak := peakHeap(func() { c.timedPass(b, c.compile(b, with)) })
		b.ReportMetric(float64(peak)/float64(c.tokens()), "peak-B/token")
	})
}

// peakHeap returns by how much the heap grew at most while work ran: tables, forest,
// and garbage not yet collected. It looks every millisecond, and at the end.
func peakHeap(work func()) uint64 {
	runtime.GC()
	runtime.GC() // pooled tables outlive one collection
	before := heapBytes()
	done, peak := make(chan struct{}), make(chan uint64, 1)
	go func() {
		for most, tick := before, time.Tick(time.Millisecond); ; {
			select {
			case <-tick:
				most = max(most, heapBytes())
			case <-done:
				peak <- max(most, heapBytes())
				return
			}
		}
	}()
	func() {
		defer close(done)
		work()
	}()
	return <-peak - before
}

func heapBytes() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// BenchmarkAgainstEarley lets warm LR and Earley parsers take turns, so that both
// meet the same noise. It times the sentences that both finish, and counts the others.
func BenchmarkAgainstEarley(b *testing.B) {
	workloads := slices.Concat(
		each(unambiguous, 1000), catalan.at(50), pairs.at(16),
		[]workload{atis, commandTalk, alpino("h1v1", 1, anyLength), alpino("h2v2", 1, anyLength)},
		treebankWorkloads(),
	)
	cross(b, workloads, "baseline", []setup{earley, plainEarley}, func(c corpus, b *testing.B, with config) {
		defer oneCore()()
		ours, baseline := c.compile(b, lr.config), c.compile(b, with)
		ourAnswers, theirAnswers := c.warmUp(b, ours).answers, c.warmUp(b, baseline).answers
		requireAgreement(b, theirAnswers, ourAnswers)
		c = c.finishedIn(b, ourAnswers, theirAnswers)
		times := tally{}
		for b.Loop() {
			ourTime, _ := c.timedPass(b, ours)
			theirTime, _ := c.timedPass(b, baseline)
			times["lr"] += ourTime
			times["earley"] += theirTime
		}
		times.report(b)
		times.reportSpeedup(b, "lr", "earley")
		if c.opinions != nil {
			b.ReportMetric(float64(len(ourAnswers)), "sentences")
			b.ReportMetric(float64(len(c.sentences)), "timed")
			b.ReportMetric(float64(limits(ourAnswers)), "lr-limits")
			b.ReportMetric(float64(limits(theirAnswers)), "earley-limits")
		}
	})
}

// finishedIn keeps the sentences that met no limit in either pass.
func (c corpus) finishedIn(b *testing.B, one, other []answer) corpus {
	all := c.sentences
	c.sentences = nil
	for i, s := range all {
		if !one[i].limit && !other[i].limit {
			c.sentences = append(c.sentences, s)
		}
	}
	if len(c.sentences) == 0 {
		skip(b, "no sentence is left: %d and %d of %d meet a limit", limits(one), limits(other), len(all))
	}
	return c
}
