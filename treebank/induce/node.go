package induce

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/internal/text/marks"
	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/score"
)

// A node is a phrase or a preterminal of a tree that is being reshaped.
type node struct {
	label    string // escaped, and with marks once the tree is binarised
	spans    []hyper.Span
	children []*node // by leftmost token
	word     string  // of a preterminal

	isHead, isPunctuation bool
}

func (n *node) isPreterminal() bool { return len(n.children) == 0 }
func (n *node) leftmost() int32     { return n.spans[0].Start }

func (n *node) covers(token int32) bool {
	return slices.ContainsFunc(n.spans, func(s hyper.Span) bool { return s.Start <= token && token < s.End })
}

// walk visits n and all below it, a parent before its children.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}

func newPhrase(label string, children ...*node) *node {
	n := &node{label: label, children: children}
	n.arrange()
	return n
}

// arrange sorts the children, and gives n their spans.
func (n *node) arrange() {
	slices.SortFunc(n.children, func(a, b *node) int { return cmp.Compare(a.leftmost(), b.leftmost()) })
	n.spans = nil
	for _, child := range n.children {
		n.spans = append(n.spans, child.spans...)
	}
	n.spans = hyper.Merge(n.spans)
}

// prepare copies a tree in the shape from which binarisation starts.
func prepare(t *treebank.Tree, opts Options) (*node, error) {
	if err := cmp.Or(checkDepth(t), score.CheckFanOut(t)); err != nil {
		return nil, err
	}
	root := copyTree(t, knownRoots[0])
	if root == nil {
		return nil, errors.New("the tree has no words")
	}
	var err error
	root.walk(func(n *node) {
		if n.label == "" || n.isPreterminal() && n.word == "" {
			err = errors.New("a label or a word is empty; give it some text")
		}
	})
	if !opts.KeepPunctuation {
		lowerPunctuation(root)
	}
	return root, err
}

// maxDepth keeps the recursion of this package within the stack that Go allows.
const maxDepth = 1 << 20

// checkDepth counts the levels that binarisation may add.
func checkDepth(t *treebank.Tree) error {
	type level struct {
		node  *treebank.Tree
		depth int
	}
	for todo := []level{{t, 0}}; len(todo) > 0; {
		l := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; l.depth > maxDepth {
			return fmt.Errorf("binarised, the tree would be deeper than the limit of %d levels; split it", maxDepth)
		}
		for _, child := range l.node.Children {
			todo = append(todo, level{child, l.depth + max(1, len(l.node.Children)-1)})
		}
	}
	return nil
}

// copyTree leaves out the nodes without tokens. A token that stands directly
// under a phrase gets a preterminal, which parsed trees do not show.
func copyTree(t *treebank.Tree, parent string) (n *node) {
	label := marks.Escape(text.Canonical(t.Label))
	switch {
	case t.Token != nil:
		return newPreterminal(marks.Intermediate(marks.Intermediate(parent, ""), "word"), t.Token)
	case len(t.Children) == 1 && t.Children[0].Token != nil:
		n = newPreterminal(label, t.Children[0].Token)
	default:
		var children []*node
		for _, child := range t.Children {
			if c := copyTree(child, label); c != nil {
				children = append(children, c)
			}
		}
		if children == nil {
			return nil
		}
		n = newPhrase(label, children...)
	}
	n.isHead = strings.EqualFold(t.Function, "HD")
	return n
}

func newPreterminal(tag string, token *treebank.Token) *node {
	return &node{
		label: tag, word: text.Canonical(token.Word),
		spans:         []hyper.Span{{Start: int32(token.Index), End: int32(token.Index) + 1}},
		isPunctuation: score.Default.Ignores(token.Word, tag) || strings.TrimFunc(token.Word, unicode.IsPunct) == "",
	}
}

// lowerPunctuation moves each punctuation mark that hangs from the root to the
// lowest node that has the words on both sides of it. No mark then causes a gap.
func lowerPunctuation(root *node) {
	hanging := map[int32]bool{}
	for _, child := range root.children {
		hanging[child.leftmost()] = child.isPunctuation
	}
	neighbour := func(token, step int32) int32 {
		for hanging[token] {
			token += step
		}
		return token
	}
	for _, mark := range slices.Clone(root.children) {
		if mark.isPunctuation && root.adoptBelow(mark, neighbour(mark.leftmost(), -1), neighbour(mark.leftmost(), +1)) {
			root.children = slices.DeleteFunc(root.children, func(n *node) bool { return n == mark })
		}
	}
}

// adoptBelow gives mark to the lowest node below n that covers two tokens, and
// reports whether there is one.
func (n *node) adoptBelow(mark *node, left, right int32) bool {
	i := slices.IndexFunc(n.children, func(c *node) bool { return c.covers(left) && c.covers(right) })
	if i < 0 {
		return false
	}
	child := n.children[i]
	if !child.adoptBelow(mark, left, right) {
		child.children = append(child.children, mark)
	}
	child.arrange()
	return true
}
