package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/stack"
	"github.com/glr/glr/internal/container/heap"
)

type gatheringID int32

const noGathering gatheringID = 0

// A gathering is the gather steps that put each of some arcs before one item. It waits
// for the span from the start of its next arc to the current position.
type gathering struct {
	longer link.PatternID // the item's pattern, with the symbol of the arcs

	// As in the item:
	slots   int32
	resumes instanceID
	closed  daughters

	thread threadID    // of the next arc
	wider  stack.Range // the other arcs
	next   gatheringID // that waits for the same span
}

// The agenda holds the gatherings that are left at the current position. It gives out
// their spans from narrow to wide, so that all work on one span is done at one time.
type agenda struct {
	gatherings []gathering
	waiting    []gatheringID    // by start, the head of a list
	starts     heap.Heap[int32] // those whose list is not empty, highest first
}

func (a *agenda) reset(positions int) {
	a.waiting = append(a.waiting[:0], make([]gatheringID, positions)...)
	a.starts = a.starts[:0]
}

func (a *agenda) nextPosition() { a.gatherings = append(a.gatherings[:0], gathering{}) }

func (a *agenda) bytes() int { return bytesOf(a.gatherings) + bytesOf(a.waiting) }

func (a *agenda) isEmpty() bool { return len(a.starts) == 0 }

// at returns a gathering. The pointer is good until the next add.
func (a *agenda) at(id gatheringID) *gathering { return &a.gatherings[id] }

// add adds the gathering that puts the arc first, and then each wider one, before an item.
func (a *agenda) add(it *item, longer link.PatternID, first stack.Arc, wider stack.Range) {
	id := gatheringID(len(a.gatherings))
	g := lengthen(&a.gatherings)
	g.longer = longer
	g.slots = it.slots
	g.resumes = it.resumes
	g.closed = it.closed
	g.thread = first.Thread
	g.wider = wider
	g.next = a.enter(id, first.Start)
}

// enter puts a gathering at the head of the list for a start, and returns the one after it.
func (a *agenda) enter(id gatheringID, start int32) (next gatheringID) {
	next = a.waiting[start]
	a.waiting[start] = id
	if next == noGathering {
		a.addStart(start)
	}
	return next
}

// addStart is kept apart so that enter can be inlined.
//
//go:noinline
func (a *agenda) addStart(start int32) { a.starts.Push(int32(len(a.waiting))-start, start) }

// take returns the head of the list for the narrowest span.
func (a *agenda) take() (start int32, first gatheringID) {
	start = a.starts.Pop()
	first = a.waiting[start]
	a.waiting[start] = noGathering
	return start, first
}
