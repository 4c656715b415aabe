package model

import (
	"github.com/glr/glr/model/internal/network"
	"github.com/glr/glr/model/internal/vocabulary"
)

// settings are the same for every treebank. Unless a comment says otherwise, they were
// chosen on trees held out of the training sets of Alpino, Latin, Greek and Afrikaans.
type settings struct {
	networks int
	shape    network.Shape // its layers; the treebank decides the rest
	learning network.Settings
	rate     float64 // the highest rate of learning
}

func defaultSettings() settings {
	return settings{
		// A second network gains half a point or more. Wider LSTMs, a third layer and more
		// epochs gain nothing, and a span's hidden layer of half the size loses a little.
		networks: 2,
		shape:    network.Shape{Embedding: 64, State: 192, Layers: 2, SpanHidden: 256, FunctionSize: 64},
		learning: network.Settings{
			InputDropout: 0.3, LayerDropout: 0.38, StepDropout: 0.28,
			TagWeight: 1, FunctionWeight: 1, // not tuned
			Beta1: 0.9, Beta2: 0.98, WeightDecay: 0.15,
		},
		rate: 0.004,
	}
}

// epochsFor shows each network about four million tokens, which two cores do within ten
// minutes. A small treebank stops gaining before that, and a large one needs ten passes.
func epochsFor(tokens int) int { return min(max(4_000_000/tokens, 10), 70) }

// batchTokensFor gives a small treebank more steps. Above 450, a step's fixed costs no
// longer matter.
func batchTokensFor(tokens int) int { return min(max(tokens/70, 50), 450) }

// rateAt is the part of the highest rate for the step after so many, of all steps. It
// rises over the first hundred, and falls over the second half.
func rateAt(step, steps int) float64 {
	const warmUp, floor = 100, 0.05
	rising := float64(step+1) / min(warmUp, float64(steps)/10)
	falling := floor + 2*max(0, 1-float64(step)/float64(steps))
	return min(1, rising) * min(1, falling)
}

// The weights that are kept are an average over about the last tenth of the steps so far,
// which is brought up to date every few steps.
const (
	averagedPart = 0.1
	averageEvery = 8
)

// These parts of the sentences are shown without their tags, and with tags but without
// morphology, so that one model serves all input.
const (
	withoutTags       = 0.3
	withoutMorphology = 0.05
)

// A forgetting drops a feature that occurs n times with the chance
// always + (1 - always) × rare / (rare + n).
type forgetting struct{ always, rare float64 }

// Where tags are given, a small treebank's words mislead more than they help: forgetting
// more of them gains two points of LAS on Latin.
var (
	forgetUntagged = map[int]forgetting{vocabulary.Word: {always: 0.15, rare: 1}, vocabulary.Spelling: {always: 0.1, rare: 1}}
	forgetTagged   = map[int]forgetting{vocabulary.Word: {always: 0.22, rare: 6}, vocabulary.Spelling: {always: 0.17, rare: 6}}
)
