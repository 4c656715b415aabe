package onepass

import (
	"slices"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
)

type addressID int32

const noAddress addressID = 0

// addresses say which instances the stack is waiting for at a vertex, as those of package
// chart do. An address may have too many, which costs time, but never too few.
//
// Take blocks that stand each in the middle of the last:
//
//	S(x z y) -> A(x, y) S(z)    A("a" x, "c" y) -> A(x, y)    A("a", "c") ->
//
// After "a a a a c c" the stack is A¹ S. Its state waits for the A² that goes with that A¹,
// so the address has the instance of A¹'s thread, which is of the second rule. After one more
// "c" the state waits for the daughter of that rule. So the address has the instance that
// the one below holds. The last "c" then resumes that alone.
type addresses struct {
	table     *table
	frames    *frameStore
	instances *instanceStore
	effort    *effort
	input     cfg.Input

	members []instanceID // of all addresses, one after the other
	ends    []int32      // by address, where it ends in members
	visited []addressID  // by thread, the latest address that has its instances

	// Of the address being worked out:
	awaited []threadID
	missing []vertex // those whose addresses are needed, last first
	path    []frame
}

// A vertex is a frame with its siblings, and the position at which they end.
type vertex struct {
	frame    frameID
	position int32
}

func (a *addresses) reset(input cfg.Input) {
	a.input = input
	a.members = a.members[:0]
	a.ends = append(a.ends[:0], 0)
	a.visited = a.visited[:0]
}

func (a *addresses) bytes() int { return 4 * (len(a.members) + len(a.ends) + len(a.visited)) }

// at returns the address of a vertex before the current position, or nothing if the parse
// must stop. An address may depend on a long chain of lower ones, so this does not recurse.
func (a *addresses) at(v vertex) []instanceID {
	for a.missing = append(a.missing[:0], v); len(a.missing) > 0; {
		depth := len(a.missing)
		if next := a.missing[depth-1]; a.frames.list[next.frame].address == noAddress {
			if !a.findAwaited(next) {
				return nil
			}
			if len(a.missing) > depth {
				continue
			}
			a.frames.list[next.frame].address = a.followDaughters(next.position)
		}
		a.missing = a.missing[:depth-1]
	}
	return a.known(v.frame)
}

// known returns an address that is worked out, and pays for a look at all of it.
func (a *addresses) known(id frameID) []instanceID {
	address := a.frames.list[id].address
	members := a.members[a.ends[address-1]:a.ends[address]]
	a.effort.spend(len(members))
	return members
}

// findAwaited collects the threads whose next component the state of a vertex waits for. It
// adds to missing the addresses that it could not do without, and reports whether the parse
// may go on.
func (a *addresses) findAwaited(v vertex) bool {
	a.awaited = a.awaited[:0]
	waits := a.table.waits(a.frames.list[v.frame].state)
	for i := range waits {
		w := &waits[i]
		if !a.input[v.position].Starts.Has(w.symbol) {
			continue
		}
		a.path = slices.Grow(a.path[:0], len(w.passed))[:len(w.passed)]
		a.frames.paths(v.frame, w.passed, a.path, func(below frameID) { a.await(w, below) })
	}
	return a.effort.err == nil
}

// await adds what w waits for after the frames of a.path, which lie on below.
func (a *addresses) await(w *wait, below frameID) {
	in := a.instances
	switch {
	case w.sought.place != noPlace:
		a.awaited = append(a.awaited, a.path[w.sought.place].thread)
	case w.other.place != noPlace:
		for h := in.threads[in.extendedBy(&a.path[w.other.place])].holds; h != noHold; h = in.holds[h].next {
			a.effort.spend(1)
			a.awaitHeld(w, in.holds[h].holder)
		}
	case a.frames.list[below].address == noAddress:
		a.missing = append(a.missing, vertex{frame: below, position: a.path[0].start})
	default:
		for _, id := range a.known(below) {
			a.awaitHeld(w, id)
		}
	}
}

func (a *addresses) awaitHeld(w *wait, holder instanceID) {
	if a.instances.instances[holder].prefix == w.from {
		a.awaited = append(a.awaited, a.instances.heldBy(holder, w.sought.held))
	}
}

// followDaughters makes an address of the instances of the awaited threads, and of their
// held daughters as far as these can start the next component.
func (a *addresses) followDaughters(position int32) addressID {
	in, address := a.instances, addressID(len(a.ends))
	a.visited = append(a.visited, make([]addressID, len(in.threads)-len(a.visited))...)
	for i := 0; i < len(a.awaited); i++ {
		thread := a.awaited[i]
		if a.visited[thread] == address {
			continue
		}
		a.visited[thread] = address
		for id := in.threads[thread].instances; id != noInstance; id = in.instances[id].sibling {
			a.addMember(id, a.input[position])
		}
	}
	a.effort.spend(len(a.awaited))
	a.ends = append(a.ends, int32(len(a.members)))
	return address
}

func (a *addresses) addMember(id instanceID, next *cfg.Token) {
	prefix := a.instances.instances[id].prefix
	if prefix == link.NoPrefix {
		return
	}
	a.members = append(a.members, id)
	for _, opener := range a.table.links.Prefixes[prefix].Openers {
		if next.Starts.Has(opener.Symbol) {
			a.awaited = append(a.awaited, a.instances.heldBy(id, opener.Held))
		}
	}
}
