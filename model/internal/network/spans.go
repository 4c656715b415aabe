package network

import (
	"iter"
	"math"
	"math/bits"

	"github.com/glr/glr/model/internal/vector"
)

// A spanScorer gives each span a logit for each output. A span's hidden layer is
// vector.Span of its projected boundaries and of an embedding of its width. Each output
// is a question of its own, since one span may be a phrase and a component of others.
type spanScorer struct {
	project linear
	widths  Tensor
	output  linear
}

// widthClasses is the number of embeddings for widths.
const widthClasses = 16

// widthClass tells the widths up to 8 apart, and wider ones by half octaves.
func widthClass(width int) int {
	if width <= 8 {
		return width - 1
	}
	octave := bits.Len(uint(width-1)) - 1
	return min(widthClasses-1, 2+2*octave+(width-1)>>(octave-1)&1)
}

func (s *spanScorer) layOut(n *Network) {
	const projections = 4
	// rare is about the log-odds that an output holds of a span, so that training need
	// not spend its first steps on learning that.
	const rare = -6
	hidden := n.shape.SpanHidden
	s.project.layOut(n, "spans.boundary", directions*n.shape.State, projections*hidden)
	s.widths = n.addTensor(Tensor{Name: "spans.widths", Rows: widthClasses, Cols: hidden})
	s.output.layOutWithoutBias(n, "spans.output", hidden, Padded(n.shape.Outputs))
	s.output.addBias(n, "spans.output", rare)
}

// A chunk is the spans of a sentence with some starts, by start and then by end.
type chunk struct {
	tokens   int
	from, to int // the starts
	spans    int
}

// chunkSpans keeps a chunk in the second-level cache, and a long sentence's memory linear.
const chunkSpans = 192

func chunks(tokens int) iter.Seq[chunk] {
	return func(yield func(chunk) bool) {
		for c := (chunk{tokens: tokens}); c.to < tokens; {
			c = chunk{tokens: tokens, from: c.to, to: c.to}
			for ; c.to < tokens && c.spans < chunkSpans; c.to++ {
				c.spans += tokens - c.to
			}
			if !yield(c) {
				return
			}
		}
	}
}

func (c chunk) each(visit func(row, start, end int)) {
	row := 0
	for start := c.from; start < c.to; start++ {
		for end := start + 1; end <= c.tokens; end++ {
			visit(row, start, end)
			row++
		}
	}
}

// A spanPass is a spanScorer at work on one sentence at a time.
type spanPass struct {
	hidden, logits vector.Matrix // of a chunk

	// While training:
	dHidden                 vector.Matrix
	dOutput, dBias, dWidths vector.Matrix // summed over its sentences
	scratch                 vector.Packed
}

// forward sets the logits of a chunk, given the sentence's projected boundaries.
func (p *spanPass) forward(n *Network, projected vector.Matrix, c chunk) {
	widths := n.spans.widths.in(n.weights)
	p.hidden.Resize(c.spans, widths.Cols)
	c.each(func(row, start, end int) {
		vector.Span(p.hidden.Row(row), projected.Row(start), projected.Row(end), widths.Row(widthClass(end-start)))
	})
	n.spans.output.apply(&p.logits, p.hidden, n.weights, alone)
}

func (p *spanPass) resetGradients(s *spanScorer) {
	p.dOutput.Reset(s.output.weights.Rows, s.output.weights.Cols)
	p.dBias.Reset(1, s.output.bias.Cols)
	p.dWidths.Reset(s.widths.Rows, s.widths.Cols)
}

func (p *spanPass) addGradients(s *spanScorer, gradient []float32) {
	vector.Add(s.output.weights.in(gradient).Data, p.dOutput.Data)
	vector.Add(s.output.bias.in(gradient).Data, p.dBias.Data)
	vector.Add(s.widths.in(gradient).Data, p.dWidths.Data)
}

// learn adds the gradients of a sentence's binary cross-entropy to its own and to
// dProjected. It returns the loss if that is wanted, which takes longer.
func (p *spanPass) learn(n *Network, projected, dProjected vector.Matrix, gold []Span, wantLoss bool) (loss float64) {
	for c := range chunks(projected.Rows - 1) {
		p.forward(n, projected, c)
		if wantLoss {
			loss += p.loss(c, gold)
		}
		vector.Sigmoid(p.logits.Data)
		gold = p.eachGold(c, gold, func(probability *float32) { *probability-- })
		p.backward(n, projected, dProjected, c)
	}
	return loss
}

// eachGold visits the cells of the first spans of gold, which are those in the chunk,
// and returns the other spans.
func (p *spanPass) eachGold(c chunk, gold []Span, visit func(*float32)) []Span {
	c.each(func(row, start, end int) {
		for ; len(gold) > 0 && int(gold[0].Start) == start && int(gold[0].End) == end; gold = gold[1:] {
			visit(&p.logits.Row(row)[gold[0].Output])
		}
	})
	return gold
}

func (p *spanPass) loss(c chunk, gold []Span) (loss float64) {
	for _, logit := range p.logits.Data {
		loss += math.Log1p(math.Exp(float64(logit)))
	}
	p.eachGold(c, gold, func(logit *float32) { loss -= float64(*logit) })
	return loss
}

// backward starts from the gradient of the logits, which has taken their place.
func (p *spanPass) backward(n *Network, projected, dProjected vector.Matrix, c chunk) {
	learn(p.dOutput, p.dBias, p.hidden, p.logits, &p.scratch, alone)
	p.dHidden.Resize(p.hidden.Rows, p.hidden.Cols)
	vector.Multiply(p.dHidden, vector.Overwrite, p.logits.Left(), &n.spans.output.transposed)
	c.each(func(row, start, end int) {
		vector.SpanGradient(p.dHidden.Row(row), p.hidden.Row(row), projected.Row(start), projected.Row(end),
			dProjected.Row(start), dProjected.Row(end), p.dWidths.Row(widthClass(end-start)))
	})
}
