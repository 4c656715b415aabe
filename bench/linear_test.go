package bench

import (
	"math/big"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/brute"
)

// A localAmbiguity is a grammar whose sentences are made of units. The usual unit gives the
// parser no choice, and the odd one does. A unit may have several parts, divided by "|". The
// sentence then has the first parts of all units, then their second parts in reverse, and so on.
type localAmbiguity struct {
	name, grammar string
	usual, odd    string
	readings      int64 // of the odd unit
}

const (
	listOfS = `L(x y ";") -> L(x) S(y)
		L(x ";") -> S(x)
		`
	sums = `E(x "+" y) -> E(x) E(y)
		E("n") ->
		`
	abcd = `A("a" x "b", "c" y "d") -> A(x, y)
		A("a" "b", "c" "d") ->
		`
	nounOrVerb = `N("n") ->
		N("w") ->
		V("w") ->
		`
	// eitherLevel makes w a level of abcd by two rules, which both stay suspended.
	eitherLevel = `A(w x "b", "c" y "d") -> N(w) A(x, y)
		A(w x "b", "c" y "d") -> V(w) A(x, y)
		` + nounOrVerb
)

var localAmbiguities = []localAmbiguity{
	{name: "sum", grammar: listOfS + "S(x) -> E(x)\n" + sums, usual: "n + n ;", odd: "n + n + n ;", readings: 2},
	{
		name: "longsum", grammar: listOfS + "S(x) -> E(x)\n" + sums,
		usual: "n + n ;", odd: "n + n + n + n + n + n ;", readings: 42,
	},
	{
		name: "attachment",
		grammar: listOfS + `S(x y) -> NP(x) VP(y)
			VP("v" x) -> NP(x)
			VP(x y) -> VP(x) PP(y)
			NP("d" "n") ->
			NP(x y) -> NP(x) PP(y)
			PP("p" x) -> NP(x)`,
		usual: "d n v d n ;", odd: "d n v d n p d n p d n ;", readings: 5,
	},
	{
		name:    "word", // no branch is reduced before the end of the sentence
		grammar: "L(x y) -> N(x) L(y)\nL(x y) -> V(x) L(y)\nL(x) -> N(x)\n" + nounOrVerb,
		usual:   "n", odd: "w", readings: 2,
	},
	{
		name: "heading", // both rules go on with one long list
		grammar: `L(w x y) -> N(w) M(x) L(y)
			L(w x y) -> V(w) M(x) L(y)
			L(w x) -> N(w) M(x)
			M(x "m") -> M(x)
			M("m") ->
			` + nounOrVerb,
		usual: "n" + strings.Repeat(" m", 499), odd: "w" + strings.Repeat(" m", 499), readings: 2,
	},
	{
		name:    "twins",
		grammar: listOfS + `S("a" "b") ->` + "\n" + `S("a" "c") ->` + "\n" + `S("a" "c") -> [0.25]`,
		usual:   "a b ;", odd: "a c ;", readings: 2,
	},
	{
		name: "conflict",
		grammar: listOfS + `S(x "x" "x" "x" "y") -> N(x)
			S(x "x" "x" "x" "z") -> V(x)
			` + nounOrVerb,
		usual: "n x x x y ;", odd: "w x x x z ;", readings: 1,
	},
	{
		name: "blocks", grammar: listOfS + "S(x y) -> A(x, y)\n" + abcd + eitherLevel,
		usual: "a a a b b b c c c d d d ;", odd: "a w a b b b c c c d d d ;", readings: 2,
	},
	{
		name: "levels", grammar: "S(x y) -> A(x, y)\n" + abcd + eitherLevel,
		usual: "a | b | c | d", odd: "w | b | c | d", readings: 2,
	},
	{
		name: "nested", grammar: "S(x e z y) -> A(x, y) E(e) S(z)\nS(x e y) -> A(x, y) E(e)\n" + abcd + sums,
		usual: "a a b b n + n | c c d d", odd: "a a b b n + n + n | c c d d", readings: 2,
	},
	{
		name: "fronted", // the first component of VP can derive itself
		grammar: listOfS + `S(x "aux" y) -> VP(x, y)
			S("n" "aux" "v") ->
			VP("o", "v") ->
			VP(x, "adv" y) -> VP(x, y)`,
		usual: "n aux v ;", odd: "o aux adv adv v ;", readings: 1,
	},
}

// tokensPerOddUnit is how rare ambiguity is.
const tokensPerOddUnit = 1000

// sentence has about so many tokens, and so many derivations.
func (l localAmbiguity) sentence(tokens int, odd string) (s chart.Sentence, count *big.Int) {
	size := len(strings.Fields(strings.ReplaceAll(l.usual, "|", "")))
	units, period := tokens/size, tokensPerOddUnit/size
	usualParts, oddParts := strings.Split(l.usual, "|"), strings.Split(odd, "|")
	count = big.NewInt(1)
	for part := range usualParts {
		usual, odd := strings.Fields(usualParts[part]), strings.Fields(oddParts[part])
		for i := range units {
			if part%2 == 1 {
				i = units - 1 - i
			}
			if i%period != (period-1)/2 {
				s.Words = append(s.Words, usual...)
				continue
			}
			s.Words = append(s.Words, odd...)
			if part == 0 {
				count.Mul(count, big.NewInt(l.readings))
			}
		}
	}
	return s, count
}

// compile gives all rules weights, or none.
func (l localAmbiguity) compile(tb testing.TB, weighted bool) *chart.Parser {
	g := brute.Read(tb, l.grammar)
	for i := range g.Rules {
		if weighted {
			g.Rules[i].Weight /= float64(2 + i)
		} else {
			g.Rules[i].Weight = 1
		}
	}
	return corpus{grammar: g}.compile(tb, lr.config)
}

// check returns a sentence with odd units and one without, if they have the right counts.
func (l localAmbiguity) check(tb testing.TB, p *chart.Parser, tokens int) (with, without chart.Sentence) {
	with, count := l.sentence(tokens, l.odd)
	without, _ = l.sentence(tokens, l.usual)
	for want, s := range map[*big.Int]chart.Sentence{count: with, big.NewInt(1): without} {
		got, _, err := completeForest(tb.Context(), p, s, true)
		require.NoError(tb, err)
		require.Equal(tb, want.String(), got.count)
	}
	return with, without
}

func TestLocalAmbiguityAddsFewSteps(t *testing.T) {
	for _, l := range localAmbiguities {
		t.Run(l.name, func(t *testing.T) {
			p := l.compile(t, true)
			with, without := l.check(t, p, 10*tokensPerOddUnit)
			_, more, err := bestParse(t.Context(), p, with)
			require.NoError(t, err)
			_, fewer, err := bestParse(t.Context(), p, without)
			require.NoError(t, err)
			assert.Less(t, float64(more.Steps), 1.5*float64(fewer.Steps))
		})
	}
}

// BenchmarkLocalAmbiguity lets a million tokens with an ambiguity in every thousand take
// turns with as many without.
func BenchmarkLocalAmbiguity(b *testing.B) {
	for _, l := range localAmbiguities {
		for _, job := range []string{"forest", "count", "best", "weighted"} {
			b.Run("kind="+l.name+"/job="+job, func(b *testing.B) {
				defer oneCore()()
				p := l.compile(b, job == "weighted")
				with, without := l.check(b, p, 1_000_000)
				times := tally{}
				for b.Loop() {
					times["with"] += timeJob(b, p, job, with)
					times["without"] += timeJob(b, p, job, without)
				}
				times.report(b)
				b.ReportMetric(float64(times["with"])/float64(times["without"]), "slowdown")
			})
		}
	}
}

func timeJob(b *testing.B, p *chart.Parser, job string, s chart.Sentence) time.Duration {
	c := corpus{sentences: []chart.Sentence{s}, best: job == "best" || job == "weighted"}
	// A collection takes as long as a parse, and would fall on one sentence or the other.
	runtime.GC()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	start := cpuTime(b)
	_, err := c.pass(b.Context(), p, job == "count")
	elapsed := cpuTime(b) - start
	require.NoError(b, err)
	return elapsed
}
