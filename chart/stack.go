package chart

import (
	"iter"
	"slices"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/lr"
)

// A stack is a graph. A vertex is a state at a position, and the vertices at one
// position are a level. An arc is a symbol over a span. It leaves every vertex of
// its first level that expects the symbol, so only the vertices that it leads to
// are recorded: each has a list of inlets.
//
// The engine opens levels, pushes and pops. It never walks the graph.
type stack struct {
	links *link.Table
	token *cfg.Token // the one after the last level

	vertices []vertex
	levels   []vertexID // by position, the first vertex
	arcs     []arc
	inlets   []inlet
	levelArc arcID // the first that ends at the last level

	expected bitset.Set[cfg.Symbol] // for each level in turn, what any of its vertices expects
	setWords int                    // the length of each of those sets

	// What these name counts only if it lies on the last level.
	vertexOf []vertexID // by the number of a state
	arcOf    []arcID    // by symbol, the newest

	gotos     memo[*lr.State] // by level and symbol
	pops      memo[pop]       // by level and pattern
	traversal uint32          // counts the calls of appendPops
	complete  []cfg.Suffix    // scratch
}

type (
	vertexID int32
	arcID    int32
	inletID  int32
)

const noInlet inletID = 0

type vertex struct {
	state  *lr.State
	inlets inletID // the newest
	// useful are the symbols whose gotos from here may add suffixes to those from
	// the earlier vertices of the level. If these predict all that this one does,
	// only its kernel is left.
	useful bitset.Set[cfg.Symbol]
}

type arc struct {
	symbol            cfg.Symbol
	start             int32
	cheapest, dearest threadID // the ends of the list of its threads
	visited           uint32   // the last traversal that met it
}

type inlet struct {
	arc  arcID
	next inletID // of the same vertex
}

// fewVertices is the size of a level up to which looking at each vertex is about
// as cheap as a hash lookup, so that remembering results would not pay.
const fewVertices = 3

func newStack(links *link.Table) stack {
	symbols := len(links.Cover.Symbols)
	return stack{links: links, arcOf: make([]arcID, symbols), setWords: (symbols + 63) / 64}
}

// reset leaves the start state before the first token.
func (s *stack) reset(start *lr.State, first *cfg.Token) {
	s.vertices = s.vertices[:0]
	s.levels = s.levels[:0]
	s.arcs = s.arcs[:0]
	s.inlets = append(s.inlets[:0], inlet{})
	s.expected = s.expected[:0]
	s.gotos.reset()
	s.pops.reset()
	s.traversal = 0
	s.openLevel(first)
	if s.canShift(start) {
		s.addVertex(start)
	}
}

// bytes includes what the automaton has in excess of its own limit.
func (s *stack) bytes() int {
	own := bytesOf(s.vertices) + bytesOf(s.arcs) + bytesOf(s.inlets) + bytesOf(s.expected)
	return own + s.gotos.bytes() + s.pops.bytes() + int(lrhooks.Open(s.vertices[0].state).Overflow())
}

func (s *stack) entries() int { return len(s.inlets) - 1 }

// openLevel starts the level before the token next.
func (s *stack) openLevel(next *cfg.Token) {
	s.token = next
	s.levelArc = arcID(len(s.arcs))
	s.levels = append(s.levels, vertexID(len(s.vertices)))
	s.expected = append(s.expected, make([]uint64, s.setWords)...)
}

// level returns the vertices at a position before the last.
func (s *stack) level(position int32) []vertex {
	return s.vertices[s.levels[position]:s.levels[position+1]]
}

// isAlive reports whether the last level has a vertex.
func (s *stack) isAlive() bool { return int(s.levels[len(s.levels)-1]) < len(s.vertices) }

// expects reports whether a vertex at a position expects x. It is the function
// pred of Nederhof & Satta.
func (s *stack) expects(position int32, x cfg.Symbol) bool {
	return s.expected[int(position)*s.setWords:].Has(x)
}

// openSuffixes yields the non-empty suffixes in the kernels at a position.
func (s *stack) openSuffixes(position int32) iter.Seq[cfg.Suffix] {
	return func(yield func(cfg.Suffix) bool) {
		for _, v := range s.level(position) {
			for _, suffix := range lrhooks.Open(v.state).Open {
				if !yield(suffix) {
					return
				}
			}
		}
	}
}

// pushed is what a push leads to.
type pushed struct {
	complete []cfg.Suffix // the empty suffixes in the states reached; good until the next push
	gotos    int          // how many states those are
	cheaper  threadID     // the thread pushed before on the same arc, if any
}

// push adds a thread for x from start to the last level: the shift and goto steps.
// The threads of one arc must come from cheap to dear, with no other span between.
func (s *stack) push(x cfg.Symbol, start int32, thread threadID) pushed {
	id, cheaper := s.addToArc(x, start, thread)
	targets := s.gotosOver(x, start)
	complete := s.complete[:0]
	for _, q := range targets {
		if cheaper == noThread && s.canShift(q) {
			v := s.addVertex(q)
			s.inlets = append(s.inlets, inlet{arc: id, next: v.inlets})
			v.inlets = inletID(len(s.inlets) - 1)
		}
		for _, empty := range lrhooks.Open(q).Complete {
			if !slices.Contains(complete, empty) {
				complete = append(complete, empty)
			}
		}
	}
	s.complete = complete
	return pushed{complete: complete, gotos: len(targets), cheaper: cheaper}
}

// addToArc returns the arc of a thread, and the one that was its dearest so far.
func (s *stack) addToArc(x cfg.Symbol, start int32, thread threadID) (id arcID, cheaper threadID) {
	id = s.arcOf[x]
	if id >= s.levelArc && int(id) < len(s.arcs) && s.arcs[id].symbol == x && s.arcs[id].start == start {
		cheaper = s.arcs[id].dearest
		s.arcs[id].dearest = thread
		return id, cheaper
	}
	s.arcOf[x] = arcID(len(s.arcs))
	s.arcs = append(s.arcs, arc{symbol: x, start: start, cheapest: thread, dearest: thread})
	return s.arcOf[x], noThread
}

// canShift is the lookahead on gotos. No reduction is empty, so a vertex that
// cannot shift the next token is of no use.
func (s *stack) canShift(q *lr.State) bool {
	expected := &lrhooks.Open(q).Expected
	for _, r := range s.token.Readings {
		if expected.Has(r.Symbol) {
			return true
		}
	}
	return s.token.Blind && expected.Len() > 0
}

// addVertex returns the vertex for q on the last level, and makes it if need be.
func (s *stack) addVertex(q *lr.State) *vertex {
	closure := lrhooks.Open(q)
	if missing := int(closure.Number) + 1 - len(s.vertexOf); missing > 0 {
		s.vertexOf = append(s.vertexOf, make([]vertexID, missing)...)
	}
	id := s.vertexOf[closure.Number]
	if id >= s.levels[len(s.levels)-1] && int(id) < len(s.vertices) && s.vertices[id].state == q {
		return &s.vertices[id]
	}
	v := vertex{state: q, useful: closure.Awaited}
	if expected := s.expected[len(s.expected)-s.setWords:]; !expected.Contains(closure.Expected.Set) {
		expected.AddAll(closure.Expected.Set)
		v.useful = closure.Expected.Set
	}
	s.vertexOf[closure.Number] = vertexID(len(s.vertices))
	s.vertices = append(s.vertices, v)
	return &s.vertices[len(s.vertices)-1]
}

// gotosOver returns the states that x leads to from a position.
func (s *stack) gotosOver(x cfg.Symbol, position int32) []*lr.State {
	level := s.level(position)
	if len(level) <= fewVertices {
		s.gotos.scratch = appendGotos(s.gotos.scratch[:0], level, x)
		return s.gotos.scratch
	}
	return s.gotos.get(position, int32(x), func(states []*lr.State) []*lr.State { return appendGotos(states, level, x) })
}

func appendGotos(states []*lr.State, level []vertex, x cfg.Symbol) []*lr.State {
	first := len(states)
	for i := range level {
		if !level[i].useful.Has(x) {
			continue
		}
		if q := level[i].state.Goto(x); !slices.Contains(states[first:], q) {
			states = append(states, q)
		}
	}
	return states
}

// A pop is an arc that can stand before a pattern.
type pop struct {
	cheapest threadID       // the first of the arc's threads
	longer   link.PatternID // the pattern with the arc's symbol
}

// popsAt returns the ways to extend a pattern that starts at a position. The result
// is good until the next call.
func (s *stack) popsAt(position int32, pattern link.PatternID) []pop {
	level := s.level(position)
	if len(level) <= fewVertices {
		s.pops.scratch = s.appendPops(s.pops.scratch[:0], level, pattern)
		return s.pops.scratch
	}
	return s.pops.get(position, int32(pattern), func(pops []pop) []pop { return s.appendPops(pops, level, pattern) })
}

// appendPops finds the arcs into the vertices whose kernel has the pattern's
// suffix. It takes each once, whatever the state: that keeps spurious ambiguity
// out of the forest.
func (s *stack) appendPops(pops []pop, level []vertex, id link.PatternID) []pop {
	pattern := &s.links.Patterns[id]
	if len(pattern.Extensions) == 0 {
		return pops
	}
	s.traversal++
	for _, v := range level {
		if !lrhooks.Open(v.state).IsOpen.Has(pattern.Suffix) {
			continue
		}
		for in := v.inlets; in != noInlet; in = s.inlets[in].next {
			a := &s.arcs[s.inlets[in].arc]
			if a.visited == s.traversal {
				continue
			}
			a.visited = s.traversal
			for _, longer := range pattern.Extend(a.symbol) {
				pops = append(pops, pop{cheapest: a.cheapest, longer: longer.Pattern})
			}
		}
	}
	return pops
}
