package network

import (
	"math/rand/v2"

	"github.com/glr/glr/model/internal/vector"
)

// A dropout zeroes values at random, and scales the others up to make good for it.
// Masks are cut from one long random pattern, so that drawing one costs nothing.
type dropout struct {
	pattern []float32
}

// patternLength makes it unlikely that two rows of a batch get the same mask.
const patternLength = 1 << 14

func newDropout(rate float64, widest int, r *rand.Rand) dropout {
	d := dropout{pattern: make([]float32, patternLength+widest)}
	for i := range d.pattern {
		if r.Float64() >= rate {
			d.pattern[i] = float32(1 / (1 - rate))
		}
	}
	return d
}

// masks are those of the rows of one matrix. The zero value drops nothing.
type masks struct {
	pattern []float32
	starts  []int32 // by row
}

// draw returns masks for so many rows.
func (d dropout) draw(rows int, r *rand.Rand) masks {
	m := masks{pattern: d.pattern, starts: make([]int32, rows)}
	for row := range m.starts {
		m.starts[row] = r.Int32N(patternLength)
	}
	return m
}

// applyToRow multiplies values, or their gradient, by the mask of a row.
func (m masks) applyToRow(values []float32, row int) {
	if m.starts != nil {
		vector.Mul(values, values, m.pattern[m.starts[row]:])
	}
}

func (m masks) apply(values vector.Matrix) {
	for row := range m.starts {
		m.applyToRow(values.Row(row), row)
	}
}
