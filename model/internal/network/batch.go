package network

import "github.com/glr/glr/model/internal/vector"

// A Token has the numbers of its features, in each slot.
type Token [Slots][]int32

// An Example is a sentence with what is true of it. To score a sentence, only its
// tokens are needed. It has at least one.
type Example struct {
	Tokens []Token
	Spans  []Span  // the outputs that hold, by start and then by end
	Tags   []int32 // by token; nil if they are not to be learned from this example
	Nodes  []Node  // those with functions
}

// A Span has an output that holds from Start up to End.
type Span struct{ Start, End, Output int32 }

// A batch is some examples, longest first, with a row for each token. The rows go by
// position, so that an LSTM takes one step in all sentences at once:
//
//	sentences  a b c     rows  a d f | b e | c
//	           d e
//	           f
//
// Boundaries have rows too, and those go by sentence.
type batch struct {
	examples      []Example
	firstRow      []int // by position, and then the number of rows
	firstBoundary []int // by example, and then the number of boundaries
}

func (b *batch) reset(examples []Example) {
	b.examples = examples
	b.firstRow = append(b.firstRow[:0], 0)
	for position, active := 0, len(examples); position < len(examples[0].Tokens); position++ {
		for len(examples[active-1].Tokens) <= position {
			active--
		}
		b.firstRow = append(b.firstRow, b.firstRow[position]+active)
	}
	b.firstBoundary = append(b.firstBoundary[:0], 0)
	for i, e := range examples {
		b.firstBoundary = append(b.firstBoundary, b.firstBoundary[i]+len(e.Tokens)+1)
	}
}

func (b *batch) positions() int  { return len(b.firstRow) - 1 }
func (b *batch) rows() int       { return b.firstRow[b.positions()] }
func (b *batch) boundaries() int { return b.firstBoundary[len(b.examples)] }

// active is the number of sentences that have a token at a position.
func (b *batch) active(position int) int {
	if position < 0 || position >= b.positions() {
		return 0
	}
	return b.firstRow[position+1] - b.firstRow[position]
}

// boundariesOf returns an example's rows of a matrix of boundaries.
func (b *batch) boundariesOf(m vector.Matrix, example int) vector.Matrix {
	return m.Slice(b.firstBoundary[example], len(b.examples[example].Tokens)+1)
}

// eachToken calls visit for every token, a sentence after the other.
func (b *batch) eachToken(visit func(example, position, row int)) {
	for example, e := range b.examples {
		for position := range e.Tokens {
			visit(example, position, b.firstRow[position]+example)
		}
	}
}
