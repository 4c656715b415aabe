package model

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/model/internal/network"
	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/score"
)

// small settings learn a handful of trees by heart within a second.
func small() settings {
	s := defaultSettings()
	s.shape = network.Shape{Embedding: 16, State: 32, Layers: 1, SpanHidden: 32, FunctionSize: 16}
	s.learning = network.Settings{TagWeight: 1, FunctionWeight: 1, Beta1: 0.9, Beta2: 0.98}
	s.rate = 0.02
	return s
}

func readTrees(t testing.TB, text string) []*treebank.Sentence {
	trees, err := treebank.NewReader(strings.NewReader(text), "trees", "").ReadAll(nil)
	require.NoError(t, err)
	return trees
}

func readFileOfTrees(t testing.TB, name string) []*treebank.Sentence {
	text, err := os.ReadFile("../testdata/" + name)
	require.NoError(t, err)
	return readTrees(t, string(text))
}

// byHeart trains on the trees twice over, so that their words are known.
func byHeart(t testing.TB, trees []*treebank.Sentence) *Model {
	m, err := train(t.Context(), slices.Concat(trees, trees), Options{Epochs: 200, Dev: trees}, small())
	require.NoError(t, err)
	return m
}

func compiled(t testing.TB, m *Model) *glr.Parser {
	p, err := m.Compile(glr.Options{})
	require.NoError(t, err)
	return p
}

func bestTree(t testing.TB, p *glr.Parser, s glr.Sentence) *treebank.Tree {
	best, err := p.Best(t.Context(), s)
	require.NoError(t, err)
	tree, err := best.Tree()
	require.NoError(t, err)
	return tree
}

func bytesOf(t testing.TB, m *Model) []byte {
	var file bytes.Buffer
	require.NoError(t, m.Write(&file))
	return file.Bytes()
}

// conllu writes words given as word/TAG/head/relation, with any features after another slash.
func conllu(sentences ...string) string {
	var text strings.Builder
	for _, s := range sentences {
		for i, word := range strings.Fields(s) {
			cells := append(strings.Split(word, "/"), "_")
			fmt.Fprintf(&text, "%d\t%s\t_\t%s\t_\t%s\t%s\t%s\t_\t_\n", i+1, cells[0], cells[1], cells[4], cells[2], cells[3])
		}
		text.WriteString("\n")
	}
	return text.String()
}

var treebanks = map[string]string{
	"unary chains": `(TOP (S (NP (PRP she)) (VP (VBD left))))
		(TOP (S (NP (PRP she)) (VP (VBD tried) (S (VP (TO to) (VP (VB go)))))))
		(TOP (S (VP (VB go))))
		(TOP (S (NP (NP (NP (NNS dogs)))) (VP (VBD said) (SBAR (S (NP (PRP she)) (VP (VBD left))))) (. .)))`,
	"gaps": `(S (VP (N 0=Bücher) (V 3=gelesen)) (AUX 1=hat) (P 2=er))
		(S (VP (VP (N 0=Bücher) (V 3=lesen)) (V 4=wollen)) (AUX 1=hat) (P 2=er))
		(S (X (A 0=a) (A 2=b) (A 4=c)) (Y (B 1=d) (B 3=e)))`,
	"roots that differ, or come again below": `(S (P 0=er) (V 1=sagt) (S (P 2=sie) (V 3=lacht)))
		(NP (D 0=das) (N 1=Buch))
		(N 0=Hallo)`,
	"one root that comes again below": `(S (P 0=er) (V 1=sagt) (S (P 2=sie) (V 3=lacht)))
		(S (VP (V 0=lach)))`,
	"labels that are tags or look like marks": `(ROOT (N (N 0=Haus) (N 1=Tür)) (X_2 (A|<b> 2=auf) (token 3=und) (start^<x> (word 4=zu))))`,
	"words without tags":                      `(S (NP 0=the 1=dog) 2=barks (ADV 3=loudly))`,
	"dependencies": conllu(
		"magna/ADJ/3/amod manent/VERB/0/root penetralia/NOUN/2/nsubj",
		"te/PRON/3/obj quoque/ADV/1/advmod manent/VERB/0/root regnis/NOUN/3/obl meis/PRON/4/nmod",
		"io/INTJ/0/root"),
	"dependencies with two roots, and ROOT for a relation": conllu("ja/INTJ/0/ROOT nein/INTJ/0/ROOT", "er/PRON/2/su lacht/VERB/0/ROOT"),
	"dependencies of single words":                         conllu("ja/INTJ/0/root", "nein/INTJ/0/root"),
}

func TestTreesComeBack(t *testing.T) {
	for name, text := range treebanks {
		t.Run(name, func(t *testing.T) {
			trees := readTrees(t, text)
			m, err := Read(bytes.NewReader(bytesOf(t, byHeart(t, trees))), name)
			require.NoError(t, err)
			p := compiled(t, m)
			for _, s := range trees {
				want := s.Tree.String()
				if strings.HasPrefix(name, "roots that differ") {
					want = "(ROOT " + want + ")"
				}
				assert.Equal(t, want, bestTree(t, p, glr.Sentence{Words: s.Words(), Tags: s.Tags()}).String())
				assert.Equal(t, want, bestTree(t, p, glr.Sentence{Words: s.Words()}).String(), "without tags")
			}
			assertAnyTokensGetATree(t, m, trees[0].Format == treebank.CoNLLU)
		})
	}
}

func assertAnyTokensGetATree(t *testing.T, m *Model, dependencies bool) {
	p, r := compiled(t, m), rand.New(rand.NewPCG(1, 1))
	tags := []string{"", "UNSEEN", "S", "NP", "root", "a|<b>", "N", "VERB", "PRP", string(m.scheme.UnseenTag)}
	for n := 1; n <= 12; n++ {
		var s glr.Sentence
		for range n {
			s.Words = append(s.Words, []string{"er", "she", "?", "\xff", "zzz"}[r.IntN(5)])
			s.Tags = append(s.Tags, tags[r.IntN(len(tags))])
		}
		parsed := treebank.Sentence{Tree: bestTree(t, p, s)}
		require.Equal(t, s.Words, parsed.Words())
		for i, tag := range parsed.Tags() {
			require.True(t, s.Tags[i] == "" || s.Tags[i] == tag, "%q became %q in %s", s.Tags[i], tag, parsed.Tree)
		}
		if dependencies {
			_, err := parsed.Tree.Dependencies()
			require.NoError(t, err, parsed.Tree)
		}
	}
}

func TestFeaturesDecideWhereWordsAndTagsDoNot(t *testing.T) {
	trees := readTrees(t, conllu(
		"x/N/3/nsubj/Case=Nom x/N/3/obj/Case=Acc v/V/0/root",
		"x/N/3/obj/Case=Acc x/N/3/nsubj/Case=Nom v/V/0/root"))
	p := compiled(t, byHeart(t, trees))
	for _, s := range trees {
		assert.Equal(t, s.Tree.String(), bestTree(t, p, glr.Sentence{Words: s.Words(), Tags: s.Tags(), Features: s.Features()}).String())
	}
}

func TestParsesOfNewSentencesHaveFunctions(t *testing.T) {
	m, err := train(t.Context(), readFileOfTrees(t, "train.export"), Options{Epochs: 25}, small())
	require.NoError(t, err)
	p := compiled(t, m)
	var scorer score.Scorer
	for _, s := range readFileOfTrees(t, "test.export") {
		require.NoError(t, scorer.Add(s, s.WithTree(bestTree(t, p, glr.Sentence{Words: s.Words(), Tags: s.Tags()}))))
	}
	all := scorer.Report().All
	assert.Greater(t, all.Brackets.F1(), 85.0)
	assert.Greater(t, all.FunctionAccuracy.Percent(), 85.0)
	assert.Greater(t, all.Functions.F1(), 80.0)
}

// The complete forest owes nothing to the bound.
func TestTheSearchFindsTheModelsBest(t *testing.T) {
	for _, name := range []string{"gaps", "dependencies"} {
		m, err := train(t.Context(), readTrees(t, treebanks[name]), Options{Epochs: 8}, small()) // so that it is unsure
		require.NoError(t, err)
		for _, engine := range []glr.Engine{glr.LR, glr.Earley} {
			p, err := m.Compile(glr.Options{Engine: engine})
			require.NoError(t, err)
			s := glr.Sentence{Words: strings.Fields("Bücher manent er quoque lesen a")}
			got, err := p.KBest(t.Context(), s, 30)
			require.NoError(t, err)
			complete, err := p.Forest(t.Context(), s)
			require.NoError(t, err)
			require.Len(t, got, 30)
			for want, err := range complete.Derivations() {
				require.NoError(t, err)
				require.Equal(t, want.LogProb, got[0].LogProb)
				if got = got[1:]; len(got) == 0 {
					break
				}
			}
		}
	}
}

func TestTheCallersScoresAreAddedToTheModels(t *testing.T) {
	trees := readTrees(t, treebanks["gaps"])
	p := compiled(t, byHeart(t, trees))
	s := glr.Sentence{Words: trees[0].Words()}
	plain, err := p.Best(t.Context(), s)
	require.NoError(t, err)
	s.Scores = &glr.Scores{Spans: []glr.SpanScore{{Target: glr.Target{Label: "VP", Component: 2}, Start: 3, End: 4, Score: -0.25}}}
	scored, err := p.Best(t.Context(), s)
	require.NoError(t, err)
	assert.InDelta(t, plain.LogProb-0.25, scored.LogProb, 1e-9)
	s.Scores.Spans[0].Score = math.Inf(-1)
	assert.NotContains(t, bestTree(t, p, s).String(), "(VP (N 0=Bücher) (V 3=gelesen))")
}

func TestLongSentencesMeetTheLimitAndGetAnApproximateTree(t *testing.T) {
	m, err := train(t.Context(), readFileOfTrees(t, "train.export"), Options{Epochs: 5}, small())
	require.NoError(t, err)
	p, err := m.Compile(glr.Options{MaxMemory: 8 << 20})
	require.NoError(t, err)
	s := glr.Sentence{Words: strings.Fields(strings.Repeat("er hat das Buch gelesen ", 140))}
	_, err = p.Best(t.Context(), s)
	require.ErrorIs(t, err, glr.ErrLimit)
	s.Words = s.Words[:130]
	tree, err := p.Approximate(t.Context(), s)
	require.NoError(t, err)
	assert.Len(t, tree.Tokens(), 130)
	assert.Less(t, len(tree.Children), 40)
}

func withDropout() settings {
	s := small()
	s.learning = defaultSettings().learning
	return s
}

func TestTheSeedAloneDecidesTheModel(t *testing.T) {
	trees := readFileOfTrees(t, "train.export")
	modelOf := func(opts Options) []byte {
		opts.Epochs = 2
		m, err := train(t.Context(), trees, opts, withDropout())
		require.NoError(t, err)
		return bytesOf(t, m)
	}
	want := modelOf(Options{Seed: 7, Workers: 1})
	assert.True(t, bytes.Equal(want, modelOf(Options{Seed: 7, Workers: 5})))
	assert.False(t, bytes.Equal(want, modelOf(Options{Seed: 8, Workers: 1})))
}

func TestResumingGivesTheModelOfAnUnbrokenRun(t *testing.T) {
	trees := readFileOfTrees(t, "train.export")
	opts := Options{Epochs: 3}
	unbroken, err := train(t.Context(), trees, opts, withDropout())
	require.NoError(t, err)

	opts.Checkpoint = filepath.Join(t.TempDir(), "checkpoint")
	opts.Resume = true
	var resumed *Model
	runs := 0
	for ; resumed == nil; runs++ {
		ctx, cancel := context.WithCancel(t.Context())
		batches := 0
		opts.Progress = func(Progress) {
			if batches++; batches == 5 {
				cancel()
			}
		}
		if resumed, err = train(ctx, trees, opts, withDropout()); err != nil {
			require.ErrorIs(t, err, context.Canceled)
		}
		cancel()
		require.Less(t, runs, 50, "it does not get on")
	}
	assert.Greater(t, runs, 5)
	assert.True(t, bytes.Equal(bytesOf(t, unbroken), bytesOf(t, resumed)))

	_, err = train(t.Context(), trees[1:], opts, withDropout())
	assert.ErrorContains(t, err, "is of a training with other trees")
	_, err = Load(opts.Checkpoint)
	assert.ErrorContains(t, err, "finish it with glr train --resume")
}

func TestTheBestEpochIsKept(t *testing.T) {
	// The better it learns the tree, the worse it does on the other one.
	trees := readTrees(t, strings.Repeat("(S (X (A 0=a) (B 1=b)) (C 2=c))\n", 2)+"(S (A 0=d) (Y (B 1=e) (B 2=f)))")
	dev := readTrees(t, "(S (A 0=a) (Y (B 1=b) (C 2=c)))")
	worsened := 0
	for seed := range uint64(12) {
		var last Progress
		m, err := train(t.Context(), trees, Options{Seed: seed, Epochs: 40, Dev: dev, Progress: func(p Progress) { last = p }}, small())
		require.NoError(t, err)
		scorer := score.Scorer{}
		require.NoError(t, scorer.Add(dev[0], dev[0].WithTree(bestTree(t, compiled(t, m), glr.Sentence{Words: dev[0].Words(), Tags: dev[0].Tags()}))))
		assert.Equal(t, last.BestScore, scorer.Report().All.Brackets.F1())
		if last.Score < last.BestScore {
			worsened++
		}
	}
	assert.Positive(t, worsened, "no run had an epoch better than its last")
}

func TestUnusableTrees(t *testing.T) {
	long := &treebank.Sentence{ID: "long", Tree: glr.FlatTree(glr.Sentence{Words: slices.Repeat([]string{"a"}, longestSentence+1)})}
	trees := append(readTrees(t, treebanks["gaps"]), &treebank.Sentence{ID: "none"}, long)
	_, err := train(t.Context(), trees, Options{Epochs: 1}, small())
	assert.ErrorContains(t, err, "has no tree")

	var skipped []string
	_, err = train(t.Context(), trees, Options{Epochs: 1, Skip: func(e *treebank.Error) { skipped = append(skipped, e.Sentence) }}, small())
	require.NoError(t, err)
	assert.Equal(t, []string{"none", "long"}, skipped)

	_, err = Train(t.Context(), nil, Options{})
	assert.ErrorIs(t, err, ErrNoTrees)
	_, err = Train(t.Context(), trees, Options{Epochs: -1})
	assert.ErrorContains(t, err, "must not be negative")
}
