package bound

// A pace decides how far each attempt raises the threshold, and when the bound is
// tightened. It changes how long a search takes, never what it finds, and it
// looks at counted work rather than at a clock.
//
// The work of an attempt grows exponentially with the threshold, so attempts
// should be a constant factor apart: then the failed ones cost little, and the
// last overshoots little. Tightening gets as much time as the search takes.
type pace struct {
	rise      Cost  // from one threshold to the next
	lastWork  int64 // the steps of the latest attempt
	roundWork int64 // what a round of tightening costs, in an engine's steps
}

// SumsPerStep is about how many sums the vector loops do in the time that an engine
// takes for a step. It is an order of magnitude, and only sets the pace.
const SumsPerStep = 1000

// The first two were chosen on training sentences of Alpino, where the time
// depends little on them. The others are estimates.
const (
	firstRise Cost = perNat * 3 / 2
	// fewestRounds pay for the outside pass that must follow them.
	fewestRounds = 4
	// leastRoundWork stands for the part of a round that is not sums.
	leastRoundWork = 300
	// mostRounds is the length of a batch after which little is left to gain.
	mostRounds = 40
)

func newPace(sumsInRound int64) pace {
	return pace{rise: firstRise, roundWork: leastRoundWork + sumsInRound/SumsPerStep}
}

// nextRise doubles the rise while it adds little work.
func (p *pace) nextRise(work int64) Cost {
	if 2*work <= 3*p.lastWork {
		p.rise = min(2*p.rise, maxCost)
	}
	p.lastWork = work
	return p.rise
}

// rounds returns how many rounds of tightening an attempt's work pays for.
func (p *pace) rounds(work int64) int {
	if rounds := int(min(work/p.roundWork, mostRounds)); rounds >= fewestRounds {
		return rounds
	}
	return 0
}

// noteGain starts afresh after a tightening that helped, and puts the next one
// off after one that did not.
func (p *pace) noteGain(gain Cost) {
	if gain >= p.rise {
		p.rise = firstRise
		p.lastWork = 0
	} else {
		p.roundWork *= 2
	}
}
