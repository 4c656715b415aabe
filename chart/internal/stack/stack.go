// Package stack is the graph-structured stack of the LR engine.
//
// A vertex is a state at a position, and the vertices at one position are a level. An arc
// is a thread between two levels. It leaves every vertex of the first that expects its
// symbol. So a reduction need not know the vertices: it asks what a level as a whole
// expects, which suffixes its kernels have, and which arcs end there. Take S -> S S | "a",
// after two of three tokens:
//
//	level 0            level 1               level 2
//	{}  ------S----->  {S}  -------S------>  {ε, S}
//	 `-------------------------S------------------^
//
// Level 2 expects S and "a", lacks the suffix S, and has a group of two arcs for S. The
// arcs for "a" lead only to the state {ε}, which can shift nothing, and so are left out.
//
// The engine opens a level, pushes the threads that end there, and closes it.
package stack

import (
	"sync"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/lr"
)

// A Grammar is what the stacks of one cover share. It is safe for concurrent use.
type Grammar struct {
	cover     *cfg.Cover
	automaton *lr.Automaton
	moves     func() *moveTable
	suffixes  bitset.Set[cfg.Suffix] // all that a kernel can lack
}

// NewGrammar takes a cover and its automaton.
func NewGrammar(c *cfg.Cover, automaton *lr.Automaton) *Grammar {
	g := &Grammar{cover: c, automaton: automaton, suffixes: bitset.New[cfg.Suffix](c.Proper)}
	g.moves = sync.OnceValue(func() *moveTable { return newMoveTable(c) })
	for suffix := range cfg.Suffix(c.Proper) {
		if !c.IsEmpty(suffix) {
			g.suffixes.Add(suffix)
		}
	}
	return g
}

// A Stack serves one sentence at a time, and reuses its memory for the next.
type Stack struct {
	grammar *Grammar
	proper  cfg.Suffix // as in the cover
	start   *lr.State

	levels    []level
	vertices  []*lr.State             // of the levels that are not merged
	narrowed  bool                    // the lookaheads are those of a sieve
	hasMerged bool                    // some level is
	expected  bitset.Rows[cfg.Symbol] // by level, what any of its vertices expects
	lacked    bitset.Rows[cfg.Suffix] // by level, the non-empty suffixes in its kernels
	arcs      arcIndex

	last lastLevel
}

type level struct {
	firstVertex int32
	merged      bool // its vertices have become one, which is no state of the automaton
}

// lastLevel is the level that is being made.
type lastLevel struct {
	token      *cfg.Token // the one after it
	expected   bitset.Set[cfg.Symbol]
	lacked     bitset.Set[cfg.Suffix]
	fromMerged bool         // some arc into it leaves a merged level
	latest     transition   // into it, since the next arc often takes the same
	predicted  []cfg.Symbol // scratch
}

type transition struct {
	from    *lr.State
	symbol  cfg.Symbol
	leadsOn bool // to a vertex that is of use
}

// NewStack returns a stack that needs a Reset.
func (g *Grammar) NewStack() Stack {
	symbols := len(g.cover.Symbols)
	return Stack{
		grammar:  g,
		proper:   cfg.Suffix(g.cover.Proper),
		expected: bitset.NewRows[cfg.Symbol](symbols),
		lacked:   bitset.NewRows[cfg.Suffix](g.cover.Proper),
		arcs:     newArcIndex(symbols),
	}
}

// Reset leaves the start state before the first token.
//
// With narrowed, the tokens' lookaheads come from a sieve, which knows what starts at each
// position better than any state does. A level then expects just that, and no state is made.
func (s *Stack) Reset(first *cfg.Token, narrowed bool) {
	s.start = s.grammar.automaton.Start()
	s.levels = s.levels[:0]
	s.vertices = s.vertices[:0]
	s.narrowed = narrowed && !first.Blind
	s.hasMerged = false
	s.expected.Reset()
	s.lacked.Reset()
	s.arcs.reset()
	s.OpenLevel(first)
	s.vertices = append(s.vertices, s.start)
	s.last.expected.AddAll(lrhooks.Open(s.start).Expected.Set)
	s.CloseLevel()
}

// Bytes is the memory in use, and what the automaton has in excess of its own limit.
func (s *Stack) Bytes() int {
	own := 8*len(s.levels) + 8*len(s.vertices) + s.expected.Bytes() + s.lacked.Bytes() + s.arcs.bytes()
	return own + int(lrhooks.Open(s.start).Overflow())
}

// Expected returns the symbols that the vertices at a position expect: the function pred
// of Nederhof & Satta. It may lack some that cannot start with the token there.
func (s *Stack) Expected(position int32) bitset.Set[cfg.Symbol] { return s.expected.Row(position) }

// Lacked returns the non-empty suffixes in the kernels at a position.
func (s *Stack) Lacked(position int32) bitset.Set[cfg.Suffix] { return s.lacked.Row(position) }

// Lacks reports whether a kernel at a position has a suffix, which may be a whole body.
func (s *Stack) Lacks(position int32, suffix cfg.Suffix) bool {
	return suffix < s.proper && s.lacked.Has(position, suffix)
}

// CanShift reports whether the last level expects a reading of the next token.
func (s *Stack) CanShift() bool { return s.last.token.IsAmong(s.last.expected) }

// HasMerged reports whether the vertices of some level were merged.
func (s *Stack) HasMerged() bool { return s.hasMerged }

// OpenLevel starts the level before the token next.
func (s *Stack) OpenLevel(next *cfg.Token) {
	s.levels = append(s.levels, level{firstVertex: int32(len(s.vertices))})
	s.arcs.openLevel()
	s.last.token = next
	s.last.expected = s.expected.Add()
	s.last.lacked = s.lacked.Add()
	s.last.fromMerged = false
	s.last.latest.symbol = cfg.NoSymbol
}

// Push is the shift and goto steps: it adds an arc for x to the last level, unless that
// leads nowhere. Arcs must come from narrow to wide. It returns the number of gotos.
func (s *Stack) Push(x cfg.Symbol, arc Arc) (gotos int) {
	from := s.levels[arc.Start : arc.Start+2]
	if from[0].merged {
		s.last.fromMerged = true
		s.arcs.add(x, arc)
		return 1
	}
	leadsOn, latest := false, &s.last.latest
	for _, q := range s.vertices[from[0].firstVertex:from[1].firstVertex] {
		if !lrhooks.Open(q).Expected.Has(x) {
			continue
		}
		if q != latest.from || x != latest.symbol {
			*latest = transition{from: q, symbol: x, leadsOn: s.addVertex(q.Goto(x))}
		}
		leadsOn = leadsOn || latest.leadsOn
		gotos++
	}
	if leadsOn {
		s.arcs.add(x, arc)
	}
	return gotos
}

// addVertex puts q on the last level, unless the kernels there have
// all that it has. It reports whether q passes the lookahead on gotos: no reduction is
// empty, so a vertex that cannot shift the next token is of no use.
func (s *Stack) addVertex(q *lr.State) (useful bool) {
	closure, last := lrhooks.Open(q), &s.last
	if len(closure.Open) == 0 || !last.token.Blind && !last.token.IsAmong(closure.Expected.Set) {
		return false
	}
	isNew := false
	for _, suffix := range closure.Open {
		if !last.lacked.Has(suffix) {
			last.lacked.Add(suffix)
			isNew = true
		}
	}
	if isNew {
		s.vertices = append(s.vertices, q)
		last.expected.AddAll(closure.Expected.Set)
	}
	return true
}

// CloseLevel follows the last push at a position. It returns the number of further
// steps that this took.
func (s *Stack) CloseLevel() (steps int) {
	s.arcs.closeLevel()
	switch {
	case s.narrowed:
		copy(s.last.expected, s.last.token.Starts)
		copy(s.last.lacked, s.grammar.suffixes)
	case s.last.fromMerged:
		steps = s.moveFromMerged()
	}
	last := &s.levels[len(s.levels)-1]
	if s.narrowed || steps > 0 || len(s.vertices)-int(last.firstVertex) > mostVertices {
		last.merged = true
		s.hasMerged = true
		s.vertices = s.vertices[:last.firstVertex]
	}
	return steps
}
