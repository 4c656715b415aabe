package forest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/hyper"
)

func read(text string) (*Forest, error) {
	f := new(Forest)
	return f, f.UnmarshalJSON([]byte(text))
}

func firstLines(t *testing.T, f *Forest, k int) (lines []string) {
	t.Helper()
	for d, err := range f.Derivations() {
		require.NoError(t, err)
		if lines = append(lines, fmt.Sprint(treeOf(t, d), d.LogProb)); len(lines) == k {
			break
		}
	}
	return lines
}

func tiedForest(seed uint64) *Forest {
	r := rand.New(rand.NewPCG(seed, 8))
	f := randomSketch(r, seed%2 == 0, []string{"S", "A^1", "A^2", "S|<A>"}, []float64{0, -0.1}).packed(r).shuffled(r)
	f.graph().RuleText = func(id hyper.RuleID) string { return fmt.Sprintf("\"rule\" %d", 100-id) }
	return f
}

func TestReadingBackKeepsTiesAndEmptyDaughters(t *testing.T) {
	for seed := range uint64(300) {
		f := tiedForest(seed)
		text, err := f.MarshalJSON()
		require.NoError(t, err)
		back, err := read(string(text))
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, firstLines(t, f, 30), firstLines(t, back, 30), "seed %d", seed)
		require.Equal(t, allEdges(f), allEdges(back))
		again, err := back.MarshalJSON()
		require.NoError(t, err)
		require.Equal(t, string(text), string(again))
	}
}

const twoWays = `{"version":1,"tokens":["a","b"],"root":0,"nodes":[{"label":"S","spans":[[0,2]]},` +
	`{"label":"A","spans":[[0,1]]},{"label":"B","spans":[[1,2]]},{"label":"E","spans":[]},` +
	`{"label":"P","spans":[[0,2]],"packing":true}],"rules":["r"],"edges":[` +
	`{"head":0,"tails":[1,3],"logprob":-1,"rule":0,"empty_at":[0]},{"head":0,"tails":[4],"logprob":-2},` +
	`{"head":1,"tails":[],"logprob":-0.5},{"head":2,"tails":[],"logprob":0},{"head":3,"tails":[],"logprob":0},` +
	`{"head":4,"tails":[2],"logprob":0}]}`

func edited(t *testing.T, edit [2]string) string {
	t.Helper()
	require.Contains(t, twoWays, edit[0])
	return strings.Replace(twoWays, edit[0], edit[1], 1)
}

func TestEditsThatAreUnderstood(t *testing.T) {
	const first, second, leafA = "(S (E ) (A 0=a) 1=b)", "(S 0=a (B 1=b))", `{"head":1,"tails":[],"logprob":-0.5}`
	for edit, want := range map[[2]string]string{
		{`"root":0`, ` "mine": {"a": [1e3, null, "]\"", {}], "b": true} , "root" : 0.0`}: first,
		{`"version":1,`, ``}:                              first,
		{leafA, `{"logprob":0,"tails":null,"head":1}`}:    first,
		{leafA + ",", ``}:                                 second,
		{leafA, `{"head":1,"tails":[1],"logprob":0}`}:     second,
		{`-0.5`, `-Infinity`}:                             second,
		{`"edges":[`, `"edges":[{"head":2,"logprob":5},`}: second,
		{`,"empty_at":[0]`, ``}:                           "(S (A 0=a) 1=b (E ))",
		{`"label":"A"`, `"label":"A","Label":"mine"`}:     first,
		{`"rules":["r"],`, ``}:                            first,
		{`"a"`, `"\u00e9\ud83d\ude00"`}:                   "(S (E ) (A 0=é😀) 1=b)",
	} {
		f, err := read(edited(t, edit))
		require.NoError(t, err, edit)
		best, err := f.Best()
		require.NoError(t, err)
		require.Equal(t, want, treeOf(t, best), edit)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for edit, complaint := range map[[2]string]string{
		{`"version":1`, `"version":2`}:                      "version 2",
		{`"version":1`, `"status":"limit","message":"why"`}: "limit: why",
		{`"tokens"`, `"words"`}:                             `no "tokens"`,
		{`"version":1`, `"tags":["A"]`}:                     `1 "tags"`,
		{`"root":0,`, ``}:                                   `no "root"`,
		{`"root":0`, `"root":1`}:                            "must cover all 2 tokens",
		{`"root":0`, `"root":-1`}:                           "whole number",
		{`"label":"A",`, ``}:                                `nodes[1] has no "label"`,
		{`[[1,2]]`, `[[1,3]]`}:                              "nodes[2] has the span [1,3]",
		{`[[1,2]]`, `[[1]]`}:                                "a span such as",
		{`[1,3]`, `[1,5]`}:                                  "edges[0] has tail 5, but there are 5 nodes",
		{`[1,3]`, `[1,1,3]`}:                                "edges[0] has tails that overlap",
		{`"head":2,"tails":[]`, `"head":2,"tails":[1]`}:     "outside its head",
		{`"head":2,`, ``}:                                   `edges[3] has no "head"`,
		{`"rule":0`, `"rule":1`}:                            "has rule 1",
		{`"empty_at":[0]`, `"empty_at":[0,1]`}:              "empty_at",
		{`-0.5`, `null`}:                                    "null",
		{`-0.5`, `NaN`}:                                     "NaN",
		{`-0.5`, `-1e9`}:                                    "within ±32768",
		{`-0.5`, `1e999`}:                                   "+Inf",
		{`-0.5`, `"-0.5"`}:                                  "expected a number at byte",
		{`"tails":[2]`, `"tails":[2,4]`}:                    "form a cycle",
		{`"tails":[2]`, `"tails":[3]`}:                      "below a packing node",
		{`0}]}`, `0}`}:                                      "found the end of the line",
		{`0}]}`, `0}]}{}`}:                                  "expected the end of the line",
		{`0}]}`, `0}],"edges":[]}`}:                         ErrEmpty.Error(),
	} {
		_, err := read(edited(t, edit))
		require.ErrorContains(t, err, complaint, edit)
	}

	f, err := read(edited(t, [2]string{`[4],"logprob":-2`, `[4,2],"logprob":2`}))
	require.NoError(t, err)
	best, err := f.Best()
	require.NoError(t, err)
	_, err = best.Tree()
	require.ErrorContains(t, err, "overlap")
}

// FuzzUnmarshalJSON checks that whatever is read can be computed on.
func FuzzUnmarshalJSON(f *testing.F) {
	f.Add(twoWays)
	for seed := range uint64(30) {
		if text, _ := tiedForest(seed).MarshalJSON(); len(text) < 1500 {
			f.Add(string(text))
		}
	}
	f.Fuzz(func(t *testing.T, text string) { exercise(t, text) })
}

// Changing only digits gets past the syntax far more often than the fuzzer does.
func TestForestsWithOtherNumbers(t *testing.T) {
	accepted := 0
	for seed := range uint64(700) {
		r := rand.New(rand.NewPCG(seed, 9))
		text, err := tiedForest(seed).MarshalJSON()
		require.NoError(t, err)
		for changes := 1 + r.IntN(3); changes > 0; {
			if at := r.IntN(len(text)); text[at] >= '0' && text[at] <= '9' {
				text[at], changes = byte('0'+r.IntN(6)), changes-1
			}
		}
		if exercise(t, string(text)) {
			accepted++
		}
	}
	require.Greater(t, accepted, 100)
}

// exercise does all that can be done with a record, if it can be read.
func exercise(t *testing.T, text string) (accepted bool) {
	t.Helper()
	f, err := read(text)
	if err != nil {
		return false
	}
	check := func(d Derivation, err error) {
		if err != nil {
			return
		}
		if tree, err := d.Tree(); err == nil {
			require.Equal(t, len(f.Words()), len(tree.Tokens()))
			_, _ = f.Oracle(tree)
		}
	}
	k := 0
	for d, err := range f.Derivations() {
		if check(d, err); k == 3 {
			break
		}
		k++
	}
	for d, err := range f.Samples(rand.New(rand.NewPCG(1, 1)), 1) {
		check(d, err)
		break
	}
	check(f.MBR(0.1, 1))
	_, _ = f.Consensus(0.1, 1)
	_, _ = f.Count()
	_, _ = f.Prune(1)
	_, _ = f.Append(nil, RTG, nil)
	_, _ = f.Append(nil, DOT, nil)
	posteriors, _ := f.Posteriors(1)
	written, err := f.Append(nil, JSON, posteriors)
	require.NoError(t, err)
	_, err = read(string(written))
	require.NoError(t, err)
	return true
}
