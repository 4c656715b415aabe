package forest

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/hooks"
)

func treeOf(t *testing.T, d Derivation) string {
	t.Helper()
	tree, err := d.Tree()
	require.NoError(t, err)
	if text, ok := hooks.Open(&d).AppendDiscbracket(nil); ok {
		require.Equal(t, tree.String(), string(text), "written without the tree")
	}
	return tree.String()
}

func bestTree(t *testing.T, s sketch) string {
	t.Helper()
	best, err := s.forest().Best()
	require.NoError(t, err)
	return treeOf(t, best)
}

func TestTextWithoutTree(t *testing.T) {
	s := sketchOf("a ( c", node("S", over(0, 3), edge(0, 1)), node("A B", over(0, 1, 2, 3), edge(0)))
	f := s.forest()
	best, err := f.Best()
	require.NoError(t, err)
	text, ok := hooks.Open(&best).AppendDiscbracket([]byte("1 "))
	require.True(t, ok)
	require.Equal(t, "1 (S (A#U+0020#B 0=a 2=c) 1=#LRB#)", string(text))

	f.graph().Words[1] = ""
	text, ok = hooks.Open(&best).AppendDiscbracket([]byte("1 "))
	require.False(t, ok, "an empty word")
	require.Equal(t, "1 ", string(text))
}

func (s sketch) withEmptyAt(emptyAt ...[]int32) sketch {
	s.emptyAt = emptyAt
	return s
}

func TestTree(t *testing.T) {
	for name, test := range map[string]struct {
		forest sketch
		want   string
	}{
		"terminals around a discontinuous daughter": {
			sketchOf("a b c d e", node("S", over(0, 5), edge(0, 1)), node("A^<S>_2", over(1, 2, 3, 4), edge(0))),
			"(S 0=a (A 1=b 3=d) 2=c 4=e)",
		},
		"components that touch": {
			sketchOf("a b c", node("S", over(0, 3), edge(0, 1)), node("A", over(0, 1, 1, 3), edge(0, 2)), node("B", over(0, 1, 1, 2), edge(0))),
			"(S (A (B 0=a 1=b) 2=c))",
		},
		"binarised daughter that encloses its sister": {
			sketchOf("a b c", node("S", over(0, 3), edge(0, 2, 1)), node("S|<A>", over(0, 1, 2, 3), edge(0, 3)),
				node("B", over(1, 2), edge(0)), node("C", over(2, 3), edge(0))),
			"(S 0=a (B 1=b) (C 2=c))",
		},
		"binarised root": {
			sketchOf("a", node("S|<A>", over(0, 1), edge(0))),
			"(S|<A> 0=a)",
		},
		"packing node with rough spans": {
			sketchOf("a b c", node("S", over(0, 3), edge(0, 1)), node("@", over(0, 3), edge(0, 3, 2)),
				node("A", over(0, 1), edge(0)), node("C", over(2, 3), edge(0))),
			"(S (A 0=a) 1=b (C 2=c))",
		},
		"empty daughters": {
			sketchOf("a b", node("S", over(0, 2), edge(0, 1, 2, 3, 2, 3)), node("B", over(1, 2), edge(0)),
				node("E", nil, edge(0)), node("F", nil, edge(0))).withEmptyAt([]int32{0, 1, 1, 2}),
			"(S (E ) 0=a (F ) (E ) (B 1=b) (F ))",
		},
		"empty daughters in and after binarised ones": {
			sketchOf("a b c", node("S", over(0, 3), edge(0, 1, 2)), node("S|1", over(0, 2), edge(0, 3).by(1)),
				node("S|2", nil, edge(0, 4, 3).by(2)), node("E", nil, edge(0)), node("F", nil, edge(0)),
			).withEmptyAt([]int32{1}, []int32{2}, []int32{0, 0}),
			"(S 0=a 1=b (E ) (F ) (E ) 2=c)",
		},
		"empty sentence": {tower(1, edge(0)), "(A (Z ) (Z ))"},
	} {
		t.Run(name, func(t *testing.T) { require.Equal(t, test.want, bestTree(t, test.forest)) })
	}
}

func TestDeepTrees(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // so that recursion would crash
	const depth = 100_000
	nested := bestTree(t, chain(depth, "S"))
	require.True(t, strings.HasPrefix(nested, "(S 0=a (S 1=a (S 2=a "))
	require.True(t, strings.HasSuffix(nested, "(S 99999=a"+strings.Repeat(")", depth)))

	flat := bestTree(t, chain(depth, "S|<>"))
	require.True(t, strings.HasPrefix(flat, "(S 0=a 1=a 2=a "))
	require.Equal(t, depth, strings.Count(flat, "=a"))
}

func TestExponentialTreesAreRefused(t *testing.T) {
	best, err := tower(25, edge(-1)).forest().Best()
	require.NoError(t, err)
	require.Equal(t, -float64(1<<25), best.LogProb)
	_, err = best.Tree()
	require.ErrorIs(t, err, ErrTooLarge)

	_, err = tower(200, edge(-1)).forest().Best()
	require.ErrorIs(t, err, ErrTooLarge)
}

func TestZeroDerivationHasNoTree(t *testing.T) {
	_, err := Derivation{}.Tree()
	require.Error(t, err)
}
