package induce

import (
	"slices"
	"strings"

	"github.com/glr/glr/internal/text/marks"
)

// A Binarisation is an order in which the children of a node are split off.
type Binarisation string

// The binarisations; docs/induction.md has an example of each.
const (
	Right       Binarisation = "right"
	HeadOutward Binarisation = "head"
	LeastFanOut Binarisation = "fanout"
	None        Binarisation = "none"
)

type binariser struct {
	Options
	tags map[string]bool
	// having counts the phrases of each label that have a child of another.
	having map[[2]string]int
}

func newBinariser(roots []*node, opts Options) *binariser {
	b := &binariser{opts, map[string]bool{}, map[[2]string]int{}}
	for _, root := range roots {
		root.walk(b.survey)
	}
	return b
}

func (b *binariser) survey(n *node) {
	if n.isPreterminal() {
		b.tags[n.label] = true
	}
	if b.Binarisation != HeadOutward {
		return
	}
	seen := map[string]bool{}
	for _, child := range n.children {
		if !seen[child.label] && !child.isPunctuation {
			seen[child.label] = true
			b.having[[2]string{n.label, child.label}]++
		}
	}
}

// binarise marks and binarises n and all below it. The ancestors are the labels
// that n is to name, the nearest first.
func (b *binariser) binarise(n *node, ancestors []string) {
	if n.isPreterminal() {
		return
	}
	children, label := n.children, n.label
	mark := func(name string) string {
		if len(ancestors) == 0 {
			return name
		}
		return marks.Refined(name, strings.Join(ancestors, ","))
	}
	if len(children) > 2 && b.Binarisation != None {
		order, prefix := b.order(n)
		rest := order[len(order)-1]
		for i := len(order) - 2; i > 0; i-- {
			rest = newPhrase(mark(marks.Intermediate(label, prefix(i)+b.context(order[i:]))), order[i], rest)
		}
		n.children = []*node{order[0], rest}
		n.arrange()
	}
	if n.label = mark(label); b.tags[n.label] {
		n.label = marks.Refined(label, "") // or a given tag could stand for the phrase
	}
	below := slices.Concat([]string{label}, ancestors)
	for _, child := range children {
		b.binarise(child, below[:min(len(below), b.Vertical-1)])
	}
}

func (b *binariser) context(next []*node) string {
	labels := make([]string, min(len(next), b.Horizontal))
	for i := range labels {
		labels[i] = next[i].label
	}
	return strings.Join(labels, ",")
}

// order returns the children as they are split off, and what the intermediate
// node for those from i on says before it names them.
func (b *binariser) order(n *node) (order []*node, prefix func(i int) string) {
	switch b.Binarisation {
	case HeadOutward:
		head := b.head(n)
		order = slices.Clone(n.children)
		slices.Reverse(order[head:])
		return order, func(i int) string {
			if i < head {
				return order[len(order)-1].label + ";l,"
			}
			return order[len(order)-1].label + ";r,"
		}
	case LeastFanOut:
		order = byFanOut(n)
	default:
		order = n.children
	}
	return order, func(int) string { return "" }
}

// head finds the child that the treebank marks, or else the first of those whose
// label the most phrases like n have among their children.
func (b *binariser) head(n *node) (head int) {
	rank := func(i int) int { return b.having[[2]string{n.label, n.children[i].label}] }
	for i, child := range n.children {
		if child.isHead {
			return i
		}
		if rank(i) > rank(head) {
			head = i
		}
	}
	return head
}

// byFanOut splits off, time after time, the first child that leaves the rest with
// the fewest components.
func byFanOut(n *node) (order []*node) {
	starts, ends := map[int32]bool{}, map[int32]bool{} // of the spans of the rest
	note := func(child *node, present bool) {
		for _, s := range child.spans {
			starts[s.Start], ends[s.End] = present, present
		}
	}
	growth := func(child *node) (components int) {
		for _, s := range child.spans {
			switch before, after := ends[s.Start], starts[s.End]; {
			case before && after:
				components++
			case !before && !after:
				components--
			}
		}
		return components
	}
	rest := slices.Clone(n.children)
	for _, child := range rest {
		note(child, true)
	}
	for len(rest) > 0 {
		next := slices.MinFunc(rest, func(a, b *node) int { return growth(a) - growth(b) })
		note(next, false)
		order, rest = append(order, next), slices.DeleteFunc(rest, func(c *node) bool { return c == next })
	}
	return order
}
