package bench

import (
	"context"
	"errors"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/budget"
)

// A setup is a named way to parse.
type setup struct {
	name   string
	config config
}

// A config is all switches.
type config struct {
	cover cover.Options
	chart.Options
}

// shipped is an engine as users get it.
func shipped(engine chart.Engine) setup {
	return setup{string(engine), config{Options: chart.Options{Engine: engine}}}
}

func (s setup) with(name string, change func(*config)) setup {
	change(&s.config)
	return setup{name, s.config}
}

var (
	lr, earley, ta = shipped(chart.LR), shipped(chart.Earley), shipped(chart.TA)
	// plainEarley is quadratic on right recursion, so it gets no very long sentences.
	plainEarley = earley.with("earley-plain", func(c *config) { c.cover.NoLookahead = true })
	// graphOnly is the LR engine without its plain stack for deterministic input.
	graphOnly = lr.with("lr-graph", func(c *config) { c.NoOnePass = true })
)

// An answer is what is compared of a sentence's result.
type answer struct {
	parsed  bool
	count   string  // of a complete forest
	logProb float64 // of a best parse
	limit   bool    // the sentence met one, so nothing else is known
}

func limits(answers []answer) (count int) {
	for _, a := range answers {
		if a.limit {
			count++
		}
	}
	return count
}

// tolerance is well above the nine decimals of the reference.
const tolerance = 1e-6

func (a answer) agrees(b answer) bool {
	return a.parsed == b.parsed && a.count == b.count && math.Abs(a.logProb-b.logProb) <= tolerance
}

// requireAgreement compares the sentences for which neither side met a limit.
func requireAgreement(tb testing.TB, want, got []answer) {
	tb.Helper()
	require.Equal(tb, len(want), len(got), "number of answers")
	for i := range want {
		if !want[i].limit && !got[i].limit {
			require.True(tb, want[i].agrees(got[i]), "sentence %d: want %+v, got %+v", i+1, want[i], got[i])
		}
	}
}

func (c corpus) compile(tb testing.TB, with config) *chart.Parser {
	covered, err := cover.New(c.grammar, with.cover)
	require.NoError(tb, err)
	p, err := chart.New(covered, with.Options)
	require.NoError(tb, err)
	return p
}

// An outcome is that of one pass over a corpus.
type outcome struct {
	chart.Work
	answers []answer // without counts, unless the pass was asked for them
}

// mostSteps is the limit for a sentence of a corpus with opinions. It takes an engine a few
// seconds, and unlike a timeout it stops the same sentences in every pass.
const mostSteps = 20_000_000

// pass parses each sentence once. Counting only checks a forest, so timed passes
// leave it out.
func (c corpus) pass(ctx context.Context, p *chart.Parser, counting bool) (outcome, error) {
	all := outcome{answers: make([]answer, len(c.sentences))}
	if c.opinions != nil {
		ctx = budget.WithSteps(ctx, mostSteps)
	}
	for i, s := range c.sentences {
		var work chart.Work
		var err error
		if c.best {
			all.answers[i], work, err = bestParse(ctx, p, s)
		} else {
			all.answers[i], work, err = completeForest(ctx, p, s, counting)
		}
		if c.opinions != nil && errors.Is(err, chart.ErrLimit) {
			all.answers[i] = answer{limit: true}
		} else if err != nil && !errors.As(err, new(*chart.NoParseError)) {
			return all, err
		}
		all.Steps, all.Entries = all.Steps+work.Steps, all.Entries+work.Entries
	}
	return all, nil
}

func bestParse(ctx context.Context, p *chart.Parser, s chart.Sentence) (answer, chart.Work, error) {
	best, work, err := p.KBest(ctx, s, 1)
	if err != nil {
		return answer{}, work, err
	}
	return answer{parsed: true, logProb: best[0].LogProb}, work, nil
}

func completeForest(ctx context.Context, p *chart.Parser, s chart.Sentence, counting bool) (answer, chart.Work, error) {
	f, work, err := p.Forest(ctx, s)
	if err != nil {
		return answer{count: "0"}, work, err
	}
	if !counting {
		return answer{parsed: true}, work, nil
	}
	count, err := f.Count()
	return answer{parsed: true, count: count.String()}, work, err
}

// check makes a pass, and compares the answers with what is known of them.
func (c corpus) check(ctx context.Context, tb testing.TB, p *chart.Parser) (outcome, error) {
	got, err := c.pass(ctx, p, true)
	if err != nil {
		return got, err
	}
	if c.reference != nil {
		requireAgreement(tb, c.reference, got.answers)
		return got, nil
	}
	if c.opinions != nil {
		c.crossCheck(tb, p, got.answers)
		return got, nil
	}
	for i, a := range got.answers {
		require.True(tb, a.parsed, "generated sentence %d has no parse", i+1)
	}
	return got, nil
}

// crossCheck compares the answers of p with Earley's if p is an LR parser, and else with LR's.
func (c corpus) crossCheck(tb testing.TB, p *chart.Parser, answers []answer) {
	own, other := chart.Earley, chart.LR
	if p.Automaton() != nil {
		own, other = other, own
	}
	if c.opinions[own] == nil {
		c.opinions[own] = answers
	}
	if c.opinions[other] == nil {
		got, err := c.pass(tb.Context(), c.compile(tb, shipped(other).config), true)
		require.NoError(tb, err)
		c.opinions[other] = got.answers
	}
	requireAgreement(tb, c.opinions[other], answers)
}

// patience is the wall time for one pass. A benchmark makes at least two.
func patience() time.Duration {
	if slowAllowed() {
		return 5 * time.Minute
	}
	return 30 * time.Second
}

// warmUp checks p, which builds its states and tables on the way. It skips the
// benchmark if p meets a limit that is not counted.
func (c corpus) warmUp(b *testing.B, p *chart.Parser) outcome {
	ctx, cancel := context.WithTimeout(b.Context(), patience())
	defer cancel()
	got, err := c.check(ctx, b, p)
	switch {
	case errors.Is(err, chart.ErrLimit):
		skip(b, "%v", err)
	case errors.Is(err, context.DeadlineExceeded) && slowAllowed():
		skip(b, "a pass takes over %v", patience())
	case errors.Is(err, context.DeadlineExceeded):
		skip(b, "a pass takes over %v; set GLR_SLOW=1 to wait longer", patience())
	}
	require.NoError(b, err)
	return got
}

// timedPass returns the CPU time of a pass, and its answers.
func (c corpus) timedPass(b *testing.B, p *chart.Parser) (time.Duration, []answer) {
	start := cpuTime(b)
	got, err := c.pass(b.Context(), p, false)
	elapsed := cpuTime(b) - start
	require.NoError(b, err)
	return elapsed, got.answers
}

// loop is the benchmark's loop over a warm parser. It returns the nanoseconds of a pass.
func (c corpus) loop(b *testing.B, p *chart.Parser) float64 {
	start := cpuTime(b)
	for b.Loop() {
		if _, err := c.pass(b.Context(), p, false); err != nil {
			b.Fatal(err)
		}
	}
	return float64(cpuTime(b)-start) / float64(b.N)
}

// measure reports the time and allocations of a pass with a warm parser, and the
// measures of Nederhof & Satta's Tables 2 and 3. States and transitions are those
// that the corpus needed.
func (c corpus) measure(b *testing.B, with config) {
	defer oneCore()()
	p := c.compile(b, with)
	work := c.warmUp(b, p)
	b.ReportAllocs()
	elapsed, tokens := c.loop(b, p), float64(c.tokens())
	b.ReportMetric(elapsed, "ns/op")
	b.ReportMetric(elapsed/tokens, "ns/token")
	b.ReportMetric(tokens, "tokens/op")
	b.ReportMetric(float64(work.Steps), "steps/op")
	b.ReportMetric(float64(work.Entries), "entries/op")
	if c.opinions != nil {
		b.ReportMetric(float64(len(c.sentences)), "sentences")
		b.ReportMetric(float64(limits(work.answers)), "limits")
	}
	reportAutomaton(b, p)
}

func reportAutomaton(b *testing.B, p *chart.Parser) {
	if a := p.Automaton(); a != nil {
		states, transitions := a.Size()
		b.ReportMetric(float64(states), "states")
		b.ReportMetric(float64(transitions), "transitions")
	}
}

// cross runs a benchmark for each workload and setup, whose name is the value of key.
func cross(b *testing.B, workloads []workload, key string, setups []setup, run func(corpus, *testing.B, config)) {
	for _, w := range workloads {
		for _, s := range setups {
			b.Run(w.String()+"/"+key+"="+s.name, func(b *testing.B) { run(w.load(b), b, s.config) })
		}
	}
}
