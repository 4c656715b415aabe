package shard

// A Dealer gives each sentence to the shard with the least work so far, and among
// equals to the first. So two shards differ by at most one sentence's work, and
// the input need not be known ahead. All shards deal alike, and each keeps its own.
type Dealer struct {
	own   int
	hands []hand // a heap, with the next taker first
}

// NewDealer returns the dealer of a shard that is not the whole run.
func NewDealer(s Shard) *Dealer {
	d := &Dealer{s.Index, make([]hand, s.Count)}
	for i := range d.hands {
		d.hands[i].index = i + 1
	}
	return d
}

// Deal reports whether the next sentence is this shard's.
func (d *Dealer) Deal(work int64) bool {
	taker := d.hands[0].index
	d.hands[0].work += max(work, 1)
	d.siftDown()
	return taker == d.own
}

func (d *Dealer) siftDown() {
	h := d.hands
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].precedes(h[child]) {
			child++
		}
		if h[i].precedes(h[child]) {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}

// longestWeighed keeps sums from overflowing. Longer sentences meet a limit,
// unless they take linear time.
const longestWeighed = 1000

// ParsingWork guesses at the work for a sentence. The bound takes cubic time.
func ParsingWork(tokens int) int64 {
	n := int64(min(tokens, longestWeighed))
	return n * n * max(n, int64(tokens))
}

type hand struct {
	work  int64
	index int
}

func (h hand) precedes(other hand) bool {
	return h.work < other.work || h.work == other.work && h.index < other.index
}
