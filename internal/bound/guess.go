package bound

import (
	"fmt"

	"github.com/glr/glr/internal/budget"
)

const (
	// guessWork is what a guess may take, in steps. That is a second or two.
	guessWork = 4_000_000
	// guessRounds of tightening close most of the gap that tightening can.
	guessRounds = 8
	// firstPenalty leaves hardly any discontinuity that a sentence can do without.
	firstPenalty Cost = 4 * perNat
	// lastPenalty is nearly as hard as none.
	lastPenalty Cost = perNat / 8
)

// Guess makes attempts that each find a good derivation, but perhaps not the best. It
// ignores what they say, and ends after a fixed amount of work, with or without any.
//
// Each attempt finds the best derivation under a penalty for every component of a
// discontinuous rule. That is quick, since the derivations that only the cover has need
// many such components, and real ones few. Each penalty is half the one before.
func (s *Searcher) Guess(task Task) error {
	if err := s.prepare(task); err != nil {
		return err
	}
	if err := s.prepareGuess(); err != nil {
		return err
	}
	s.Meter.MaxSteps = s.Meter.Steps + guessWork/2
	defer func() { s.Meter.MaxSteps = 0 }()
	honest := s.grid.prices.split
	var penalised split
	for penalty := firstPenalty; penalty >= lastPenalty; penalty /= 2 {
		penalised.copyFrom(honest)
		penalised.penalise(s.Model.cover, penalty)
		if err := s.attemptBest(&penalised); err != nil || s.Model.contextFree {
			return err
		}
	}
	return nil
}

// attemptBest makes the attempt for the best derivation under a split, if the scale can hold it.
func (s *Searcher) attemptBest(costs *split) error {
	g, d := &s.grid, &s.descent
	s.Meter.Steps += passWork(&g.layout)
	if err := g.fillInside(costs, s.Meter); err != nil {
		return err
	}
	d.reset(g, s.Meter)
	cost := d.settle(d.root, g.prices.infinite()-1)
	if cost >= g.prices.infinite() {
		return d.err
	}
	_, _, err := s.attempt(cost)
	return err
}

// prepareGuess fills the grid, and tightens it as far as half of the work allows.
func (s *Searcher) prepareGuess() error {
	g := &s.grid
	if passWork(&g.layout) > guessWork/2 {
		return fmt.Errorf("%w: the sentence is too long for a guess", budget.ErrLimit)
	}
	s.tightener.reset()
	for g.prices.shift = s.firstShift(); ; g.prices.shift = min(g.prices.shift+coarser, maxShift) {
		if err := g.fillInside(&s.Model.split, s.Meter); err != nil {
			return err
		}
		if g.best() < g.prices.infinite()-headroom || g.prices.shift == maxShift {
			break
		}
	}
	s.floor = g.best()
	rounds := min(guessRounds, guessWork/2/roundWork(&g.layout))
	if rounds == 0 || !s.canTighten() || s.floor == g.prices.infinite() {
		return nil
	}
	return s.tighten(int(rounds))
}

// Ceiling returns a log-probability that no derivation of the last task exceeds.
func (s *Searcher) Ceiling() float64 { return s.grid.prices.logProb(s.floor) }
