package glr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/brute"
)

func TestNoParse(t *testing.T) {
	demo, copying, abcd := load(t, "demo.lcfrs"), load(t, "copy.lcfrs"), load(t, "abcd.lcfrs")
	for _, c := range []struct {
		name     string
		grammar  *grammar.Grammar
		sentence glr.Sentence
		position int
		expected string
		message  string
	}{
		{"unknown word", demo, words("er hat Heft Stift"), 2, "", `unknown word "Heft" at token 3`},
		{"unknown tag", demo, tagged("er/PRON lacht/VFIN"), 1, "", `unknown tag "VFIN" at token 2`},
		{"tag of fan-out 2", demo, tagged("gelesen/VP_2"), 0, "", `unknown tag "VP_2" at token 1`},
		{"wrong word", demo, words("er er"), 1, "hat", `the input stops being viable at token 2: found word "er", expected "hat"`},
		{"wrong tag", demo, tagged("das/DET hat/AUX"), 1, "N", `the input stops being viable at token 2: found tag "AUX", expected "N"`},
		{"components disagree", copying, words("a b a $ a a a"), 5, "b", `the input stops being viable at token 6: found word "a", expected "b"`},
		{"too short", abcd, words("a a b b c"), 5, "c", `the sentence ends too early; expected "c"`},
		{"too long", abcd, words("a b c d d"), 4, "", `the input stops being viable at token 5: found word "d", expected the end of the sentence`},
		{"empty", copying, words(""), 0, "a b", `the sentence ends too early; expected "a" or "b"`},
		{
			"many alternatives", demo, words("hat"), 0, "Anna Paul das dem den ein er in jemand mit",
			`the input stops being viable at token 1: found word "hat", expected "Anna", "Paul", "das", "dem", "den", "ein", "er", "in" or 2 more`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			eachEngine(t, c.grammar, func(t *testing.T, p *glr.Parser) {
				_, err := p.Forest(t.Context(), c.sentence)
				var got *glr.NoParseError
				require.ErrorAs(t, err, &got)
				assert.Equal(t, c.position, got.Position)
				assert.Equal(t, strings.HasPrefix(c.message, "unknown"), got.Unknown)
				assert.Equal(t, c.expected, strings.Join(got.Expected, " "))
				assert.False(t, got.Approximate)
				assert.Equal(t, c.message, got.Error())

				_, errOfBest := p.Best(t.Context(), c.sentence)
				assert.Equal(t, err, errOfBest)
			})
		})
	}
}

func TestNoParseInEmptyLanguage(t *testing.T) {
	eachEngine(t, brute.Read(t, `S("a" x) -> S(x) [0.5]`), func(t *testing.T, p *glr.Parser) {
		for _, sentence := range []string{"", "a", "a a"} {
			_, err := p.Best(t.Context(), words(sentence))
			require.ErrorAs(t, err, new(*glr.NoParseError))
		}
	})
}

func TestNoParseInVeryAmbiguousGrammar(t *testing.T) {
	// The exact search runs out of memory here, as it runs out of steps on a treebank.
	p := compile(t, brute.Read(t, hard+"\nS(\"b\") ->"), glr.Options{MaxMemory: 2 << 20})
	_, err := p.Best(t.Context(), words(strings.Repeat("a ", 80)+"b"))
	var got *glr.NoParseError
	require.ErrorAs(t, err, &got)
	assert.True(t, got.Approximate)
	assert.Equal(t, 80, got.Position)
	assert.Contains(t, got.Expected, "a")
	assert.Contains(t, got.Error(), "token 81 at the latest")
}

func TestAnUnknownWordHidesNoEarlierFault(t *testing.T) {
	p := compile(t, load(t, "copy.lcfrs"), glr.Options{})
	_, err := p.Best(t.Context(), words("a b $ b zzz"))
	assert.EqualError(t, err, `unknown word "zzz" at token 5; before that, the input stops being viable at token 4: found word "b", expected "a"`)
	_, err = p.Best(t.Context(), words("a b $ a zzz"))
	assert.EqualError(t, err, `unknown word "zzz" at token 5`)
}
