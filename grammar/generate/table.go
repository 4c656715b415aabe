package generate

import (
	"fmt"
	"math"
	"slices"
)

const (
	// maxCells keeps the table within 1 GiB.
	maxCells = 1 << 26
	// maxProducts is some fifteen seconds of work: about 90,000 tokens for a
	// grammar with one rule S → S S, and 2,500 for a small treebank grammar.
	maxProducts int64 = 1 << 32
)

// A table has the weights of a system's series, up to some length.
type table struct {
	*system
	rows            []row // by series
	cells, products int64
}

// A row starts and ends with a weight that is not 0, so that a series with few
// lengths, such as a part of speech, is cheap to store and to multiply.
type row struct {
	first   int
	weights []weight
}

func (r *row) last() int { return r.first + len(r.weights) - 1 }

func (r *row) at(length int) weight {
	if length < r.first || length > r.last() {
		return weight{}
	}
	return r.weights[length-r.first]
}

// newTable is right about the root from shortest to longest tokens.
func newTable(s *system, shortest, longest int) (*table, error) {
	t := &table{system: s, rows: make([]row, len(s.series))}
	from := s.shortestNeeded(shortest)
	for length := 1; length <= longest; length++ {
		for _, id := range s.order {
			if length >= from[id] {
				t.set(id, length, t.sum(id, length))
			}
		}
		t.products += int64(len(s.order))
		if t.cells > maxCells || t.products > maxProducts {
			return nil, fmt.Errorf("%w: the tables for this grammar get too large at %d tokens; ask for shorter sentences", ErrLimit, length)
		}
	}
	return t, nil
}

// shortestNeeded returns a length for each series below which nothing asks for
// it. That makes a start rule with two long daughters cost linear time, where
// its whole row would be quadratic.
func (s *system) shortestNeeded(ofRoot int) []int {
	const never = math.MaxInt
	from := slices.Repeat([]int{never}, len(s.series))
	var todo []seriesID
	need := func(id seriesID, length int) {
		switch {
		case id == noSeries:
		case from[id] == never:
			from[id] = max(length, 0)
			todo = append(todo, id)
		case max(length, 0) < from[id]: // perhaps by recursion, which would go on down
			from[id] = 0
			todo = append(todo, id)
		}
	}
	for need(s.root, ofRoot); len(todo) > 0; todo = todo[1:] {
		x := &s.series[todo[0]]
		need(x.left, 0)
		need(x.right, 0)
		for _, t := range x.terms {
			need(t.body, from[todo[0]]-t.tokens)
		}
	}
	return from
}

func (t *table) set(id seriesID, length int, w weight) {
	if w.isZero() {
		return
	}
	r := &t.rows[id]
	if len(r.weights) == 0 {
		r.first = length
	}
	t.cells += int64(length - r.last())
	for r.last() < length-1 {
		r.weights = append(r.weights, weight{})
	}
	r.weights = append(r.weights, w)
}

func (t *table) sum(id seriesID, length int) (sum weight) {
	s := &t.series[id]
	if s.isProduct() {
		return t.convolve(s, length)
	}
	for i := range s.terms {
		sum = sum.rawPlus(t.termWeight(&s.terms[i], length))
	}
	t.products += int64(len(s.terms))
	return sum.normalised()
}

func (t *table) convolve(s *series, length int) (sum weight) {
	left, right := &t.rows[s.left], &t.rows[s.right]
	lo, hi := t.splits(s, length)
	for k := lo; k <= hi; k++ {
		sum = sum.rawPlus(left.weights[k-left.first].rawTimes(right.weights[length-k-right.first]))
	}
	t.products += int64(max(hi-lo+1, 0))
	return sum.normalised()
}

// splits returns the least and the greatest length that the left factor of a
// product can have.
func (t *table) splits(s *series, length int) (lo, hi int) {
	left, right := &t.rows[s.left], &t.rows[s.right]
	return max(left.first, length-right.last()), min(left.last(), length-right.first)
}

func (t *table) termWeight(x *term, length int) weight {
	switch {
	case x.body != noSeries:
		return x.weight.rawTimes(t.rows[x.body].at(length - x.tokens))
	case x.tokens == length:
		return x.weight
	}
	return weight{}
}
