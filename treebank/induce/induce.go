// Package induce reads a probabilistic LCFRS off a treebank: one rule for each
// node of the binarised trees, weighted by its relative frequency.
package induce

import (
	"errors"
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/treebank"
)

// Options say which grammar to read off.
type Options struct {
	Binarisation Binarisation
	// Horizontal is the number of children that an intermediate node names.
	Horizontal int
	// Vertical is 1, plus the number of ancestors that a phrase names.
	Vertical int
	// KeepPunctuation leaves punctuation that hangs from the root where it is.
	KeepPunctuation bool
	// Splits is the number of rounds in which symbols are split into latent
	// states. It must be 0 without binarisation.
	Splits int
	// DiscoDOP gives what disco-dop's format can hold: counts for weights, no
	// rules for unknown words, and a start symbol that is known by its name.
	DiscoDOP bool
}

// ErrNoTrees says that no tree was left to read rules off.
var ErrNoTrees = errors.New("there is no tree to induce a grammar from")

// Grammar returns the grammar of the trees, which it leaves unchanged. It calls
// skip for each tree that it cannot use.
func Grammar(sentences []*treebank.Sentence, opts Options, skip func(*treebank.Sentence, error)) (*grammar.Grammar, error) {
	var roots []*node
	var sources []*treebank.Sentence
	for _, s := range sentences {
		root, err := prepare(s.Tree, opts)
		if err != nil {
			skip(s, err)
			continue
		}
		roots, sources = append(roots, root), append(sources, s)
	}
	shareRoot(roots, opts)
	b, c := newBinariser(roots, opts), newCorpus(roots)
	for i, root := range roots {
		b.binarise(root, nil)
		if err := c.add(root); err != nil {
			skip(sources[i], err)
		}
	}
	if len(c.trees) == 0 {
		return nil, ErrNoTrees
	}
	m := newModel(c)
	for range opts.Splits {
		m.refine()
	}
	return m.grammar(opts.DiscoDOP), nil
}

// knownRoots are the start symbols that a disco-dop grammar can have.
var knownRoots = []string{"ROOT", "TOP", "VROOT"}

// shareRoot puts a node above the roots unless they have one label already.
func shareRoot(roots []*node, opts Options) {
	isOdd := func(n *node) bool {
		return n.isPreterminal() || n.label != roots[0].label || opts.DiscoDOP && !slices.Contains(knownRoots, n.label)
	}
	if !slices.ContainsFunc(roots, isOdd) {
		return
	}
	for i, n := range roots {
		if n.isPreterminal() || n.label != knownRoots[0] {
			roots[i] = newPhrase(knownRoots[0], n)
		}
	}
}
