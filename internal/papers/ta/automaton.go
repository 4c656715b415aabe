package ta

// An Automaton is a thread automaton, as in Definitions 4 and 5 of Kallmeyer's
// slides. It starts with one thread that holds Start, and accepts when that
// thread's only daughter holds Final and the input has been read.
type Automaton struct {
	Start, Final Content
	Kappa        []Trigger // by content
	Delta        []Label   // by content
	Transitions  []Transition
}

// A Content is what a thread holds.
type Content int32

// A Trigger is a class of contents, so that one transition serves them all.
type Trigger int32

// NoTrigger stands where κ is undefined.
const NoTrigger Trigger = -1

// A Label tells a thread from its sisters, and counts from 1. The address of a
// thread is that of its mother followed by its label.
type Label int32

const (
	// Up is the value ⊥ of δ: the thread is about to hand back to its mother.
	Up Label = 0
	// NoLabel stands where δ is undefined.
	NoLabel Label = -1
)

// A Letter is a symbol of the input.
type Letter int32

// Epsilon is what a transition reads if it stays at its position.
const Epsilon Letter = -1

// An Operation is the form of a transition. Brackets enclose a thread that is
// not active: the mother on the left, a daughter on the right.
type Operation uint8

// The operations, in terms of the fields of a Transition.
const (
	Swap  Operation = iota // From → To, over the letter Reads
	Push                   // Trigger → [Trigger] To
	Pop                    // [Mother] From → To
	SPush                  // Trigger [From] → [Trigger] To
	SPop                   // [Mother] Trigger → To [Trigger]

	operations = iota
)

// A Transition uses the fields that its operation names.
type Transition struct {
	Operation        Operation
	Kind             Kind
	Trigger          Trigger
	Mother, From, To Content
	Reads            Letter
}

// A transitionID indexes Automaton.Transitions.
type transitionID int32

// An index finds the transitions of each operation by their key.
type index [operations][][]transitionID

// key is the part of a transition that few others of its operation share.
func (t *Transition) key() int32 {
	switch t.Operation {
	case Push:
		return int32(t.Trigger)
	case Pop, SPop:
		return int32(t.Mother)
	default:
		return int32(t.From)
	}
}

func (x *index) add(t *Transition, id transitionID) {
	rows, key := x[t.Operation], int(t.key())
	for len(rows) <= key {
		rows = append(rows, nil)
	}
	rows[key] = append(rows[key], id)
	x[t.Operation] = rows
}

func (x *index) find(op Operation, key int32) []transitionID {
	if key < 0 || int(key) >= len(x[op]) {
		return nil
	}
	return x[op][key]
}
