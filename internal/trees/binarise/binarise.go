// Package binarise turns the trees of a treebank into derivations of a grammar,
// and counts the rules that they use. With one sibling of context,
//
//	(S (a 0) (b 1) (c 2))   becomes   (S (a 0) (S|<b> (b 1) (c 2)))
//
// The marks in the labels are those of package marks, which parsers undo.
package binarise

import (
	"slices"

	"github.com/glr/glr/treebank"
)

// The contexts of "glr induce".
const (
	DefaultHorizontal = 1
	DefaultVertical   = 1
)

// Options say how trees are reshaped.
type Options struct {
	// Order is by default Right, or HeadOutward if a tree was read from CoNLL-U.
	Order      Order
	Horizontal int // the number of children that an intermediate node names; at least 0
	Vertical   int // 1, plus the number of ancestors that a phrase names; at least 1
	// KeepPunctuation leaves punctuation that hangs from the root where it is.
	KeepPunctuation bool
	// KnownRoot demands a start symbol from marks.Roots.
	KnownRoot bool
}

// Treebank binarises copies of the trees. It gives each that it cannot use to skip.
func Treebank(sentences []*treebank.Sentence, opts Options, skip func(*treebank.Error)) *Corpus {
	if opts.Order == "" {
		opts.Order = defaultOrder(sentences)
	}
	trees := Prepare(sentences, opts, skip)
	b := newBinariser(trees, opts)
	for _, t := range trees {
		b.binarise(t.Root, nil)
	}
	return Count(trees, skip)
}

// Prepare copies the trees as they are before binarisation: without empty nodes, with
// punctuation in its place, and with one label at all roots.
func Prepare(sentences []*treebank.Sentence, opts Options, skip func(*treebank.Error)) (trees []Tree) {
	for _, s := range sentences {
		if root, err := prepare(s.Tree, opts); err != nil {
			skip(refusal(s, err))
		} else {
			trees = append(trees, Tree{Sentence: s, Root: root})
		}
	}
	shareRoot(trees, opts)
	return trees
}

// Count reads the rules off prepared trees, however they were reshaped since.
func Count(trees []Tree, skip func(*treebank.Error)) *Corpus {
	c := newCorpus(trees)
	for _, t := range trees {
		if err := c.add(t); err != nil {
			skip(refusal(t.Sentence, err))
		}
	}
	return c
}

func refusal(s *treebank.Sentence, err error) *treebank.Error {
	return &treebank.Error{Pos: s.Pos, Sentence: s.Name(), Msg: err.Error()}
}

func defaultOrder(sentences []*treebank.Sentence) Order {
	if slices.ContainsFunc(sentences, func(s *treebank.Sentence) bool { return s.Format == treebank.CoNLLU }) {
		return HeadOutward // only this gives every node one head
	}
	return Right
}
