package chart_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

// For a long run:
//
//	go test ./chart -run RandomGrammars -grammars 20000 -seed 1000 -timeout 0
var (
	grammarCount = flag.Int("grammars", 150, "how many random grammars to try")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first random grammar")
)

const (
	// longestChecked is about as far as brute force goes.
	longestChecked = 10
	// longestCompared lets the bound's rows take more than one vector.
	longestCompared = 40
	// maxReports keeps one fault from flooding the output.
	maxReports = 3
	// timeToShrink lets a fault be reported even if it is slow to show.
	timeToShrink = 30 * time.Second
)

// TestRandomGrammars compares every setup with brute force and with the others.
func TestRandomGrammars(t *testing.T) {
	// A collection empties the parsers' pools, and with them any stale state, so
	// there is none until memory runs short.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(512 << 20))
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	count := *grammarCount
	if testing.Short() {
		count /= 10
	}
	seen, reports := tally{}, 0
	for seed := *firstSeed; seed < *firstSeed+uint64(count) && reports < maxReports; seed++ {
		g := brute.RandomGrammar(seed)
		require.NoError(t, g.Validate(), "seed %d", seed)
		c := trial{g, sentencesFor(g, seed)}
		if err := c.run(seen); err != nil {
			reports++
			t.Errorf("-seed %d -grammars 1: %v", seed, err)
			t.Logf("shrunk to\n%s", c.shrink())
		}
	}
	t.Log(seen)
	if !t.Failed() && count >= 150 {
		seen.assertVaried(t, count)
	}
}

// sentencesFor returns all short strings, sentences of the grammar, and near
// misses, in an order that mixes lengths and outcomes.
func sentencesFor(g *grammar.Grammar, seed uint64) (all []chart.Sentence) {
	r := rand.New(rand.NewPCG(seed, 2))
	letters := brute.Terminals(g)
	for _, words := range brute.Strings(letters, []int{0, 6, 3, 2}[len(letters)]) {
		all = append(all, chart.Sentence{Words: words})
	}
	add := func(s chart.Sentence) {
		if len(s.Words) > 0 && !slices.ContainsFunc(all, func(old chart.Sentence) bool { return show(old) == show(s) }) {
			all = append(all, s)
		}
	}
	sampler := brute.NewSampler(g, r)
	for i := range 9 {
		words := sampler.Words(3, longestChecked)
		add(chart.Sentence{Words: words})
		if len(words) > 0 && i%3 == 0 {
			add(chart.Sentence{Words: mutate(words, letters, r)})
		}
		if len(words) > 0 && i%3 == 1 {
			if f, err := brute.Parse(g, brute.Sentence{Words: words}); err == nil && f.Count() != "0" {
				tagged := f.Tagged(g, r)
				add(chart.Sentence{Words: tagged.Words, Tags: tagged.Tags})
			}
		}
	}
	add(chart.Sentence{Words: sampler.Words(longestChecked+1, 2*longestChecked)})
	add(chart.Sentence{Words: sampler.Words(2*longestChecked, longestCompared)})
	for _, s := range slices.Clone(all) {
		if len(s.Words) > 3 && r.IntN(3) == 0 {
			all = append(all, withRandomScores(g, s, r))
		}
	}
	r.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

// mutate drops, adds or changes one word.
func mutate(words, letters []string, r *rand.Rand) []string {
	i := r.IntN(len(words))
	return slices.Concat(words[:i], []string{letters[r.IntN(len(letters))]}[:r.IntN(2)], words[i+r.IntN(2):])
}

func show(s chart.Sentence) string {
	if s.Scores != nil {
		return fmt.Sprintf("%q %q with %.400s", s.Words, s.Tags, fmt.Sprintf("%+v", *s.Scores))
	}
	if s.Tags != nil {
		return fmt.Sprintf("tags %q", strings.Join(s.Tags, " "))
	}
	return fmt.Sprintf("%q", strings.Join(s.Words, " "))
}

// A trial gives its sentences in order to one parser of each setup, so that
// what one sentence leaves behind can show in the next.
type trial struct {
	grammar   *grammar.Grammar
	sentences []chart.Sentence
}

// ks are the numbers of best derivations that are asked for, in turns.
var ks = []int{1, 3, 1, 12}

func (c trial) run(seen tally) error {
	var parsers []subject
	for _, s := range setups() {
		p, err := s.compile(c.grammar)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if seen.note("table too large", p == nil); p != nil {
			parsers = append(parsers, subject{s.name, p})
		}
	}
	for i, s := range c.sentences {
		q := question{grammar: c.grammar, sentence: s, k: ks[(i+len(s.Words))%len(ks)], seen: seen}
		if err := q.put(parsers); err != nil {
			return fmt.Errorf("%s: %w", show(s), err)
		}
	}
	return nil
}

// shrink drops sentences, rules and weights for as long as the trial fails, and
// describes what is left.
func (c trial) shrink() string {
	deadline := time.Now().Add(timeToShrink)
	for shrunk := true; shrunk; {
		shrunk = false
		for _, smaller := range c.smaller() {
			if time.Now().Before(deadline) && smaller.grammar.Validate() == nil && hasAllRules(smaller.grammar) && smaller.run(tally{}) != nil {
				c, shrunk = smaller, true
				break
			}
		}
	}
	text := brute.Text(c.grammar)
	for _, s := range c.sentences {
		text += show(s) + "\n"
	}
	return fmt.Sprint(text, c.run(tally{}))
}

func (c trial) smaller() (all []trial) {
	for i := 0; i < len(c.sentences) && len(c.sentences) > 1; i++ {
		all = append(all, trial{c.grammar, c.sentences[i : i+1]})
	}
	for i := range c.sentences {
		all = append(all, trial{c.grammar, slices.Delete(slices.Clone(c.sentences), i, i+1)})
	}
	withRules := func(rules []grammar.Rule) {
		all = append(all, trial{&grammar.Grammar{Start: c.grammar.Start, StrictGaps: c.grammar.StrictGaps, Rules: rules}, c.sentences})
	}
	for i, r := range c.grammar.Rules {
		withRules(slices.DeleteFunc(slices.Clone(c.grammar.Rules), func(other grammar.Rule) bool {
			return other.LHS == r.LHS || slices.Contains(other.Daughters, r.LHS)
		}))
		withRules(slices.Delete(slices.Clone(c.grammar.Rules), i, i+1))
		if r.Weight != 1 {
			r.Weight = 1
			withRules(slices.Replace(slices.Clone(c.grammar.Rules), i, i+1, r))
		}
	}
	return all
}

// hasAllRules reports whether no nonterminal is without rules. One that is may be
// given as a tag, so a parser takes it to be productive.
func hasAllRules(g *grammar.Grammar) bool {
	for _, r := range g.Rules {
		for _, b := range r.Daughters {
			if !slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return r.LHS == b }) {
				return false
			}
		}
	}
	return true
}

// A tally counts the kinds of cases met.
type tally map[string]int

func (seen tally) note(kind string, met bool) {
	if met {
		seen[kind]++
	}
}

// assertVaried fails if the random cases have become too easy.
func (seen tally) assertVaried(t *testing.T, grammars int) {
	for kind, perHundredGrammars := range map[string]int{
		"parsed": 400, "ambiguous": 150, "infinite": 30, "unbounded": 2, "weighted": 250, "strict": 50,
		"discontinuous": 120, "empty node": 30, "tagged": 20, "8 tokens or more": 60, "compared only": 40,
		"scored": 60, "scored and ambiguous": 20, "choice of tags": 15,
		"rejected": 500, "rejected after 2 tokens": 150,
	} {
		assert.GreaterOrEqual(t, seen[kind], perHundredGrammars*grammars/100, kind)
	}
	assert.Less(t, seen["too hard for brute force"], seen["parsed"]/10)
	assert.Less(t, seen["explained roughly"], seen["rejected"]/100)
	assert.Less(t, seen["table too large"], grammars/2)
	for _, engine := range append([]chart.Engine{paperEngine}, engines...) {
		allowed := seen[string(engine)+" parsed"] / 1000
		if engine == paperEngine { // no two of its runs ever merge
			allowed = seen[string(engine)+" parsed"] * 3 / 4
		} else if mayGiveUp[engine] {
			allowed = seen[string(engine)+" parsed"] / 3
		}
		assert.LessOrEqual(t, seen[string(engine)+" gave up"], allowed, "%s gives up too often", engine)
	}
}

func isFailure(err error) (*chart.NoParseError, bool) { return errors.AsType[*chart.NoParseError](err) }
