package check

import (
	"math"
	"slices"

	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/pitsch"
)

const (
	// maxInput is the longest input that is spelled out. A grammar of n rules can
	// need 2^n tokens to reach a state.
	maxInput = 1000
	// never is the length of what cannot be derived.
	never = math.MaxInt32
)

// anyToken stands for the next token where it does not matter.
const anyToken pitsch.Symbol = -1

const noDaughter = -1

// sum adds lengths, and stops counting just beyond maxInput.
func sum(a, b int32) int32 {
	if a == never || b == never {
		return never
	}
	return min(a+b, maxInput+1)
}

// A cut is the part of a rule before the dot of an item, earlier components included.
type cut struct {
	pitsch.Item
	spine int32 // the daughter whose tokens are counted elsewhere, or noDaughter
	// If demanding, the variable that must start with the token. It is after the dot.
	demanding bool
	demanded  normal.Symbol
}

// A prefix is the first components of a nonterminal, perhaps with a later one
// that must start with the token.
type prefix struct {
	nonterminal normal.Nonterminal
	components  int32
	starting    int32 // or noComponent
}

const noComponent = -1

// yields has the shortest yield of each prefix, for one token.
type yields struct {
	*normal.Grammar
	token    pitsch.Symbol
	offsets  []int // of each nonterminal in shortest
	shortest []yield
	counts   []int32
}

type yield struct {
	length int32
	cut    cut
}

func (y *yields) end() pitsch.Symbol { return pitsch.Symbol(len(y.Terminals)) }

func (y *yields) of(p prefix) *yield {
	fanOut := y.Nonterminals[p.nonterminal].FanOut
	return &y.shortest[y.offsets[p.nonterminal]+int(p.components)*(fanOut+1)+int(p.starting+1)]
}

func newYields(g *normal.Grammar, token pitsch.Symbol) *yields {
	y := &yields{Grammar: g, token: token}
	size := 0
	for _, v := range g.Nonterminals {
		y.offsets = append(y.offsets, size)
		size += (v.FanOut + 1) * (v.FanOut + 1)
	}
	y.shortest = slices.Repeat([]yield{{length: never}}, size)
	for _, offset := range y.offsets {
		y.shortest[offset].length = 0 // no components, and no demand
	}
	y.solve()
	return y
}

// solve tries each rule again whenever a yield of one of its daughters has shrunk.
func (y *yields) solve() {
	var stale graph.Worklist[normal.RuleID]
	for id := range y.Rules {
		stale.Add(normal.RuleID(id))
	}
	uses := y.Uses()
	for id := range stale.Drain {
		if y.try(id) {
			for _, user := range uses[y.Rules[id].LHS] {
				stale.Add(user)
			}
		}
	}
}

// try reports whether a rule gives some prefix a shorter yield.
func (y *yields) try(rule normal.RuleID) (shrunk bool) {
	r := &y.Rules[rule]
	offer := func(p prefix, c cut) {
		if length := y.length(c); length < y.of(p).length {
			*y.of(p) = yield{length, c}
			shrunk = true
		}
	}
	fanOut := int32(len(r.Components))
	for k := range fanOut + 1 {
		whole := cut{Item: pitsch.Item{Rule: rule, Component: k}, spine: noDaughter}
		offer(prefix{r.LHS, k, noComponent}, whole)
		for m := k; m < fanOut && y.token != anyToken; m++ {
			if c, left := y.demand(whole, m, 0); left == arranged {
				offer(prefix{r.LHS, k, m}, c)
			}
		}
	}
	return shrunk
}

// demand makes a symbol of the cut's rule start with the token, and returns what
// that needs of the spine.
func (y *yields) demand(c cut, component, position int32) (cut, need) {
	switch x := y.Rules[c.Rule].Components[component][position]; {
	case !x.IsVariable() && pitsch.Symbol(x.Terminal) != y.token:
		return c, unarranged
	case !x.IsVariable():
	case x.Daughter == c.spine:
		return c, need(x.Component)
	default:
		c.demanding, c.demanded = true, x
	}
	return c, arranged
}

// symbols returns one component of a cut.
func (y *yields) symbols(c cut, component int32) []normal.Symbol {
	switch components := y.Rules[c.Rule].Components; {
	case component < c.Component:
		return components[component]
	case c.Dot == 0:
		return nil // perhaps after the last component
	default:
		return components[component][:c.Dot]
	}
}

// count returns the number of terminals in a cut, and for each daughter that of
// its components. The slice is valid until the next call.
func (y *yields) count(c cut) (terminals int32, components []int32) {
	y.counts = append(y.counts[:0], make([]int32, len(y.Rules[c.Rule].Daughters))...)
	for k := range c.Component + 1 {
		for _, x := range y.symbols(c, k) {
			if x.IsVariable() {
				y.counts[x.Daughter]++
			} else {
				terminals++
			}
		}
	}
	return terminals, y.counts
}

func (y *yields) ofDaughter(c cut, d int, components int32) *yield {
	p := prefix{y.Rules[c.Rule].Daughters[d], components, noComponent}
	if c.demanding && int(c.demanded.Daughter) == d {
		p.starting = c.demanded.Component
	}
	return y.of(p)
}

// length is the least number of tokens in a cut, without those of the spine.
func (y *yields) length(c cut) int32 {
	terminals, counts := y.count(c)
	length := sum(0, terminals)
	for d, components := range counts {
		if int32(d) != c.spine {
			length = sum(length, y.ofDaughter(c, d, components).length)
		}
	}
	return length
}

// spell returns the tokens of each component of a cut, given those of the spine.
func (y *yields) spell(c cut, spine [][]string) [][]string {
	_, counts := y.count(c)
	daughters := make([][][]string, len(counts))
	for d, components := range slices.Clone(counts) {
		if int32(d) == c.spine {
			daughters[d] = spine
		} else if components > 0 {
			daughters[d] = y.spell(y.ofDaughter(c, d, components).cut, nil)
		}
	}
	tuple := make([][]string, c.Component+1)
	for k := range tuple {
		for _, x := range y.symbols(c, int32(k)) {
			if x.IsVariable() {
				tuple[k] = append(tuple[k], daughters[x.Daughter][x.Component]...)
			} else {
				tuple[k] = append(tuple[k], y.Terminals[x.Terminal])
			}
		}
	}
	return tuple
}
