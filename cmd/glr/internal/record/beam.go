package record

import (
	"context"
	"fmt"
	"math"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
)

// A Beam is how far below the best log-probability a forest's derivations may lie.
type Beam float64

// NoBeam keeps the complete forest.
var NoBeam = Beam(math.Inf(1))

func (b Beam) String() string {
	if b == NoBeam {
		return "inf"
	}
	return fmt.Sprint(float64(b))
}

func (b Beam) advice() string {
	if b == NoBeam {
		return "keep only the likely derivations with --beam 5"
	}
	return "narrow --beam"
}

func (b Beam) forestOf(ctx context.Context, p *glr.Parser, s glr.Sentence) (*forest.Forest, error) {
	if b == NoBeam {
		return p.Forest(ctx, s)
	}
	return p.Beam(ctx, s, float64(b))
}
