package explain

import (
	"slices"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/tuple"
)

type positions = bitset.Set[int32]

// An item is what a symbol still lacks, and where the symbol may have started.
type item struct {
	symbol cfg.Symbol
	rest   cfg.Suffix
	starts int32 // where that set is in coverChart.starts
	next   int32 // in the same column with the same first symbol
}

// A column is the items that end at one position. Those that start there too are
// left implicit in expected.
type column struct {
	awaited  bitset.Ranked[cfg.Symbol]
	waiting  []int32 // the first item for each of those
	expected bitset.Set[cfg.Symbol]
}

// A startedRule is a rule after its first symbol.
type startedRule struct {
	lhs  cfg.Symbol
	rest cfg.Suffix
	next cfg.Symbol // the first of those, or cfg.NoSymbol
}

// A coverChart is Earley's recogniser on the cover, with a set of start positions in each
// item. So it takes quadratic time up to 64 tokens, however ambiguous the grammar.
type coverChart struct {
	*cfg.Cover
	starting [][]startedRule // by the first symbol
	anyToken *cfg.Lookahead

	input   cfg.Input
	columns []column
	items   []item // 0 stands for none
	starts  []uint64

	// Of the column being filled:
	next    *cfg.Lookahead
	keys    tuple.Table
	found   []uint64       // a set of start positions for each symbol
	byStart [][]cfg.Symbol // those found and not yet used
}

func newCoverChart(c *cfg.Cover) *coverChart {
	r := &coverChart{Cover: c, starting: make([][]startedRule, len(c.Symbols)), anyToken: c.AnyToken()}
	all := make([]startedRule, 0, len(c.Rules))
	for x, rules := range c.Starting {
		for _, id := range rules {
			rest := c.Suffixes[c.Rules[id].Body].Rest
			all = append(all, startedRule{lhs: c.Rules[id].LHS, rest: rest, next: c.Suffixes[rest].First})
		}
		r.starting[x] = all[len(all)-len(rules):]
	}
	return r
}

// longest returns the longest prefix of input that the cover can continue.
func (r *coverChart) longest(input cfg.Input, meter *budget.Meter) (viablePrefix, error) {
	c := r.Cover
	r.input = input
	if err := meter.Check(int64(8 * r.words() * len(c.Symbols))); err != nil {
		return viablePrefix{}, err
	}
	r.columns = r.columns[:0]
	r.items = append(r.items[:0], item{})
	r.starts = r.starts[:0]
	r.keys.Reset()
	r.found = append(r.found[:0], make([]uint64, r.words()*len(c.Symbols))...)
	r.byStart = make([][]cfg.Symbol, len(input))
	r.addColumn(c.Start)
	var length int32
	for ; length < input.Len() && r.canRead(length); length++ {
		// Lookahead saves much, but the last column must expect all that it can.
		r.fill(length, input[length+1].Lookahead)
		if length+1 == input.Len() || !r.canRead(length+1) {
			r.columns = r.columns[:length+1]
			r.fill(length, r.anyToken)
		}
		if err := meter.Check(int64(16*len(r.items) + 8*len(r.starts) + len(r.columns)*len(c.Symbols)/3)); err != nil {
			return viablePrefix{}, err
		}
	}
	expected := slices.Collect(r.columns[length].expected.All())
	return viablePrefix{length: length, expected: expected, isSentence: r.startsOf(c.Start).Has(0)}, nil
}

func (r *coverChart) words() int { return (len(r.input) + 63) / 64 }

func (r *coverChart) startsOf(x cfg.Symbol) positions {
	return r.found[int(x)*r.words():][:r.words()]
}

func (r *coverChart) canRead(position int32) bool {
	return slices.ContainsFunc(r.input[position].Readings, func(reading cfg.Reading) bool {
		return r.columns[position].expected.Has(reading.Symbol)
	})
}

// fill adds the column after the token at a position.
func (r *coverChart) fill(position int32, next *cfg.Lookahead) {
	r.next = next
	r.keys.Reset()
	clear(r.found)
	for _, reading := range r.input[position].Readings {
		r.find(reading.Symbol, position)
	}
	for start := position; start >= 0; start-- {
		for i := 0; i < len(r.byStart[start]); i++ {
			r.use(r.byStart[start][i], start)
		}
		r.byStart[start] = r.byStart[start][:0]
	}
	r.addColumn()
}

func (r *coverChart) find(x cfg.Symbol, start int32) {
	if starts := r.startsOf(x); !starts.Has(start) && r.columns[start].expected.Has(x) {
		starts.Add(start)
		r.byStart[start] = append(r.byStart[start], x)
	}
}

// use moves the dot over x in the items that wait for it at start.
func (r *coverChart) use(x cfg.Symbol, start int32) {
	from := &r.columns[start]
	for _, rule := range r.starting[x] {
		switch {
		case !from.expected.Has(rule.lhs) || !r.fits(rule.lhs, rule.next):
		case rule.next == cfg.NoSymbol:
			r.find(rule.lhs, start)
		default:
			r.item(rule.lhs, rule.rest).Add(start)
		}
	}
	if !from.awaited.Has(x) {
		return
	}
	for id := from.waiting[from.awaited.Rank(x)]; id != 0; id = r.items[id].next {
		it := r.items[id]
		starts := positions(r.starts[it.starts:][:r.words()])
		switch rest := r.Suffixes[it.rest].Rest; {
		case !r.fits(it.symbol, r.Suffixes[rest].First):
		case !r.IsEmpty(rest):
			r.item(it.symbol, rest).AddAll(starts)
		case !r.startsOf(it.symbol).Contains(starts):
			for earlier := range starts.All() {
				r.find(it.symbol, earlier)
			}
		}
	}
}

// fits reports whether the next token can go on with an item for x, which lacks next or
// else nothing.
func (r *coverChart) fits(x, next cfg.Symbol) bool {
	if next == cfg.NoSymbol {
		return r.next.Follows.Has(x)
	}
	return r.next.Starts.Has(next)
}

// item returns the starts of an item in the column being filled.
func (r *coverChart) item(x cfg.Symbol, rest cfg.Suffix) positions {
	older := int32(len(r.items) - r.keys.Len())
	n, isNew := r.keys.Number(int32(x), int32(rest))
	if isNew {
		r.items = append(r.items, item{symbol: x, rest: rest, starts: int32(len(r.starts))})
		r.starts = append(r.starts, make([]uint64, r.words())...)
	}
	return r.starts[r.items[older+n].starts:][:r.words()]
}

// addColumn files the newest items under the symbols that they wait for.
func (r *coverChart) addColumn(seeds ...cfg.Symbol) {
	older := len(r.items) - r.keys.Len()
	awaited := bitset.New[cfg.Symbol](len(r.Symbols))
	for _, it := range r.items[older:] {
		awaited.Add(r.Suffixes[it.rest].First)
	}
	col := column{awaited: awaited.Freeze(), expected: bitset.New[cfg.Symbol](len(r.Symbols))}
	col.waiting = make([]int32, col.awaited.Len())
	for id := older; id < len(r.items); id++ {
		first := &col.waiting[col.awaited.Rank(r.Suffixes[r.items[id].rest].First)]
		r.items[id].next = *first
		*first = int32(id)
	}
	col.expected.Spread(r.LeftCorners, slices.AppendSeq(seeds, awaited.All())...)
	r.columns = append(r.columns, col)
}
