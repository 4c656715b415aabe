package network

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/cfg/scores"
)

var (
	small = Shape{Features: 9, Outputs: 5, Tags: 3, Functions: 4, Labels: 3, Embedding: 8, State: 8, Layers: 2, SpanHidden: 16, FunctionSize: 8}

	withDropout = Settings{
		InputDropout: 0.2, LayerDropout: 0.2, StepDropout: 0.2, TagWeight: 0.5, FunctionWeight: 2, Beta1: 0.9, Beta2: 0.99,
	}
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func randomExample(r *rand.Rand, tokens int32) (e Example) {
	extent := func() Extent {
		start := r.Int32N(tokens)
		return Extent{Label: r.Int32N(int32(small.Labels)), Start: start, End: start + 1 + r.Int32N(tokens-start)}
	}
	for start := range tokens {
		var token Token
		for slot := range token {
			for range r.IntN(3) {
				token[slot] = append(token[slot], r.Int32N(int32(small.Features)))
			}
		}
		e.Tokens = append(e.Tokens, token)
		e.Tags = append(e.Tags, r.Int32N(int32(small.Tags)))
		e.Nodes = append(e.Nodes, Node{Child: extent(), Parent: extent(), Function: r.Int32N(int32(small.Functions))})
		e.Spans = append(e.Spans, Span{Start: start, End: start + 1 + r.Int32N(tokens-start), Output: r.Int32N(int32(small.Outputs))})
	}
	return e
}

// randomBatch has a sentence of several chunks, and more sentences than lanes.
func randomBatch(r *rand.Rand) (examples []Example) {
	for _, tokens := range []int32{22, 7, 7, 5, 4, 3, 3, 2, 1, 1} {
		examples = append(examples, randomExample(r, tokens))
	}
	examples[2].Tags = nil
	return examples
}

func newRandomNetwork() *Network {
	n := New(small)
	weights := n.RandomWeights(seeded(1))
	r := seeded(2)
	for i := range weights {
		weights[i] += float32(0.1 * r.NormFloat64()) // so that no tensor is all zeros
	}
	n.Use(weights)
	return n
}

func TestGradientAgainstFiniteDifferences(t *testing.T) {
	n, examples := newRandomNetwork(), randomBatch(seeded(3))
	trainer := NewTrainer(n, withDropout, 2, seeded(4))
	loss := func() float64 { return trainer.findGradient(examples, seeded(5), true) }
	loss()
	gradient := slices.Clone(trainer.gradient)

	r := seeded(6)
	for _, tensor := range n.Tensors() {
		weights, own := tensor.in(n.weights).Data, tensor.in(gradient).Data
		before := slices.Clone(weights)
		var length float64
		for _, g := range own {
			length = math.Hypot(length, float64(g))
		}
		require.Positive(t, length, tensor.Name)
		// Along the gradient, which shows a wrong size, and at random, which shows a missing part.
		for try := range 4 {
			direction, want := make([]float64, len(own)), 0.0
			for i, g := range own {
				direction[i] = float64(g) / length
				if try > 0 {
					direction[i] = r.NormFloat64() / math.Sqrt(float64(len(own)))
				}
				want += direction[i] * float64(g)
			}
			lossAt := func(distance float64) float64 {
				for i := range weights {
					weights[i] = before[i] + float32(distance*direction[i])
				}
				return loss()
			}
			const step = 2e-3
			got := (lossAt(step) - lossAt(-step)) / (2 * step)
			assert.InDelta(t, want, got, 0.01*length+0.01, "%s, try %d", tensor.Name, try)
		}
		copy(weights, before)
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	var want []float32
	for _, goroutines := range []int{1, 2, 7} {
		n := newRandomNetwork()
		trainer, r := NewTrainer(n, withDropout, goroutines, seeded(4)), seeded(5)
		for step := range 3 {
			examples := slices.Concat([]Example{randomExample(r, 120), randomExample(r, 110)}, randomBatch(r))
			trainer.Step(examples, step, 0.01, r)
		}
		if want == nil {
			want = n.weights
		}
		require.True(t, slices.Equal(want, n.weights), "%d goroutines", goroutines)
	}
}

// Scoring takes one sentence and training a batch, so their losses check each other.
func TestScoresAgreeWithTheLossOfABatch(t *testing.T) {
	n, examples := newRandomNetwork(), randomBatch(seeded(3))
	var want float64
	for i, e := range examples {
		examples[i].Nodes = nil
		s, err := Ensemble{n, n}.Score(t.Context(), e.Tokens)
		require.NoError(t, err)
		for _, logit := range s.Spans.Data {
			want += math.Log1p(math.Exp(float64(logit)))
		}
		for _, span := range e.Spans {
			want -= float64(s.Spans.Row(scores.SpanIndex(int32(len(e.Tokens)), span.Start, span.End))[span.Output])
		}
		for token, tag := range e.Tags {
			want -= float64(s.Tags.Row(token)[tag])
		}
	}
	got := NewTrainer(n, Settings{TagWeight: 1}, 2, seeded(4)).findGradient(examples, seeded(5), true)
	assert.InEpsilon(t, want, got, 1e-5)
}

func TestWidthClassesRiseWithoutGaps(t *testing.T) {
	for width := 2; width < 1000; width++ {
		assert.Contains(t, []int{0, 1}, widthClass(width)-widthClass(width-1), "width %d", width)
	}
	assert.Equal(t, 0, widthClass(1))
	assert.Equal(t, widthClasses-1, widthClass(1000))
}
