package forest

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMarshalJSON(t *testing.T) {
	out, err := sketchOf(`<a&b> "\`,
		node("S", over(0, 2), edge(-1.5, 1, 2), edge(math.Copysign(0, -1))),
		node("S|<A>^2", over(0, 1, 1, 2), edge(-1.5)),
		node("E", nil, edge(1e-30)),
	).forest().MarshalJSON()
	require.NoError(t, err)
	require.Equal(t, `{"version":1,"tokens":["<a&b>","\"\\"],"root":0,"nodes":[`+
		`{"label":"S","spans":[[0,2]]},`+
		`{"label":"S|<A>","symbol":"S|<A>^2","spans":[[0,1],[1,2]],"intermediate":true},`+
		`{"label":"E","spans":[]}],"rules":[],"edges":[`+
		`{"head":0,"tails":[1,2],"logprob":-1.5},{"head":0,"tails":[],"logprob":0},`+
		`{"head":1,"tails":[],"logprob":-1.5},{"head":2,"tails":[],"logprob":1e-30}]}`, string(out))
}

func TestMarshalJSONRefusesInfiniteWeights(t *testing.T) {
	_, err := sketchOf("a", node("S", over(0, 1), edge(math.Inf(-1)))).forest().MarshalJSON()
	require.Error(t, err)
}

func TestJSONAgreesWithTheAccessors(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 4))
		logProbs := make([]float64, 100)
		for i := range logProbs {
			logProbs[i] = math.Log(r.Float64())
		}
		s := randomSketch(r, true, []string{"S", "A^1", `"|\`}, logProbs)
		s.words = []string{"\x00\n\x1f,", "é\u2028😀", ",", ""}
		f := s.packed(r).shuffled(r)
		out, err := f.MarshalJSON()
		require.NoError(t, err)

		var record struct {
			Tokens []string
			Root   NodeID
			Nodes  []struct {
				Label, Symbol string
				Spans         [][2]int
				Intermediate  bool
				Packing       bool
			}
			Edges []Edge
		}
		require.NoError(t, json.Unmarshal(out, &record))
		require.Equal(t, f.Words(), record.Tokens)
		require.Equal(t, f.Root(), record.Root)
		require.Len(t, record.Nodes, f.NumNodes())
		require.Len(t, record.Edges, f.NumEdges())
		for i, n := range record.Nodes {
			got := Node{Label: n.Label, Symbol: n.Symbol, Intermediate: n.Intermediate, Packing: n.Packing}
			if n.Symbol == "" {
				got.Symbol = n.Label
			}
			for _, span := range n.Spans {
				got.Spans = append(got.Spans, Span{span[0], span[1]})
			}
			require.Equal(t, f.Node(NodeID(i)), got)
			for e := range f.Edges(NodeID(i)) {
				written := record.Edges[0]
				record.Edges = record.Edges[1:]
				require.Equal(t, NodeID(i), written.Head)
				require.Equal(t, e, Edge{
					ID: e.ID, Head: written.Head, Tails: append([]NodeID(nil), written.Tails...),
					LogProb: written.LogProb, RuleIndex: NoRule,
				})
			}
		}
		require.Empty(t, record.Edges)
	}
}
