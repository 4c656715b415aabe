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
	assertNats := func(want float64, got Cost) { assert.InDelta(t, want, float64(got)/perNat, 0.006) }

	var table Table
	meter := budget.NewMeter(t.Context(), 1<<20)
	require.NoError(t, table.Search(NewModel(c, minplus.Widest()), input, nil, meter, func(*Table) (float64, bool, error) {
		return math.Log(0.8 * 0.2), true, nil
	}))
	first, second := table.Measure(symbol("VP^1"), 0, 1), table.Measure(symbol("VP^2"), 3, 5)
	assertNats(0.11, first.Inside)
	assertNats(1.26, first.Outside)
	assertNats(1.26, second.Inside)
	assertNats(0.11, second.Outside)
	assertNats(1.37, table.grid.best())

	require.NoError(t, table.tightener.tighten(&table.grid, 3, meter))
	assertNats(1.83, table.grid.best())
}
