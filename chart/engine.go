package chart

import (
	"fmt"

	"github.com/glr/glr/chart/internal/earley"
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/onepass"
	"github.com/glr/glr/chart/internal/stack"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/papers/ta"
	"github.com/glr/glr/lr"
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

// A runner is the memory with which an engine parses. It serves one goroutine.
type runner interface {
	// Parse adds to forest the derivations of a non-empty sentence, or with a
	// sieve at least those whose nodes it keeps. It returns their root, or
	// packed.NoNode.
	Parse(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error)
	// Entries is the size of the table after Parse.
	Entries() int
}

// An engine is a grammar compiled for one algorithm.
type engine struct {
	newRunner    func() runner
	newOnePass   func() *onepass.Stack // nil if there is no plain stack to try first
	automaton    *lr.Automaton         // of the LR engine
	recognises   bool                  // its runners are explain.Recognisers for this grammar
	ignoresBound bool                  // it always finds all derivations
}

func newEngine(c *cover.Cover, opts Options) (engine, error) {
	switch opts.Engine {
	case LR:
		return newLR(c, opts), nil
	case Earley:
		e := earley.NewEngine(coverhooks.Tables(c))
		return engine{newRunner: func() runner { return e.NewChart() }, recognises: true}, nil
	case TA:
		e := ta.NewEngine(coverhooks.Tables(c))
		return engine{newRunner: func() runner { return e.NewMachine() }, ignoresBound: true}, nil
	}
	return engine{}, fmt.Errorf("unknown engine %q; choose one of %q", opts.Engine, []Engine{LR, Earley, TA})
}

func newLR(c *cover.Cover, opts Options) engine {
	links := link.New(coverhooks.Tables(c))
	automaton := lr.New(c)
	e := engine{automaton: automaton, recognises: links.Cover.IsGrammar()}
	stacks := stack.NewGrammar(links.Cover, automaton)
	e.newRunner = func() runner { return newTable(links, stacks, opts.NoAddresses) }
	if hasLookahead := !links.Cover.End().Blind; hasLookahead && !opts.NoOnePass {
		e.newOnePass = onepass.NewEngine(links, automaton).NewStack
	}
	return e
}
