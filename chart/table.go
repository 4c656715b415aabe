package chart

import (
	"unsafe"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/lr"
)

// A table is the LR engine at work on one sentence. It reuses its memory for the
// next. Its methods are the rules of inference, and its parts keep what those derive.
type table struct {
	links     *link.Table
	symbols   []cfg.SymbolInfo
	automaton *lr.Automaton

	input  cfg.Input
	forest *packed.Builder
	meter  *budget.Meter
	sieve  *bound.Sieve // nil keeps everything

	span hyper.Span     // the one being worked on
	next *cfg.Lookahead // of the token after it

	stack     stack
	threads   threadStore
	items     itemStore
	instances instanceStore
	addresses addresses
	agenda    agenda
}

func newTable(links *link.Table, automaton *lr.Automaton, noAddresses bool) *table {
	t := &table{links: links, symbols: links.Cover.Symbols, automaton: automaton}
	t.stack = newStack(links)
	t.threads = newThreadStore(len(t.symbols))
	t.addresses = addresses{
		off:       noAddresses,
		links:     links,
		stack:     &t.stack,
		threads:   &t.threads,
		instances: &t.instances,
		suspended: make([]suspended, len(links.Prefixes)),
	}
	return t
}

// Parse implements runner.
func (t *table) Parse(input cfg.Input, sieve *bound.Sieve, forest *packed.Builder, meter *budget.Meter) (packed.NodeID, error) {
	t.reset(input, sieve, forest, meter)
	for t.span.End < input.Len() && t.stack.isAlive() {
		t.shift()
		if err := t.reduceAll(); err != nil {
			return packed.NoNode, err
		}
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
	t.stack.reset(t.automaton.Start(), input[0])
	t.threads.reset()
	t.items.reset()
	t.instances.reset()
	t.addresses.reset(input, meter, sieve != nil)
	t.agenda.reset(len(input))
}

// shift moves over the next token, with a thread for each of its readings.
func (t *table) shift() {
	token := t.input[t.span.End]
	t.span = hyper.Span{Start: t.span.End, End: t.span.End + 1}
	t.next = t.input[t.span.End].Lookahead
	t.stack.openLevel(t.input[t.span.End])
	t.items.nextPosition()
	t.instances.nextPosition()
	for _, r := range token.Readings {
		t.meter.Steps++
		if t.fits(r.Symbol) {
			t.read(r)
		}
	}
}

// read makes the thread for one reading of the token just shifted.
func (t *table) read(r cfg.Reading) {
	id := t.reach(r.Symbol, noThread)
	if id == noThread {
		return
	}
	if node := t.threads.at(id).node; node != packed.NoNode {
		t.forest.AddEdge(node, r.Rule, packed.NoNode, packed.NoNode)
	}
}

// reduceAll makes all reductions that end at the current position.
func (t *table) reduceAll() error {
	for more := true; more; t.span.Start, more = t.agenda.nextStart(t.span.Start) {
		for id := t.agenda.takeItem(t.span.Start); id != noItem; id = t.agenda.takeItem(t.span.Start) {
			t.process(*t.items.at(id))
			if err := t.check(); err != nil {
				return err
			}
		}
		for id := t.agenda.takeThread(); id != noThread; id = t.agenda.takeThread() {
			t.push(id)
			if err := t.check(); err != nil {
				return err
			}
		}
	}
	return nil
}

// push puts a thread on the stack, and initiates the reductions that end with it.
func (t *table) push(id threadID) {
	pushed := t.stack.push(t.threads.at(id).symbol, t.span.Start, id)
	t.meter.Steps += int64(pushed.gotos)
	if pushed.cheaper != noThread {
		t.threads.at(pushed.cheaper).sibling = id
	}
	for _, empty := range pushed.complete {
		t.initiate(id, empty)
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
	id := t.threads.add(x, t.span, previous)
	t.threads.at(id).mark = mark
	if symbol := &t.symbols[x]; symbol.Last {
		var room [4]hyper.Span
		t.threads.at(id).node = t.forest.AddNode(symbol.Nonterminal, t.threads.appendSpans(room[:0], id)...)
	}
	t.agenda.addThread(id)
	return id
}

// fits reports whether the stack expects x at the start of the span, and the
// next token can follow it.
func (t *table) fits(x cfg.Symbol) bool {
	return t.next.Follows.Has(x) && t.stack.expects(t.span.Start, x)
}

func (t *table) check() error {
	if !t.meter.Due() {
		return nil
	}
	t.forest.MakeRoom()
	parts := t.stack.bytes() + t.threads.bytes() + t.items.bytes() + t.instances.bytes() + t.addresses.bytes
	return t.meter.Check(int64(parts + t.forest.Bytes()))
}

// Entries implements runner.
func (t *table) Entries() int { return t.stack.entries() + t.items.made + t.instances.count() }

func bytesOf[T any](s []T) int {
	var element T
	return len(s) * int(unsafe.Sizeof(element))
}
