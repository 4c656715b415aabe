// Package lr builds the 2LR automaton of Nederhof & Satta (1996), section 4,
// over the cover of a grammar. Its items are the suffixes behind the dot, so
// states that differ only in what lies before the dot are one.
//
// States and transitions are made when a sentence first needs them, and are
// shared by all goroutines. Lookahead is not part of a state: the engines ask
// the next token, which makes the automaton SLR(1).
package lr

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/tuple"
)

// An Automaton is safe for concurrent use.
type Automaton struct {
	cover   *cfg.Cover
	current atomic.Pointer[stateSet]
	corners []atomic.Pointer[bitset.Set[cfg.Symbol]] // left-corner closures
}

// maxBytes is the size past which the automaton starts afresh, so that one that
// explodes cannot fill the memory over a long run. The whole automaton of the
// Alpino h2v2 grammar allocates half as much.
const maxBytes = 512 << 20

// A stateSet holds the states made since the automaton last started afresh.
type stateSet struct {
	*Automaton
	start       *State
	bytes       atomic.Int64
	transitions atomic.Int64

	mu      sync.Mutex
	kernels tuple.Table
	states  []*State
}

// StateID numbers the states that one start state leads to, in the order in
// which they were needed. Nothing that is output may depend on it.
type StateID int32

// A State is the closure of its kernel.
type State struct {
	ID       StateID
	Kernel   []cfg.Suffix           // ascending, without the empty ones
	Holds    bitset.Set[cfg.Suffix] // the same as a set
	Complete []cfg.Suffix           // the empty suffixes of the kernel
	// Expected are the symbols that have a transition: those after the dot
	// somewhere in the closure.
	Expected bitset.Ranked[cfg.Symbol]
	Awaited  bitset.Set[cfg.Symbol] // those after the dot in the kernel

	next []atomic.Pointer[page] // by rank in Expected
	set  *stateSet
}

// A page holds some transitions. Few of a state's are ever taken, so its pages
// are made on demand too.
type page [pageSize]atomic.Pointer[State]

const pageSize = 8

// New returns the automaton of c, with only its start state made.
func New(c *cfg.Cover) *Automaton {
	a := &Automaton{cover: c, corners: make([]atomic.Pointer[bitset.Set[cfg.Symbol]], len(c.Symbols))}
	a.current.Store(a.newStateSet())
	return a
}

// Start returns the start state. It expects the start symbol, and its kernel
// is empty: a parse ends when that symbol spans the sentence.
func (a *Automaton) Start() *State {
	set := a.current.Load()
	if set.bytes.Load() > maxBytes {
		a.current.CompareAndSwap(set, a.newStateSet())
	}
	return a.current.Load().start
}

// Size counts the states and transitions made so far.
func (a *Automaton) Size() (states, transitions int) {
	set := a.current.Load()
	set.mu.Lock()
	defer set.mu.Unlock()
	return len(set.states), int(set.transitions.Load())
}

// Complete makes all states and transitions, unless there are more states than
// limit, and reports whether it did.
func (a *Automaton) Complete(limit int) bool {
	seen := map[*State]bool{}
	for todo := []*State{a.current.Load().start}; len(todo) > 0; todo = todo[1:] {
		for x := range todo[0].Expected.All() {
			if q := todo[0].Goto(x); !seen[q] {
				seen[q] = true
				todo = append(todo, q)
			}
		}
		if len(seen) > limit {
			return false
		}
	}
	return true
}

// Bytes is the memory taken by all states that were made along with q.
func (q *State) Bytes() int64 { return q.set.bytes.Load() }

// Excess is by how much those states have outgrown the automaton. It cannot start
// afresh within a sentence, so the engines count this against the sentence's memory.
func (q *State) Excess() int64 { return max(0, q.Bytes()-maxBytes) }

// Goto returns the state after x, or nil if q does not expect x.
func (q *State) Goto(x cfg.Symbol) *State {
	if !q.Expected.Has(x) {
		return nil
	}
	rank := uint(q.Expected.Rank(x))
	if p := q.next[rank/pageSize].Load(); p != nil {
		if target := p[rank%pageSize].Load(); target != nil {
			return target
		}
	}
	return q.addTransition(x, rank)
}

func (q *State) addTransition(x cfg.Symbol, rank uint) *State {
	if p := &q.next[rank/pageSize]; p.Load() == nil && p.CompareAndSwap(nil, new(page)) {
		q.set.bytes.Add(8 * pageSize)
	}
	next := &q.next[rank/pageSize].Load()[rank%pageSize]
	if next.CompareAndSwap(nil, q.advance(x)) {
		q.set.transitions.Add(1)
	}
	return next.Load()
}

// advance is goto' of Nederhof & Satta: it moves the dot over x.
func (q *State) advance(x cfg.Symbol) *State {
	c := q.set.cover
	kernel := make([]int32, 0, 512)
	for _, s := range q.Kernel {
		if c.Suffixes[s].First == x {
			kernel = append(kernel, int32(c.Suffixes[s].Rest))
		}
	}
	for _, id := range c.Starting[x] {
		if r := c.Rules[id]; q.Expected.Has(r.LHS) {
			kernel = append(kernel, int32(c.Suffixes[r.Body].Rest))
		}
	}
	slices.Sort(kernel)
	return q.set.state(slices.Compact(kernel))
}

func (a *Automaton) newStateSet() *stateSet {
	set := &stateSet{Automaton: a}
	set.kernels.Number(-1) // the start state's, unlike that of the state after it
	set.start = set.add(&State{Holds: bitset.New[cfg.Suffix](a.cover.Proper)}, slices.Clone(a.leftCorners(a.cover.Start)))
	return set
}

// state returns the state with the given kernel.
func (set *stateSet) state(kernel []int32) *State {
	set.mu.Lock()
	defer set.mu.Unlock()
	if id, isNew := set.kernels.Number(kernel...); !isNew {
		return set.states[id]
	}
	q := &State{Kernel: make([]cfg.Suffix, 0, len(kernel)), Holds: bitset.New[cfg.Suffix](set.cover.Proper)}
	expected := bitset.New[cfg.Symbol](len(set.cover.Symbols))
	q.Awaited = slices.Clone(expected)
	for _, s := range kernel {
		first := set.cover.Suffixes[s].First
		if first == cfg.NoSymbol {
			q.Complete = append(q.Complete, cfg.Suffix(s))
			continue
		}
		q.Kernel = append(q.Kernel, cfg.Suffix(s))
		q.Holds.Add(cfg.Suffix(s))
		q.Awaited.Add(first)
		if !expected.Has(first) {
			expected.AddAll(set.leftCorners(first))
		}
	}
	return set.add(q, expected)
}

func (set *stateSet) add(q *State, expected bitset.Set[cfg.Symbol]) *State {
	q.ID, q.set, q.Expected = StateID(len(set.states)), set, expected.Freeze()
	q.next = make([]atomic.Pointer[page], (q.Expected.Len()+pageSize-1)/pageSize)
	set.states = append(set.states, q)
	const fixed = 200
	set.bytes.Add(int64(fixed + 8*len(q.Kernel) + 8*len(q.Holds) + 8*len(q.next) + 20*len(expected)))
	return q
}

// leftCorners returns x and all symbols that a derivation of x can start with.
func (a *Automaton) leftCorners(x cfg.Symbol) bitset.Set[cfg.Symbol] {
	if known := a.corners[x].Load(); known != nil {
		return *known
	}
	corners := bitset.New[cfg.Symbol](len(a.cover.Symbols))
	corners.Spread(a.cover.LeftCorners, x)
	a.corners[x].Store(&corners)
	return corners
}
