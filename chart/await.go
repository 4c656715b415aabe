package chart

import (
	"slices"

	"github.com/glr/glr/chart/internal/link"
)

// A walk looks for the thread that a kernel waits for. A 2LR state has forgotten
// what lies before the dot, so the walk goes down the stack as a reduction would.
//
// In the package's example, the kernel at 3 waits for a VP². The walk passes N and
// AUX, and finds the thread t on the arc VP¹. The kernel at 4 waits for one too.
// That walk passes ADV, and then has a whole component of adverb. So the thread is
// one that an instance of adverb holds, which the address at 3 must have: t again.
type walk struct {
	pattern  link.PatternID // what the kernel lacks, and what was passed
	position int32
	sought   link.Slot // of the daughter whose thread is wanted

	// Another daughter that the component resumes, if one was passed, and the
	// thread that it extends. The instance must hold that too, which narrows the choice.
	other      link.Slot
	otherHolds threadID
}

// findAwaited collects the threads whose next component a kernel waits for at a
// position. It adds to missing the addresses that it could not do without.
func (a *addresses) findAwaited(position int32) {
	a.awaited = a.awaited[:0]
	a.walks.Reset()
	cover := a.links.Cover
	for suffix := range a.stack.openSuffixes(position) {
		x := cover.Suffixes[suffix].First
		if cover.Symbols[x].Component == 0 || !a.input[position].Starts.Has(x) {
			continue
		}
		for _, p := range a.links.PatternsOf[suffix] {
			a.addWalk(walk{pattern: p, position: position, sought: a.links.Patterns[p].Slot, other: link.NoSlot})
		}
	}
	for n := int32(0); int(n) < a.walks.Len(); n++ {
		w := a.walk(n)
		if w.position < position {
			a.awaitHeld(w)
		}
		a.walkOn(w)
	}
}

func (a *addresses) addWalk(w walk) {
	a.meter.Steps++
	a.walks.Number(int32(w.pattern), w.position, int32(w.sought), int32(w.other), int32(w.otherHolds))
}

func (a *addresses) walk(number int32) walk {
	key := a.walks.Tuple(number)
	return walk{
		pattern:    link.PatternID(key[0]),
		position:   key[1],
		sought:     link.Slot(key[2]),
		other:      link.Slot(key[3]),
		otherHolds: threadID(key[4]),
	}
}

// walkOn takes a walk one arc further down.
func (a *addresses) walkOn(w walk) {
	for _, p := range a.stack.popsAt(w.position, w.pattern) {
		slot := a.links.Patterns[p.longer].Slot
		for id := p.cheapest; id != noThread; id = a.threads.at(id).sibling {
			thread := a.threads.at(id)
			next := w
			next.pattern = p.longer
			next.position = thread.span.Start
			switch {
			case slot == w.sought:
				a.awaited = append(a.awaited, id)
				continue
			case thread.previous != noThread:
				next.other = slot
				next.otherHolds = thread.previous
			case slot == w.other: // it starts in this component, so no instance holds it
				next.other = link.NoSlot
				next.otherHolds = noThread
			}
			a.addWalk(next)
		}
	}
}

// awaitHeld looks for the thread among the instances that the walk's pattern
// resumes, if that is a whole component.
func (a *addresses) awaitHeld(w walk) {
	for _, r := range a.links.Patterns[w.pattern].Reductions {
		if !a.stack.expects(w.position, r.LHS) {
			continue
		}
		if a.byPosition[w.position] == nil {
			a.missing = append(a.missing, w.position)
			return
		}
		for _, id := range r.Prefixes {
			a.awaitHeldBefore(w, &a.links.Prefixes[id])
		}
	}
}

// awaitHeldBefore takes the thread from the instances that can go on to a prefix.
func (a *addresses) awaitHeldBefore(w walk, to *link.Prefix) {
	// The sought daughter has no earlier component in the pattern, so it is resumed.
	index := slices.IndexFunc(to.Resumes, func(d link.Daughter) bool { return d.Slot == w.sought })
	held := to.Resumes[index].Held
	address := a.byPosition[w.position]
	if w.other == link.NoSlot {
		for _, id := range a.intersect(address, to.Parent) {
			a.awaited = append(a.awaited, a.instances.heldBy(instanceID(id), held))
		}
		return
	}
	for h := a.threads.at(w.otherHolds).holders; h != noHolder; h = a.instances.holder(h).next {
		a.meter.Steps++
		if holder := a.instances.holder(h); holder.prefix == to.Parent && address.Contains(uint32(holder.instance)) {
			a.awaited = append(a.awaited, a.instances.heldBy(holder.instance, held))
		}
	}
}
