package network

import "github.com/glr/glr/model/internal/vector"

// An encoder takes a batch from its features to its boundaries.
type encoder struct {
	network *Network
	batch   batch

	// layers has the embeddings, and then the output of each layer of LSTMs.
	layers   []vector.Matrix
	masks    []masks // of each of those
	readings [][directions]reading

	// A boundary has the rightward state of the token before it and the leftward state
	// of the one after it, or zeros where there is none.
	boundaries vector.Matrix
}

func newEncoder(n *Network) *encoder {
	e := &encoder{
		network:  n,
		layers:   make([]vector.Matrix, n.shape.Layers+1),
		masks:    make([]masks, n.shape.Layers+1),
		readings: make([][directions]reading, n.shape.Layers),
	}
	for layer := range e.readings {
		for d := range directions {
			e.readings[layer][d] = reading{lstm: &n.lstms[layer][d], batch: &e.batch, direction: d}
		}
	}
	return e
}

func (e *encoder) top() vector.Matrix { return e.layers[len(e.layers)-1] }

// half returns the columns of one direction.
func half(m vector.Matrix, direction int) vector.Matrix {
	return m.Columns(direction*m.Cols/directions, m.Cols/directions)
}

func (e *encoder) forward(workers workers) {
	e.embed()
	e.masks[0].apply(e.layers[0])
	for layer := range e.readings {
		input, output := e.layers[layer], &e.layers[layer+1]
		output.Resize(input.Rows, directions*e.network.shape.State)
		workers.each(directions, func(d int) {
			e.readings[layer][d].forward(half(*output, d), input, e.network.weights, workers.half())
		})
		e.masks[layer+1].apply(*output)
	}
	e.boundaries.Reset(e.batch.boundaries(), e.top().Cols)
	e.pairUp(e.boundaries, e.top(), func(boundary, token []float32) { copy(boundary, token) })
}

// pairUp calls visit with each half of a token's row, and the half of a boundary that it is.
func (e *encoder) pairUp(boundaries, tokens vector.Matrix, visit func(boundary, token []float32)) {
	e.batch.eachToken(func(example, position, row int) {
		before := e.batch.firstBoundary[example] + position
		visit(half(boundaries, rightward).Row(before+1), half(tokens, rightward).Row(row))
		visit(half(boundaries, leftward).Row(before), half(tokens, leftward).Row(row))
	})
}

// backward adds to gradient, given that of the top layer, which it overwrites, and that
// of the boundaries.
func (e *encoder) backward(dTop, dBoundaries vector.Matrix, gradient []float32, workers workers) {
	e.pairUp(dBoundaries, dTop, func(boundary, token []float32) { vector.Add(token, boundary) })
	dOutput := dTop
	for layer := len(e.readings) - 1; layer >= 0; layer-- {
		readings := &e.readings[layer]
		e.masks[layer+1].apply(dOutput)
		workers.each(directions, func(d int) {
			readings[d].backward(half(dOutput, d), e.layers[layer], gradient, workers.half())
		})
		dOutput = readings[rightward].dInput
		vector.Add(dOutput.Data, readings[leftward].dInput.Data)
	}
	e.masks[0].apply(dOutput)
	table := e.network.embedding.in(gradient)
	e.eachFeature(dOutput, func(dSum []float32, feature int32) { vector.Add(table.Row(int(feature)), dSum) })
}

func (e *encoder) embed() {
	table := e.network.embedding.in(e.network.weights)
	e.layers[0].Reset(e.batch.rows(), Slots*table.Cols)
	e.eachFeature(e.layers[0], func(sum []float32, feature int32) { vector.Add(sum, table.Row(int(feature))) })
}

// eachFeature calls visit with every feature of the batch, and its slot in a matrix of tokens.
func (e *encoder) eachFeature(tokens vector.Matrix, visit func(slot []float32, feature int32)) {
	size := e.network.shape.Embedding
	e.batch.eachToken(func(example, position, row int) {
		for slot, features := range e.batch.examples[example].Tokens[position] {
			for _, feature := range features {
				visit(tokens.Row(row)[slot*size:][:size], feature)
			}
		}
	})
}
