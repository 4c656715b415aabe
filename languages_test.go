package glr_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/internal/brute"
)

// languages gives, for each unambiguous grammar of testdata, its sentences for
// the numbers n and m, both from 1. Each letter is a token.
var languages = map[string]func(n, m int) []string{
	"abcd":        func(n, _ int) []string { return []string{each(n, "abcd")} },
	"abecd":       func(n, _ int) []string { return []string{each(n-1, "ab") + "e" + each(n-1, "cd")} },
	"crossserial": func(n, m int) []string { return []string{strings.Repeat(each(n, "a")+each(m, "b"), 2)} },
	"pitsch":      func(n, _ int) []string { return []string{"bc" + each(n, "d") + "$", "acd" + each(n, "d") + "$"} },
	"running":     func(n, _ int) []string { return []string{each(n-1, "a") + "ab" + each(n-1, "a")} },
	"slides":      func(n, _ int) []string { return []string{strings.Repeat(each(n-1, "a")+"b", 3)} },
	"threeblocks": func(n, m int) []string { return []string{strings.Repeat(each(n, "a")+each(m, "b"), 2) + each(n, "a")} },
	"wellnested":  func(n, _ int) []string { return []string{each(n, "abc")} },
	"copy": func(n, m int) []string {
		w := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", (n-1)*largest+m+1)[1:])
		return []string{w + "$" + w}
	},
}

// largest is the greatest n and m. No sentence beyond it is as short as a
// string that is tested.
const largest = 20

// each repeats each letter n times.
func each(n int, letters string) string {
	var out strings.Builder
	for _, letter := range letters {
		out.WriteString(strings.Repeat(string(letter), n))
	}
	return out.String()
}

// TestLanguages tries all short strings, and all that are one edit away from a
// sentence of up to a dozen tokens.
func TestLanguages(t *testing.T) {
	for name, sentences := range languages {
		t.Run(name, func(t *testing.T) {
			g := load(t, name+".lcfrs")
			letters := brute.Terminals(g)
			language, candidates := map[string]bool{}, brute.Strings(letters, 4)
			for i := range largest * largest {
				for _, s := range sentences(1+i/largest, 1+i%largest) {
					if !language[s] && len(s) <= 12 {
						candidates = append(candidates, edits(strings.Split(s, ""), letters)...)
					}
					language[s] = true
				}
			}
			eachEngine(t, g, func(t *testing.T, p *glr.Parser) {
				accepted := 0
				for _, s := range candidates {
					want := "0"
					if language[strings.Join(s, "")] {
						want, accepted = "1", accepted+1
					}
					require.Equal(t, want, count(t, p, glr.Sentence{Words: s}), "%q", s)
				}
				assert.GreaterOrEqual(t, accepted, 3)
			})
		})
	}
}

// edits returns s, and all that results from dropping, adding or changing a letter.
func edits(s, letters []string) [][]string {
	all := [][]string{s}
	for i := range len(s) + 1 {
		rest := s[min(i+1, len(s)):]
		all = append(all, slices.Concat(s[:i], rest))
		for _, letter := range letters {
			all = append(all, slices.Concat(s[:i], []string{letter}, s[i:]), slices.Concat(s[:i], []string{letter}, rest))
		}
	}
	return all
}

func TestCatalanNumbers(t *testing.T) {
	eachOf(t, tabular, load(t, "catalan.lcfrs"), func(t *testing.T, p *glr.Parser) {
		for _, n := range []int64{0, 1, 2, 3, 4, 5, 10, 36, 37, 100} { // C(37) is the first beyond 64 bits
			want := new(big.Int).Binomial(2*n, n)
			want.Div(want, big.NewInt(n+1))
			assert.Equal(t, want.String(), count(t, p, words(strings.Repeat("a ", int(n)+1))), "C(%d)", n)
		}
	})
}

// The rule A(x1 x2, y1 y2) -> A(x1, y1) A(x2, y2) brackets both halves alike, so
// the second adds no ambiguity.
func TestCatalanNumbersInTwoComponents(t *testing.T) {
	g := brute.Read(t, `S(x "$" y) -> A(x, y)
		A(x1 x2, y1 y2) -> A(x1, y1) A(x2, y2)
		A("a", "b") ->`)
	eachOf(t, tabular, g, func(t *testing.T, p *glr.Parser) {
		assert.Equal(t, "58786", count(t, p, words(strings.Repeat("a ", 12)+"$"+strings.Repeat(" b", 12))))
		assert.Equal(t, "0", count(t, p, words(strings.Repeat("a ", 12)+"$"+strings.Repeat(" b", 11))))
	})
}
