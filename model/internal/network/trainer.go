package network

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/glr/glr/model/internal/vector"
)

// Settings say how a network learns.
type Settings struct {
	// The parts of the values that are dropped: of the embeddings, of each layer's
	// output, and of what an LSTM passes from step to step.
	InputDropout, LayerDropout, StepDropout float64
	// The losses of tags and of functions count this much, beside that of the spans.
	TagWeight, FunctionWeight float32

	Beta1, Beta2 float64 // of Adam
	WeightDecay  float64 // for each unit of the learning rate
}

// A Trainer changes the weights of a network, a batch at a time.
type Trainer struct {
	network  *Network
	settings Settings
	workers  workers

	// Mean and Square are Adam's memory. With the weights and the number of steps made,
	// they are all that a checkpoint needs.
	Mean, Square []float32
	gradient     []float32

	inputDropout, layerDropout, stepDropout dropout

	encoder               *encoder
	projected, dProjected vector.Matrix // the boundaries, for the spans
	spans                 [spanLanes]spanPass
	functions             functionPass
	tagLogits             vector.Matrix
	dTop, dBoundaries     vector.Matrix
	scratch               vector.Packed
	touched               []int32 // the features of the batch
}

// spanLanes is the number of sums into which the sentences' gradients go. It is fixed,
// so that the order of adding is, and bounds the workers that score spans at a time.
const spanLanes = 8

// NewTrainer returns a trainer for a network that has weights. It uses up to so many
// goroutines, and draws its patterns of dropout from r.
func NewTrainer(n *Network, settings Settings, goroutines int, r *rand.Rand) *Trainer {
	widest := max(Slots*n.shape.Embedding, directions*n.shape.State)
	return &Trainer{
		network:      n,
		settings:     settings,
		workers:      workers(goroutines),
		Mean:         make([]float32, n.Size()),
		Square:       make([]float32, n.Size()),
		gradient:     make([]float32, n.Size()),
		inputDropout: newDropout(settings.InputDropout, widest, r),
		layerDropout: newDropout(settings.LayerDropout, widest, r),
		stepDropout:  newDropout(settings.StepDropout, widest, r),
		encoder:      newEncoder(n),
	}
}

// Step learns from some examples, longest first, after so many earlier steps. It draws
// the dropout from r.
func (t *Trainer) Step(examples []Example, earlier int, rate float64, r *rand.Rand) {
	t.findGradient(examples, r, false)
	t.update(earlier+1, rate)
}

// findGradient adds the gradient of the examples' loss to t.gradient. It returns the loss
// if that is wanted.
func (t *Trainer) findGradient(examples []Example, r *rand.Rand, wantLoss bool) (loss float64) {
	n := t.network
	t.workers.each(len(n.linears), func(i int) {
		l := n.linears[i]
		l.packed.Pack(l.weights.in(n.weights))
		l.transposed.PackTransposed(l.weights.in(n.weights))
	})
	t.encoder.batch.reset(examples)
	t.drawMasks(r)
	t.encoder.forward(t.workers)
	loss = t.learnSpans(wantLoss) + t.learnTags()
	if n.shape.Functions > 0 {
		loss += t.learnFunctions()
	}
	t.encoder.backward(t.dTop, t.dBoundaries, t.gradient, t.workers)
	return loss
}

func (t *Trainer) drawMasks(r *rand.Rand) {
	e := t.encoder
	e.masks[0] = t.inputDropout.draw(e.batch.rows(), r)
	for layer := range e.readings {
		e.masks[layer+1] = t.layerDropout.draw(e.batch.rows(), r)
		for d := range directions {
			e.readings[layer][d].masks = t.stepDropout.draw(len(e.batch.examples), r)
		}
	}
}

// learnSpans sets dBoundaries.
func (t *Trainer) learnSpans(wantLoss bool) (loss float64) {
	n, b, boundaries := t.network, &t.encoder.batch, t.encoder.boundaries
	n.spans.project.apply(&t.projected, boundaries, n.weights, t.workers)
	t.dProjected.Reset(t.projected.Rows, t.projected.Cols)
	lanes := min(spanLanes, len(b.examples))
	var losses [spanLanes]float64
	t.workers.each(lanes, func(lane int) {
		p := &t.spans[lane]
		p.resetGradients(&n.spans)
		for i := lane; i < len(b.examples); i += lanes {
			losses[lane] += p.learn(n, b.boundariesOf(t.projected, i), b.boundariesOf(t.dProjected, i), b.examples[i].Spans, wantLoss)
		}
	})
	for lane := range lanes {
		t.spans[lane].addGradients(&n.spans, t.gradient)
		loss += losses[lane]
	}
	t.dBoundaries.Resize(boundaries.Rows, boundaries.Cols)
	n.spans.project.backward(t.dBoundaries, vector.Overwrite, boundaries, t.dProjected, t.gradient, &t.scratch, t.workers)
	return loss
}

// learnTags sets dTop.
func (t *Trainer) learnTags() (loss float64) {
	n, b, top := t.network, &t.encoder.batch, t.encoder.top()
	n.tags.apply(&t.tagLogits, top, n.weights, t.workers)
	b.eachToken(func(example, position, row int) {
		if gold := b.examples[example].Tags; gold != nil {
			loss += crossEntropy(t.tagLogits.Row(row), n.shape.Tags, gold[position], t.settings.TagWeight)
		} else {
			clear(t.tagLogits.Row(row))
		}
	})
	t.dTop.Resize(top.Rows, top.Cols)
	n.tags.backward(t.dTop, vector.Overwrite, top, t.tagLogits, t.gradient, &t.scratch, t.workers)
	return loss
}

// update makes the step with the given number, from 1. Of the embeddings it moves only
// those of the batch.
func (t *Trainer) update(step int, rate float64) {
	const piece = 1 << 16 // weights; enough pieces for any number of workers
	s, embedding := t.settings, t.network.embedding
	correction := math.Sqrt(1-math.Pow(s.Beta2, float64(step))) / (1 - math.Pow(s.Beta1, float64(step)))
	adam := vector.Adam{
		Rate:    float32(rate * correction),
		Beta1:   float32(s.Beta1),
		Beta2:   float32(s.Beta2),
		Epsilon: 1e-6,
		Keep:    float32(1 - rate*s.WeightDecay),
	}
	move := func(from, to int) {
		adam.Apply(t.network.weights[from:to], t.gradient[from:to], t.Mean[from:to], t.Square[from:to])
	}
	pieces := (embedding.Offset + piece - 1) / piece
	t.workers.each(1+pieces, func(i int) {
		if i > 0 {
			move((i-1)*piece, min(i*piece, embedding.Offset))
			return
		}
		for _, feature := range t.featuresOfBatch() {
			row := embedding.Offset + int(feature)*embedding.Cols
			move(row, row+embedding.Cols)
		}
	})
}

func (t *Trainer) featuresOfBatch() []int32 {
	t.touched = t.touched[:0]
	t.encoder.eachFeature(t.encoder.layers[0], func(_ []float32, feature int32) { t.touched = append(t.touched, feature) })
	slices.Sort(t.touched)
	return slices.Compact(t.touched)
}
