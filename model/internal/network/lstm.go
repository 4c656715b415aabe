package network

import "github.com/glr/glr/model/internal/vector"

// The directions in which an LSTM reads.
const (
	rightward = iota
	leftward
	directions
)

// An lstm is one layer in one direction. The sums for its gates come from the layer
// below and from its own output a step before.
type lstm struct {
	fromBelow, fromBefore linear
}

func (l *lstm) layOut(n *Network, name string, inputs int) {
	const gates = 4
	l.fromBelow.layOut(n, name+".input", inputs, gates*n.shape.State)
	l.fromBefore.layOutWithoutBias(n, name+".recurrent", n.shape.State, gates*n.shape.State)
}

// A reading is an lstm at work on a batch. Its matrices have the rows of the batch.
type reading struct {
	lstm      *lstm
	batch     *batch
	direction int
	masks     masks // by example, for the output of the step before

	gates           vector.Matrix // as vector.Cell leaves them; then their gradients
	before          vector.Matrix // the output of the step before, masked
	state, squashed vector.Matrix
	zeros           vector.Matrix // one row: the state before the first step

	// These are by example, and carry gradients from step to step.
	dBefore, dState vector.Matrix
	dInput          vector.Matrix // by row
	scratch         vector.Packed
}

// A step is the rows of one position.
type step struct {
	first, rows int
	// The first few of them go on from rows of the step before; the others start here.
	firstBefore, continuing int
}

// step returns that which comes after so many others.
func (r *reading) step(number int) step {
	position, before := number, number-1
	if r.direction == leftward {
		position = r.batch.positions() - 1 - number
		before = position + 1
	}
	s := step{first: r.batch.firstRow[position], rows: r.batch.active(position)}
	if number > 0 {
		s.firstBefore = r.batch.firstRow[before]
		s.continuing = min(s.rows, r.batch.active(before))
	}
	return s
}

func (r *reading) stateBefore(s step, example int) []float32 {
	if example >= s.continuing {
		return r.zeros.Row(0)
	}
	return r.state.Row(s.firstBefore + example)
}

func (r *reading) forward(output, input vector.Matrix, weights []float32, workers workers) {
	r.lstm.fromBelow.apply(&r.gates, input, weights, workers)
	r.before.Reset(output.Rows, output.Cols)
	r.state.Resize(output.Rows, output.Cols)
	r.squashed.Resize(output.Rows, output.Cols)
	r.zeros.Reset(1, output.Cols)
	for number := range r.batch.positions() {
		s := r.step(number)
		before := r.before.Slice(s.first, s.continuing)
		for example := range s.continuing {
			copy(before.Row(example), output.Row(s.firstBefore+example))
			r.masks.applyToRow(before.Row(example), example)
		}
		vector.Multiply(r.gates.Slice(s.first, s.continuing), vector.AddTo, before.Left(), &r.lstm.fromBefore.packed)
		for example := range s.rows {
			row := s.first + example
			vector.Cell(r.gates.Row(row), r.stateBefore(s, example), r.state.Row(row), r.squashed.Row(row), output.Row(row))
		}
	}
}

// backward adds to gradient and sets r.dInput. It overwrites dOutput.
func (r *reading) backward(dOutput, input vector.Matrix, gradient []float32, workers workers) {
	r.dState.Reset(len(r.batch.examples), dOutput.Cols)
	for number := r.batch.positions() - 1; number >= 0; number-- {
		s := r.step(number)
		for example := range s.rows {
			row := s.first + example
			vector.CellGradient(r.gates.Row(row), r.stateBefore(s, example), r.squashed.Row(row), dOutput.Row(row), r.dState.Row(example))
		}
		r.dBefore.Resize(s.continuing, dOutput.Cols)
		vector.Multiply(r.dBefore, vector.Overwrite, r.gates.Slice(s.first, s.continuing).Left(), &r.lstm.fromBefore.transposed)
		for example := range s.continuing {
			r.masks.applyToRow(r.dBefore.Row(example), example)
			vector.Add(dOutput.Row(s.firstBefore+example), r.dBefore.Row(example))
		}
	}
	r.dInput.Resize(input.Rows, input.Cols)
	r.lstm.fromBelow.backward(r.dInput, vector.Overwrite, input, r.gates, gradient, &r.scratch, workers)
	workers.multiply(r.lstm.fromBefore.weights.in(gradient), vector.AddTo, r.before.Transposed(), &r.scratch) // which has the gates
}
