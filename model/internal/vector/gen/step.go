package main

import "strings"

// A formula is a loop over some arrays, with a body that is the same for all processors.
type formula struct {
	name            string
	arrays, scalars []string
	steps           []step
}

// A step is one operation on eight floats.
type step struct {
	operation operation
	operands  []value
	name      string  // of the array or the scalar that it reads or writes
	number    float32 // of a constant
}

// A value is the result of a step, by its index. No step overwrites one.
type value int

type operation int

const (
	opConstant operation = iota
	opScalar
	opLoad
	opStore

	opAdd
	opSub
	opMul
	opDiv
	opMulAdd // a·b + c, rounded once
	opMin
	opMax
	opSqrt
	opGreater // sets all bits of the lanes where a > b
	opAnd

	opRound      // to the nearest integer
	opFloat      // from an integer
	opExponent   // moves an integer to the bits of a float's exponent
	opAddInteger // on the bits
)

const (
	lanes        = 8 // as in package vector
	mantissaBits = 23
)

// signature has the arrays, their length n, which is a positive multiple of 8, and the scalars.
func (f *formula) signature() string {
	params := strings.Join(f.arrays, ", ") + " *float32, n int"
	if len(f.scalars) > 0 {
		params += ", " + strings.Join(f.scalars, ", ") + " float32"
	}
	return "(" + params + ")"
}

// recording is the formula to which steps are added, so that formulas read like arithmetic.
var recording *formula

func loop(name, arrays, scalars string, body func()) *formula {
	recording = &formula{name: name + "Vectors", arrays: strings.Fields(arrays), scalars: strings.Fields(scalars)}
	body()
	return recording
}

func record(s step) value {
	recording.steps = append(recording.steps, s)
	return value(len(recording.steps) - 1)
}

func apply(o operation, operands ...value) value {
	return record(step{operation: o, operands: operands})
}

func constant(x float32) value { return record(step{operation: opConstant, number: x}) }
func scalar(name string) value { return record(step{operation: opScalar, name: name}) }
func get(array string) value   { return record(step{operation: opLoad, name: array}) }

func put(array string, x value) value {
	record(step{operation: opStore, name: array, operands: []value{x}})
	return x
}

func addTo(array string, x value) { put(array, add(get(array), x)) }

func add(a, b value) value       { return apply(opAdd, a, b) }
func sub(a, b value) value       { return apply(opSub, a, b) }
func mul(a, b value) value       { return apply(opMul, a, b) }
func div(a, b value) value       { return apply(opDiv, a, b) }
func mulAdd(a, b, c value) value { return apply(opMulAdd, a, b, c) }
