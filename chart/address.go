package chart

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/glr/glr/internal/container/tuple"
	"github.com/glr/glr/internal/link"
)

// addresses are Kallmeyer & Maier's address constraints, evaluated against the
// partial derivation.
//
// Their parser resumes an instance if its address language meets that of the
// top of the stack. Here an address is the set of instances that it denotes, as
// a bitmap, and the test is an intersection. The address of a position starts at
// the threads that its kernel items wait for, and follows daughter links from
// there, as the expression 1+ does in the paper. It may hold too much, which
// costs time, but never too little. So it is worked out only when there is a
// choice between instances, and a parse that has none never pays for it.
type addresses struct {
	suspended []suspended // by prefix
	inUse     []link.PrefixID
	resumable []*roaring.Bitmap // by position; nil until needed
	size      int               // of those, in bytes

	// Of the address being worked out:
	awaited    []threadID
	missing    []int32 // earlier positions whose addresses it needs
	walks      tuple.Table
	members    []uint32
	intersects []uint32
}

// suspended is the instances with one prefix.
type suspended struct {
	list   []uint32 // ascending
	bitmap roaring.Bitmap
	copied int // from list to bitmap
}

func (a *addresses) reset() {
	for _, prefix := range a.inUse {
		s := &a.suspended[prefix]
		s.list, s.copied = s.list[:0], 0
		s.bitmap.Clear()
	}
	clear(a.resumable)
	a.inUse, a.resumable, a.size = a.inUse[:0], a.resumable[:0], 0
}

func (a *addresses) add(prefix link.PrefixID, id instanceID) {
	s := &a.suspended[prefix]
	if len(s.list) == 0 {
		a.inUse = append(a.inUse, prefix)
	}
	s.list = append(s.list, uint32(id))
}

// With a treebank grammar the bound has removed most of what an address would,
// and addresses cost a tenth more than they save. So under a bound they serve only
// a choice among many instances, or a sentence that has taken many steps for the
// size of the grammar.
const (
	manyInstances    = 256
	manyStepsForRule = 50
)

// usesAddress reports whether a choice among so many instances calls for one.
func (c *Chart) usesAddress(choices int) bool {
	if c.NoAddresses || choices <= 1 {
		return false
	}
	return c.bound == nil || choices >= manyInstances || c.meter.Steps > manyStepsForRule*int64(len(c.Links.Steps))
}

// candidates returns the instances with a prefix that may be resumed at a
// position. The result is good until the next call.
func (c *Chart) candidates(prefix link.PrefixID, position int32) []uint32 {
	if list := c.suspended[prefix].list; !c.usesAddress(len(list)) {
		return list
	}
	return c.intersect(c.resumableAt(position), prefix)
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
	a.intersects = slices.Grow(a.intersects[:0], size)[:size]
	both.ToExistingArray(&a.intersects)
	return a.intersects
}

// resumableAt returns the address of a position before the current one. An
// address may depend on a long chain of earlier ones, so this does not recurse.
func (c *Chart) resumableAt(position int32) *roaring.Bitmap {
	if len(c.resumable) == 0 {
		c.resumable = append(c.resumable, make([]*roaring.Bitmap, len(c.input))...)
	}
	if c.resumable[position] != nil {
		return c.resumable[position]
	}
	for c.missing = append(c.missing[:0], position); len(c.missing) > 0; {
		depth := len(c.missing)
		at := c.missing[depth-1]
		if c.resumable[at] == nil {
			if c.findAwaited(at); len(c.missing) > depth {
				continue
			}
			c.resumable[at] = c.followDaughters(at)
		}
		c.missing = c.missing[:depth-1]
	}
	return c.resumable[position]
}

// followDaughters returns the instances of the awaited threads, and of their
// daughters as far as these can start the next component.
func (c *Chart) followDaughters(position int32) *roaring.Bitmap {
	c.traversal++
	c.members = c.members[:0]
	for i := 0; i < len(c.awaited); i++ {
		t := &c.threads[c.awaited[i]]
		if t.visited == c.traversal {
			continue
		}
		t.visited = c.traversal
		for id := t.instances; id != noInstance; id = c.instances[id].next {
			c.meter.Steps++
			c.members = append(c.members, uint32(id))
			for _, lead := range c.Links.Prefixes[c.instances[id].prefix].Leading {
				if c.input[position].Starts.Has(lead.Symbol) {
					c.awaited = append(c.awaited, c.heldBy(id, lead.Held))
				}
			}
		}
	}
	slices.Sort(c.members)
	const emptyBitmap = 200
	c.size += emptyBitmap + 2*len(c.members)
	return roaring.BitmapOf(c.members...)
}
