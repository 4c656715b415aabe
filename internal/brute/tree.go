package brute

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/glr/glr/treebank"
)

func (f *Forest) tree(it *item, d *derivation) *treebank.Tree {
	t := &treebank.Tree{Label: string(it.label)}
	for _, at := range d.edge.terminals {
		t.Children = append(t.Children, &treebank.Tree{Token: &treebank.Token{Index: int(at), Word: f.words[at]}})
	}
	for _, daughter := range slices.Backward(d.edge.daughters) {
		t.Children = append(t.Children, f.tree(daughter, d.last))
		d = d.others
	}
	return t
}

// Canonical writes a tree with its children in the order of their leftmost
// tokens, and then those without tokens in the order of their text.
func Canonical(t *treebank.Tree) string { return canonical(t).text }

type written struct {
	leftmost int
	text     string
}

func canonical(t *treebank.Tree) written {
	if t.Token != nil {
		return written{t.Token.Index, t.String()}
	}
	var children []written
	for _, child := range t.Children {
		children = append(children, canonical(child))
	}
	slices.SortFunc(children, func(a, b written) int {
		return cmp.Or(cmp.Compare(a.leftmost, b.leftmost), cmp.Compare(a.text, b.text))
	})
	leftmost, parts := math.MaxInt, []string{t.Label}
	for _, child := range children {
		leftmost, parts = min(leftmost, child.leftmost), append(parts, child.text)
	}
	return written{leftmost, "(" + strings.Join(parts, " ") + ")"}
}

// Has reports whether t is the tree of some derivation. Unlike a list of
// derivations, it also serves where infinitely many tie.
func (f *Forest) Has(t *treebank.Tree) bool { return matcher{}.derives(f.root, t) }

type pairing struct {
	item *item
	tree *treebank.Tree
}

// A matcher remembers which items derive which subtrees.
type matcher map[pairing]bool

func (m matcher) derives(it *item, t *treebank.Tree) bool {
	if t.Label != string(it.label) {
		return false
	}
	found, known := m[pairing{it, t}]
	if !known {
		found = slices.ContainsFunc(it.edges, func(e *edge) bool {
			return len(t.Children) == len(e.daughters)+len(e.terminals) && m.pairOff(e.daughters, e.terminals, t.Children)
		})
		m[pairing{it, t}] = found
	}
	return found
}

// pairOff reports whether each child has a daughter or a terminal of its own.
func (m matcher) pairOff(daughters []*item, terminals []int8, children []*treebank.Tree) bool {
	if len(children) == 0 {
		return true
	}
	if token := children[0].Token; token != nil {
		i := slices.Index(terminals, int8(token.Index))
		return i >= 0 && m.pairOff(daughters, without(terminals, i), children[1:])
	}
	for i, d := range daughters {
		if slices.Index(daughters, d) == i && m.derives(d, children[0]) && m.pairOff(without(daughters, i), terminals, children[1:]) {
			return true
		}
	}
	return false
}

func without[T any](s []T, i int) []T { return slices.Concat(s[:i], s[i+1:]) }
