package forest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/trees/evalb"
	"github.com/glr/glr/treebank"
)

// punctuated draws a forest in which different nodes are often the same bracket.
func punctuated(seed uint64, cyclic bool) *Forest {
	r := rand.New(rand.NewPCG(seed, 7))
	s := randomSketch(r, cyclic, []string{"S", "A^1", "A^2", "B"}, negativeLogProbs)
	if len(s.words) > 1 && seed%2 == 0 {
		s.words[1] = ","
	}
	packed := s.packed(r)
	for i, n := range s.nodes { // no engine packs the daughters of one token
		if len(n.spans) == 1 && n.spans[0].End-n.spans[0].Start == 1 {
			packed.nodes[i] = n
		}
	}
	return packed.shuffled(r)
}

type weightedTree struct {
	*treebank.Tree
	logProb float64
}

func weighted(t *testing.T, d Derivation, err error) weightedTree {
	t.Helper()
	require.NoError(t, err)
	tree, err := d.Tree()
	require.NoError(t, err)
	return weightedTree{tree, d.LogProb}
}

const mostTrees = 150

func firstTrees(t *testing.T, f *Forest) (trees []weightedTree) {
	t.Helper()
	for d, err := range f.Derivations() {
		if trees = append(trees, weighted(t, d, err)); len(trees) == mostTrees {
			break
		}
	}
	return trees
}

// requireFirstOfTheBest checks got against trees that stand most probable first.
func requireFirstOfTheBest(t *testing.T, got weightedTree, trees []weightedTree, merit func(*treebank.Tree) float64) {
	t.Helper()
	for _, other := range trees {
		require.LessOrEqual(t, merit(other.Tree), merit(got.Tree)+1e-9, "%v beats %v", other, got)
		if math.Abs(merit(other.Tree)-merit(got.Tree)) < 1e-14 {
			require.LessOrEqual(t, other.logProb, got.logProb)
		}
	}
}

func TestMBRAgainstEnumeration(t *testing.T) {
	surprises := 0
	for seed := range uint64(500) {
		f, threshold := punctuated(seed, false), []float64{0, 0.2, 0.5}[seed%3]
		trees := firstTrees(t, f)
		if len(trees) == mostTrees {
			continue
		}
		view, expected, total := evalb.Default.ViewOf(trees[0].Tree), map[evalb.Bracket]float64{}, 0.0
		for _, tree := range trees {
			total += math.Exp(tree.logProb)
			for b, count := range view.Brackets(tree.Tree) {
				expected[b] += float64(count) * math.Exp(tree.logProb)
			}
		}
		d, err := f.MBR(threshold, 1)
		got := weighted(t, d, err)
		require.Contains(t, trees, got)
		requireFirstOfTheBest(t, got, trees, func(tree *treebank.Tree) (gain float64) {
			for b, count := range view.Brackets(tree) {
				chance := min(expected[b]/total, 1)
				if chance <= threshold {
					chance *= float64(count)
				}
				gain += chance - threshold*float64(count)
			}
			return gain
		})
		if got.logProb < trees[0].logProb {
			surprises++
		}
	}
	require.Greater(t, surprises, 20)
}

func TestOracleAgainstEnumeration(t *testing.T) {
	imperfect := 0
	for seed := range uint64(400) {
		f := punctuated(seed, seed%3 == 0)
		trees := firstTrees(t, f)
		gold := trees[int(seed)%min(len(trees), 10)].Tree
		for other := seed + 1000; seed%4 > 0; other += 1000 { // mostly a tree from elsewhere
			if g := punctuated(other, false); len(g.Words()) == len(f.Words()) {
				d, err := g.Best()
				gold = weighted(t, d, err).Tree
				break
			}
		}
		view := evalb.Default.ViewOf(gold)
		f1 := func(tree *treebank.Tree) float64 {
			all, matched, parsed := 0, 0, view.Brackets(tree)
			for b, count := range view.Brackets(gold) {
				all, matched = all+count, matched+min(count, parsed[b])
			}
			gold := all
			for _, count := range parsed {
				all += count
			}
			if gold == 0 {
				return -float64(all)
			}
			return 2 * float64(matched) / float64(all)
		}
		d, err := f.Oracle(gold)
		got := weighted(t, d, err)
		requireFirstOfTheBest(t, got, trees, f1)
		if len(trees) < mostTrees {
			require.Contains(t, trees, got)
		}
		if f1(trees[0].Tree) < f1(got.Tree) && f1(got.Tree) < 1 {
			imperfect++
		}
	}
	require.Greater(t, imperfect, 50)
}

func TestALikelyBracketOnACycleCountsOnce(t *testing.T) {
	f := sketchOf("a b", node("ROOT", over(0, 2), edge(0, 1)), node("A", over(0, 2), edge(-0.1, 1), edge(0))).forest()
	d, err := f.MBR(0, 1)
	require.Equal(t, "(ROOT (A 0=a 1=b))", weighted(t, d, err).String())
	_, err = f.Oracle(&treebank.Tree{Label: "S"})
	require.ErrorContains(t, err, "0 tokens")
}

func TestConsensusOfOneDerivationIsItsTree(t *testing.T) {
	tree, err := sketchOf("a , b c d .",
		node("S", over(0, 6), edge(0, 1, 4)),
		node("Upper", over(0, 3, 4, 5), edge(0, 2)),
		node("Lower^1", over(0, 3, 4, 5), edge(0, 3)),
		node("Lower|<T>", over(2, 3, 4, 5), edge(0, 5)),
		node("X", over(3, 4), edge(0, 6)),
		node("T", over(4, 5), edge(0)),
		node("U", over(3, 4), edge(0)),
	).forest().Consensus(0.5, 1)
	require.NoError(t, err)
	require.Equal(t, "(S (Upper (Lower 0=a 1=, 2=b (T 4=d))) (X (U 3=c)) 5=.)", tree.String())
}

func TestConsensusNeedNotBeADerivation(t *testing.T) {
	f := sketchOf("a b c d",
		node("ROOT", over(0, 4), edge(math.Log(0.35), 1), edge(math.Log(0.33), 2), edge(math.Log(0.32), 3)),
		node("A", over(0, 2), edge(0)),
		node("B", over(1, 3), edge(0)),
		node("C", over(2, 4), edge(0, 4), edge(-1, 5)),
		node("T", over(2, 3), edge(0)),
		node("U", over(2, 3), edge(0)),
	).forest()
	for threshold, want := range map[float64]string{
		0.25: "(ROOT (A 0=a 1=b) (C 2=c 3=d))", // B crosses A
		0.35: "(ROOT 0=a 1=b (C 2=c 3=d))",
	} {
		tree, err := f.Consensus(threshold, 1)
		require.NoError(t, err)
		require.Equal(t, want, tree.String())
	}
}

func TestConsensusHasTheBracketsOfTheMajority(t *testing.T) {
	checked := 0
	for seed := range uint64(400) {
		f := punctuated(seed, false)
		trees := firstTrees(t, f)
		if len(trees) == mostTrees || len(f.Words()) == 1 {
			continue
		}
		view, share, total := evalb.Default.ViewOf(trees[0].Tree), map[evalb.Bracket]float64{}, 0.0
		repeats := false
		for _, tree := range trees {
			total += math.Exp(tree.logProb)
			for b, count := range view.Brackets(tree.Tree) {
				share[b], repeats = share[b]+math.Exp(tree.logProb), repeats || count > 1
			}
		}
		if repeats {
			continue
		}
		const majority = 0.501
		tree, err := f.Consensus(majority, 1)
		require.NoError(t, err)
		require.Equal(t, f.Words(), (&treebank.Sentence{Tree: tree}).Words())
		got := view.Brackets(withEveryTag(tree))
		for b := range got {
			// A bracket over a word without a tag cannot be told from a tag.
			require.True(t, share[b] > majority*total || isOverOneWord(view, b, len(f.Words())), "seed %d", seed)
		}
		for b, weight := range share {
			require.True(t, weight <= majority*total || got[b] > 0, "seed %d", seed)
		}
		checked++
	}
	require.Greater(t, checked, 30)
}

func withEveryTag(t *treebank.Tree) *treebank.Tree {
	if t.Token != nil {
		return &treebank.Tree{Label: "T", Children: []*treebank.Tree{t}}
	}
	for i, child := range t.Children {
		t.Children[i] = withEveryTag(child)
	}
	return t
}

func isOverOneWord(view evalb.View, b evalb.Bracket, words int) bool {
	for i := range int32(words) {
		if own, _ := view.Bracket(b.Label, []hyper.Span{{Start: i, End: i + 1}}); own == b {
			return true
		}
	}
	return false
}

func TestOracleRefusesMisnumberedTokens(t *testing.T) {
	var f Forest
	require.NoError(t, f.UnmarshalJSON([]byte(`{"tokens":["a","b"],"root":0,
		"nodes":[{"label":"S","spans":[[0,2]]}],"edges":[{"head":0,"logprob":0}]}`)))
	for _, indexes := range [][]int{{1, 2}, {-1, 0}, {0, 0}} {
		gold := &treebank.Tree{Label: "S"}
		for _, i := range indexes {
			gold.Children = append(gold.Children, &treebank.Tree{Token: &treebank.Token{Index: i, Word: "a"}})
		}
		_, err := f.Oracle(gold)
		require.ErrorContains(t, err, "number them from 0 to 1")
	}
}
