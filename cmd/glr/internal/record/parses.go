package record

import (
	"context"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/batch/kbest"
)

// Parses asks for the trees of each sentence.
type Parses struct {
	*Decoder
	Beam      Beam
	Fragments bool // for a sentence without a parse
}

func (q Parses) needsForest() bool { return q.Method != Best || q.Beam != NoBeam }

func (q Parses) answer(ctx context.Context, p *glr.Parser, s input.Sentence) ([]byte, error) {
	if err := q.Gold.Attach(&s); err != nil {
		return nil, err
	}
	if !q.needsForest() {
		search := func(k int) ([]forest.Derivation, error) { return p.KBest(ctx, s.Sentence, k) }
		return q.list(ctx, s, kbest.Growing(q.Count, search), nil)
	}
	f, err := q.Beam.forestOf(ctx, p, s.Sentence)
	if err != nil {
		return nil, err
	}
	return q.decode(ctx, s, f)
}

func (q Parses) beamAdvice() string {
	if !q.needsForest() {
		return ""
	}
	return q.Beam.advice()
}

// fallback returns nil if there is nothing better than the placeholder.
func (q Parses) fallback(ctx context.Context, p *glr.Parser, s input.Sentence, o outcome, cause error) ([]byte, error) {
	fallback, err := p.Fallback(ctx, s.Sentence, cause, glr.ParseOptions{Fragments: q.Fragments})
	if fallback.Kind == glr.KindFlat {
		return nil, err
	}
	return q.newFailureWriter(s, o).only(parse{Fragments: true, Exact: new(false)}, fallback.Tree, nil)
}
