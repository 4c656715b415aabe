// Package chart is the tabular LR engine: the algorithm of Nederhof & Satta
// (1996), section 5, on the cover of an LCFRS, with the suspend and resume steps
// of Kallmeyer & Maier (2016).
//
// The table is a graph-structured stack (stack.go). Its edges carry threads: a
// nonterminal with the spans of its first components. A reduction is split into
// binary steps (gather.go), and ends by suspending, resuming or completing a
// rule instance (reduce.go). Addresses narrow down the instances that can be
// resumed at a position (address.go). Threads, instances and items are each kept
// once per key, so time and space are polynomial in the length of the sentence.
//
// Under a bound, the engine keeps only what the bound admits. Costs must be
// final by then, so for each end position it visits the spans from narrow to
// wide, and the threads of one span from cheap to dear (agenda.go).
package chart

import (
	"unsafe"

	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/link"
	"github.com/glr/glr/internal/packed"
	"github.com/glr/glr/lr"
)

// An Engine is a grammar made ready for charts. It is safe for concurrent use.
type Engine struct {
	Links     *link.Table
	Automaton *lr.Automaton
	// NoAddresses switches the address constraints off, to measure what they buy.
	NoAddresses bool
}

// NewEngine returns the engine for a cover.
func NewEngine(c *cfg.Cover) *Engine {
	return &Engine{Links: link.New(c), Automaton: lr.New(c)}
}

// A Chart parses one sentence at a time, and reuses its memory for the next.
type Chart struct {
	*Engine
	symbols []cfg.SymbolInfo

	input  cfg.Input
	forest *packed.Builder
	meter  *budget.Meter
	bound  *bound.Table // nil keeps everything

	stepCosts     []bound.Cost
	costedSplit   *bound.Split
	costedVersion uint64

	// The span being worked on, and the token after it.
	start, end int32
	next       *cfg.Lookahead

	threads []thread
	stack
	agenda
	gatherer
	instanceStore
	addresses
}

// NewChart returns an empty chart.
func (e *Engine) NewChart() *Chart {
	c := &Chart{Engine: e, symbols: e.Links.Cover.Symbols}
	c.firstThreads = make([]threadID, len(c.symbols))
	c.edgeOf = make([]threadID, len(c.symbols))
	c.suspended = make([]suspended, len(e.Links.Prefixes))
	return c
}

// Parse adds to forest the derivations of a non-empty sentence, or with a table
// at least those within its threshold. It returns their root, or packed.NoNode.
func (c *Chart) Parse(input cfg.Input, table *bound.Table, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	c.reset(input, table, forest, meter)
	c.openLevel()
	if start := c.Automaton.Start(); c.canShift(start) {
		c.addVertex(start)
	}
	for c.end < input.Len() && c.isAlive() {
		c.shift()
		if err := c.reduceAll(); err != nil {
			return packed.NoNode, err
		}
	}
	if c.end < input.Len() || c.start > 0 {
		return packed.NoNode, nil
	}
	if root := c.findThread(c.Links.Cover.Start, noThread); root != noThread {
		return c.threads[root].node, nil
	}
	return packed.NoNode, nil
}

func (c *Chart) reset(input cfg.Input, table *bound.Table, forest *packed.Builder, meter *budget.Meter) {
	c.input, c.bound, c.forest, c.meter = input, table, forest, meter
	c.start, c.end, c.next = 0, 0, input[0].Lookahead
	c.threads = append(c.threads[:0], thread{symbol: cfg.NoSymbol, node: packed.NoNode})
	if table != nil {
		c.updateStepCosts()
	}
	c.stack.reset(len(c.symbols))
	c.agenda.reset(len(input))
	c.gatherer.reset()
	c.instanceStore.reset()
	c.addresses.reset()
}

// shift moves over the next token, with a thread for each of its readings.
func (c *Chart) shift() {
	token := c.input[c.end]
	c.start, c.end = c.end, c.end+1
	c.next = c.input[c.end].Lookahead
	c.openLevel()
	c.gatherer.nextPosition()
	c.instanceKeys.Reset()
	for _, r := range token.Readings {
		c.meter.Steps++
		if c.fits(r.Symbol) {
			c.read(r)
		}
	}
}

// reduceAll makes all reductions that end at the current position.
func (c *Chart) reduceAll() error {
	for more := true; more; more = c.nextSpan() {
		for id := c.takeItem(); id != noItem; id = c.takeItem() {
			c.process(c.items[id])
			if err := c.check(); err != nil {
				return err
			}
		}
		for id := c.takeThread(); id != noThread; id = c.takeThread() {
			c.initiate(id, c.push(id))
			if err := c.check(); err != nil {
				return err
			}
		}
	}
	return nil
}

// fits reports whether the stack expects x at the start of the span, and the
// next token can follow it.
func (c *Chart) fits(x cfg.Symbol) bool {
	return c.next.Follows.Has(x) && c.expectedAt(c.start).Has(x)
}

func (c *Chart) check() error {
	if !c.meter.Due() {
		return nil
	}
	c.forest.MakeRoom()
	total := bytes(c.threads) + c.stack.bytes() + c.gatherer.bytes() + c.instanceStore.bytes() + c.addresses.size + c.forest.Bytes()
	return c.meter.Check(int64(total) + c.vertices[0].state.Excess())
}

func bytes[T any](s []T) int {
	var element T
	return len(s) * int(unsafe.Sizeof(element))
}

// Entries is the size of the table after Parse, as Nederhof & Satta count it:
// the edges of the stack, the gathered suffixes, and the rule instances.
func (c *Chart) Entries() int { return len(c.arcs) - 1 + c.itemsMade + len(c.instances) - 1 }
