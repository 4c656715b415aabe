package bound

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/simd"
)

// The figures of the package comment were worked out by hand.
func TestExampleOfThePackageComment(t *testing.T) {
	public, err := cover.New(brute.Read(t, `
		S(f a s v) -> VP(f, v) AUX(a) N(s)
		VP(o, v) -> N(o) PART(v) [0.8]
		VP(o, m v) -> VP(o, v) ADV(m) [0.2]`), cover.Options{})
	require.NoError(t, err)
	c := coverhooks.Tables(public)
	tags := strings.Fields("N AUX N ADV PART")
	input, known := c.AppendTokens(nil, tags, tags, nil)
	require.True(t, known)
	symbol := func(name string) cfg.Symbol {
		for x := range cfg.Symbol(len(c.Symbols)) {
			if c.Name(x) == name {
				return x
			}
		}
		require.Fail(t, "no such symbol", name)
		return cfg.NoSymbol
	}
	model := NewModel(c, minplus.Set(simd.Widest()))
	var s Searcher
	attempt := func(sieve *Sieve) (float64, bool, error) {
		first, ok := sieve.Keep(0, symbol("VP^1"), hyper.Span{Start: 0, End: 1})
		assert.True(t, ok)
		_, ok = sieve.Keep(first, symbol("VP^2"), hyper.Span{Start: 3, End: 5})
		assert.True(t, ok)
		return math.Log(0.8 * 0.2), true, nil
	}
	meter := budget.NewMeter(t.Context(), 1<<20)
	require.NoError(t, s.Search(Task{Model: model, Input: input, Meter: meter, Attempt: attempt}))
	assertNats := func(want float64, got Cost) { assert.InDelta(t, want, -s.grid.prices.logProb(got), 0.006) }
	assertNats(1.37, s.grid.best())
	assertNats(1.83, s.descent.nodes.at(s.descent.root).cost)
	nodes := &s.descent.nodes
	first := nodes.find(noNode, symbol("VP^1"), span{start: 0, end: 1})
	costOfVP := func(second span) float64 {
		allowances := 2 * s.Model.allowance * Cost(second.width()) // for the seams between its tokens
		return float64(nodes.at(nodes.find(first, symbol("VP^2"), second)).cost-allowances) / perNat
	}
	assert.InDelta(t, 1.83, costOfVP(span{start: 3, end: 5}), 0.006)
	assert.InDelta(t, 0.22, costOfVP(span{start: 4, end: 5}), 0.006)

	require.NoError(t, s.tightener.tighten(&s.grid, 10, meter))
	assertNats(1.83, s.grid.best())
}
