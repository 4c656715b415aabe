package network

import (
	"math"
	"slices"

	"github.com/glr/glr/model/internal/vector"
)

// A linear layer computes x·weights + bias.
type linear struct {
	weights, bias Tensor // the bias may have no rows

	packed     vector.Packed
	transposed vector.Packed // only while training
}

// layOut adds the layer to n, with a bias that starts at 0.
func (l *linear) layOut(n *Network, name string, inputs, outputs int) {
	l.layOutWithoutBias(n, name, inputs, outputs)
	l.addBias(n, name, 0)
}

func (l *linear) layOutWithoutBias(n *Network, name string, inputs, outputs int) {
	spread := 1 / math.Sqrt(float64(inputs))
	l.weights = n.addTensor(Tensor{Name: name + ".weights", Rows: inputs, Cols: outputs, spread: spread})
	n.linears = append(n.linears, l)
}

func (l *linear) addBias(n *Network, name string, start float32) {
	l.bias = n.addTensor(Tensor{Name: name + ".bias", Rows: 1, Cols: l.weights.Cols, start: start})
}

// apply sets y to the layer's output for each row of x.
func (l *linear) apply(y *vector.Matrix, x vector.Matrix, weights []float32, workers workers) {
	y.Resize(x.Rows, l.weights.Cols)
	bias := l.bias.in(weights).Row(0)
	for r := range y.Rows {
		copy(y.Row(r), bias)
	}
	workers.multiply(*y, vector.AddTo, x.Left(), &l.packed)
}

// learn adds to dWeights and dBias their gradients, given the inputs x and the gradient
// dy of the outputs. The bias may have no rows, and scratch is overwritten.
func learn(dWeights, dBias, x, dy vector.Matrix, scratch *vector.Packed, workers workers) {
	scratch.Pack(dy)
	workers.multiply(dWeights, vector.AddTo, x.Transposed(), scratch)
	for r := 0; r < dy.Rows && dBias.Rows > 0; r++ {
		vector.Add(dBias.Row(0), dy.Row(r))
	}
}

// backward is learn for the layer's part of gradient, and also sets or adds to dx.
func (l *linear) backward(dx vector.Matrix, mode vector.Mode, x, dy vector.Matrix, gradient []float32, scratch *vector.Packed, workers workers) {
	learn(l.weights.in(gradient), l.bias.in(gradient), x, dy, scratch, workers)
	workers.multiply(dx, mode, dy.Left(), &l.transposed)
}

// logSoftmax turns the first n scores into log-probabilities.
func logSoftmax(scores []float32, n int) {
	highest := slices.Max(scores[:n])
	var sum float64
	for _, s := range scores[:n] {
		sum += math.Exp(float64(s - highest))
	}
	for i := range scores[:n] {
		scores[i] = scores[i] - highest - float32(math.Log(sum))
	}
}

// crossEntropy replaces scores by the gradient of the weighted loss of choosing among
// the first n when gold is right, and returns that loss.
func crossEntropy(scores []float32, n int, gold int32, weight float32) float64 {
	logSoftmax(scores, n)
	loss := -float64(weight * scores[gold])
	for i, s := range scores[:n] {
		scores[i] = weight * float32(math.Exp(float64(max(s, -30))))
	}
	scores[gold] -= weight
	clear(scores[n:])
	return loss
}
