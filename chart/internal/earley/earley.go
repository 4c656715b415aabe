// Package earley is the incremental Earley parser for LCFRS, with the steps
// predict, scan, suspend and resume. It is the baseline that the LR engine is
// measured against, so it gets all that does not depend on an automaton: the
// lexicon, one token of lookahead, indexed joins, and the sieve.
//
// A call is a symbol expected at a position, with the thread it must extend.
// Items wait on calls, and a call is answered by a thread for each end position.
// Every item continues a viable prefix, so this engine also tells exactly where
// a sentence without a parse goes wrong.
package earley

import (
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/hyper/packed"
)

// The tables start with a blank entry, so that 0 means none.
type (
	callID   int32
	threadID int32
	itemID   int32
)

type call struct {
	symbol   cfg.Symbol
	start    int32
	previous threadID // the thread to extend
	waiting  itemID   // the head of a list
	answer   threadID // the newest
}

type thread struct {
	call      callID
	end       int32
	node      packed.NodeID
	suspended itemID // the head of a list
	resumed   callID // the newest call that extends it
	mark      bound.Mark
}

type item struct {
	dot  dotID
	call callID        // that the current component answers
	held int32         // where the threads of its open daughters start in Chart.held
	node packed.NodeID // its closed daughters
	next itemID        // on the same call or thread
}

// A Chart parses one sentence at a time, and reuses its memory for the next.
type Chart struct {
	*Engine
	input  cfg.Input
	sieve  *bound.Sieve
	forest *packed.Builder
	meter  *budget.Meter

	position int32
	next     *cfg.Lookahead

	calls   []call
	threads []thread
	items   []item
	held    []threadID

	firstCall callID   // at the current position
	callOf    []callID // by symbol, for first components and terminals
	advanced  []itemID // at the current position, and not yet waiting

	packingKeys tuple.Table // of the items that can be reached in several ways
	packingItem []itemID    // by the number of the key
	key         []int32     // scratch

	ready []threadID // those that end at the current position, and have not been handed on
}

// NewChart returns an empty chart.
func (e *Engine) NewChart() *Chart {
	return &Chart{Engine: e, callOf: make([]callID, len(e.cover.Symbols))}
}

// Parse adds to forest the derivations of a non-empty sentence, or with a sieve
// at least those whose nodes it keeps. It returns their root, or packed.NoNode.
func (c *Chart) Parse(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	c.reset(input, sieve, forest, meter)
	root := c.call(c.cover.Start, 0)
	for {
		if err := c.predictAll(); err != nil {
			return packed.NoNode, err
		}
		if c.position == input.Len() || !c.scan() {
			break
		}
		if err := c.completeAll(); err != nil {
			return packed.NoNode, err
		}
	}
	if t := c.threads[c.calls[root].answer]; t.end == input.Len() {
		return t.node, nil
	}
	return packed.NoNode, nil
}

func (c *Chart) reset(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) {
	c.input = input
	c.sieve = sieve
	c.forest = forest
	c.meter = meter
	c.calls = append(c.calls[:0], call{})
	c.items = append(c.items[:0], item{})
	c.threads = append(c.threads[:0], thread{node: packed.NoNode})
	c.held = append(c.held[:0], make([]threadID, c.mostSlots)...) // for the items that hold nothing yet
	c.advanced = c.advanced[:0]
	c.ready = c.ready[:0]
	c.moveTo(0)
	c.firstCall = 1
}

func (c *Chart) moveTo(position int32) {
	c.position = position
	c.next = c.input[position].Lookahead
	c.packingKeys.Reset()
	c.packingItem = c.packingItem[:0]
}

func (c *Chart) check() error {
	if !c.meter.Due() {
		return nil
	}
	own := 20*len(c.calls) + 24*len(c.threads) + 20*len(c.items) + 4*len(c.held)
	return c.meter.Check(int64(own + c.packingKeys.Bytes() + c.forest.Bytes()))
}

// Entries is the number of items and threads after Parse.
func (c *Chart) Entries() int { return len(c.items) + len(c.threads) - 2 }

// Reached returns the position at which Parse stopped.
func (c *Chart) Reached() int32 { return c.position }

// Expected returns the symbols that were called for there.
func (c *Chart) Expected() (symbols []cfg.Symbol) {
	for _, k := range c.calls[c.firstCall:] {
		symbols = append(symbols, k.symbol)
	}
	return symbols
}
