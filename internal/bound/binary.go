package bound

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/container/tuple"
)

// A node is a symbol of the binary grammar. The symbols of the cover come first,
// under their own numbers.
type node int32

const (
	noNode node       = -1
	noRule cfg.RuleID = -1
)

// binaryGrammar is the cover with one or two daughters in every rule.
type binaryGrammar struct {
	nodes    int
	ofSuffix []node // noNode for a long suffix that is only ever a whole body
	pairs    []pair
	phrasal  []bool // by node: it has a rule, and so may be wider than a token
	// chains are the unary rules, daughters before mothers, except that those in
	// the range cyclic lie on or between cycles.
	chains []chain
	cyclic struct{ from, to int }

	wholeBody [][]cfg.RuleID // the rules of each suffix
	pairsOf   [][]pair       // by mother
	chainsOf  [][]chain
	uses      [][]use // by daughter
}

type pair struct {
	mother, left, right node
	rule                cfg.RuleID // whose share it costs
	// second is the symbol after a narrow left daughter, or cfg.NoSymbol.
	second cfg.Symbol
	kind   pairKind
}

type chain struct {
	mother, daughter node
	rule             cfg.RuleID
}

// A use of a daughter leads to a mother if the sister, too, can be derived. In a
// chain the daughter is its own sister.
type use struct {
	mother, sister node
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

func binarise(c *cfg.Cover) binaryGrammar {
	g := binaryGrammar{
		nodes:     len(c.Symbols),
		ofSuffix:  slices.Repeat([]node{noNode}, len(c.Suffixes)),
		wholeBody: make([][]cfg.RuleID, len(c.Suffixes)),
	}
	g.addSuffixes(c)
	for id, r := range c.Rules {
		g.wholeBody[r.Body] = append(g.wholeBody[r.Body], cfg.RuleID(id))
		switch body := c.Suffixes[r.Body]; {
		case !c.IsEmpty(body.Rest):
			g.addPair(c, node(r.LHS), body, cfg.RuleID(id))
		case body.First != r.LHS:
			g.chains = append(g.chains, chain{node(r.LHS), node(body.First), cfg.RuleID(id)})
		}
	}
	g.findPhrasal()
	g.factor()
	g.findPhrasal()
	g.sortChains()
	g.index()
	return g
}

func (g *binaryGrammar) newNode() node {
	g.nodes++
	return node(g.nodes - 1)
}

func (g *binaryGrammar) addPair(c *cfg.Cover, mother node, s cfg.SuffixInfo, rule cfg.RuleID) {
	g.pairs = append(g.pairs, pair{
		mother: mother, left: node(s.First), right: g.ofSuffix[s.Rest], rule: rule, second: c.Suffixes[s.Rest].First,
	})
}

func (g *binaryGrammar) addSuffixes(c *cfg.Cover) {
	for id, s := range c.Suffixes {
		switch {
		case s.First == cfg.NoSymbol:
		case c.IsEmpty(s.Rest):
			g.ofSuffix[id] = node(s.First)
		case id < c.Proper:
			g.ofSuffix[id] = g.newNode()
			g.addPair(c, g.ofSuffix[id], s, noRule)
		}
	}
}

func (g *binaryGrammar) findPhrasal() {
	g.phrasal = make([]bool, g.nodes)
	for _, p := range g.pairs {
		g.phrasal[p.mother] = true
	}
	for _, c := range g.chains {
		g.phrasal[c.mother] = true
	}
}

// factor merges the pairs that have the mother and one daughter in common: a new
// node stands for the choice of the other daughter. A pair costs a loop over the
// split points and a chain does not, and in a Markovised grammar most pairs go.
// Nothing is gained if the common daughter is always one token wide.
func (g *binaryGrammar) factor() {
	groupOf, sizes := g.groupPairs()
	choices := slices.Repeat([]node{noNode}, len(sizes))
	kept := g.pairs[:0]
	for i, p := range g.pairs {
		group, common, other := groupOf[i][0], &p.left, &p.right
		if sizes[groupOf[i][1]] > sizes[group] {
			group, common, other = groupOf[i][1], other, common
		}
		if sizes[group] < 2 || !g.phrasal[*common] {
			kept = append(kept, p)
			continue
		}
		daughter, rule := *other, p.rule
		if choices[group] == noNode {
			choices[group] = g.newNode()
			*other, p.rule = choices[group], noRule
			kept = append(kept, p)
		}
		g.chains = append(g.chains, chain{choices[group], daughter, rule})
	}
	g.pairs = kept
}

// groupPairs puts each pair into two groups, by mother and left daughter and by
// mother and right daughter.
func (g *binaryGrammar) groupPairs() (groupOf [][2]int32, sizes []int) {
	var groups tuple.Table
	groupOf = make([][2]int32, len(g.pairs))
	for i, p := range g.pairs {
		for side, daughter := range [...]node{p.left, p.right} {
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
	first, rest := peel(g.chains, g.nodes, func(c chain) (node, node) { return c.daughter, c.mother })
	last, cyclic := peel(rest, g.nodes, func(c chain) (node, node) { return c.mother, c.daughter })
	slices.Reverse(last)
	g.chains = slices.Concat(first, cyclic, last)
	g.cyclic.from, g.cyclic.to = len(first), len(first)+len(cyclic)
}

// peel sorts chains topologically as far as that goes, and returns the rest apart.
func peel(chains []chain, nodes int, arc func(chain) (from, to node)) (sorted, rest []chain) {
	incoming := make([]int32, nodes)
	for _, c := range chains {
		_, to := arc(c)
		incoming[to]++
	}
	outgoing := graph.Group(nodes, func(add func(node, chain)) {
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
		if incoming[to]--; incoming[to] == 0 {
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

func (g *binaryGrammar) chainGroups() [3][]chain {
	return [...][]chain{g.chains[:g.cyclic.from], g.chains[g.cyclic.from:g.cyclic.to], g.chains[g.cyclic.to:]}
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
	g.pairsOf = graph.Group(g.nodes, func(add func(node, pair)) {
		for _, p := range g.pairs {
			add(p.mother, p)
		}
	})
	g.chainsOf = graph.Group(g.nodes, func(add func(node, chain)) {
		for _, c := range g.chains {
			add(c.mother, c)
		}
	})
	g.uses = graph.Group(g.nodes, g.eachUse)
}

func (g *binaryGrammar) eachUse(add func(daughter node, u use)) {
	for _, p := range g.pairs {
		// All tokens are known from the start, so their pairs wait for the sister.
		if p.kind&narrowLeft == 0 {
			add(p.left, use{p.mother, p.right, cfg.NoSymbol})
		}
		if p.kind != narrowRight {
			add(p.right, use{p.mother, p.left, p.second})
		}
	}
	for _, c := range g.chains {
		add(c.daughter, use{c.mother, c.daughter, cfg.NoSymbol})
	}
}
