// Package parser puts the stages together: it looks the tokens up, chooses how
// to search, runs an engine, and explains a failure. The root package is its
// public face; benchmarks come here to switch ideas off and to count steps.
package parser

import (
	"context"
	"errors"
	"sync"

	"github.com/glr/glr/forest"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/earley"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/onepass"
	"github.com/glr/glr/internal/packed"
)

// Config says how to parse.
type Config struct {
	Engine    EngineName
	MaxMemory int64 // for a sentence, in bytes
	Kernels   kernel.Set

	cfg.Options
	NoAddresses bool
	NoBound     bool
	NoOnePass   bool
}

// A Parser is a compiled grammar. It is safe for concurrent use.
type Parser struct {
	Config
	Cover *cfg.Cover

	engine engine
	jobs   sync.Pool
	model  func() *bound.Model // nil if the grammar has no use for a bound
	explainer
	fallbacks
	stray cfg.Symbol // what any token can be, in the parsers of fallbacks
}

// New compiles a valid grammar.
func New(g *grammar.Grammar, config Config) (*Parser, error) {
	form, err := normal.New(g)
	if err != nil {
		return nil, err
	}
	return fromNormal(form, config)
}

func fromNormal(form *normal.Grammar, config Config) (_ *Parser, err error) {
	p := &Parser{Config: config, Cover: cfg.New(form, config.Options), stray: cfg.NoSymbol}
	if p.engine, err = newEngine(p.Cover, config); err != nil {
		return nil, err
	}
	p.model = sync.OnceValue(func() *bound.Model {
		if config.NoBound || p.engine.unbounded || !form.Weighted() {
			return nil
		}
		return bound.NewModel(p.Cover, config.Kernels)
	})
	p.explainer, p.fallbacks = newExplainer(p.Cover), newFallbacks(form, config)
	return p, nil
}

// A Sentence has no tags, or one for each word.
type Sentence struct{ Words, Tags []string }

// Work is what a sentence took, in the measures of Nederhof & Satta's Table 3.
type Work struct{ Steps, Entries int64 }

// A job is one sentence being parsed. Its memory is pooled.
type job struct {
	*Parser
	sentence Sentence
	input    cfg.Input
	meter    *budget.Meter
	entries  int64
	bounded  bool // the complete forest was not built

	chart      Chart
	stack      *onepass.Stack // nil if the engine has none
	explaining *earley.Chart
	builder    packed.Builder
	table      bound.Table
}

// Forest returns all derivations of s. The error for none is a *Failure.
func (p *Parser) Forest(ctx context.Context, s Sentence) (f *forest.Forest, work Work, err error) {
	work, err = p.run(ctx, s, func(j *job) (found bool, err error) {
		if f, err = j.parseInOnePass(); f == nil && err == nil {
			f, err = j.parse(nil)
		}
		return f != nil, err
	})
	return f, work, err
}

func (p *Parser) run(ctx context.Context, s Sentence, task func(*job) (found bool, err error)) (Work, error) {
	if err := ctx.Err(); err != nil {
		return Work{}, err
	}
	j, ok := p.jobs.Get().(*job)
	if !ok {
		j = p.newJob()
	}
	j.sentence, j.meter, j.entries, j.bounded = s, budget.NewMeter(ctx, p.MaxMemory), 0, false
	var found bool
	var err error
	if j.input, err = p.appendTokens(j.input[:0], s); err == nil {
		found, err = task(j)
	}
	work := Work{j.meter.Steps, j.entries}
	if unknown, ok := errors.AsType[*Failure](err); ok {
		unknown.earlier = j.faultBefore(unknown.Position)
	} else if err == nil && !found {
		err = j.explain()
	}
	if !j.meter.Outgrown() {
		p.jobs.Put(j) // not deferred: a job that panicked is in no state to be reused
	}
	return work, err
}

func (p *Parser) newJob() *job {
	j := &job{Parser: p, chart: p.engine.newChart()}
	if p.engine.newStack != nil && !p.NoOnePass && !p.NoLookahead {
		j.stack = p.engine.newStack()
	}
	return j
}

// parseInOnePass returns the forest of a sentence that the LR engine parses
// without a choice, and nil for any other.
func (j *job) parseInOnePass() (*forest.Forest, error) {
	if j.stack == nil || j.input.Len() == 0 {
		return nil, nil
	}
	j.builder.Reset(j.Cover.Grammar)
	root, ok, err := j.stack.Parse(j.input, &j.builder, j.meter)
	if j.entries += int64(j.stack.Entries()); !ok {
		return nil, err
	}
	return hooks.New[forest.Forest](j.builder.Finish(root, j.sentence.Words)), nil
}

// parse runs the engine once. The forest is nil if it found nothing.
func (j *job) parse(table *bound.Table) (f *forest.Forest, err error) {
	g := j.Cover.Grammar
	j.builder.Reset(g)
	root := packed.NoNode
	switch {
	case j.input.Len() > 0:
		root, err = j.chart.Parse(j.input, table, &j.builder, j.meter)
		j.entries += int64(j.chart.Entries())
	case g.EmptyStart != normal.NoNonterminal:
		root = j.builder.EmptyNode(g.EmptyStart)
	}
	if root == packed.NoNode {
		return nil, err
	}
	graph, err := j.builder.Extract(root, j.sentence.Words, j.meter)
	if err != nil {
		return nil, err
	}
	return hooks.New[forest.Forest](graph), nil
}
