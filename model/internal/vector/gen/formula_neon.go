package main

import (
	"math"
	"slices"

	"github.com/glr/glr/internal/simd/neon"
)

// A neonLoop writes a formula for NEON. Eight floats are two vectors there, whose
// instructions alternate, so that one half runs while the other waits for a result.
//
// Values take pairs of registers from V0 up, and give them back after their last use.
// Constants and scalars are loaded before the loop, into single registers from V31 down.
type neonLoop struct {
	*neon.File
	arrays  map[string]neon.R
	values  []pair
	lastUse []int // by value: the last step that reads it, or its own

	busy        [neon.Vectors / 2]bool // by pair
	lowestFixed neon.V                 // the last register given to a constant or a scalar
}

// A pair is the registers for the two halves of a value. Those of a constant are the same.
type pair [2]neon.V

func formulaNEON(file *neon.File, f *formula) {
	file.Begin(f.name, f.signature())
	l := neonLoop{File: file, arrays: map[string]neon.R{}, lastUse: lastUses(f.steps), lowestFixed: neon.Vectors}
	for _, array := range f.arrays {
		l.arrays[array] = l.Param(array)
	}
	l.loadFixed(f.steps)
	l.Repeat(l.Param("n"), lanes, func() {
		for i, s := range f.steps {
			if !s.isFixed() {
				l.write(i, s)
			}
		}
		for _, array := range f.arrays {
			l.Op("ADD $%d, %v", lanes*floatSize, l.arrays[array])
		}
	})
	l.Op("RET")
}

func (s step) isFixed() bool { return s.operation == opConstant || s.operation == opScalar }

func lastUses(steps []step) []int {
	last := make([]int, len(steps))
	for i, s := range steps {
		last[i] = i
		for _, operand := range s.operands {
			last[operand] = i
		}
	}
	return last
}

// loadFixed gives each distinct constant and scalar a register.
func (l *neonLoop) loadFixed(steps []step) {
	l.values = make([]pair, len(steps))
	bits := l.General()
	for i, s := range steps {
		if !s.isFixed() {
			continue
		}
		same := func(t step) bool { return t.isFixed() && t.name == s.name && t.number == s.number }
		if first := slices.IndexFunc(steps, same); first < i {
			l.values[i] = l.values[first]
			continue
		}
		if s.operation == opScalar {
			l.Op("MOVWU %s, %v", l.Argument(s.name), bits)
		} else {
			l.Op("MOVW $0x%08X, %v // %v", math.Float32bits(s.number), bits, s.number)
		}
		l.lowestFixed--
		l.Op("VDUP %v, %v.S4", bits, l.lowestFixed)
		l.values[i] = pair{l.lowestFixed, l.lowestFixed}
	}
}

// write writes the step s, which has the index i.
func (l *neonLoop) write(i int, s step) {
	if s.operation == opStore {
		l.store(l.values[s.operands[0]], l.arrays[s.name])
	} else {
		l.values[i] = l.resultOf(i, s)
		l.compute(s, l.values[i])
	}
	for _, operand := range s.operands {
		if l.endsAt(operand, i) && l.values[operand] != l.values[i] {
			l.busy[l.values[operand][0]/2] = false
		}
	}
}

// endsAt reports whether the registers of v are free after step i.
func (l *neonLoop) endsAt(v value, i int) bool {
	return l.lastUse[v] == i && l.values[v][0] < l.lowestFixed
}

// resultOf chooses the registers for a step. FMLA adds in place, so it gets those of its
// addend if it can.
func (l *neonLoop) resultOf(i int, s step) pair {
	if s.operation == opMulAdd && l.endsAt(s.operands[2], i) {
		return l.values[s.operands[2]]
	}
	free := slices.Index(l.busy[:l.lowestFixed/2], false)
	if free < 0 {
		panic("a formula needs too many registers")
	}
	l.busy[free] = true
	return pair{neon.V(2 * free), neon.V(2*free + 1)}
}

func (l *neonLoop) store(x pair, array neon.R) {
	l.Op("FSTPQ (F%d, F%d), (%v)", x[0], x[1], array)
}

var (
	neonBinary = map[operation]neon.Encoding{
		opAdd: neon.FADD, opSub: neon.FSUB, opMul: neon.FMUL, opDiv: neon.FDIV,
		opMin: neon.FMINNM, opMax: neon.FMAXNM, opGreater: neon.FCMGT,
	}
	neonUnary = map[operation]neon.Encoding{opSqrt: neon.FSQRT, opRound: neon.FCVTNS, opFloat: neon.SCVTF}
)

func (l *neonLoop) compute(s step, result pair) {
	if s.operation == opLoad {
		l.Op("FLDPQ (%v), (F%d, F%d)", l.arrays[s.name], result[0], result[1])
		return
	}
	for half, out := range result {
		in := func(i int) neon.V { return l.values[s.operands[i]][half] }
		switch s.operation {
		case opMulAdd:
			if in(2) != out {
				l.Op("VMOV %v.B16, %v.B16", in(2), out)
			}
			l.Op("VFMLA %v.S4, %v.S4, %v.S4", in(1), in(0), out)
		case opAnd:
			l.Op("VAND %v.B16, %v.B16, %v.B16", in(1), in(0), out)
		case opAddInteger:
			l.Op("VADD %v.S4, %v.S4, %v.S4", in(1), in(0), out)
		case opExponent:
			l.Op("VSHL $%d, %v.S4, %v.S4", mantissaBits, in(0), out)
		case opSqrt, opRound, opFloat:
			l.Unary(neonUnary[s.operation], in(0), out)
		default:
			l.Binary(neonBinary[s.operation], in(1), in(0), out)
		}
	}
}
