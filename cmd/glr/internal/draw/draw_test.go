package draw

import (
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/treebank"
)

func word(i int, text string) *treebank.Tree {
	return &treebank.Tree{Token: &treebank.Token{Index: i, Word: text}}
}

func node(label string, children ...*treebank.Tree) *treebank.Tree {
	return &treebank.Tree{Label: label, Children: children}
}

func picture(t *testing.T, o Options, trees ...*treebank.Tree) string {
	t.Helper()
	s := Sheet{Options: o}
	for _, tree := range trees {
		require.NoError(t, s.Add("caption", tree))
	}
	return string(s.Bytes())
}

// randomTree joins random nodes, so that most branches cross. No text occurs twice.
func randomTree(r *rand.Rand) *treebank.Tree {
	text := func(prefix string, i int) string {
		return fmt.Sprint(prefix, i, strings.Repeat([]string{"x", "語", "e\u0301"}[r.IntN(3)], r.IntN(3)*r.IntN(4)))
	}
	var roots []*treebank.Tree
	for i := range 1 + r.IntN(14) {
		roots = append(roots, word(i, text("w", i)))
	}
	for i := 0; i == 0 || len(roots) > 1; i++ {
		parent, at := node(text("N", i)), r.IntN(len(roots))
		for range min(len(roots), []int{0, 1, 1, 2, 2, 2, 3, 4}[r.IntN(8)]) {
			j := min(at+r.IntN(2)*r.IntN(4), len(roots)-1)
			parent.Children = append(parent.Children, roots[j])
			roots = slices.Delete(roots, j, j+1)
		}
		roots = slices.Insert(roots, min(at, len(roots)), parent)
	}
	return roots[0]
}

// links lists "parent child" for each branch.
func links(t *treebank.Tree) (all []string) {
	if t.Token == nil && len(t.Children) == 0 {
		return []string{t.Label + " ε"}
	}
	for _, child := range t.Children {
		if child.Token != nil {
			all = append(all, t.Label+" "+child.Token.Word)
		} else {
			all = append(append(all, t.Label+" "+child.Label), links(child)...)
		}
	}
	return all
}

// A screen has for each column of a terminal its line character, or the whole
// label that covers it.
type screen [][]string

func isLine(r rune) bool { return r == ' ' || r >= '─' && r <= '╿' }

func screenOf(text string) (s screen) {
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		var row []string
		for line != "" {
			cell := string([]rune(line)[0])
			if !isLine([]rune(cell)[0]) {
				cell = strings.FieldsFunc(line, isLine)[0]
			}
			columns := len([]rune(cell)) + strings.Count(cell, "語") - strings.Count(cell, "\u0301")
			row, line = append(row, slices.Repeat([]string{cell}, columns)...), line[len(cell):]
		}
		s = append(s, row)
	}
	return s
}

// links follows the lines with the eye: along a bar, over any branch that
// crosses it, and down from each junction.
func (s screen) links() (all []string) {
	for y := 1; y < len(s); y += 2 {
		for x, above := range s[y-1] {
			if isLine([]rune(above)[0]) || x >= len(s[y]) || !strings.Contains("│┴┼├┤┘└", s[y][x]) {
				continue
			}
			lo, hi := x, x
			for strings.Contains("─┴┼┤┘┬┐", s[y][lo]) || lo < x && s[y][lo] == "│" {
				lo--
			}
			for strings.Contains("─┴┼├└┬┌", s[y][hi]) || hi > x && s[y][hi] == "│" {
				hi++
			}
			for i := lo; i <= hi; i++ {
				if strings.Contains("┌┬┐┼├┤", s[y][i]) || lo == hi {
					below := y + 1
					for s[below][i] == "│" {
						below++
					}
					all = append(all, above+" "+s[below][i])
				}
			}
		}
	}
	return all
}

func TestATextPictureCanBeReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		tree := randomTree(r)
		text := strings.TrimPrefix(picture(t, Options{Format: Text}, tree), "caption\n")
		s := screenOf(text)
		require.ElementsMatch(t, links(tree), s.links(), "\n%s", text)
		words := slices.DeleteFunc(slices.Compact(s[len(s)-1]), func(w string) bool { return w == " " || w == "ε" })
		require.Equal(t, (&treebank.Sentence{Tree: tree}).Words(), words)
	}
}

func TestFoldingLosesNothing(t *testing.T) {
	marks := func(text string) []string {
		all := strings.FieldsFunc(text, func(r rune) bool { return isLine(r) || r == '\n' })
		for _, r := range text {
			if isLine(r) && r != ' ' {
				all = append(all, string(r))
			}
		}
		slices.Sort(all)
		return all
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		tree := randomTree(r)
		require.Equal(t, marks(picture(t, Options{Format: Text}, tree)), marks(picture(t, Options{Format: Text, Width: 1 + r.IntN(60)}, tree)))
	}
	for _, row := range screenOf(picture(t, Options{Format: Text, Width: 20}, chain(30))) {
		require.LessOrEqual(t, len(row), 20)
	}
}

func TestEmptyNodesKeepTheirPlace(t *testing.T) {
	tree := node("S", node("A"), word(0, "a"), node("B", node("C"), word(1, "b"), node("D")), node("E", node("F")))
	s := screenOf(picture(t, Options{Format: Text}, tree))
	require.Equal(t, "A  │  C  │  D  F", strings.Join(s[len(s)-3], ""))
	require.Equal(t, "ε  a  ε  b  ε  ε", strings.Join(s[len(s)-1], ""))
}

func TestTextStaysText(t *testing.T) {
	tree := node(`</text><script>`, word(0, `&amp;"]]>`), node("\x1b[31m", word(1, "a\x00\n\uffff")))
	require.NotRegexp(t, "[\x00\x1b]", picture(t, Options{Format: Text}, tree))
	require.NotContains(t, picture(t, Options{Format: HTML}, tree), "<script")

	var document struct {
		Captions []string `xml:"text"`
		Labels   []string `xml:"g>g>text"`
	}
	text := picture(t, Options{Format: SVG}, tree, tree)
	require.Equal(t, 1, strings.Count(text, "\n"))
	require.NoError(t, xml.Unmarshal([]byte(text), &document))
	require.Equal(t, []string{"caption", "caption"}, document.Captions)
	require.Equal(t, slices.Repeat([]string{`</text><script>`, "#U+001B#[31m", `&amp;"]]>`, "a#U+0000##U+000A##U+FFFF#"}, 2), document.Labels)
}

// chain branches to the right at each of n words.
func chain(n int) *treebank.Tree {
	tree := word(n-1, "word")
	for i := n - 2; i >= 0; i-- {
		tree = node("S", word(i, "word"), tree)
	}
	return tree
}

func TestLargeTrees(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 18))
	tower, flat := word(0, "a"), node("S")
	for i := range 20_000 {
		tower, flat.Children = node("S", tower), append(flat.Children, word(i, "a"))
	}
	for _, format := range []Format{Text, SVG} {
		s := Sheet{Options: Options{Format: format}}
		for _, tree := range []*treebank.Tree{tower, flat} {
			require.NoError(t, s.Add("", tree))
		}
		require.Less(t, s.Size(), 4<<20)
		require.ErrorIs(t, s.Add("", chain(20_000)), ErrTooLarge)
	}
	s := Sheet{Options: Options{Format: Text}}
	require.NoError(t, s.Add("", chain(1000)))
	require.ErrorContains(t, s.Add("", chain(3000)), "SVG can hold more")
	require.ErrorContains(t, s.Add("", chain(maxNodes)), "nodes and words")
}
