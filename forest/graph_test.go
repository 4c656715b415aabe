package forest

import (
	"strings"

	"github.com/glr/glr/internal/hyper"
)

// A sketch is a forest in a form that is easy to write down and to rearrange.
// Its first node is the root.
type sketch struct {
	words   []string
	nodes   []sketchNode
	emptyAt [][]int32
}

type sketchNode struct {
	symbol string // with | it is binarised, with @ packing; ^ starts a mark
	spans  []hyper.Span
	edges  []sketchEdge
}

type sketchEdge struct {
	logProb float64
	rule    hyper.RuleID
	tails   []int
}

func node(symbol string, bounds []int, edges ...sketchEdge) sketchNode {
	n := sketchNode{symbol: symbol, edges: edges}
	for i := 0; i < len(bounds); i += 2 {
		n.spans = append(n.spans, hyper.Span{Start: int32(bounds[i]), End: int32(bounds[i+1])})
	}
	return n
}

func over(bounds ...int) []int { return bounds }

func edge(logProb float64, tails ...int) sketchEdge {
	return sketchEdge{logProb: logProb, tails: tails}
}

func (e sketchEdge) by(rule hyper.RuleID) sketchEdge {
	e.rule = rule
	return e
}

func sketchOf(sentence string, nodes ...sketchNode) sketch {
	return sketch{words: strings.Fields(sentence), nodes: nodes}
}

func labelOf(symbol string) hyper.Label {
	text, _, _ := strings.Cut(symbol, "^")
	label := hyper.Label{Symbol: symbol, Text: text}
	switch {
	case strings.Contains(symbol, "@"):
		label.Kind = hyper.Packing
	case strings.Contains(symbol, "|"):
		label.Kind = hyper.Binarised
	}
	return label
}

func (s sketch) forest() *Forest {
	order := make([]int, len(s.nodes))
	for i := range order {
		order[i] = i
	}
	return s.forestInOrder(order)
}

// forestInOrder lays out the given nodes, which must include all they reach.
func (s sketch) forestInOrder(order []int) *Forest {
	ids := make([]hyper.NodeID, len(s.nodes))
	for id, i := range order {
		ids[i] = hyper.NodeID(id)
	}
	g := &hyper.Graph{Words: s.words, Root: ids[0], EmptyAt: s.emptyAt}
	labels := map[string]hyper.LabelID{}
	startNode := func(label hyper.LabelID) {
		g.Nodes = append(g.Nodes, hyper.Node{Label: label, FirstSpan: int32(len(g.Spans)), FirstEdge: hyper.EdgeID(len(g.Edges))})
	}
	for _, i := range order {
		n := s.nodes[i]
		if _, ok := labels[n.symbol]; !ok {
			labels[n.symbol] = hyper.LabelID(len(g.Labels))
			g.Labels = append(g.Labels, labelOf(n.symbol))
		}
		startNode(labels[n.symbol])
		g.Spans = append(g.Spans, n.spans...)
		for _, e := range n.edges {
			g.Edges = append(g.Edges, hyper.Edge{LogProb: e.logProb, Rule: e.rule, FirstTail: int32(len(g.Tails))})
			for _, tail := range e.tails {
				g.Tails = append(g.Tails, ids[tail])
			}
		}
	}
	startNode(0)
	g.Edges = append(g.Edges, hyper.Edge{FirstTail: int32(len(g.Tails))})
	return newForest(g)
}

// catalan is the forest of S → S S | a over n tokens.
func catalan(n int) sketch {
	s := sketchOf(strings.Repeat("a ", n))
	id := func(start, end int) int { shorter := n - (end - start); return shorter*(shorter+1)/2 + start }
	for width := n; width > 0; width-- {
		for start := 0; start+width <= n; start++ {
			end := start + width
			next := node("S", over(start, end))
			for mid := start + 1; mid < end; mid++ {
				next.edges = append(next.edges, edge(-0.7, id(start, mid), id(mid, end)))
			}
			if width == 1 {
				next.edges = append(next.edges, edge(-0.3))
			}
			s.nodes = append(s.nodes, next)
		}
	}
	return s
}

// chain is the forest of S → a S | a, with the given symbol below the root.
func chain(n int, symbol string) sketch {
	s := sketchOf(strings.Repeat("a ", n))
	for i := range n {
		s.nodes = append(s.nodes, node(symbol, over(i, n), edge(-0.1, i+1)))
	}
	s.nodes[0].symbol = "S"
	s.nodes[n-1].edges = []sketchEdge{edge(-0.1)}
	return s
}

// tower is the forest of A → B B, B → C C, … over the empty sentence.
func tower(height int, bottom ...sketchEdge) sketch {
	s := sketch{emptyAt: [][]int32{{0, 0}}}
	for i := range height {
		s.nodes = append(s.nodes, node("A", nil, edge(0, i+1, i+1)))
	}
	s.nodes = append(s.nodes, node("Z", nil, bottom...))
	return s
}
