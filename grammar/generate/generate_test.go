package generate_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/grammar/generate"
	"github.com/glr/glr/internal/brute"
)

func load(t testing.TB, name string) *grammar.Grammar {
	t.Helper()
	g, err := grammar.Load("../../testdata/"+name, grammar.Options{})
	require.NoError(t, err)
	return g
}

func between(shortest, longest int) *generate.Range {
	return &generate.Range{Min: shortest, Max: longest}
}

func exactly(length int) generate.Options {
	return generate.Options{Lengths: between(length, length)}
}

func draw(t testing.TB, g *grammar.Grammar, opts generate.Options, count int) (all []glr.Sentence) {
	t.Helper()
	gen, err := generate.New(g, opts)
	require.NoError(t, err)
	for words, tags := range gen.Sentences(1) {
		s := glr.Sentence{Words: words, Tags: tags}
		if len(s.Words) < opts.Lengths.Min || len(s.Words) > opts.Lengths.Max {
			t.Fatalf("%q has %d tokens, with %+v", s.Words, len(s.Words), opts)
		}
		if all = append(all, s); len(all) == count {
			break
		}
	}
	return all
}

func tally(sentences []glr.Sentence) map[string]int {
	seen := map[string]int{}
	for _, s := range sentences {
		seen[strings.Join(s.Words, " ")]++
	}
	return seen
}

func requireParses(t *testing.T, g *grammar.Grammar, sentences []glr.Sentence) {
	t.Helper()
	p, err := glr.Compile(g, glr.Options{})
	require.NoError(t, err)
	for _, s := range sentences {
		_, err := p.Best(context.Background(), s)
		require.NoError(t, err, "%q", s)
	}
}

func TestSentencesOfTheExamplesParse(t *testing.T) {
	for _, name := range []string{
		"abcd.lcfrs", "abecd.lcfrs", "catalan.lcfrs", "copy.lcfrs", "crossserial.lcfrs", "demo.lcfrs", "demo.pcfg",
		"pitsch.lcfrs", "running.lcfrs", "slides.lcfrs", "threeblocks.lcfrs", "tiny.rules", "wellnested.lcfrs",
	} {
		for _, tags := range []bool{false, true} {
			g := load(t, name)
			requireParses(t, g, draw(t, g, generate.Options{Lengths: between(0, 25), Tags: tags}, 30))
		}
	}
}

func TestSentencesOfRealGrammarsParse(t *testing.T) {
	for _, name := range []string{"cfg/atis.cfg", "cfg/commandtalk.cfg", "alpino/h1v1.rules", "alpino/h2v2.rules"} {
		g := brute.DataGrammar(t, name)
		words := draw(t, g, generate.Options{Lengths: between(1, 12)}, 20)
		requireParses(t, g, append(words, draw(t, g, generate.Options{Lengths: between(10, 10), Tags: true}, 20)...))
	}
}

func TestRandomGrammarsGiveJustTheirSentences(t *testing.T) {
	var lengthsHad, lengthsLacked int
	for seed := range uint64(150) {
		g := brute.RandomGrammar(seed)
		language := make([]map[string]bool, 5)
		for _, words := range brute.Strings(brute.Terminals(g), len(language)-1) {
			f, err := brute.Parse(g, brute.Sentence{Words: words})
			require.NoError(t, err)
			if f.Count() == "0" {
				continue
			}
			if language[len(words)] == nil {
				language[len(words)] = map[string]bool{}
			}
			language[len(words)][strings.Join(words, " ")] = true
		}
		for length, want := range language {
			_, err := generate.New(g, exactly(length))
			if len(want) == 0 {
				require.ErrorIs(t, err, generate.ErrNoSentence, "seed %d, length %d", seed, length)
				lengthsLacked++
				continue
			}
			require.NoError(t, err, "seed %d, length %d", seed, length)
			require.Equal(t, want, reach(t, g, length, len(want)), "seed %d, length %d", seed, length)
			lengthsHad++
		}
	}
	require.Greater(t, min(lengthsHad, lengthsLacked), 100)
}

// reach draws until it has so many different sentences. It keeps changing the
// weights, since under any one set a sentence may be too rare to be drawn.
func reach(t *testing.T, g *grammar.Grammar, length, count int) map[string]bool {
	const mostRounds, drawsARound = 1000, 200
	seen, random := map[string]bool{}, rand.New(rand.NewPCG(1, 2))
	for round := 0; round < mostRounds && len(seen) < count; round++ {
		for sentence := range tally(draw(t, g, exactly(length), drawsARound)) {
			seen[sentence] = true
		}
		for i := range g.Rules {
			g.Rules[i].Weight = math.Ldexp(1, 2-random.IntN(8))
		}
	}
	return seen
}

func TestChances(t *testing.T) {
	for name, c := range map[string]struct {
		grammar  string
		min, max int
		want     map[string]float64 // in proportion
	}{
		"lengths are equally likely": {`S("a" "a" x) -> S(x) [0.01]
			S("a") ->`, 1, 6, map[string]float64{"a": 1, "a a a": 1, "a a a a a": 1}},
		"derivations are equally likely": {`S(x y) -> S(x) S(y)
			S("a") ->
			S("b" "b" "b" "b") ->`, 4, 4, map[string]float64{"a a a a": 5, "b b b b": 1}},
		"weights multiply": {`S(x y z) -> A(x, z) B(y)
			A("a", "a") -> [3]
			A("a" "a", "a") -> [0.5]
			B("b") -> [4]
			B("b" "b") -> [2]`, 4, 4, map[string]float64{"a b b a": 6, "a a b a": 2}},
		"a finite cycle is summed": {`S(x) -> A(x)
			S("c") ->
			A(x) -> B(x) [0.5]
			B(x) -> A(x) [1.5]
			A("a") ->
			B("b") ->`, 1, 1, map[string]float64{"a": 4, "b": 2, "c": 1}},
		"an infinite cycle is not gone round": {`S(x) -> A(x)
			S("b") ->
			A(x) -> A(x)
			A("a") ->`, 1, 1, map[string]float64{"a": 1, "b": 1}},
		"empty derivations are summed": {`S("a" x) -> E(x)
			S("b") ->
			E(x y) -> E(x) E(y) [0.25]
			E("") -> [0.75]`, 1, 1, map[string]float64{"a": 1, "b": 1}},
		"infinite empty derivations are not": {`S("a" x) -> E(x)
			S("b" x) -> F(x)
			S("c") ->
			E(x y) -> E(x) E(y)
			E("") ->
			F(x) -> F(x)
			F("") -> [2]`, 1, 1, map[string]float64{"a": 1, "b": 2, "c": 1}},
	} {
		const draws = 20_000
		seen := tally(draw(t, brute.Read(t, c.grammar), generate.Options{Lengths: between(c.min, c.max)}, draws))
		require.Len(t, seen, len(c.want), name)
		var total float64
		for _, share := range c.want {
			total += share
		}
		for sentence, share := range c.want {
			mean := draws * share / total
			require.InDelta(t, mean, seen[sentence], 4*math.Sqrt(mean), "%s: %s", name, sentence)
		}
	}
}

func TestStrictGaps(t *testing.T) {
	// The rule has enough optional daughters for the normal form to split it.
	const rules = `S(x1 p q r s t u v x2) -> A(x1, x2) B(p) B(q) B(r) B(s) B(t) B(u) B(v)
		A("a", "a") ->
		B("") ->
		B("b") ->`
	opts := generate.Options{Lengths: between(0, 3)}
	require.Len(t, tally(draw(t, brute.Read(t, rules), opts, 100)), 2)
	require.Equal(t, map[string]int{"a b a": 100}, tally(draw(t, brute.Read(t, "%gaps strict\n"+rules), opts, 100)))
}

func TestNonterminalsWithoutRules(t *testing.T) {
	g := brute.Read(t, "S(x \"and\" y) -> Name(x) V(y)\nV(\"ran\") ->")
	_, err := generate.New(g, exactly(3))
	require.ErrorIs(t, err, generate.ErrNoSentence)
	require.ErrorContains(t, err, "Name has no rules")

	tagged := draw(t, g, generate.Options{Lengths: between(0, 3), Tags: true}, 1)
	require.Equal(t, glr.Sentence{Words: []string{"Name", "and", "ran"}, Tags: []string{"Name", "and", "V"}}, tagged[0])
	requireParses(t, g, tagged)
}

func TestUnwritableTokensAreReported(t *testing.T) {
	g := brute.Read(t, `S("New York" x) -> N(x)
		S("/" x) -> N(x)
		S("N" x) -> N(x)
		S("a" x) -> N(x)
		N("1/2") ->`)
	for tags, want := range map[bool][]string{false: {"New York"}, true: {"/", "N", "New York"}} {
		opts := generate.Options{Lengths: between(0, 2), Tags: tags}
		gen, err := generate.New(g, opts)
		require.NoError(t, err)
		require.Equal(t, want, gen.Unwritable())
		require.Len(t, tally(draw(t, g, opts, 100)), 4-len(want))
	}
}

func TestMissingLengths(t *testing.T) {
	g := load(t, "abcd.lcfrs")
	for want, opts := range map[string]generate.Options{
		"of length 6; the nearest lengths are 4 and 8":                 exactly(6),
		"of any length from 0 to 3; the nearest length is 4":           {Lengths: between(0, 3)},
		"of any length from 9 to 11; the nearest lengths are 8 and 12": {Lengths: between(9, 11)},
	} {
		_, err := generate.New(g, opts)
		require.EqualError(t, err, "the grammar has no sentence "+want)
	}
	_, err := generate.New(brute.Read(t, `S("a" x) -> S(x)`), exactly(5))
	require.EqualError(t, err, "the grammar has no sentence of length 5, nor within 32 of that")

	for _, opts := range []generate.Options{exactly(-1), {Lengths: between(8, 4)}, exactly(generate.LengthLimit + 1)} {
		_, err := generate.New(g, opts)
		require.ErrorContains(t, err, "give ascending lengths")
	}
}

func TestHugeCycleMeetsALimit(t *testing.T) {
	const size = 1001
	var text strings.Builder
	for i := range size {
		fmt.Fprintf(&text, "A%d(x) -> A%d(x)\n", i, (i+1)%size)
	}
	_, err := generate.New(brute.Read(t, text.String()+`A0("a") ->`), exactly(1))
	require.ErrorIs(t, err, generate.ErrLimit)
}

// The checksum was recorded on amd64. Every platform must give the same, and
// benchmarks rely on a seed's sentences staying as they are.
func TestSentencesAreFixed(t *testing.T) {
	sum := crc32.NewIEEE()
	for _, s := range draw(t, load(t, "demo.lcfrs"), generate.Options{Lengths: between(0, 200)}, 200) {
		fmt.Fprintln(sum, s.Words)
	}
	require.Equal(t, uint32(0xc7208697), sum.Sum32())
}

func TestAMillionTokens(t *testing.T) {
	const n = 1_000_000
	sentence := func(name string, length int) string {
		return strings.Join(draw(t, load(t, name), exactly(length), 1)[0].Words, "")
	}
	a, b := strings.Repeat("a", n/4), strings.Repeat("b", n/4)
	require.True(t, sentence("abcd.lcfrs", n) == a+b+strings.Repeat("c", n/4)+strings.Repeat("d", n/4))

	copied := sentence("copy.lcfrs", n+1)
	require.True(t, copied == copied[:n/2]+"$"+copied[:n/2])
	require.InDelta(t, n/2, strings.Count(copied, "a"), n/100)

	crossed := sentence("crossserial.lcfrs", n)
	as := strings.Index(crossed, "b")
	require.True(t, as > 0 && crossed == strings.Repeat(strings.Repeat("a", as)+strings.Repeat("b", n/2-as), 2))
}

func BenchmarkMillionTokens(b *testing.B) {
	for _, name := range []string{"abcd.lcfrs", "copy.lcfrs", "crossserial.lcfrs"} {
		b.Run(name, func(b *testing.B) {
			g := load(b, name)
			for b.Loop() {
				draw(b, g, generate.Options{Lengths: between(1_000_000, 1_000_001)}, 1)
			}
		})
	}
}

func TestZeroOptionsAndTheEmptySentence(t *testing.T) {
	g := brute.Read(t, "S(\"a\" x) -> S(x)\nS(\"\") ->")
	require.Empty(t, draw(t, g, exactly(0), 1)[0].Words)

	gen, err := generate.New(g, generate.Options{})
	require.NoError(t, err)
	seen := map[int]bool{}
	for words := range gen.Sentences(1) {
		require.True(t, len(words) >= 1 && len(words) <= 20, "%d tokens", len(words))
		if seen[len(words)] = true; len(seen) == 20 {
			break
		}
	}
}

func TestInvalidGrammars(t *testing.T) {
	noDaughter := grammar.Rule{LHS: "S", Components: [][]grammar.Symbol{{{Daughter: 3}}}, Weight: 1}
	for _, g := range []*grammar.Grammar{nil, {}, {Start: "S", Rules: []grammar.Rule{noDaughter}}} {
		_, err := generate.New(g, generate.Options{})
		require.Error(t, err)
	}
}
