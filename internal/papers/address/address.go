// Package address computes with regular sets of addresses. An address is a path
// in a derivation tree: the numbers of the daughters that lead from the root to
// a node. Kallmeyer & Maier (2016) write such sets as regular expressions, and
// need to concatenate and intersect them.
//
// A set is kept as its minimal deterministic automaton, and only once. So equal
// languages have equal numbers, however they came about.
package address

import (
	"maps"
	"slices"

	"github.com/glr/glr/internal/container/tuple"
)

// A Daughter is a step of an address, and counts from 1.
type Daughter int32

// A Language is a regular set of addresses, as numbered by an Algebra.
type Language int32

// Every Algebra has these languages.
const (
	None Language = iota // has no address
	Root                 // has the empty address ε alone
)

// An Algebra holds languages, and remembers the results of its operations. It
// serves one goroutine.
type Algebra struct {
	// Work counts the states and arcs handled so far. A deterministic automaton
	// can be exponentially large, so once Work is past MaxWork the operations give
	// up and return None. Callers must then ask Exhausted.
	Work, MaxWork int64

	machines []machine
	numbers  tuple.Table
	results  map[operation]Language
	texts    map[Language]string
}

// BytesPerWork is about the most memory that a unit of Work takes.
const BytesPerWork = 32

type operation struct {
	kind        operationKind
	left, right int32
}

type operationKind uint8

const (
	child operationKind = iota
	parent
	concatenation
	intersection
)

// New returns an algebra that may do so much work.
func New(maxWork int64) *Algebra {
	a := &Algebra{MaxWork: maxWork, results: map[operation]Language{}, texts: map[Language]string{}}
	a.number(nil)
	a.number(machine{{accepts: true}})
	return a
}

// Exhausted reports whether an operation may have given up.
func (a *Algebra) Exhausted() bool { return a.Work > a.MaxWork }

// Len is the number of languages so far.
func (a *Algebra) Len() int { return len(a.machines) }

// Keep forgets all languages but the first n, and the work done.
func (a *Algebra) Keep(n int) {
	kept := a.machines[:n]
	*a = *New(a.MaxWork)
	for _, m := range kept {
		a.number(m)
	}
}

// Has reports whether l has the address.
func (a *Algebra) Has(l Language, address ...Daughter) bool {
	m, at, ok := a.machines[l], Node(0), l != None
	for i := 0; ok && i < len(address); i++ {
		at, ok = m[at].next(address[i])
	}
	return ok && m[at].accepts
}

// Child returns the addresses of l, each followed by d.
func (a *Algebra) Child(l Language, d Daughter) Language {
	return a.remember(operation{child, int32(l), int32(d)}, func() machine {
		return a.concatenate(a.machines[l], machine{{arcs: []Arc{{d, 1}}}, {accepts: true}})
	})
}

// Parent returns the addresses that are in l when d follows them.
func (a *Algebra) Parent(l Language, d Daughter) Language {
	return a.remember(operation{parent, int32(l), int32(d)}, func() machine {
		old := a.machines[l]
		m := slices.Clone(old)
		for i := range m {
			to, ok := old[i].next(d)
			m[i].accepts = ok && old[to].accepts
		}
		return m
	})
}

// Concatenate returns the addresses of left, each followed by each of right.
func (a *Algebra) Concatenate(left, right Language) Language {
	switch Root {
	case left:
		return right
	case right:
		return left
	}
	return a.remember(operation{concatenation, int32(left), int32(right)}, func() machine {
		return a.concatenate(a.machines[left], a.machines[right])
	})
}

// Intersect returns the addresses that are in both languages.
func (a *Algebra) Intersect(left, right Language) Language {
	if left == right {
		return left
	}
	return a.remember(operation{intersection, int32(min(left, right)), int32(max(left, right))}, func() machine {
		return a.product(a.machines[left], a.machines[right])
	})
}

// A Reached node comes with the addresses that the paths to it spell.
type Reached struct {
	Node      Node
	Addresses Language
}

// Paths returns, in ascending order, the nodes of a graph that start leads to.
func (a *Algebra) Paths(start Node, arcs func(Node) []Arc) (reached []Reached) {
	m, subsets := a.determinise(start, arcs)
	holders := map[Node][]int{}
	for i, subset := range subsets {
		for _, n := range subset {
			holders[n] = append(holders[n], i)
		}
	}
	for _, n := range slices.Sorted(maps.Keys(holders)) {
		if a.Exhausted() {
			return nil
		}
		for i := range m {
			_, m[i].accepts = slices.BinarySearch(holders[n], i)
		}
		reached = append(reached, Reached{n, a.number(a.minimise(m))})
	}
	return reached
}

func (a *Algebra) remember(op operation, compute func() machine) Language {
	if l, ok := a.results[op]; ok {
		return l
	}
	m := a.minimise(compute())
	a.Work++
	if a.Exhausted() {
		return None
	}
	l := a.number(m)
	a.results[op] = l
	return l
}

// number returns the language of a machine that minimise made.
func (a *Algebra) number(m machine) Language {
	var key []int32
	for _, s := range m {
		key = s.appendKey(key, func(to Node) int32 { return int32(to) })
	}
	n, isNew := a.numbers.Number(key...)
	if isNew {
		a.machines = append(a.machines, m)
	}
	return Language(n)
}
