package bound

import (
	"errors"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/cfg/scores"
)

// An Attempt runs an engine under the table's threshold. If that gives enough
// derivations, it returns the log-probability of the worst one needed.
type Attempt func(*Table) (worst float64, enough bool, err error)

// ErrNoCover says that not even the cover derives the sentence.
var ErrNoCover = errors.New("the cover does not derive the sentence")

// These guesses choose the scale of the cells. If one is wrong, the search is
// repeated at a coarser scale.
const (
	// headroom is how much more than the best derivation's cost a cell must hold.
	headroom = 64 * perNat
	// usualCost is a generous cost for a token of a treebank grammar.
	usualCost = 4 * perNat
	// coarser is by how many bits the scale grows each time.
	coarser = 3
)

// A search is one call of Table.Search.
type search struct {
	table   *Table
	grid    *grid
	meter   *budget.Meter
	attempt Attempt
}

// Search makes attempts under a rising threshold, until the last one has found
// every derivation that is as good as the worst one needed, or all there are.
// The sheet may be nil.
func (t *Table) Search(m *Model, input cfg.Input, sheet *scores.Sheet, meter *budget.Meter, attempt Attempt) error {
	s := search{table: t, grid: &t.grid, meter: meter, attempt: attempt}
	if err := s.prepare(m, input, sheet); err != nil {
		return err
	}
	for shift := firstShift(input.Len()); ; shift = min(shift+coarser, maxShift) {
		t.grid.prices.shift = shift
		outcome, err := s.atThisScale()
		if outcome == found || err != nil {
			return err
		}
		if outcome == nothingPruned || shift == maxShift {
			return s.exhaust()
		}
	}
}

// Exhaust makes one attempt, which finds all derivations that the sheet allows and
// spends nothing on what it forbids.
func (t *Table) Exhaust(m *Model, input cfg.Input, sheet *scores.Sheet, meter *budget.Meter, attempt Attempt) error {
	s := search{table: t, grid: &t.grid, meter: meter, attempt: attempt}
	if err := s.prepare(m, input, sheet); err != nil {
		return err
	}
	return s.exhaust()
}

func (s *search) prepare(m *Model, input cfg.Input, sheet *scores.Sheet) error {
	g := s.grid
	g.prices.reset(m, input)
	g.layout.fit(m, input)
	g.spanCosts.fit(sheet, &g.layout, m.cover)
	return s.meter.Check(g.bytes())
}

func firstShift(tokens int32) (shift uint8) {
	for shift < maxShift && int64(1)<<(16+shift) < int64(tokens)*usualCost+headroom {
		shift++
	}
	return shift
}

// An outcome says how the search at one scale ended.
type outcome uint8

const (
	outOfRange    outcome = iota // the cells cannot hold the costs that matter
	nothingPruned                // there are too few derivations, unless saturated cells hide some
	found
)

func (s *search) atThisScale() (outcome, error) {
	s.table.tightener.reset()
	if err := s.grid.fillInside(&s.grid.prices.model.split, s.meter); err != nil {
		return outOfRange, err
	}
	if s.grid.best() >= s.grid.prices.infinite()-headroom {
		return outOfRange, s.checkCover()
	}
	if err := s.grid.fillOutside(s.meter); err != nil {
		return outOfRange, err
	}
	return s.deepen()
}

// deepen raises the threshold as far as the scale allows.
func (s *search) deepen() (outcome, error) {
	t, infinite := s.table, s.grid.prices.infinite()
	pace := newPace(s.grid.sums)
	for t.threshold = s.grid.best() + firstRise; t.threshold < infinite; {
		t.pruned = false
		before := s.meter.Steps
		worst, enough, err := s.attempt(t)
		sufficient := infinite
		if enough {
			sufficient = s.grid.prices.derivation(worst)
		}
		switch {
		case err != nil || sufficient <= t.threshold:
			return found, err
		case !t.pruned && !enough:
			return nothingPruned, nil
		case !t.pruned:
			t.threshold = sufficient
			continue
		}
		if err := s.raiseThreshold(&pace, s.meter.Steps-before); err != nil {
			return outOfRange, err
		}
		t.threshold = min(t.threshold, sufficient)
	}
	return outOfRange, nil
}

// raiseThreshold prepares the attempt after one that took so many steps and failed.
func (s *search) raiseThreshold(p *pace, steps int64) error {
	t := s.table
	t.threshold += p.nextRise(steps)
	rounds := p.rounds(steps)
	if rounds == 0 || s.grid.prices.model.contextFree {
		return nil
	}
	before := s.grid.best()
	if err := t.tightener.tighten(s.grid, rounds, s.meter); err != nil {
		return err
	}
	p.noteGain(s.grid.best() - before)
	t.threshold = max(t.threshold, s.grid.best()+firstRise)
	return s.grid.fillOutside(s.meter)
}

// checkCover tells a sentence without a cover derivation from one whose cost
// is too high for the cells. It leaves the inside costs of a pass without weights.
func (s *search) checkCover() error {
	prices := &s.grid.prices
	prices.weightless = true
	err := s.grid.fillInside(prices.split, s.meter)
	prices.weightless = false
	if err == nil && s.grid.best() > 0 {
		return ErrNoCover
	}
	return err
}

// exhaust makes the attempt that finds all derivations. An infinite cell of a
// weighted pass may be a saturated one, so only a weightless pass proves that
// there are no more.
func (s *search) exhaust() error {
	if err := s.checkCover(); err != nil {
		return err
	}
	s.grid.prices.weightless = true
	if err := s.grid.fillOutside(s.meter); err != nil {
		return err
	}
	s.table.threshold = 0
	_, _, err := s.attempt(s.table)
	return err
}
