package network

import "github.com/glr/glr/model/internal/vector"

// A Node is a child in a tree, with its parent.
type Node struct {
	Child, Parent Extent
	Function      int32 // the child's, where it is known
}

// An Extent is a node's label and the boundaries around all its tokens.
type Extent struct{ Label, Start, End int32 }

// A functionScorer chooses the function of each node, once a tree is found. Its hidden
// layer sums projections of the four boundaries and embeddings of the two labels.
type functionScorer struct {
	project linear
	labels  Tensor // for a child, and then for a parent
	output  linear
}

func (f *functionScorer) layOut(n *Network) {
	const boundaries = 4
	hidden := n.shape.FunctionSize
	f.project.layOut(n, "functions.boundary", directions*n.shape.State, boundaries*hidden)
	f.labels = n.addTensor(Tensor{Name: "functions.labels", Rows: 2 * n.shape.Labels, Cols: hidden, spread: 0.5})
	f.output.layOut(n, "functions.output", hidden, Padded(n.shape.Functions))
}

// terms returns what a node's hidden layer is the sum of, or the gradients of that.
func terms(node Node, projected, labels vector.Matrix) [6][]float32 {
	part := func(boundary int32, k int) []float32 {
		return projected.Row(int(boundary))[k*labels.Cols:][:labels.Cols]
	}
	return [...][]float32{
		part(node.Child.Start, 0), part(node.Child.End, 1), part(node.Parent.Start, 2), part(node.Parent.End, 3),
		labels.Row(int(node.Child.Label)), labels.Row(labels.Rows/2 + int(node.Parent.Label)),
	}
}

// A functionPass is a functionScorer at work on some nodes.
type functionPass struct {
	nodes          []Node // with the rows of projected for their boundaries
	projected      vector.Matrix
	hidden, logits vector.Matrix

	dProjected, dHidden vector.Matrix // while training
}

func (p *functionPass) forward(n *Network, workers workers) {
	labels := n.functions.labels.in(n.weights)
	p.hidden.Reset(len(p.nodes), labels.Cols)
	for i, node := range p.nodes {
		for _, term := range terms(node, p.projected, labels) {
			vector.Add(p.hidden.Row(i), term)
		}
	}
	for i, sum := range p.hidden.Data {
		p.hidden.Data[i] = max(sum, 0)
	}
	n.functions.output.apply(&p.logits, p.hidden, n.weights, workers)
}

// gather sets the nodes to those of a batch.
func (p *functionPass) gather(b *batch) {
	p.nodes = p.nodes[:0]
	for i, e := range b.examples {
		for _, node := range e.Nodes {
			for _, boundary := range []*int32{&node.Child.Start, &node.Child.End, &node.Parent.Start, &node.Parent.End} {
				*boundary += int32(b.firstBoundary[i])
			}
			p.nodes = append(p.nodes, node)
		}
	}
}

// learnFunctions adds to the gradient and to that of the boundaries, and returns the loss.
func (t *Trainer) learnFunctions() (loss float64) {
	n, p, boundaries := t.network, &t.functions, t.encoder.boundaries
	p.gather(&t.encoder.batch)
	if len(p.nodes) == 0 {
		return 0
	}
	n.functions.project.apply(&p.projected, boundaries, n.weights, t.workers)
	p.forward(n, t.workers)
	for i, node := range p.nodes {
		loss += crossEntropy(p.logits.Row(i), n.shape.Functions, node.Function, t.settings.FunctionWeight)
	}
	p.dHidden.Resize(p.hidden.Rows, p.hidden.Cols)
	n.functions.output.backward(p.dHidden, vector.Overwrite, p.hidden, p.logits, t.gradient, &t.scratch, t.workers)
	for i, h := range p.hidden.Data {
		if h == 0 {
			p.dHidden.Data[i] = 0
		}
	}
	p.dProjected.Reset(p.projected.Rows, p.projected.Cols)
	for i, node := range p.nodes {
		for _, dTerm := range terms(node, p.dProjected, n.functions.labels.in(t.gradient)) {
			vector.Add(dTerm, p.dHidden.Row(i))
		}
	}
	n.functions.project.backward(t.dBoundaries, vector.AddTo, boundaries, p.dProjected, t.gradient, &t.scratch, t.workers)
	return loss
}
