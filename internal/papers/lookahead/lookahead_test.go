package lookahead

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/glr/glr/internal/container/bitset"
)

// The tokens come first, up to $. T is a token too, as a given tag would be.
const names = "+*()iT$EF"

func symbol(name rune) int32 { return int32(strings.IndexRune(names, name)) }

func spell(sets []bitset.Set[int32]) map[string]string {
	spelled := map[string]string{}
	for x, set := range sets {
		for token := range set.All() {
			spelled[names[x:x+1]] += names[token : token+1]
		}
	}
	return spelled
}

func TestFirstAndFollowOfArithmetic(t *testing.T) {
	g := Grammar[int32]{Bodies: make([][][]int32, len(names)), Start: symbol('E'), End: symbol('$')}
	g.IsToken = func(x int32) bool { return x <= g.End }
	for _, rule := range []string{"EE+T", "ET", "TT*F", "TF", "F(E)", "Fi"} {
		var symbols []int32
		for _, name := range rule {
			symbols = append(symbols, symbol(name))
		}
		g.Bodies[symbols[0]] = append(g.Bodies[symbols[0]], symbols[1:])
	}
	first := g.First()
	assert.Equal(t, map[string]string{"E": "(iT", "T": "(iT", "F": "(i"}, spell(first))
	assert.Equal(t, map[string]string{"E": "+)$", "T": "+*)$", "F": "+*)$"}, spell(g.Follow(first)))
}
