package network

import (
	"context"
	"slices"

	"github.com/glr/glr/model/internal/vector"
)

// An Ensemble is networks of one shape that were trained apart. Their logits are averaged.
type Ensemble []*Network

// Scores are what an ensemble says of one sentence.
type Scores struct {
	// Spans has a row of logits for each span, by start and then by end.
	Spans vector.Matrix
	// Tags has a row of log-probabilities for each token. Both have Padded columns.
	Tags      vector.Matrix
	Functions FunctionChooser
}

// A pass is the memory with which a network scores a sentence.
type pass struct {
	encoder         *encoder
	projected, tags vector.Matrix
	spans           spanPass
}

// Bytes is about the memory that Score needs for so many tokens.
func (e Ensemble) Bytes(tokens int) int64 {
	const floatsPerState = 8 * directions // the gates, the states and the outputs
	shape := e[0].shape
	perToken := floatsPerState*shape.Layers*shape.State + 5*shape.SpanHidden + 2*shape.Outputs
	spans := int64(tokens) * int64(tokens+1) / 2
	return 4 * (int64(tokens)*int64(len(e)*perToken) + spans*int64(Padded(shape.Outputs)))
}

// Score scores a sentence of one token or more. It fails only if ctx ends.
func (e Ensemble) Score(ctx context.Context, tokens []Token) (*Scores, error) {
	shape := e[0].shape
	s := &Scores{Functions: FunctionChooser{ensemble: e}}
	s.Tags.Resize(len(tokens), Padded(shape.Tags))
	s.Spans.Resize(len(tokens)*(len(tokens)+1)/2, Padded(shape.Outputs))
	for _, n := range e {
		if err := n.addScores(ctx, s, tokens, 1/float32(len(e))); err != nil {
			return nil, err
		}
	}
	for token := range tokens {
		logSoftmax(s.Tags.Row(token), shape.Tags)
	}
	return s, nil
}

// addScores adds a part of n's logits to s.
func (n *Network) addScores(ctx context.Context, s *Scores, tokens []Token, part float32) error {
	p, ok := n.passes.Get().(*pass)
	if !ok {
		p = &pass{encoder: newEncoder(n)}
	}
	defer n.passes.Put(p)
	p.encoder.batch.reset([]Example{{Tokens: tokens}})
	p.encoder.forward(alone)

	n.tags.apply(&p.tags, p.encoder.top(), n.weights, alone)
	vector.AddScaled(s.Tags.Data, p.tags.Data, part)
	if n.shape.Functions > 0 {
		var projected vector.Matrix
		n.functions.project.apply(&projected, p.encoder.boundaries, n.weights, alone)
		s.Functions.projected = append(s.Functions.projected, projected)
	}
	n.spans.project.apply(&p.projected, p.encoder.boundaries, n.weights, alone)
	rest := s.Spans.Data
	for c := range chunks(len(tokens)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.spans.forward(n, p.projected, c)
		logits := p.spans.logits.Data
		vector.AddScaled(rest[:len(logits)], logits, part)
		rest = rest[len(logits):]
	}
	return nil
}

// A FunctionChooser serves any tree over one sentence, if the networks have functions.
type FunctionChooser struct {
	ensemble  Ensemble
	projected []vector.Matrix // by network, the boundaries
}

// Choose sets the likeliest Function of each node.
func (c FunctionChooser) Choose(nodes []Node) {
	functions := c.ensemble[0].shape.Functions
	var sums vector.Matrix
	sums.Resize(len(nodes), Padded(functions))
	for i, n := range c.ensemble {
		p := functionPass{nodes: nodes, projected: c.projected[i]}
		p.forward(n, alone)
		for node := range nodes {
			vector.Add(sums.Row(node), p.logits.Row(node))
		}
	}
	for i := range nodes {
		logits := sums.Row(i)[:functions]
		nodes[i].Function = int32(max(0, slices.Index(logits, slices.Max(logits)))) // NaN is not found
	}
}
