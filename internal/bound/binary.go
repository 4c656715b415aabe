package bound

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/container/tuple"
)

// A category is a symbol of the binary grammar. The symbols of the cover come first,
// under their own numbers.
type category int32

const (
	noCategory category   = -1
	noRule     cfg.RuleID = -1
)

// binaryGrammar is the cover with one or two daughters in every rule: chains and
// pairs. Each proper suffix of two symbols or more becomes a category, so
// S -> VP¹ AUX N VP² gives the pairs S -> VP¹ X, X -> AUX Y and Y -> N VP².
type binaryGrammar struct {
	categories int        // how many
	ofSuffix   []category // noCategory for a long suffix that is only ever a whole body
	pairs      []pair
	phrasal    []bool // by category: it has a rule, and so may be wider than a token
	chains     []chain
	stages     [stages][]chain // the same, daughters before mothers as far as cycles allow

	pairsOf  [][]pair  // by mother
	chainsOf [][]chain // by mother
	uses     [][]use   // by daughter
}

type pair struct {
	mother, left, right category
	rule                cfg.RuleID // whose share it costs
	// second is the symbol after a narrow left daughter, or cfg.NoSymbol.
	second cfg.Symbol
	kind   pairKind
}

type chain struct {
	mother, daughter category
	rule             cfg.RuleID
}

// A use of a daughter leads to a mother if the sister, too, can be derived. In a
// chain the daughter is its own sister.
type use struct {
	mother, sister category
	second         cfg.Symbol // as in the pair
}

// A pairKind says which daughters are narrow, that is, always one token wide.
type pairKind uint8

const (
	bothWide pairKind = iota
	narrowLeft
	narrowRight
	bothNarrow
	pairKinds
)

// The chains are applied in stages. Those on or between cycles are repeated until
// nothing changes.
const (
	beforeCycles = iota
	onCycles
	afterCycles
	stages
)

func binarise(c *cfg.Cover) binaryGrammar {
	g := binaryGrammar{
		categories: len(c.Symbols),
		ofSuffix:   slices.Repeat([]category{noCategory}, len(c.Suffixes)),
	}
	g.addSuffixes(c)
	for id, r := range c.Rules {
		switch body := c.Suffixes[r.Body]; {
		case !c.IsEmpty(body.Rest):
			g.addPair(c, category(r.LHS), body, cfg.RuleID(id))
		case body.First != r.LHS:
			g.chains = append(g.chains, chain{mother: category(r.LHS), daughter: category(body.First), rule: cfg.RuleID(id)})
		}
	}
	g.findPhrasal()
	g.factor()
	g.findPhrasal()
	g.sortChains()
	g.index()
	return g
}

func (g *binaryGrammar) newCategory() category {
	g.categories++
	return category(g.categories - 1)
}

func (g *binaryGrammar) addPair(c *cfg.Cover, mother category, s cfg.SuffixInfo, rule cfg.RuleID) {
	g.pairs = append(g.pairs, pair{
		mother: mother, left: category(s.First), right: g.ofSuffix[s.Rest], rule: rule, second: c.Suffixes[s.Rest].First,
	})
}

func (g *binaryGrammar) addSuffixes(c *cfg.Cover) {
	for id, s := range c.Suffixes {
		switch {
		case s.First == cfg.NoSymbol:
		case c.IsEmpty(s.Rest):
			g.ofSuffix[id] = category(s.First)
		case id < c.Proper:
			g.ofSuffix[id] = g.newCategory()
			g.addPair(c, g.ofSuffix[id], s, noRule)
		}
	}
}

func (g *binaryGrammar) findPhrasal() {
	g.phrasal = make([]bool, g.categories)
	for _, p := range g.pairs {
		g.phrasal[p.mother] = true
	}
	for _, c := range g.chains {
		g.phrasal[c.mother] = true
	}
}

// factor merges the pairs that have the mother and one daughter in common: a new
// category stands for the choice of the other daughter. A pair costs a loop over the
// split points and a chain does not, and in a Markovised grammar most pairs go.
// Nothing is gained if the common daughter is always one token wide.
func (g *binaryGrammar) factor() {
	groupOf, sizes := g.groupPairs()
	choices := slices.Repeat([]category{noCategory}, len(sizes))
	kept := g.pairs[:0]
	for i, p := range g.pairs {
		group := groupOf[i][0]
		common, other := &p.left, &p.right
		if sizes[groupOf[i][1]] > sizes[group] {
			group = groupOf[i][1]
			common, other = other, common
		}
		if sizes[group] < 2 || !g.phrasal[*common] {
			kept = append(kept, p)
			continue
		}
		option := chain{daughter: *other, rule: p.rule}
		if choices[group] == noCategory {
			choices[group] = g.newCategory()
			*other = choices[group]
			p.rule = noRule
			kept = append(kept, p)
		}
		option.mother = choices[group]
		g.chains = append(g.chains, option)
	}
	g.pairs = kept
}

// groupPairs puts each pair into two groups, by mother and left daughter and by
// mother and right daughter.
func (g *binaryGrammar) groupPairs() (groupOf [][2]int32, sizes []int) {
	var groups tuple.Table
	groupOf = make([][2]int32, len(g.pairs))
	for i, p := range g.pairs {
		for side, daughter := range [...]category{p.left, p.right} {
			group, isNew := groups.Number(int32(p.mother), int32(side), int32(daughter))
			if isNew {
				sizes = append(sizes, 0)
			}
			groupOf[i][side] = group
			sizes[group]++
		}
	}
	return groupOf, sizes
}

// sortChains peels off the chains that no cycle feeds, then those that feed no
// cycle.
func (g *binaryGrammar) sortChains() {
	first, rest := peel(g.chains, g.categories, func(c chain) (category, category) { return c.daughter, c.mother })
	last, cyclic := peel(rest, g.categories, func(c chain) (category, category) { return c.mother, c.daughter })
	slices.Reverse(last)
	g.stages = [stages][]chain{beforeCycles: first, onCycles: cyclic, afterCycles: last}
}

// peel sorts chains topologically as far as that goes, and returns the rest apart.
func peel(chains []chain, categories int, arc func(chain) (from, to category)) (sorted, rest []chain) {
	incoming := make([]int32, categories)
	for _, c := range chains {
		_, to := arc(c)
		incoming[to]++
	}
	outgoing := graph.Group(categories, func(add func(category, chain)) {
		for _, c := range chains {
			from, _ := arc(c)
			add(from, c)
		}
	})
	for n, count := range incoming {
		if count == 0 {
			sorted = append(sorted, outgoing[n]...)
		}
	}
	for i := 0; i < len(sorted); i++ {
		_, to := arc(sorted[i])
		incoming[to]--
		if incoming[to] == 0 {
			sorted = append(sorted, outgoing[to]...)
		}
	}
	for n, count := range incoming {
		if count > 0 {
			rest = append(rest, outgoing[n]...)
		}
	}
	return sorted, rest
}

func (g *binaryGrammar) index() {
	for i := range g.pairs {
		p := &g.pairs[i]
		if g.phrasal[p.left] {
			p.second = cfg.NoSymbol
		} else {
			p.kind |= narrowLeft
		}
		if !g.phrasal[p.right] {
			p.kind |= narrowRight
		}
	}
	g.pairsOf = graph.Group(g.categories, func(add func(category, pair)) {
		for _, p := range g.pairs {
			add(p.mother, p)
		}
	})
	g.chains = slices.Concat(g.stages[:]...)
	g.chainsOf = graph.Group(g.categories, func(add func(category, chain)) {
		for _, c := range g.chains {
			add(c.mother, c)
		}
	})
	g.uses = graph.Group(g.categories, g.eachUse)
}

func (g *binaryGrammar) eachUse(add func(daughter category, u use)) {
	for _, p := range g.pairs {
		// All tokens are known from the start, so their pairs wait for the sister.
		if p.kind&narrowLeft == 0 {
			add(p.left, use{mother: p.mother, sister: p.right, second: cfg.NoSymbol})
		}
		if p.kind != narrowRight {
			add(p.right, use{mother: p.mother, sister: p.left, second: p.second})
		}
	}
	for _, c := range g.chains {
		add(c.daughter, use{mother: c.mother, sister: c.daughter, second: cfg.NoSymbol})
	}
}
