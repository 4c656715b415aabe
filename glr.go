// Package glr parses with linear context-free rewriting systems (LCFRS), the
// grammars of discontinuous constituents. Results are exact: the best parse is
// provably the best, and a forest holds every derivation once.
//
// Load a grammar with package grammar, [Compile] it once, and use the [Parser]
// from as many goroutines as you like. Packages cover, lr and chart are the stages
// behind it, for those who study or compare algorithms.
package glr

import (
	"cmp"
	"context"
	"sync"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
)

// An Engine is a parsing algorithm. All engines give the same results.
type Engine = chart.Engine

const (
	// LR is the tabular LR engine, and the default.
	LR = chart.LR
	// Earley is the incremental Earley parser, a baseline.
	Earley = chart.Earley
	// TA is the thread automaton, a baseline. It takes exponential time on most
	// ambiguous grammars, and then fails with ErrLimit.
	TA = chart.TA
)

// Engines lists the engines, the default first.
func Engines() []Engine { return []Engine{LR, Earley, TA} }

// A Sentence has Words and, if they are given, their Tags.
type Sentence = chart.Sentence

// A NoParseError says why the grammar does not derive a sentence: at which
// Position it goes wrong, and what was Expected there.
type NoParseError = chart.NoParseError

// ErrLimit is wrapped by the error for a sentence that needs more memory or work
// than allowed. A sentence that runs out of time gets the error of its context.
var ErrLimit = chart.ErrLimit

// DefaultMaxMemory is the default of Options.MaxMemory.
const DefaultMaxMemory = chart.DefaultMaxMemory

// Options say how to parse. The zero value gives the defaults.
type Options struct {
	Engine Engine
	// MaxMemory limits the tables of one sentence, in bytes. A sentence that
	// needs more fails with ErrLimit. The process may use about twice as much
	// while a table grows.
	MaxMemory int64
}

// A Parser is a compiled grammar. It is safe for concurrent use, and gets faster
// over the first sentences, as it builds the parts of its automaton they need.
type Parser struct {
	exact     *chart.Parser
	maxMemory int64
	fallback  *fallbackParsers // behind a pointer, so that Parsers stay comparable
}

// fallbackParsers are compiled when first needed.
type fallbackParsers struct {
	robust func() *chart.Parser // for Fragments
	quick  func() *chart.Parser // for Approximate
}

// Compile checks a grammar and prepares it for parsing. The Parser does not
// refer to g afterwards.
func Compile(g *grammar.Grammar, opts Options) (*Parser, error) {
	c, err := cover.New(g, cover.Options{})
	if err != nil {
		return nil, err
	}
	p := &Parser{maxMemory: cmp.Or(opts.MaxMemory, DefaultMaxMemory)}
	p.exact, err = chart.New(c, chart.Options{Engine: opts.Engine, MaxMemory: p.maxMemory})
	if err != nil {
		return nil, err
	}
	p.fallback = &fallbackParsers{
		robust: sync.OnceValue(func() *chart.Parser { return p.fragmentParser(c, false) }),
		quick:  sync.OnceValue(func() *chart.Parser { return p.fragmentParser(c, true) }),
	}
	return p, nil
}

// Best returns the derivation of highest weight. Ties are broken the same way
// on every run and by every engine. If there is no derivation, the error is a
// [*NoParseError].
func (p *Parser) Best(ctx context.Context, s Sentence) (forest.Derivation, error) {
	best, err := p.KBest(ctx, s, 1)
	if err != nil {
		return forest.Derivation{}, err
	}
	return best[0], nil
}

// KBest returns the k best derivations, best first, or all if there are fewer.
// With a weighted grammar it does not build the complete forest, and so reaches
// much longer sentences than [Parser.Forest] does.
func (p *Parser) KBest(ctx context.Context, s Sentence, k int) ([]forest.Derivation, error) {
	best, _, err := p.exact.KBest(ctx, s, k)
	return best, err
}

// Forest returns all derivations. If there is none, the error is a
// [*NoParseError].
func (p *Parser) Forest(ctx context.Context, s Sentence) (*forest.Forest, error) {
	f, _, err := p.exact.Forest(ctx, s)
	return f, err
}

// Beam returns the forest of exactly those edges that lie on a derivation whose
// log-probability is within beam of the best. Like [Parser.KBest] it does not
// build the complete forest, but its cost grows exponentially with beam.
func (p *Parser) Beam(ctx context.Context, s Sentence, beam float64) (*forest.Forest, error) {
	f, _, err := p.exact.Beam(ctx, s, beam)
	return f, err
}
