package induce

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/text/wordclass"
)

type (
	symbolID int32
	ruleID   int32
)

// A corpus is a treebank as derivations.
type corpus struct {
	symbols []symbol
	start   symbolID
	rules   []rule
	trees   [][]step

	wordCounts map[string]int
	symbolIDs  map[symbol]symbolID
	wordIDs    map[string]int32
	ruleIDs    tuple.Table
}

type symbol struct {
	name   string
	fanOut int
}

// A rule without daughters stands for a frequent word or a class of rare ones.
// It only serves to train latent states.
type rule struct {
	lhs        symbolID
	daughters  []symbolID
	components [][]grammar.Symbol
	count      int
}

// A step is a node of a derivation. It comes after its daughters.
type step struct {
	rule      ruleID
	daughters []int32 // indexes of steps
	word      string
	isFirst   bool // the word is the one of wordclass.First
}

const (
	// maxFanOut is the most that the parser takes.
	maxFanOut = 64
	// A word is rare if it occurs less often than this. Rare words behave like
	// unknown ones, and tell too little to have latent states of their own.
	frequent = 5
)

func newCorpus(roots []*node) *corpus {
	c := &corpus{wordCounts: map[string]int{}, symbolIDs: map[symbol]symbolID{}, wordIDs: map[string]int32{}}
	for _, root := range roots {
		root.walk(func(n *node) {
			if n.isPreterminal() {
				c.wordCounts[n.word]++
			}
		})
	}
	return c
}

func (c *corpus) isRare(word string) bool { return c.wordCounts[word] < frequent }

// add takes a binarised tree.
func (c *corpus) add(root *node) error {
	words, fanOut := make([]string, root.spans[len(root.spans)-1].End), 0
	root.walk(func(n *node) {
		if fanOut = max(fanOut, len(n.spans)); n.isPreterminal() {
			words[n.leftmost()] = n.word
		}
	})
	if fanOut > maxFanOut {
		return fmt.Errorf("a node has %d components, but the parser takes at most %d; remove some of its gaps", fanOut, maxFanOut)
	}
	c.start = c.symbolOf(root)
	c.trees = append(c.trees, c.appendSteps(nil, root, int32(wordclass.First(words))))
	return nil
}

func (c *corpus) appendSteps(steps []step, n *node, firstWord int32) []step {
	s := step{word: n.word, isFirst: n.leftmost() == firstWord}
	for _, child := range n.children {
		steps = c.appendSteps(steps, child, firstWord)
		s.daughters = append(s.daughters, int32(len(steps)-1))
	}
	if n.isPreterminal() {
		s.rule = c.count(rule{lhs: c.symbolOf(n)}, c.wordID(n.word))
	} else {
		s.rule = c.countPhrase(n)
	}
	return append(steps, s)
}

func (c *corpus) symbolOf(n *node) symbolID {
	s := symbol{n.label, len(n.spans)}
	id, ok := c.symbolIDs[s]
	if !ok {
		id = symbolID(len(c.symbols))
		c.symbolIDs[s], c.symbols = id, append(c.symbols, s)
	}
	return id
}

// wordID gives rare words of one shape and last letter the same number.
func (c *corpus) wordID(word string) int32 {
	if c.isRare(word) {
		const coarser = 3 // the classes without a suffix
		classes := wordclass.Of(word, false)
		word = classes[max(0, len(classes)-coarser-1)]
	}
	id, ok := c.wordIDs[word]
	if !ok {
		id = int32(len(c.wordIDs))
		c.wordIDs[word] = id
	}
	return id
}

func (c *corpus) countPhrase(n *node) ruleID {
	const endOfComponent = -1
	r := rule{lhs: c.symbolOf(n), components: componentsOf(n)}
	var key []int32
	for _, child := range n.children {
		r.daughters = append(r.daughters, c.symbolOf(child))
		key = append(key, int32(c.symbolOf(child)))
	}
	for _, component := range r.components {
		for _, s := range component {
			key = append(key, int32(s.Daughter))
		}
		key = append(key, endOfComponent)
	}
	return c.count(r, key...)
}

// count notes a use of r, which key tells from other rules of its left-hand side and rank.
func (c *corpus) count(r rule, key ...int32) ruleID {
	id, isNew := c.ruleIDs.Number(append(key, int32(r.lhs), int32(len(r.daughters)))...)
	if isNew {
		c.rules = append(c.rules, r)
	}
	c.rules[id].count++
	return ruleID(id)
}

// componentsOf says how the spans of n are made of those of its children.
func componentsOf(n *node) (components [][]grammar.Symbol) {
	type piece struct {
		hyper.Span
		grammar.Symbol
	}
	var pieces []piece
	for d, child := range n.children {
		for k, span := range child.spans {
			pieces = append(pieces, piece{span, grammar.Symbol{Daughter: d, Component: k}})
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Start, b.Start) })
	for i, p := range pieces {
		if i == 0 || pieces[i-1].End < p.Start {
			components = append(components, nil)
		}
		last := &components[len(components)-1]
		*last = append(*last, p.Symbol)
	}
	return components
}
