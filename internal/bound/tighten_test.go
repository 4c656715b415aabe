package bound

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/bound/minplus"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/simd"
)

// Searches on small grammars seldom take long enough to tighten, so this test does it for them.
func TestEverySplitLeadsToTheBestDerivation(t *testing.T) {
	const rounding = 0.05
	var s Searcher
	tightened := 0
	for seed := range uint64(1500) {
		g := brute.RandomGrammar(seed)
		words := brute.NewSampler(g, rand.New(rand.NewPCG(seed, 5))).Words(3, 7)
		public, err := cover.New(g, cover.Options{})
		require.NoError(t, err)
		c := coverhooks.Tables(public)
		model := NewModel(c, minplus.Set(simd.Widest()))
		all, err := brute.Parse(g, brute.Sentence{Words: words})
		if err != nil || len(words) == 0 || model == nil || model.contextFree || all.Count() == "0" || all.Unbounded() {
			continue
		}
		best := all.Best(1)[0].LogProb
		input, _ := c.AppendTokens(nil, words, nil, nil)
		require.NoError(t, s.prepare(Task{Model: model, Input: input, Meter: budget.NewMeter(t.Context(), 1<<26)}))
		prices := &s.grid.prices
		prices.shift = s.firstShift()
		if prices.derivation(best) >= prices.infinite() {
			continue
		}
		s.tightener.reset()
		require.NoError(t, s.grid.fillInside(&model.split, s.Meter))
		loose := s.grid.best()
		for _, rounds := range []int{1, 2, 8} {
			require.NoError(t, s.tighten(rounds))
			require.GreaterOrEqual(t, s.Ceiling()+1e-9, best, "seed %d", seed)
			s.descent.reset(&s.grid, s.Meter)
			cost := s.descent.settle(s.descent.root, prices.infinite()-1)
			require.GreaterOrEqual(t, prices.logProb(cost)+1e-9, best, "seed %d", seed)
			require.InDelta(t, best, prices.logProb(cost), rounding, "seed %d", seed)
		}
		if s.floor > loose+perNat/10 {
			tightened++
		}
	}
	require.Greater(t, tightened, 50)
}
