package km

import (
	"iter"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/container/graph"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A TokenSet names a set of tokens, which may include Table.End.
type TokenSet = lookahead.SetID

// AnyToken stands for every set in a table without lookahead.
const AnyToken TokenSet = 0

type symbolSet = bitset.Set[cfg.Symbol]

type tokenSets struct {
	tokens  symbolSet
	sets    lookahead.Sets[cfg.Symbol]
	first   []symbolSet // by symbol; nil where it has no rules
	setWork int64       // in entries
}

// wordsPerEntry is how much of a set takes about the time and memory of an item.
const wordsPerEntry = 8

// IsToken reports whether x can be read, so that its edges are shifts.
func (t *Table) IsToken(x cfg.Symbol) bool { return t.tokens.Has(x) }

// Tokens yields the members of a set in ascending order.
func (t *Table) Tokens(s TokenSet) iter.Seq[cfg.Symbol] { return t.sets.ByID[s].All() }

// Allows reports whether a set has the token x.
func (t *Table) Allows(s TokenSet, x cfg.Symbol) bool { return t.sets.ByID[s].Has(x) }

func (t *Table) findTokens() {
	t.tokens = t.newSet()
	t.tokens.AddAll(t.Cover.Tokens())
	t.tokens.Add(t.End)
	t.sets.ByID = []symbolSet{AnyToken: t.tokens}
}

func (t *Table) newSet() symbolSet {
	s := bitset.New[cfg.Symbol](int(t.End) + 1)
	t.setWork += int64(len(s) / wordsPerEntry)
	return s
}

func (t *Table) setOf(x cfg.Symbol) TokenSet {
	s := t.newSet()
	s.Add(x)
	return t.sets.Number(s)
}

// addFirst adds the tokens that x can start with.
func (t *Table) addFirst(to symbolSet, x cfg.Symbol) {
	if t.IsToken(x) {
		to.Add(x)
	}
	to.AddAll(t.first[x])
}

// addNext adds the paper's Next of a point: its First, or at the end of a
// component what follows that.
func (t *Table) addNext(to symbolSet, id PointID, follow symbolSet) {
	if x := t.Points[id].Next; x != cfg.NoSymbol {
		t.addFirst(to, x)
	} else {
		to.AddAll(follow)
	}
}

func (b *builder) nextOf(kernel []Item) TokenSet {
	if b.Lookahead == lookahead.None || b.exhausted() {
		return AnyToken
	}
	next := b.newSet()
	for _, item := range kernel {
		b.addNext(next, item.Point, b.sets.ByID[item.Follow])
	}
	return b.sets.Number(next)
}

// findLookaheads finds FIRST and, for SLR(1), FOLLOW, unless they would not fit.
func (b *builder) findLookaheads() {
	bodies := make([][][]cfg.Symbol, len(b.beginnings)) // of the symbols that the start leads to
	var work int64
	graph.Reach(len(bodies), func(x cfg.Symbol) []cfg.Symbol {
		if b.IsDerived(x) {
			bodies[x] = b.bodiesOf(x)
			work += int64(len(b.tokens) / wordsPerEntry)
		}
		return slices.Concat(bodies[x]...)
	}, b.Cover.Start)
	if work > b.MaxEntries || b.Lookahead == lookahead.SLR1 { // LR(1) pays for its sets state by state
		b.setWork += work
	}
	if b.exhausted() {
		return
	}
	g := lookahead.Grammar[cfg.Symbol]{Bodies: bodies, Start: b.Cover.Start, End: b.End, IsToken: b.IsToken}
	b.first = g.First()
	if b.Lookahead == lookahead.SLR1 {
		b.follow = g.Follow(b.first)
	}
}

func (t *Table) bodiesOf(x cfg.Symbol) [][]cfg.Symbol {
	bodies := make([][]cfg.Symbol, len(t.beginnings[x]))
	for i, id := range t.beginnings[x] {
		for ; t.Points[id].Next != cfg.NoSymbol; id++ {
			bodies[i] = append(bodies[i], t.Points[id].Next)
		}
	}
	return bodies
}

// withFollowSets gives each prediction what can follow it in this very state:
// the least sets such that what comes after a variable follows its component.
func (b *builder) withFollowSets(kernel []Item, predicted []prediction) []prediction {
	sets := map[cfg.Symbol]symbolSet{}
	next := slices.Clone(b.tokens)
	pass := func(id PointID, follow symbolSet) {
		x := b.Points[id].Next
		if x == cfg.NoSymbol || !b.IsDerived(x) || b.exhausted() {
			return
		}
		if sets[x] == nil {
			sets[x] = b.newSet()
			b.grown.Add(x)
		}
		clear(next)
		b.addNext(next, id+1, follow)
		if sets[x].Include(next) {
			b.grown.Add(x)
		}
	}
	for _, item := range kernel {
		pass(item.Point, b.sets.ByID[item.Follow])
	}
	for x := range b.grown.Drain {
		for _, id := range b.beginnings[x] {
			pass(id, sets[x])
		}
	}
	predicted = slices.Clone(predicted)
	for i, p := range predicted {
		if s := sets[p.symbol]; s != nil {
			predicted[i].follow = b.sets.Number(s)
		}
	}
	return predicted
}
