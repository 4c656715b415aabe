package chart

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/lr"
)

// The stack is a graph. A vertex is a state at a position, and the vertices at
// one position are a level. An edge is a symbol over a span; it leaves every
// vertex of its first level that expects the symbol, and an arc attaches it to
// each vertex that this leads to. An edge is named by its cheapest thread.
type stack struct {
	vertices []vertex
	levels   []vertexID // the first of each level
	arcs     []arc

	expected bitset.Set[cfg.Symbol] // a set for each level, one after the other
	setWords int

	vertexOf []vertexID // by state; an entry counts if it is on the last level
	edgeOf   []threadID // by symbol, the last thread of its edge over the current span

	// The gotos from a level over a symbol, once they have been worked out.
	gotoKeys tuple.Table
	gotoEnds []int32
	gotos    []*lr.State

	targets  []*lr.State
	complete []cfg.Suffix
}

type (
	vertexID int32
	arcID    int32
)

type vertex struct {
	state *lr.State
	arcs  arcID
	// useful are the symbols whose gotos from here may add items to those from the
	// earlier vertices of the level. If these predict all that this one does,
	// only its kernel is left.
	useful bitset.Set[cfg.Symbol]
}

type arc struct {
	edge threadID
	next arcID
}

// fewVertices is the size of a level up to which looking at each vertex is
// cheaper than remembering the result.
const fewVertices = 3

func (s *stack) reset(symbols int) {
	s.vertices, s.levels, s.arcs = s.vertices[:0], s.levels[:0], append(s.arcs[:0], arc{})
	s.expected, s.setWords = s.expected[:0], (symbols+63)/64
	s.gotoKeys.Reset()
	s.gotoEnds, s.gotos = append(s.gotoEnds[:0], 0), s.gotos[:0]
}

func (s *stack) bytes() int {
	return bytes(s.vertices) + bytes(s.arcs) + bytes(s.expected) + s.gotoKeys.Bytes() + bytes(s.gotos)
}

func (s *stack) openLevel() {
	s.levels = append(s.levels, vertexID(len(s.vertices)))
	s.expected = append(s.expected, make([]uint64, s.setWords)...)
}

// level returns the vertices at a position before the current one.
func (s *stack) level(position int32) []vertex {
	return s.vertices[s.levels[position]:s.levels[position+1]]
}

func (s *stack) isAlive() bool { return int(s.levels[len(s.levels)-1]) < len(s.vertices) }

// expectedAt is the function pred of Nederhof & Satta, for symbols.
func (s *stack) expectedAt(position int32) bitset.Set[cfg.Symbol] {
	return s.expected[int(position)*s.setWords:][:s.setWords]
}

// canShift is the lookahead on gotos. No reduction is empty, so a vertex that
// cannot shift the next token is of no use.
func (c *Chart) canShift(q *lr.State) bool {
	token := c.input[c.end]
	for _, r := range token.Readings {
		if q.Expected.Has(r.Symbol) {
			return true
		}
	}
	return token.Blind && q.Expected.Len() > 0
}

// addVertex returns the vertex for q on the last level, and makes it if need be.
func (c *Chart) addVertex(q *lr.State) *vertex {
	if int(q.ID) >= len(c.vertexOf) {
		c.vertexOf = append(c.vertexOf, make([]vertexID, int(q.ID)+1-len(c.vertexOf))...)
	}
	id := c.vertexOf[q.ID]
	if id < c.levels[c.end] || int(id) >= len(c.vertices) || c.vertices[id].state != q {
		id = vertexID(len(c.vertices))
		v := vertex{state: q, useful: q.Awaited}
		if expected := c.expectedAt(c.end); !expected.Contains(q.Expected.Set) {
			expected.AddAll(q.Expected.Set)
			v.useful = q.Expected.Set
		}
		c.vertices, c.vertexOf[q.ID] = append(c.vertices, v), id
	}
	return &c.vertices[id]
}

// push puts a thread on the stack: the shift and goto steps. It returns the
// empty suffixes in the states that this leads to.
func (c *Chart) push(id threadID) (complete []cfg.Suffix) {
	x := c.threads[id].symbol
	last := c.edgeOf[x]
	// A stale entry may happen to name this very thread, or one still waiting.
	isNewEdge := last == id || !c.isCurrent(last, x) || !c.threads[last].pushed
	if c.edgeOf[x] = id; !isNewEdge {
		c.threads[last].sibling = id
	}
	complete = c.complete[:0]
	for _, q := range c.gotosOver(x) {
		c.meter.Steps++
		if isNewEdge && c.canShift(q) {
			v := c.addVertex(q)
			c.arcs, v.arcs = append(c.arcs, arc{id, v.arcs}), arcID(len(c.arcs))
		}
		for _, s := range q.Complete {
			if !slices.Contains(complete, s) {
				complete = append(complete, s)
			}
		}
	}
	c.complete = complete
	return complete
}

// gotosOver returns the states that x leads to from the start of the span.
func (c *Chart) gotosOver(x cfg.Symbol) []*lr.State {
	level := c.level(c.start)
	if len(level) <= fewVertices {
		c.targets = appendGotos(c.targets[:0], level, x)
		return c.targets
	}
	n, isNew := c.gotoKeys.Number(c.start, int32(x))
	if isNew {
		c.gotos = appendGotos(c.gotos, level, x)
		c.gotoEnds = append(c.gotoEnds, int32(len(c.gotos)))
	}
	return c.gotos[c.gotoEnds[n]:c.gotoEnds[n+1]]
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
