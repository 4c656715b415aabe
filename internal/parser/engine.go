package parser

import (
	"fmt"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/earley"
	"github.com/glr/glr/internal/onepass"
	"github.com/glr/glr/internal/packed"
	"github.com/glr/glr/internal/papers/ta"
	"github.com/glr/glr/lr"
)

// An EngineName is a value of the --engine flag.
type EngineName string

// The engines.
const (
	LR     EngineName = "lr"
	Earley EngineName = "earley"
	TA     EngineName = "ta"
)

// EngineNames lists the engines, the default first.
var EngineNames = []EngineName{LR, Earley, TA}

// A Chart is an engine's table. It serves one goroutine.
type Chart interface {
	// Parse adds to forest the derivations of a non-empty sentence, or with a
	// table at least those within its threshold. It returns their root, or
	// packed.NoNode.
	Parse(input cfg.Input, table *bound.Table, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error)
	// Entries is the size of the table after Parse.
	Entries() int
}

type engine struct {
	newChart  func() Chart
	newStack  func() *onepass.Stack // of the LR engine
	automaton *lr.Automaton         // of the LR engine
	unbounded bool                  // it finds all derivations, whatever the table
}

func newEngine(c *cfg.Cover, config Config) (engine, error) {
	switch config.Engine {
	case LR:
		e := chart.NewEngine(c)
		e.NoAddresses = config.NoAddresses
		return engine{
			newChart:  func() Chart { return e.NewChart() },
			newStack:  func() *onepass.Stack { return onepass.New(e.Links, e.Automaton) },
			automaton: e.Automaton,
		}, nil
	case Earley:
		e := earley.NewEngine(c)
		return engine{newChart: func() Chart { return e.NewChart() }}, nil
	case TA:
		e := ta.NewEngine(c)
		return engine{newChart: func() Chart { return e.NewMachine() }, unbounded: true}, nil
	}
	return engine{}, fmt.Errorf("unknown engine %q; choose one of %q", config.Engine, EngineNames)
}

// Automaton returns that of the LR engine, or nil for the others.
func (p *Parser) Automaton() *lr.Automaton { return p.engine.automaton }
