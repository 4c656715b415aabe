package glr_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/internal/brute"
)

func TestRefinedTagsAndUnknownWords(t *testing.T) {
	g := brute.Read(t, `%unknown shapes-1
S(x) -> A(x) [0.5]
S(x) -> B(x) [0.25]
S(x) -> C(x) [0.125]
A(x) -> N^<0>(x)
B(x) -> N^<1>(x)
C(x) -> V(x)
N^<0>("tea") -> [0.01]
N^<1>("tea") -> [0.1]
N^<1>("<unknown Aa>") -> [0.2]
V("<unknown a -ing>") -> [0.3]
V("<unknown *>") -> [0.4]
`)
	for token, want := range map[string]struct {
		phrase string
		weight float64
	}{
		"tea":       {"B", 0.25 * 0.1},
		"Tea":       {"B", 0.25 * 0.1},
		"walking":   {"C", 0.125 * 0.3},
		"Pekoe":     {"C", 0.125 * 0.4}, // the first word is ^Aa
		"tea/N":     {"B", 0.25},
		"walking/N": {"A", 0.5},
		"tea/V":     {"C", 0.125},
		"tea/N^<0>": {"A", 0.5},
	} {
		word, tag, _ := strings.Cut(token, "/")
		for _, engine := range glr.Engines() {
			p, err := glr.Compile(g, glr.Options{Engine: engine})
			require.NoError(t, err)
			best, err := p.KBest(t.Context(), glr.Sentence{Words: []string{word}, Tags: []string{tag}}, 3)
			require.NoError(t, err, "%s with %s", token, engine)
			require.InDelta(t, math.Log(want.weight), best[0].LogProb, 1e-12, "%s with %s", token, engine)
			tree, err := best[0].Tree()
			require.NoError(t, err)
			require.Equal(t, want.phrase, tree.Children[0].Label)
			if second, ok := map[string]float64{"tea/N": 0.5 * 0.1, "walking/N": 0.25}[token]; ok {
				require.Len(t, best, 2, "%s with %s", token, engine)
				require.InDelta(t, math.Log(second), best[1].LogProb, 1e-12)
			}
		}
	}
}
