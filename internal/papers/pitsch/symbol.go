package pitsch

import (
	"fmt"

	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A Symbol is a token or a component. The terminals keep their numbers, the end
// of the input follows them, and then come the components.
type Symbol int32

type symbolInfo struct {
	nonterminal normal.Nonterminal
	component   int32
}

// A unit of work is about one word of memory, or a few nanoseconds.
const (
	itemWork     = 16
	wordsPerWork = 8
	// maxSetWords keeps FIRST, a set of tokens for each component, to 256 MiB.
	maxSetWords = 1 << 25
)

// tables is what the automaton knows of its grammar.
type tables struct {
	Grammar *normal.Grammar

	kind       lookahead.Kind
	symbols    []symbolInfo
	components []Symbol // the first of each nonterminal
	ranks      []int32  // of each rule among those of its nonterminal
	lookaheads
	grown graph.Worklist[normal.Nonterminal] // in a closure, those whose rules are to be predicted anew
	work  int
}

func newTables(g *normal.Grammar, kind lookahead.Kind) (*tables, error) {
	t := &tables{Grammar: g, kind: kind, ranks: make([]int32, len(g.Rules))}
	t.symbols = make([]symbolInfo, t.End()+1)
	for a, v := range g.Nonterminals {
		t.components = append(t.components, Symbol(len(t.symbols)))
		for k := range int32(v.FanOut) {
			t.symbols = append(t.symbols, symbolInfo{normal.Nonterminal(a), k})
		}
		for rank, rule := range v.Rules {
			t.ranks[rule] = int32(rank)
		}
	}
	tokens := int(t.End()) + 1
	if components := len(t.symbols) - tokens; components > maxSetWords/(tokens/64+1) {
		return nil, fmt.Errorf("the lookahead sets for %d components and %d terminals would take more than %d MiB",
			components, tokens-1, maxSetWords*8>>20)
	}
	t.findLookaheads()
	t.work = 0
	return t, nil
}

// Entries counts the items of the states so far, together with the work on their lookaheads.
func (t *tables) Entries() int64 { return int64(t.work / itemWork) }

// End is the token after the last of a sentence.
func (t *tables) End() Symbol { return Symbol(len(t.Grammar.Terminals)) }

// IsToken reports whether x is a terminal or the end.
func (t *tables) IsToken(x Symbol) bool { return x <= t.End() }

// Component returns the symbol for component k of a.
func (t *tables) Component(a normal.Nonterminal, k int32) Symbol { return t.components[a] + Symbol(k) }

// next returns the symbol after the dot, if there is one.
func (t *tables) next(it Item) (Symbol, bool) {
	if it.Rule == StartRule {
		return t.Component(t.Grammar.Start, 0), it.Dot == 0
	}
	r := &t.Grammar.Rules[it.Rule]
	if int(it.Dot) == len(r.Components[it.Component]) {
		return 0, false
	}
	return t.symbolOf(r, r.Components[it.Component][it.Dot]), true
}

func (t *tables) symbolOf(r *normal.Rule, s normal.Symbol) Symbol {
	if s.IsVariable() {
		return t.Component(r.Daughters[s.Daughter], s.Component)
	}
	return Symbol(s.Terminal)
}

// lhs returns the component that an item belongs to.
func (t *tables) lhs(it Item) Symbol { return t.Component(t.Grammar.Rules[it.Rule].LHS, it.Component) }
