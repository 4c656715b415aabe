package km

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
)

// A TokenSet names a set of tokens, which may include Table.End. Equal sets have
// equal names.
type TokenSet int32

// AnyToken stands for every set in a table without lookahead.
const AnyToken TokenSet = 0

type symbolSet = bitset.Set[cfg.Symbol]

type tokenSets struct {
	tokens  symbolSet
	sets    []symbolSet
	numbers map[string]TokenSet
	first   map[cfg.Symbol]symbolSet
	setWork int64 // in entries
}

// wordsPerEntry is how much of a set takes about the time and memory of an item.
const wordsPerEntry = 8

// IsToken reports whether x can be read, so that its edges are shifts.
func (t *Table) IsToken(x cfg.Symbol) bool { return t.tokens.Has(x) }

// Tokens yields the members of a set in ascending order.
func (t *Table) Tokens(s TokenSet) iter.Seq[cfg.Symbol] { return t.sets[s].All() }

// Allows reports whether a set has the token x.
func (t *Table) Allows(s TokenSet, x cfg.Symbol) bool { return t.sets[s].Has(x) }

func (t *Table) findTokens() {
	t.tokens = t.newSet()
	t.tokens.AddAll(t.Cover.Tokens())
	t.tokens.Add(t.End)
	t.sets, t.numbers, t.first = []symbolSet{AnyToken: t.tokens}, map[string]TokenSet{}, map[cfg.Symbol]symbolSet{}
}

func (t *Table) newSet() symbolSet {
	s := bitset.New[cfg.Symbol](int(t.End) + 1)
	t.setWork += int64(len(s) / wordsPerEntry)
	return s
}

func (t *Table) number(s symbolSet) TokenSet {
	key := make([]byte, 0, 8*len(s))
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	id, known := t.numbers[string(key)]
	if !known {
		id = TokenSet(len(t.sets))
		t.sets, t.numbers[string(key)] = append(t.sets, s), id
	}
	return id
}

func (t *Table) setOf(x cfg.Symbol) TokenSet {
	s := t.newSet()
	s.Add(x)
	return t.number(s)
}

// addFirst adds the tokens that x can start with.
func (t *Table) addFirst(to symbolSet, x cfg.Symbol) {
	if !t.IsDerived(x) {
		if t.IsToken(x) {
			to.Add(x)
		}
		return
	}
	if t.first[x] == nil {
		first := t.newSet()
		first.Spread(t.Cover.LeftCorners, x)
		for i := range first {
			first[i] &= t.tokens[i]
		}
		t.first[x] = first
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
	if b.Lookahead == None || b.exhausted() {
		return AnyToken
	}
	next := b.newSet()
	for _, item := range kernel {
		b.addNext(next, item.Point, b.sets[item.Follow])
	}
	return b.number(next)
}

// followSets is the least solution of the inclusions that define Follow: what
// comes after a variable follows its component.
type followSets struct {
	*builder
	of   map[cfg.Symbol]symbolSet
	todo []cfg.Symbol // whose sets have grown
	old  symbolSet
}

// pass adds to the set of the symbol after a point, given that of the point's component.
func (f *followSets) pass(id PointID, follow symbolSet) {
	x := f.Points[id].Next
	if x == cfg.NoSymbol || !f.IsDerived(x) || f.exhausted() {
		return
	}
	if f.of[x] == nil {
		f.of[x], f.todo = f.newSet(), append(f.todo, x)
	}
	f.old = append(f.old[:0], f.of[x]...)
	if f.addNext(f.of[x], id+1, follow); !f.old.Contains(f.of[x]) && !slices.Contains(f.todo, x) {
		f.todo = append(f.todo, x)
	}
}

// solve starts from a kernel, and goes through the first points of the
// components that it meets, or else through all their points.
func (b *builder) solve(kernel []Item, allPoints bool) map[cfg.Symbol]symbolSet {
	f := followSets{builder: b, of: map[cfg.Symbol]symbolSet{}}
	for _, item := range kernel {
		f.pass(item.Point, b.sets[item.Follow])
	}
	for len(f.todo) > 0 {
		x := f.todo[0]
		f.todo = f.todo[1:]
		for _, id := range b.beginnings[x] {
			for f.pass(id, f.of[x]); allPoints && b.Points[id].Next != cfg.NoSymbol; {
				id++
				f.pass(id, f.of[x])
			}
		}
	}
	return f.of
}

// findFollowSets finds those of the whole grammar.
func (b *builder) findFollowSets() {
	b.follow = make([]TokenSet, b.End)
	sets := b.solve([]Item{{Point: Initial, Follow: b.setOf(b.End)}}, true)
	for x := range b.End {
		if s := sets[x]; s != nil {
			b.follow[x] = b.number(s)
		}
	}
}

// withFollowSets gives each prediction what can follow it in this very state.
func (b *builder) withFollowSets(kernel []Item, predicted []prediction) []prediction {
	sets := b.solve(kernel, false)
	predicted = slices.Clone(predicted)
	for i, p := range predicted {
		if s := sets[p.symbol]; s != nil {
			predicted[i].follow = b.number(s)
		}
	}
	return predicted
}
