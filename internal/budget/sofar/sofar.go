// Package sofar takes what a search had found out when it met a limit to whoever then
// makes the best of the sentence. It travels in a context, as the error of a search that
// runs out of time must be its context's own.
package sofar

import (
	"context"
	"math"

	"github.com/glr/glr/forest"
)

// Findings are about one sentence under one grammar.
type Findings struct {
	Ceiling float64        // no derivation has a higher log-probability
	Forest  *forest.Forest // some of the best derivations, or nil
}

type key struct{}

// With returns a context for the search of one sentence, and for what follows it.
func With(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, none()) }

// Of returns the findings of a context, to read or to add to. If it keeps none, they are blank.
func Of(ctx context.Context) *Findings {
	if f, ok := ctx.Value(key{}).(*Findings); ok {
		return f
	}
	return none()
}

func none() *Findings { return &Findings{Ceiling: math.Inf(1)} }
