package model

import (
	"math/rand/v2"
	"slices"

	"github.com/glr/glr/model/internal/network"
	"github.com/glr/glr/model/internal/vector"
)

// A learner is one of a model's networks while it is trained.
type learner struct {
	network *network.Network
	trainer *network.Trainer
	average []float32 // of the recent weights; it is what gets scored and kept
	best    []float32 // the average after the best epoch
}

func newLearner(shape network.Shape, learning network.Settings, workers int, r *rand.Rand) *learner {
	n := network.New(shape)
	n.Use(n.RandomWeights(r))
	return &learner{
		network: n,
		trainer: network.NewTrainer(n, learning, workers, r),
		average: slices.Clone(n.Weights()),
		best:    slices.Clone(n.Weights()),
	}
}

// step learns from some examples, after so many earlier steps.
func (l *learner) step(examples []network.Example, earlier int, rate float64, r *rand.Rand) {
	l.trainer.Step(examples, earlier, rate, r)
	if earlier%averageEvery == 0 {
		memory := max(averageEvery, averagedPart*float64(earlier))
		vector.Approach(l.average, l.network.Weights(), float32(averageEvery/memory))
	}
}

// state returns all that a checkpoint must hold. Each has a value for every weight.
func (l *learner) state() map[string][]float32 {
	return map[string][]float32{
		"weights": l.network.Weights(),
		"mean":    l.trainer.Mean,
		"square":  l.trainer.Square,
		"average": l.average,
		"best":    l.best,
	}
}
