package chart

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
)

// addresses are Kallmeyer & Maier's address constraints, evaluated against the
// partial derivation.
//
// Their parser resumes an instance if its address language meets that of the
// top of the stack. Here an address is the set of instances that it denotes, as
// a bitmap, and the test is an intersection. The address of a position starts at
// the threads that its kernels wait for (await.go), and follows held daughters from
// there, as the expression 1+ does in the paper. It may have too much, which
// costs time, but never too little. So it is worked out only when there is a
// choice between instances, and a parse that has none never pays for it.
type addresses struct {
	off       bool
	links     *link.Table
	stack     *stack
	threads   *threadStore
	instances *instanceStore

	input   cfg.Input
	meter   *budget.Meter
	bounded bool

	suspended  []suspended       // by prefix
	inUse      []link.PrefixID   // those that have instances
	byPosition []*roaring.Bitmap // nil until needed
	made       uint32            // how many of those there are
	bytes      int               // and their size

	// Of the address being worked out:
	awaited []threadID
	missing []int32     // the positions whose addresses are needed, last first
	walks   tuple.Table // done and to do
	members []uint32

	intersection []uint32 // the latest
}

// suspended is the instances with one prefix.
type suspended struct {
	list   []uint32 // ascending
	bitmap roaring.Bitmap
	copied int // how many of the list are in the bitmap
}

func (a *addresses) reset(input cfg.Input, meter *budget.Meter, bounded bool) {
	a.input = input
	a.meter = meter
	a.bounded = bounded
	for _, prefix := range a.inUse {
		s := &a.suspended[prefix]
		s.list = s.list[:0]
		s.bitmap.Clear()
		s.copied = 0
	}
	a.inUse = a.inUse[:0]
	clear(a.byPosition)
	a.byPosition = a.byPosition[:0]
	a.made = 0
	a.bytes = 0
}

func (a *addresses) add(prefix link.PrefixID, id instanceID) {
	s := &a.suspended[prefix]
	if len(s.list) == 0 {
		a.inUse = append(a.inUse, prefix)
	}
	s.list = append(s.list, uint32(id))
}

// On Alpino the bound has removed most of what an address would, and addresses cost
// a tenth more than they save. So under a bound they serve only a choice among many
// instances, or a sentence that has taken many steps for the size of the grammar.
// Both are round figures that Alpino seldom reaches and that grammars with a loose
// cover soon do. They change the time, never the result.
const (
	manyInstances      = 256
	manyStepsPerPrefix = 50
)

// payFor reports whether a choice among so many instances calls for an address.
func (a *addresses) payFor(choices int) bool {
	if a.off || choices <= 1 {
		return false
	}
	return !a.bounded || choices >= manyInstances || a.meter.Steps > manyStepsPerPrefix*int64(len(a.links.Prefixes))
}

// has reports whether an instance may be resumed at a position.
func (a *addresses) has(position int32, id instanceID) bool {
	return a.at(position).Contains(uint32(id))
}

// candidates returns the instances with a prefix that may be resumed at a
// position. The result is good until the next call.
func (a *addresses) candidates(position int32, prefix link.PrefixID) []uint32 {
	if list := a.suspended[prefix].list; !a.payFor(len(list)) {
		return list
	}
	return a.intersect(a.at(position), prefix)
}

func (a *addresses) intersect(address *roaring.Bitmap, prefix link.PrefixID) []uint32 {
	s := &a.suspended[prefix]
	s.bitmap.AddMany(s.list[s.copied:])
	s.copied = len(s.list)
	if !address.Intersects(&s.bitmap) { // which allocates nothing
		return nil
	}
	both := roaring.And(address, &s.bitmap)
	size := int(both.GetCardinality())
	a.intersection = slices.Grow(a.intersection[:0], size)[:size]
	both.ToExistingArray(&a.intersection)
	return a.intersection
}

// at returns the address of a position before the current one. An address may
// depend on a long chain of earlier ones, so this does not recurse.
func (a *addresses) at(position int32) *roaring.Bitmap {
	if len(a.byPosition) == 0 {
		a.byPosition = append(a.byPosition, make([]*roaring.Bitmap, len(a.input))...)
	}
	if a.byPosition[position] != nil {
		return a.byPosition[position]
	}
	for a.missing = append(a.missing[:0], position); len(a.missing) > 0; {
		depth := len(a.missing)
		next := a.missing[depth-1]
		if a.byPosition[next] == nil {
			a.findAwaited(next)
			if len(a.missing) > depth {
				continue
			}
			a.byPosition[next] = a.followDaughters(next)
		}
		a.missing = a.missing[:depth-1]
	}
	return a.byPosition[position]
}

// followDaughters returns the instances of the awaited threads, and of their held
// daughters as far as these can start the next component.
func (a *addresses) followDaughters(position int32) *roaring.Bitmap {
	a.made++
	a.members = a.members[:0]
	for i := 0; i < len(a.awaited); i++ {
		thread := a.threads.at(a.awaited[i])
		if thread.visited == a.made {
			continue
		}
		thread.visited = a.made
		for id := thread.instances; id != noInstance; id = a.instances.at(id).next {
			a.meter.Steps++
			a.members = append(a.members, uint32(id))
			for _, opener := range a.links.Prefixes[a.instances.at(id).prefix].Openers {
				if a.input[position].Starts.Has(opener.Symbol) {
					a.awaited = append(a.awaited, a.instances.heldBy(id, opener.Held))
				}
			}
		}
	}
	slices.Sort(a.members)
	const emptyBitmap = 200
	a.bytes += emptyBitmap + 2*len(a.members)
	return roaring.BitmapOf(a.members...)
}
