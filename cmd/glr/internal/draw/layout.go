package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/glr/glr/internal/text/terminal"
	"github.com/glr/glr/treebank"
)

// The words stand in columns, in the order of the sentence. Each node has a
// level above them, a horizontal bar below its label, and a vertical branch from
// that bar to each child.
//
// A node's label, and the branch up from it, stay within a block of adjacent
// columns that are all its own. So no branch meets a label or another branch,
// and the only crossing is that of a branch with the bar of a discontinuous node.
//
// The page of a forest does the same in internal/page/layout.js.

const (
	// maxNodes keeps an SVG below some 30 MB, which viewers still open.
	maxNodes = 1 << 18
	// maxArea bounds what grows with the square of a tree: its columns times its
	// levels, and in text its characters. A sentence of 1,000 words, each a level
	// deeper than the last, fits.
	maxArea = 1 << 25
)

// emptyWord stands below a node that covers no token.
const emptyWord = "ε"

// A scale measures text, in characters of a terminal or in pixels.
type scale struct {
	measure func(text string) int
	gap     int // between columns
}

// An extent is the range from lo to hi, both included.
type extent struct{ lo, hi int }

var nowhere = extent{math.MaxInt, math.MinInt}

func (e extent) join(other extent) extent { return extent{min(e.lo, other.lo), max(e.hi, other.hi)} }
func (e extent) length() int              { return e.hi - e.lo + 1 }

// A box is a node or a word in its place.
type box struct {
	text     string
	width    int
	children []*box

	tokens extent
	count  int // of tokens
	place  int // orders the columns: 3i for token i, and one less or more beside it

	columns extent
	leaves  int
	block   extent // of columns
	centred []*box // the children within the block, from left to right

	x     int // the middle of the label
	bar   extent
	level int // 0 for words
}

func (b *box) isWord() bool          { return len(b.children) == 0 }
func (b *box) isDiscontinuous() bool { return b.count > 0 && b.count < b.tokens.length() }
func (b *box) left() int             { return b.x - b.width/2 }

// A layout is a tree with a place for everything.
type layout struct {
	scale
	boxes []*box // each before its children
	words []*box // by column
	// starts has where each column begins, and where one more would.
	starts []int
}

func newLayout(tree *treebank.Tree, s scale, functions bool) (*layout, error) {
	l := &layout{scale: s}
	if err := l.makeBoxes(tree, functions); err != nil {
		return nil, err
	}
	l.orderColumns()
	l.sizeColumns()
	for _, b := range slices.Backward(l.boxes) {
		l.centre(b)
	}
	return l, l.stack()
}

func (l *layout) width() int  { return l.starts[len(l.words)] - l.gap }
func (l *layout) levels() int { return l.boxes[0].level }

// makeBoxes lists the boxes in preorder, and finds the tokens of each.
func (l *layout) makeBoxes(root *treebank.Tree, functions bool) error {
	type pending struct {
		tree   *treebank.Tree // nil for the empty word
		parent *box
	}
	for stack := []pending{{root, new(box)}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if len(l.boxes) == maxNodes {
			return fmt.Errorf("%w: the tree has more than %d nodes and words", ErrTooLarge, maxNodes)
		}
		b := l.newBox(p.tree, functions)
		l.boxes = append(l.boxes, b)
		p.parent.children = append(p.parent.children, b)
		switch {
		case p.tree == nil || p.tree.Token != nil:
			l.words = append(l.words, b)
		case len(p.tree.Children) == 0:
			stack = append(stack, pending{nil, b})
		default:
			for _, child := range slices.Backward(p.tree.Children) {
				stack = append(stack, pending{child, b})
			}
		}
	}
	for _, b := range slices.Backward(l.boxes) {
		for _, child := range b.children {
			b.tokens = b.tokens.join(child.tokens)
			b.count += child.count
		}
	}
	return nil
}

func (l *layout) newBox(t *treebank.Tree, functions bool) *box {
	b := &box{tokens: nowhere, columns: nowhere}
	switch {
	case t == nil:
		b.text = emptyWord
	case t.Token != nil:
		b.text = t.Token.Word
		b.tokens = extent{t.Token.Index, t.Token.Index}
		b.count = 1
	case functions && t.Function != "" && t.Function != "--":
		b.text = t.Label + "-" + t.Function
	default:
		b.text = t.Label
	}
	b.text = cmp.Or(terminal.Visible(b.text), "_")
	b.width = l.measure(b.text)
	return b
}

// orderColumns puts an empty word before its next sister with tokens, or else
// behind its parent's last token.
func (l *layout) orderColumns() {
	for _, b := range l.boxes {
		beside := b.place
		if b.count > 0 {
			beside = 3*b.tokens.hi + 1
		}
		for _, child := range slices.Backward(b.children) {
			child.place = beside
			if child.count > 0 {
				child.place = 3 * child.tokens.lo
				beside = 3*child.tokens.lo - 1
			}
		}
	}
	slices.SortStableFunc(l.words, func(a, b *box) int { return cmp.Compare(a.place, b.place) })
	for i, word := range l.words {
		word.columns = extent{i, i}
		word.block = extent{i, i}
		word.leaves = 1
	}
}

// sizeColumns gives each node its block, and makes that wide enough for its label.
func (l *layout) sizeColumns() {
	widths := make([]int, len(l.words))
	for _, b := range slices.Backward(l.boxes) {
		if !b.isWord() {
			b.chooseBlock()
		}
		lacking := b.width + l.gap
		for i := b.block.lo; i <= b.block.hi && lacking > 0; i++ {
			lacking -= widths[i] + l.gap
		}
		widths[(b.block.lo+b.block.hi)/2] += max(lacking, 0)
	}
	l.starts = make([]int, len(widths)+1)
	for i, width := range widths {
		l.starts[i+1] = l.starts[i] + width + l.gap
	}
}

// chooseBlock takes all the columns of b if they are adjacent, and else the
// longest run of its children's blocks.
func (b *box) chooseBlock() {
	slices.SortFunc(b.children, func(c, d *box) int { return cmp.Compare(c.block.lo, d.block.lo) })
	for _, child := range b.children {
		b.columns = b.columns.join(child.columns)
		b.leaves += child.leaves
	}
	if b.leaves == b.columns.length() {
		b.block, b.centred = b.columns, b.children
		return
	}
	first := 0
	for i, child := range b.children {
		if i > 0 && b.children[i-1].block.hi+1 < child.block.lo {
			first = i
		}
		if run := b.children[first].block.join(child.block); i == 0 || run.length() > b.block.length() {
			b.block, b.centred = run, b.children[first:i+1]
		}
	}
}

// centre puts b above its middle child, or between its middle two.
func (l *layout) centre(b *box) {
	start, end := l.starts[b.block.lo], l.starts[b.block.hi+1]-l.gap
	b.x = (start + end) / 2
	if n := len(b.centred); n > 0 {
		b.x = (b.centred[(n-1)/2].x + b.centred[n/2].x) / 2
	}
	b.x = min(max(b.x, start+b.width/2), end-b.width+b.width/2)
	b.bar = extent{b.x, b.x}
	for _, child := range b.children {
		b.bar = b.bar.join(extent{child.x, child.x})
	}
}

// stack drops the nodes onto the words, the narrowest first. So a bar passes
// above the phrases in its gap, and crosses one branch for each.
func (l *layout) stack() error {
	nodes := slices.DeleteFunc(slices.Clone(l.boxes), (*box).isWord)
	slices.Reverse(nodes)
	slices.SortStableFunc(nodes, func(a, b *box) int { return cmp.Compare(a.columns.length(), b.columns.length()) })
	skyline := make([]int, len(l.words))
	for _, b := range nodes {
		below := skyline[l.columnAt(b.bar.lo) : l.columnAt(b.bar.hi)+1]
		b.level = slices.Max(below) + 1
		if b.level > maxArea/len(l.words) {
			return fmt.Errorf("%w: the tree has %d words and more than %d levels", ErrTooLarge, len(l.words), b.level-1)
		}
		for i := range below {
			below[i] = b.level
		}
	}
	return nil
}

func (l *layout) columnAt(x int) int {
	next, _ := slices.BinarySearch(l.starts, x+1)
	return next - 1
}
