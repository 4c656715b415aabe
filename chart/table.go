package chart

import (
	"slices"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/stack"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
)

// A table is the LR engine at work on one sentence. It reuses its memory for the
// next. Its methods are the rules of inference, and its parts keep what those derive.
type table struct {
	links   *link.Table
	symbols []cfg.SymbolInfo

	input  cfg.Input
	forest *packed.Builder
	meter  *budget.Meter
	sieve  *bound.Sieve // nil keeps everything

	span      hyper.Span             // the one being worked on
	spans     int64                  // counts those, in all sentences
	expected  bitset.Set[cfg.Symbol] // at its start
	follows   bitset.Set[cfg.Symbol] // what the token after it can follow
	goesOn    bool                   // that token may be shifted, so that the stack is still needed
	prospects []prospect             // by pattern
	pushed    threadID               // the newest thread that is on the stack

	stack     stack.Stack
	threads   threadStore
	items     itemStore
	instances instanceStore
	addresses addresses
	agenda    agenda
}

func newTable(links *link.Table, stacks *stack.Grammar, noAddresses bool) *table {
	t := &table{links: links, symbols: links.Cover.Symbols, prospects: make([]prospect, len(links.Patterns))}
	t.stack = stacks.NewStack()
	t.threads = newThreadStore(len(t.symbols))
	t.instances = newInstanceStore(links.Prefixes, &t.threads)
	t.addresses = addresses{
		off:       noAddresses,
		links:     links,
		stack:     &t.stack,
		threads:   &t.threads,
		instances: &t.instances,
	}
	return t
}

// Parse implements runner.
func (t *table) Parse(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	t.reset(input, sieve, forest, meter)
	for t.span.End < input.Len() && t.stack.CanShift() {
		t.shift()
		if err := t.reduceAll(); err != nil {
			return packed.NoNode, err
		}
		t.meter.Steps += int64(t.stack.CloseLevel())
	}
	if t.span != (hyper.Span{End: input.Len()}) {
		return packed.NoNode, nil
	}
	return t.threads.at(t.threads.find(t.links.Cover.Start, t.span, noThread)).node, nil
}

func (t *table) reset(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) {
	t.input = input
	t.sieve = sieve
	t.forest = forest
	t.meter = meter
	t.span = hyper.Span{}
	t.pushed = noThread
	t.stack.Reset(input[0], sieve != nil)
	t.threads.reset()
	t.items.reset()
	t.instances.reset()
	t.addresses.reset(input, meter)
	t.agenda.reset(len(input))
}

// shift moves over the next token, with a thread for each of its readings.
func (t *table) shift() {
	token, next := t.input[t.span.End], t.input[t.span.End+1]
	t.stack.OpenLevel(next)
	t.moveTo(t.span.End)
	t.span.End++
	t.follows = next.Follows
	t.goesOn = len(next.Readings) > 0 || next.Blind
	t.items.nextPosition()
	t.instances.nextPosition()
	t.addresses.nextPosition()
	t.agenda.nextPosition()
	for i := range token.Readings {
		t.meter.Steps++
		if r := &token.Readings[i]; t.fits(r.Symbol) {
			t.read(r)
		}
	}
}

// read makes the thread for one reading of the token just shifted.
func (t *table) read(r *cfg.Reading) {
	if node := t.threads.at(t.reach(r.Symbol, noThread)).node; node != packed.NoNode {
		t.forest.AddEdge(node, r.Rule, packed.NoNode, packed.NoNode)
	}
}

// reduceAll makes all reductions that end at the current position, a span at a time.
func (t *table) reduceAll() error {
	for {
		for t.pushed < t.threads.last() {
			t.pushed++
			t.push(t.pushed)
			if err := t.check(); err != nil {
				return err
			}
		}
		if t.agenda.isEmpty() {
			return nil
		}
		if err := t.widen(); err != nil {
			return err
		}
	}
}

// widen moves to the narrowest span that has gatherings. It makes their items, and only
// then goes on with those, since each may stand for several.
func (t *table) widen() error {
	start, gatherings := t.agenda.take()
	t.moveTo(start)
	t.items.nextSpan()
	if err := t.gatherAll(gatherings); err != nil {
		return err
	}
	for id := noItem + 1; id < t.items.end(); id++ {
		it := t.items.at(id)
		t.process(it, &t.links.Patterns[it.pattern])
		if err := t.check(); err != nil {
			return err
		}
	}
	return nil
}

// moveTo lets the current span start somewhere else.
func (t *table) moveTo(start int32) {
	t.span.Start = start
	t.spans++
	t.expected = t.stack.Expected(start)
}

// push puts a thread on the stack, and initiates the reductions that end with it.
func (t *table) push(id threadID) {
	x := t.threads.at(id).symbol
	if t.goesOn {
		t.meter.Steps += int64(t.stack.Push(x, stack.Arc{Thread: id, Start: t.span.Start}))
		if t.links.Joined[x] {
			t.threads.index(id)
		}
	}
	for _, pattern := range t.links.Alone[x] {
		t.initiate(pattern, id)
	}
}

// process reduces an item over the current span where it is a whole component, and
// lets it go on where it is not.
func (t *table) process(it *item, pattern *link.Pattern) {
	if len(pattern.Steps) > 0 {
		t.reduce(it, pattern)
	}
	if t.stack.Lacks(t.span.Start, pattern.Suffix) {
		t.pop(it, pattern)
	}
}

// reach returns the thread for x over the current span that extends previous, and makes
// it if need be. It returns noThread if the sieve does not keep it.
func (t *table) reach(x cfg.Symbol, previous threadID) threadID {
	if id := t.threads.find(x, t.span, previous); id != noThread {
		return id
	}
	mark, ok := t.sieve.Keep(t.threads.at(previous).mark, x, t.span)
	if !ok {
		return noThread
	}
	id := t.threads.add(x, t.span, previous, mark)
	if symbol := &t.symbols[x]; symbol.Last {
		t.threads.at(id).node = t.addNode(symbol, previous)
	}
	return id
}

// addNode adds the node for a last component over the current span.
func (t *table) addNode(last *cfg.SymbolInfo, previous threadID) packed.NodeID {
	if previous == noThread {
		return t.forest.AddNode(last.Nonterminal, t.span)
	}
	var room [4]hyper.Span
	return t.forest.AddNode(last.Nonterminal, append(t.threads.appendSpans(room[:0], previous), t.span)...)
}

// fits reports whether the stack expects x at the start of the span, and the
// next token can follow it.
func (t *table) fits(x cfg.Symbol) bool { return t.expected.Has(x) && t.follows.Has(x) }

func (t *table) check() error {
	if !t.meter.Due() {
		return nil
	}
	return t.checkNow()
}

func (t *table) checkNow() error {
	t.forest.MakeRoom()
	parts := t.stack.Bytes() + t.threads.bytes() + t.items.bytes() + t.instances.bytes()
	parts += t.addresses.bytes() + t.agenda.bytes()
	return t.meter.Check(int64(parts + t.forest.Bytes()))
}

// Entries implements runner.
func (t *table) Entries() int { return t.stack.NumArcs() + t.items.made + t.instances.count() }

// Reached implements explain.Recogniser, which holds good if the grammar is its own cover.
func (t *table) Reached() int32 { return t.span.End }

// Expected implements explain.Recogniser.
func (t *table) Expected() []cfg.Symbol { return slices.Collect(t.stack.Expected(t.span.End).All()) }
