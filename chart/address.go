package chart

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/stack"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/tuple"
)

// addresses are Kallmeyer & Maier's address constraints, evaluated against the
// partial derivation.
//
// Their parser resumes an instance if its address language meets that of the
// top of the stack. Here an address is the set of threads that it denotes, as
// a bitmap, and the test is an intersection. The address of a position starts at
// the threads that its kernels wait for (await.go), and follows held daughters from
// there, as the expression 1+ does in the paper. It may have too much, which
// costs time, but never too little. So it is worked out only when there is a
// choice between instances, and a parse that has none never pays for it.
type addresses struct {
	off       bool
	links     *link.Table
	stack     *stack.Stack
	threads   *threadStore
	instances *instanceStore

	input     cfg.Input
	meter     *budget.Meter
	firstStep int64 // of the meter, in this parse
	inForce   bool  // for the reductions that end at the current position

	byPosition  []address                    // empty until one is needed
	members     []threadID                   // of the small addresses
	bitmaps     []*roaring.Bitmap            // the large ones
	bitmapBytes int                          // their size
	byPrefix    map[link.PrefixID]*suspended // as far as needed

	// Of the address being worked out:
	attempt uint32      // counts the calls of findAwaited
	awaited []threadID  // each once
	missing []int32     // the positions whose addresses are needed, last first
	walks   []walk      // done and to do
	walked  tuple.Table // the same as a set

	chosen []instanceID // the latest result of narrow
	values []uint32     // scratch
}

// An address is a bitmap, or just a list if it has few threads.
type address struct {
	known bool
	size  int32 // how many threads it has
	index int32 // into bitmaps, or of the first of its members
}

// fewThreads is the size up to which a list is searched sooner than a bitmap is made.
const fewThreads = 16

// suspended is the threads in which the instances with one prefix are suspended.
type suspended struct {
	threads roaring.Bitmap
	copied  int // how many of the instances have theirs in it
}

func (a *addresses) reset(input cfg.Input, meter *budget.Meter) {
	a.input = input
	a.meter = meter
	a.firstStep = meter.Steps
	a.byPrefix = nil
	a.byPosition = a.byPosition[:0]
	a.members = a.members[:0]
	clear(a.bitmaps)
	a.bitmaps = a.bitmaps[:0]
	a.bitmapBytes = 0
	a.attempt = 0
}

// Where the stack is so wide that its levels are merged, as with a treebank grammar, it
// waits for nearly every thread, and the addresses cost more than they save. There they
// come into force only after so many steps for each prefix of the grammar, which a small
// grammar with a loose cover soon takes. This changes the time, never the result.
const manyStepsPerPrefix = 1000

func (a *addresses) nextPosition() {
	isSlow := a.meter.Steps-a.firstStep > manyStepsPerPrefix*int64(len(a.links.Prefixes))
	a.inForce = !a.off && (!a.stack.HasMerged() || isSlow)
}

func (a *addresses) bytes() int { return bytesOf(a.byPosition) + bytesOf(a.members) + a.bitmapBytes }

// has reports whether the address of a position has a thread. The thread remembers
// the answer, since all its instances will ask.
func (a *addresses) has(position int32, id threadID) bool {
	return a.threads.at(id).allowedAt == position || a.lookUp(position, id)
}

func (a *addresses) lookUp(position int32, id threadID) (found bool) {
	thread := a.threads.at(id)
	if thread.refusedAt == position {
		return false
	}
	if address := a.at(position); address.size <= fewThreads {
		found = slices.Contains(a.members[address.index:][:address.size], id)
	} else {
		found = a.bitmaps[address.index].Contains(uint32(id))
	}
	if found {
		thread.allowedAt = position
	} else {
		thread.refusedAt = position
	}
	return found
}

// candidates is narrow, if there is a choice and addresses are in force.
func (a *addresses) candidates(position int32, prefix link.PrefixID) (_ []instanceID, untested bool) {
	if all := a.instances.byPrefix[prefix]; len(all) <= 1 || !a.inForce {
		return all, false
	}
	return a.narrow(position, prefix)
}

// narrow returns instances with a prefix, among which are all that may be resumed
// at a position, and whether they have yet to be tested. If they are fewer than the threads
// of the address, testing each is the quicker way to intersect. Those that end after the
// position come last. The result is good until the next call.
func (a *addresses) narrow(position int32, prefix link.PrefixID) (_ []instanceID, untested bool) {
	address, all := a.at(position), a.instances.byPrefix[prefix]
	if len(all) <= int(address.size) {
		return all, true
	}
	a.chosen = a.intersect(a.chosen[:0], address, prefix)
	return a.chosen, false
}

// intersect appends the instances with a prefix whose threads an address has.
func (a *addresses) intersect(chosen []instanceID, address address, prefix link.PrefixID) []instanceID {
	if address.size <= fewThreads {
		for _, thread := range a.members[address.index:][:address.size] {
			chosen = a.appendInstances(chosen, thread, prefix)
		}
		return chosen
	}
	for thread := range roaring.Values(roaring.And(a.bitmaps[address.index], a.threadsOf(prefix))) {
		chosen = a.appendInstances(chosen, threadID(thread), prefix)
	}
	return chosen
}

// threadsOf returns the threads in which the instances with a prefix are suspended.
func (a *addresses) threadsOf(prefix link.PrefixID) *roaring.Bitmap {
	if a.byPrefix == nil {
		a.byPrefix = map[link.PrefixID]*suspended{}
	}
	s := a.byPrefix[prefix]
	if s == nil {
		s = new(suspended)
		a.byPrefix[prefix] = s
	}
	for _, id := range a.instances.byPrefix[prefix][s.copied:] {
		s.threads.Add(uint32(a.instances.at(id).thread))
		s.copied++
	}
	return &s.threads
}

func (a *addresses) appendInstances(chosen []instanceID, thread threadID, prefix link.PrefixID) []instanceID {
	for id := a.threads.at(thread).instances; id != noInstance; id = a.instances.at(id).next {
		a.meter.Steps++
		if a.instances.at(id).prefix == prefix {
			chosen = append(chosen, id)
		}
	}
	return chosen
}

// at returns the address of a position before the current one. An address may
// depend on a long chain of earlier ones, so this does not recurse.
func (a *addresses) at(position int32) address {
	if len(a.byPosition) == 0 {
		a.byPosition = append(a.byPosition, make([]address, len(a.input))...)
	}
	if a.byPosition[position].known {
		return a.byPosition[position]
	}
	for a.missing = append(a.missing[:0], position); len(a.missing) > 0; {
		depth := len(a.missing)
		next := a.missing[depth-1]
		if !a.byPosition[next].known {
			a.findAwaited(next)
			if len(a.missing) > depth {
				continue
			}
			a.followDaughters(next)
			a.byPosition[next] = a.keepAwaited()
		}
		a.missing = a.missing[:depth-1]
	}
	return a.byPosition[position]
}

// followDaughters awaits the daughters that the instances of the awaited threads
// hold, as far as these can start the next component at a position.
func (a *addresses) followDaughters(position int32) {
	starts := a.input[position].Starts
	for i := 0; i < len(a.awaited); i++ {
		for id := a.threads.at(a.awaited[i]).instances; id != noInstance; id = a.instances.at(id).next {
			a.meter.Steps++
			for _, opener := range a.links.Prefixes[a.instances.at(id).prefix].Openers {
				if starts.Has(opener.Symbol) {
					a.await(a.instances.heldBy(id, opener.Held))
				}
			}
		}
	}
}

// keepAwaited returns the awaited threads as an address.
func (a *addresses) keepAwaited() address {
	kept := address{known: true, size: int32(len(a.awaited))}
	if kept.size <= fewThreads {
		kept.index = int32(len(a.members))
		for _, id := range a.awaited { // too few for a call to copy
			a.members = append(a.members, id)
		}
		return kept
	}
	a.values = a.values[:0]
	for _, id := range a.awaited {
		a.values = append(a.values, uint32(id))
	}
	slices.Sort(a.values)
	kept.index = int32(len(a.bitmaps))
	a.bitmaps = append(a.bitmaps, roaring.BitmapOf(a.values...))
	const emptyBitmap = 200
	a.bitmapBytes += emptyBitmap + 2*len(a.values)
	return kept
}
