// Package glr parses with linear context-free rewriting systems (LCFRS), the
// grammars of discontinuous constituents. Results are exact: the best parse is
// provably the best, and a forest holds every derivation once.
//
// Load a grammar with package grammar, [Compile] it once, and use the [Parser]
// from as many goroutines as you like.
package glr

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/parser"
)

// An Engine is a parsing algorithm. All engines give the same results.
type Engine string

const (
	// LR is the tabular LR engine, and the default.
	LR Engine = "lr"
	// Earley is the incremental Earley parser, a baseline.
	Earley Engine = "earley"
	// TA is the thread automaton, a baseline. It takes exponential time on most
	// ambiguous grammars, and then fails with ErrLimit.
	TA Engine = "ta"
)

// Engines lists the engines, the default first.
func Engines() []Engine {
	var engines []Engine
	for _, name := range parser.EngineNames {
		engines = append(engines, Engine(name))
	}
	return engines
}

// DefaultMaxMemory is the default of Options.MaxMemory.
const DefaultMaxMemory = 1 << 30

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
type Parser struct{ parser *parser.Parser }

// Compile checks a grammar and prepares it for parsing. The Parser does not
// refer to g afterwards.
func Compile(g *grammar.Grammar, opts Options) (*Parser, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if opts.MaxMemory < 0 {
		return nil, fmt.Errorf("MaxMemory is %d; give a number of bytes, or 0 for the default", opts.MaxMemory)
	}
	p, err := parser.New(g, parser.Config{
		Engine:    cmp.Or(parser.EngineName(opts.Engine), parser.EngineNames[0]),
		MaxMemory: cmp.Or(opts.MaxMemory, DefaultMaxMemory),
		Kernels:   kernel.Widest(),
	})
	if err != nil {
		return nil, err
	}
	return &Parser{p}, nil
}

// A Sentence is a sequence of tokens.
type Sentence struct {
	Words []string
	// Tags is nil, or has a tag for each word, or "" for a word without one. A
	// tag is taken as given, at no cost. It names a nonterminal of fan-out 1; or
	// else the preterminals that refine it, such as N^<0> and N^<1> for N, among
	// which the word chooses; or else a terminal.
	Tags []string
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
	if k < 1 {
		return nil, fmt.Errorf("asked for the %d best derivations; ask for 1 or more", k)
	}
	own, err := s.checked()
	if err != nil {
		return nil, err
	}
	best, _, err := p.parser.Best(ctx, own, k)
	return best, public(err)
}

// Forest returns all derivations. If there is none, the error is a
// [*NoParseError].
func (p *Parser) Forest(ctx context.Context, s Sentence) (*forest.Forest, error) {
	own, err := s.checked()
	if err != nil {
		return nil, err
	}
	f, _, err := p.parser.Forest(ctx, own)
	return f, public(err)
}

// Beam returns the forest of exactly those edges that lie on a derivation whose
// log-probability is within beam of the best. Like [Parser.KBest] it does not
// build the complete forest, but its cost grows exponentially with beam.
func (p *Parser) Beam(ctx context.Context, s Sentence, beam float64) (*forest.Forest, error) {
	if !(beam >= 0) {
		return nil, fmt.Errorf("the beam is %v; give a difference of log-probabilities of 0 or more", beam)
	}
	own, err := s.checked()
	if err != nil {
		return nil, err
	}
	f, _, err := p.parser.Beam(ctx, own, beam)
	if err != nil {
		return nil, public(err)
	}
	return f.Prune(beam)
}

// checked returns a copy of s, since results keep the words.
func (s Sentence) checked() (parser.Sentence, error) {
	if s.Tags != nil && len(s.Tags) != len(s.Words) {
		return parser.Sentence{}, fmt.Errorf("the sentence has %d words but %d tags; give one tag for each word, or none", len(s.Words), len(s.Tags))
	}
	return parser.Sentence{Words: slices.Clone(s.Words), Tags: s.Tags}, nil
}
