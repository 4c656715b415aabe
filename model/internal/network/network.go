// Package network is the neural scorer: what it computes, and how it learns. It knows
// features, tags and outputs by their numbers alone.
//
//	Bücher   hat    er          each token is three sums of embeddings (encoder.go)
//	  →       →      →          LSTMs read them in both directions, in layers (lstm.go)
//	  ←       ←      ←
//	0     1      2      3       a boundary is the state from the left and that from the right
//
// A span is scored from its two boundaries (spans.go), and so is the function of a node
// (functions.go). A tag is scored from the states at its token.
//
// No result depends on the number of workers: the work is cut into the same pieces,
// which are summed in the same order.
package network

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/glr/glr/model/internal/vector"
)

// Slots is the number of sums of embeddings that a token has.
const Slots = 3

// Shape is the sizes of a network. Those of its layers are multiples of vector.Lanes.
type Shape struct {
	Features  int `json:"features"`  // how many embeddings there are
	Outputs   int `json:"outputs"`   // how many scores a span gets
	Tags      int `json:"tags"`      // how many tags there are to choose from
	Functions int `json:"functions"` // how many grammatical functions; perhaps none
	Labels    int `json:"labels"`    // how many labels the nodes with functions can have

	Embedding    int `json:"embedding"`
	State        int `json:"state"` // of an LSTM in one direction
	Layers       int `json:"layers"`
	SpanHidden   int `json:"span_hidden"`
	FunctionSize int `json:"function_hidden"`
}

// maxSize is far above any size that can be trained, and keeps products of two sizes
// within an int.
const maxSize = 1 << 24

// maxLayers is far above what helps.
const maxLayers = 16

// Check fails for a shape that no network can have.
func (s Shape) Check() error {
	for _, size := range []int{s.Embedding, s.State, s.SpanHidden, s.FunctionSize} {
		if size <= 0 || size > maxSize || size%vector.Lanes != 0 {
			return fmt.Errorf("a layer has the size %d", size)
		}
	}
	for _, count := range []int{s.Features - 1, s.Outputs - 1, s.Tags - 1, s.Functions, s.Labels} {
		if count < 0 || count > maxSize {
			return errors.New("it has no features, outputs or tags, or too many")
		}
	}
	if s.Layers < 1 || s.Layers > maxLayers {
		return fmt.Errorf("it has %d layers", s.Layers)
	}
	return nil
}

// Padded rounds a number of scores up to what the formulas of package vector take.
func Padded(n int) int { return (n + vector.Lanes - 1) / vector.Lanes * vector.Lanes }

// A Tensor is a named part of a network's weights.
type Tensor struct {
	Name       string
	Rows, Cols int
	Offset     int // in the slice of all weights

	spread float64 // the standard deviation of its first values
	start  float32 // their mean
}

// in returns the tensor's part of the weights, or of anything that lies as they do.
func (t Tensor) in(all []float32) vector.Matrix {
	return vector.Matrix{Rows: t.Rows, Cols: t.Cols, Stride: t.Cols, Data: all[t.Offset:][:t.Rows*t.Cols]}
}

// A Network is safe for concurrent use, unless a Trainer is changing it.
type Network struct {
	shape   Shape
	tensors []Tensor
	weights []float32

	lstms     [][directions]lstm // by layer
	spans     spanScorer
	tags      linear
	functions functionScorer // if the shape has functions
	embedding Tensor         // the last, since a batch changes few of its rows

	linears []*linear
	passes  sync.Pool // of *pass
}

// embeddingSpread is small, so that a feature that is seldom learned from says little.
const embeddingSpread = 0.1

// New lays out a network of a valid shape. It has no weights yet.
func New(shape Shape) *Network {
	n := &Network{shape: shape, lstms: make([][directions]lstm, shape.Layers)}
	inputs := Slots * shape.Embedding
	for layer := range n.lstms {
		for d, name := range [directions]string{"rightward", "leftward"} {
			n.lstms[layer][d].layOut(n, fmt.Sprintf("lstm%d.%s", layer+1, name), inputs)
		}
		inputs = directions * shape.State
	}
	n.spans.layOut(n)
	n.tags.layOut(n, "tags", inputs, Padded(shape.Tags))
	if shape.Functions > 0 {
		n.functions.layOut(n)
	}
	n.embedding = n.addTensor(Tensor{Name: "embedding", Rows: shape.Features, Cols: shape.Embedding, spread: embeddingSpread})
	return n
}

func (n *Network) addTensor(t Tensor) Tensor {
	t.Offset = n.Size()
	n.tensors = append(n.tensors, t)
	return t
}

// Shape returns the sizes of the network.
func (n *Network) Shape() Shape { return n.shape }

// Tensors returns the parts of the weights, in order.
func (n *Network) Tensors() []Tensor { return n.tensors }

// Size is the number of weights.
func (n *Network) Size() int {
	if len(n.tensors) == 0 {
		return 0
	}
	last := n.tensors[len(n.tensors)-1]
	return last.Offset + last.Rows*last.Cols
}

// Weights returns those in use.
func (n *Network) Weights() []float32 { return n.weights }

// Use makes the network compute with the given weights, which it keeps.
func (n *Network) Use(weights []float32) {
	n.weights = weights
	for _, l := range n.linears {
		l.packed.Pack(l.weights.in(weights))
	}
}

// RandomWeights returns weights to start training from.
func (n *Network) RandomWeights(r *rand.Rand) []float32 {
	weights := make([]float32, 0, n.Size())
	for _, t := range n.tensors {
		for range t.Rows * t.Cols {
			weights = append(weights, t.start+float32(t.spread*r.NormFloat64()))
		}
	}
	return weights
}
