package bound

// A pace decides when the bound is tightened. It changes how long a search takes, never
// what it finds, and it looks at counted work rather than at a clock.
//
// The work of a descent grows exponentially with the gap between the cover's best and
// the grammar's. Tightening narrows the gap, but makes the descent start afresh. So it
// comes in batches of rounds, each larger than the last, and a batch is due when the
// descent has taken a part of the time that it will.
type pace struct {
	roundWork int64 // what a round costs, in steps
	batch     int   // the rounds of the next
	since     int64 // the steps before the present descent
}

// SumsPerStep is about how many sums the vector loops do in the time of a step. It is an
// order of magnitude, and only sets the pace.
const SumsPerStep = 1000

// These were chosen on held-out training sentences of Alpino, Latin and Greek.
var (
	firstBatch = int(3)
	growth     = 2.0
	// mostRounds is the length of a batch after which little is left to gain.
	mostRounds = int(48)
	// leastRoundWork stands for the part of a round that is not sums.
	leastRoundWork = int64(1000)
	patience       = 1.0
)

func newPace(sumsInPass, steps int64) pace {
	return pace{roundWork: leastRoundWork + 3*sumsInPass/SumsPerStep, batch: firstBatch, since: steps}
}

// rounds returns how many rounds are due after so many steps in all.
func (p *pace) rounds(steps int64) int {
	rounds := p.batch
	if rounds > mostRounds || float64(steps-p.since) < patience*float64(int64(rounds)*p.roundWork) {
		return 0
	}
	p.batch = int(float64(p.batch)*growth + 0.5)
	p.since = steps
	return rounds
}
