package ta

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/budget"
)

func times(n int, words ...string) (sentence string) {
	for _, word := range words {
		sentence += strings.Repeat(word+" ", n)
	}
	return sentence
}

func TestLeftRecursionEnds(t *testing.T) {
	r := load(t, "crossserial.lcfrs")
	r.expect(t, times(30, "a", "b", "a", "b"), "1")
	r.expect(t, times(30, "a", "b", "a", "b")+"b", "0")

	// Only the second component grows.
	r = read(t, `S(x y) -> A(x, y)
		A(x, y "b") -> A(x, y)
		A("a", "b") ->`)
	r.expect(t, "a b b b", "1")
	r.expect(t, "a b b a", "0")
}

func TestUnaryCycles(t *testing.T) {
	r := read(t, `S(x "c" y) -> A(x, y)
		S("c") ->
		A(x, y) -> B(x, y)
		B(x, y) -> C(x, y)
		C(x, y) -> A(x, y)
		A("a", "a") ->
		C("b", "b") ->`)
	r.expect(t, "a c a", "inf")
	r.expect(t, "b c b", "inf")
	r.expect(t, "a c b", "0")
	r.expect(t, "c", "1")

	read(t, "S(x y) -> S(x) E(y)\nS(\"a\") ->\nE(\"\") ->").expect(t, "a", "inf")
}

func TestLexiconAndTags(t *testing.T) {
	r := read(t, `S(x y) -> N(x) V(y)
		S(x "fish") -> N(x)
		N("fish") ->
		N("big" x) -> N(x)
		V("fish") ->
		V(x y z) -> Unlisted(x) N(y) N(z)`)
	r.expect(t, "big fish fish", "2")
	r.expect(t, "/N /V", "1")
	r.expect(t, "/big /N /fish", "2")
	r.expect(t, "/N /Unlisted /N /N", "1")
	r.expect(t, "/S", "1") // shorter than any sentence of words
	r.expect(t, "/V /N", "0")
}

func TestStrictGaps(t *testing.T) {
	const rules = `S(x y z) -> A(x, z) B(y)
		A("a", "a") ->
		B("") ->
		B("b") ->`
	read(t, rules).expect(t, "a a", "1")
	r := read(t, "%gaps strict\n"+rules)
	r.expect(t, "a a", "0")
	r.expect(t, "a b a", "1")
}

func TestPredictableGrammarsTakeLinearWork(t *testing.T) {
	for name, sentence := range map[string]func(n int) string{
		"abcd.lcfrs":   func(n int) string { return times(n, "a", "b", "c", "d") },
		"copy.lcfrs":   func(n int) string { return times(n, "a b") + "$ " + times(n, "a b") },
		"slides.lcfrs": func(n int) string { return times(3, times(n, "a")+"b") },
	} {
		r := load(t, name)
		work := func(n int) int64 {
			r.expect(t, sentence(n), "1")
			return r.meter.Steps
		}
		require.Equal(t, 1000*(work(20)-work(10)), work(10_010)-work(10), name)
	}
}

func TestEqualConfigurationsMerge(t *testing.T) {
	r := read(t, `S(x y) -> A(x) S(y)
		S("a") ->
		A(x) -> B(x)
		A("a") ->
		B("a") ->`)
	r.expect(t, times(61, "a"), "1152921504606846976") // 2^60
}

func TestExplosionMeetsALimit(t *testing.T) {
	r := load(t, "catalan.lcfrs")
	r.maxBytes = 4 << 20
	_, err := r.count(times(40, "a"))
	require.ErrorIs(t, err, budget.ErrLimit)
	require.ErrorContains(t, err, "thread automaton")
	require.ErrorContains(t, err, "--engine lr")
	r.expect(t, times(8, "a"), "429") // the machine is none the worse for it
}

func TestConformanceCounts(t *testing.T) {
	dir := os.Getenv("GLR_DATA")
	if dir == "" {
		t.Skip("set GLR_DATA to the directory of real grammars")
	}
	records, err := os.ReadFile(filepath.Join(dir, "conformance/counts.jsonl"))
	require.NoError(t, err)
	var asked, limited int
	for line := range bytes.Lines(records) {
		var record struct {
			Grammar string
			Longest int
			Counts  map[string]string
		}
		require.NoError(t, json.Unmarshal(line, &record))
		r := read(t, record.Grammar)
		r.maxBytes = 16 << 20
		for _, sentence := range allSentences(record.Longest) {
			asked++
			got, err := r.count(sentence)
			if errors.Is(err, budget.ErrLimit) {
				limited++
				continue
			}
			require.NoError(t, err)
			want, listed := record.Counts[sentence]
			if !listed {
				want = "0"
			}
			require.Equal(t, want, got, "%s\n%s", record.Grammar, sentence)
		}
	}
	t.Logf("%d of %d sentences met the limit", limited, asked)
	require.Less(t, 50*limited, asked)
}

func allSentences(longest int) []string {
	all := []string{"a", "b"}
	for i := 0; len(all[i]) < 2*longest-1; i++ {
		all = append(all, all[i]+" a", all[i]+" b")
	}
	return all
}
