package batch

import (
	"runtime/debug"
	"sync"
)

const (
	// manyTokens take some tens of megabytes from the line to the tree.
	manyTokens = 100_000
	// lazyPercent lets the heap grow fivefold between collections.
	lazyPercent = 400
)

// collector is the state of SpareCollector.
var collector struct {
	sync.Mutex
	jobs   int // that are being spared
	before int // the percentage from before the first of them
}

// SpareCollector makes collections rarer while a sentence of many tokens is worked on, until
// release is called. Nearly all that such a sentence allocates lives until its record is
// written, so they would find little. The limit of [Limits.HoldHeap] still holds, and like
// that, this is for a command to decide.
func SpareCollector(tokens int) (release func()) {
	if tokens < manyTokens {
		return func() {}
	}
	collector.Lock()
	defer collector.Unlock()
	collector.jobs++
	if collector.jobs == 1 {
		collector.before = debug.SetGCPercent(lazyPercent)
		if collector.before < 0 || collector.before > lazyPercent { // GOGC asks for fewer still
			debug.SetGCPercent(collector.before)
		}
	}
	return releaseCollector
}

func releaseCollector() {
	collector.Lock()
	defer collector.Unlock()
	collector.jobs--
	if collector.jobs == 0 {
		debug.SetGCPercent(collector.before)
	}
}
