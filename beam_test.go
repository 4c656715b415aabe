package glr_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/brute"
)

// The complete forest is built without the bound, so it is an independent answer.
func TestBeamIsTheCompleteForestPruned(t *testing.T) {
	narrowed := 0
	for seed := range uint64(200) {
		g := brute.RandomGrammar(seed)
		p := compile(t, g, glr.Options{})
		s := glr.Sentence{Words: brute.NewSampler(g, rand.New(rand.NewPCG(seed, 0))).Words(3, 8)}
		complete, err := p.Forest(t.Context(), s)
		if err != nil {
			continue
		}
		for _, beam := range []float64{0, 0.7, 3, 40, 1e9} {
			want, wantErr := complete.Prune(beam)
			got, err := p.Beam(t.Context(), s, beam)
			if require.Equal(t, wantErr, err, "seed %d, beam %v", seed, beam); err != nil {
				continue
			}
			assert.Equal(t, sizeOf(t, want), sizeOf(t, got), "seed %d, beam %v", seed, beam)
			if got.NumEdges() < complete.NumEdges() {
				narrowed++
			}
		}
	}
	assert.Greater(t, narrowed, 50)
}

func TestBeamOnAlpinoHoldsTheTenBest(t *testing.T) {
	p, reference := compile(t, brute.DataGrammar(t, "alpino/h1v1.rules"), glr.Options{}), brute.AlpinoBest(t, "h1v1")
	for i, s := range brute.AlpinoSentences(t)[:40] {
		want := reference[i]
		if len(want) < 10 {
			continue
		}
		f, err := p.Beam(t.Context(), glr.Sentence{Words: s.Words, Tags: s.Tags}, want[0]-want[9]+1e-6)
		require.NoError(t, err)
		var got []float64
		for d, err := range f.Derivations() {
			require.NoError(t, err)
			if got = append(got, d.LogProb); len(got) == len(want) {
				break
			}
		}
		assert.InDeltaSlice(t, want, got, 1e-6, "line %d", i+1)
	}
}

func TestBeamMustBeADistance(t *testing.T) {
	p := compile(t, load(t, "demo.lcfrs"), glr.Options{})
	for _, beam := range []float64{-1, math.NaN()} {
		_, err := p.Beam(t.Context(), words("er hat gelacht"), beam)
		assert.ErrorContains(t, err, "0 or more")
	}
}

// A forestSize is what does not depend on the intermediate nodes.
type forestSize struct {
	derivations  string
	constituents int
}

func sizeOf(t *testing.T, f *forest.Forest) (size forestSize) {
	count, err := f.Count()
	require.NoError(t, err)
	size.derivations = count.String()
	for n := range forest.NodeID(f.NumNodes()) {
		if !f.Node(n).Intermediate {
			size.constituents++
		}
	}
	return size
}
