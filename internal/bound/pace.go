package bound

// A pace decides how far the root's limit rises from one trial to the next, and when the
// bound is tightened. It changes how long a search takes, never what it finds, and it
// looks at counted work rather than at a clock.
//
// The work of a descent grows exponentially with the distance from the cover's best to
// the grammar's. Tightening shortens that, but makes the descent start afresh. So it
// comes in batches of rounds, each twice as large as the last, and a batch is due when the
// descent has taken some part of the time that it will.
type pace struct {
	rise     Cost
	lastWork int64 // the steps of the latest trial
	work     int64 // those of the descent

	roundWork int64 // what a round costs, in steps
	batch     int   // the rounds of the next
}

// SumsPerStep is about how many sums the vector loops do in the time of a step. It is an
// order of magnitude, and only sets the pace.
const SumsPerStep = 1000

// These were chosen on held-out training sentences of Alpino, Latin and Greek, where half
// or twice as much makes little difference.
const (
	// rootRise about doubles the work of a trial.
	rootRise Cost = 2 * perNat
	// nodeRise is how far above its cost any other node is first tried. Too little repeats
	// trials, and too much follows rules that a cheaper one would have ruled out.
	nodeRise Cost = 4 * perNat
	// thresholdRise is from one attempt to the next, while there are too few derivations.
	thresholdRise Cost = perNat

	firstBatch = 3
	// lastBatch is one after which little is left to gain.
	lastBatch = 48
	// patience is the part of a batch's time after which it is due.
	patience = 0.45
	// passesPerRound counts the outside pass and the margins as two inside passes.
	passesPerRound = 3
	// leastRoundWork stands for the part of a round that is not sums.
	leastRoundWork = 1000
)

func newPace(l *layout) pace { return pace{rise: rootRise, roundWork: roundWork(l), batch: firstBatch} }

func passWork(l *layout) int64  { return l.sums() / SumsPerStep }
func roundWork(l *layout) int64 { return leastRoundWork + passesPerRound*passWork(l) }

// noteTrial takes the steps of a trial that failed, and doubles the rise while it adds little work.
func (p *pace) noteTrial(work int64) {
	if 4*work <= 5*p.lastWork {
		p.rise = min(2*p.rise, maxCost)
	}
	p.lastWork = work
	p.work += work
}

// takeBatch returns how many rounds are due. If there are any, a new descent starts.
func (p *pace) takeBatch() (rounds int) {
	if p.batch > lastBatch || float64(p.work) < patience*float64(int64(p.batch)*p.roundWork) {
		return 0
	}
	rounds = p.batch
	*p = pace{rise: rootRise, roundWork: p.roundWork, batch: 2 * rounds}
	return rounds
}

// A widening is the threshold of the attempts. Their work grows exponentially with it, so
// they should be a constant factor apart: then those that fail cost little, and the last
// overshoots little.
type widening struct {
	threshold, rise Cost

	// Of the attempt before:
	kept       int
	sufficient Cost
}

// raise follows an attempt with so many nodes kept. No derivation below next was missing,
// and sufficient is a threshold that is sure to do, or never.
func (w *widening) raise(kept int, next, sufficient Cost) {
	if 2*kept <= 3*w.kept {
		w.rise = min(2*w.rise, maxCost)
	}
	w.threshold = min(max(w.threshold+w.rise, next), sufficient)
	if sufficient == w.sufficient && sufficient < never { // it seems that no lower one will do
		w.threshold = sufficient
	}
	w.kept = kept
	w.sufficient = sufficient
}
