package chart

import (
	"github.com/glr/glr/internal/container/heap"
)

// The agenda holds the work that is left at the current position. It gives out the
// spans from narrow to wide.
type agenda struct {
	firstItem []itemID         // by start position, the head of a list
	nextItem  []itemID         // by item, the rest of that list
	starts    heap.Heap[int32] // the positions whose list is not empty, highest first
	threads   []threadID       // of the current span
}

func (a *agenda) reset(positions int) {
	a.firstItem = append(a.firstItem[:0], make([]itemID, positions)...)
	a.nextItem = append(a.nextItem[:0], noItem)
	a.starts = a.starts[:0]
	a.threads = a.threads[:0]
}

// nextStart returns the start of the narrowest span that has items. If there is
// none it returns current, and false.
func (a *agenda) nextStart(current int32) (start int32, ok bool) {
	if len(a.starts) == 0 {
		return current, false
	}
	return a.starts.Pop(), true
}

// addItem takes the items of a position in the order of their ids.
func (a *agenda) addItem(id itemID, start int32) {
	if a.firstItem[start] == noItem {
		a.starts.Push(int32(len(a.firstItem))-start, start)
	}
	a.nextItem = append(a.nextItem[:id], a.firstItem[start])
	a.firstItem[start] = id
}

func (a *agenda) takeItem(start int32) itemID {
	id := a.firstItem[start]
	a.firstItem[start] = a.nextItem[id]
	return id
}

func (a *agenda) addThread(id threadID) { a.threads = append(a.threads, id) }

func (a *agenda) takeThread() threadID {
	if len(a.threads) == 0 {
		return noThread
	}
	id := a.threads[len(a.threads)-1]
	a.threads = a.threads[:len(a.threads)-1]
	return id
}
