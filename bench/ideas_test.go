package bench

import (
	"slices"
	"testing"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/simd"
)

func plainItems(c *config)  { c.cover.NoSharedSuffixes = true }
func noLookahead(c *config) { c.cover.NoLookahead = true }
func noAddresses(c *config) { c.NoAddresses = true }
func noBound(c *config)     { c.NoBound = true }

// BenchmarkSwitches switches the LR engine's ideas off. The plain stack would hide
// the others on deterministic input, so there they go off together with it: compare
// those rows with off=onepass.
func BenchmarkSwitches(b *testing.B) {
	all := setup{"none", lr.config}
	choiceless := slices.Concat(each(deterministic, 100, 1000), each(blocks, 100, 1000), arithmetic.at(1000))
	cross(b, choiceless, "off", []setup{
		all,
		{"onepass", graphOnly.config},
		graphOnly.with("onepass,2lr", plainItems),
		graphOnly.with("onepass,lookahead", noLookahead),
		graphOnly.with("onepass,addresses", noAddresses),
	}, corpus.measure)

	// A context-free grammar has no addresses.
	contextFree := []setup{all, {"onepass", graphOnly.config}, lr.with("2lr", plainItems), lr.with("lookahead", noLookahead)}
	cross(b, append(catalan.at(50), atis, commandTalk), "off", contextFree, corpus.measure)
	discontinuous := slices.Concat(
		pairs.at(16), []workload{alpino("h1v1", 1, 30), alpino("h2v2", 1, 30)},
		[]workload{latin.plain(1, 20), greek.plain(1, 20), dutch.scored(1, 30)}, treebankForests(),
	)
	cross(b, discontinuous, "off", append(contextFree, lr.with("addresses", noAddresses)), corpus.measure)

	// Addresses save the more, the longer the sentence.
	longer := []workload{forests(alpino("h1v1", 16, 18)), forests(latin.plain(11, 13)), forests(greek.plain(9, 11))}
	cross(b, longer, "off", []setup{all, lr.with("addresses", noAddresses)}, corpus.measure)
}

// BenchmarkBound keeps LR from getting the credit that is the bound's. Without the
// bound only short sentences are within reach.
func BenchmarkBound(b *testing.B) {
	var workloads []workload
	for _, name := range []string{"h1v1", "h2v2"} {
		workloads = append(workloads, alpino(name, 1, 5), alpino(name, 6, 10), alpino(name, 11, 15))
	}
	workloads = append(workloads, latin.plain(1, 8), greek.plain(1, 8))
	var setups []setup
	for _, s := range []setup{lr, earley} {
		setups = append(setups, setup{s.name + "/bound=on", s.config}, s.with(s.name+"/bound=off", noBound))
	}
	cross(b, workloads, "engine", setups, corpus.measure)
}

// BenchmarkKernels runs the bound with each instruction set of this processor.
func BenchmarkKernels(b *testing.B) {
	var setups []setup
	for _, set := range simd.Available() {
		setups = append(setups, lr.with(set.String(), func(c *config) { c.MaxVectorBits = set.Bits() }))
	}
	workloads := []workload{
		alpino("h1v1", 1, 20), alpino("h1v1", 21, 40), alpino("h2v2", 1, 20), alpino("h2v2", 21, 40),
		latin.plain(1, 20), greek.plain(1, 20), dutch.scored(1, 40),
	}
	cross(b, workloads, "kernels", setups, corpus.measure)
}

// mostStates is about four times the largest automaton here, CommandTalk's plain one.
const mostStates = 200_000

// BenchmarkAutomaton compiles a grammar and builds its complete automaton, as in
// Nederhof & Satta's Table 2. Parsing never needs all of it.
func BenchmarkAutomaton(b *testing.B) {
	workloads := slices.Concat(
		each(unambiguous, 10), catalan.at(10), pairs.at(8),
		[]workload{atis, commandTalk, alpino("h1v1", 1, anyLength), alpino("h2v2", 1, anyLength)},
	)
	for _, w := range workloads {
		for _, s := range []setup{lr.with("lr", plainItems), {"2lr", lr.config}} {
			b.Run("workload="+w.name+"/items="+s.name, func(b *testing.B) { completeAutomaton(b, w.load(b), s.config) })
		}
	}
}

func completeAutomaton(b *testing.B, c corpus, with config) {
	defer oneCore()()
	b.ReportAllocs()
	var p *chart.Parser
	start := cpuTime(b)
	for b.Loop() {
		p = c.compile(b, with)
		states := 0
		for range p.Automaton().States() {
			states++
			if states > mostStates {
				skip(b, "the automaton has more than %d states", mostStates)
			}
		}
	}
	b.ReportMetric(float64(cpuTime(b)-start)/float64(b.N), "ns/op")
	reportAutomaton(b, p)
}
