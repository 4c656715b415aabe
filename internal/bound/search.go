package bound

import (
	"errors"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
)

// An Attempt runs an engine under the table's threshold. If that gives enough
// derivations, it returns the log-probability of the worst one needed.
type Attempt func(*Table) (worst float64, enough bool, err error)

// ErrNoCover says that not even the cover derives the sentence.
var ErrNoCover = errors.New("the cover does not derive the sentence")

const (
	// A table must hold the cost of the best derivation and this much more.
	headroom = 64 * perNat
	// usualCost is a generous guess at the cost of a token, for the first scale.
	usualCost = 4 * perNat
)

// Search makes attempts under a rising threshold, until the last one has found
// every derivation that is as good as the worst one needed, or all there are.
func (t *Table) Search(m *Model, input cfg.Input, meter *budget.Meter, attempt Attempt) error {
	t.layOut(m, input)
	if err := meter.Check(t.Bytes()); err != nil {
		return err
	}
	t.weightless = false
	for t.shift = firstShift(input.Len()); ; t.shift = min(t.shift+3, maxShift) {
		t.rounds = 0
		if err := t.fillInsideFor(&m.split, meter); err != nil {
			return err
		}
		if t.best() < t.infinite()-headroom {
			if done, err := t.deepen(meter, attempt); done || err != nil {
				return err
			}
			if !t.pruned {
				break
			}
		} else if err := t.checkCover(meter); err != nil {
			return err
		}
		if t.shift == maxShift {
			break
		}
	}
	return t.exhaust(meter, attempt)
}

func firstShift(tokens int32) (shift uint8) {
	for shift < maxShift && int64(1)<<(16+shift) < int64(tokens)*usualCost+headroom {
		shift++
	}
	return shift
}

// deepen raises the threshold as far as the table's scale allows.
func (t *Table) deepen(meter *budget.Meter, attempt Attempt) (done bool, err error) {
	pace := newPace(t.sums)
	if err := t.fillOutside(meter); err != nil {
		return false, err
	}
	for t.threshold = t.best() + firstStep; t.threshold < t.infinite(); {
		t.pruned = false
		before := meter.Steps
		worst, enough, err := attempt(t)
		sufficient := t.infinite()
		if enough {
			sufficient = t.costOf(worst)
		}
		switch {
		case err != nil || sufficient <= t.threshold:
			return true, err
		case !t.pruned && !enough:
			return false, nil
		case !t.pruned:
			t.threshold = sufficient
			continue
		}
		if err := t.raiseThreshold(&pace, meter.Steps-before, meter); err != nil {
			return false, err
		}
		t.threshold = min(t.threshold, sufficient)
	}
	t.pruned = true
	return false, nil
}

// raiseThreshold prepares the attempt after one that took some work and failed.
func (t *Table) raiseThreshold(p *pace, work int64, meter *budget.Meter) error {
	t.threshold += p.nextStep(work)
	rounds := p.rounds(work)
	if rounds == 0 || t.contextFree {
		return nil
	}
	before := t.best()
	if err := t.tighten(rounds, meter); err != nil {
		return err
	}
	p.noteGain(t.best() - before)
	t.threshold = max(t.threshold, t.best()+firstStep)
	return t.fillOutside(meter)
}

// checkCover tells a sentence without a cover derivation from one whose cost
// is too high for the table.
func (t *Table) checkCover(meter *budget.Meter) error {
	t.weightless = true
	err := t.fillInside(meter)
	t.weightless = false
	if err == nil && t.best() > 0 {
		return ErrNoCover
	}
	return err
}

// exhaust makes the attempt that finds all derivations. An infinite cell of a
// weighted table may be a saturated one, so only a weightless table proves that
// there are no more.
func (t *Table) exhaust(meter *budget.Meter, attempt Attempt) error {
	if err := t.checkCover(meter); err != nil {
		return err
	}
	t.weightless, t.threshold = true, 0
	if err := t.fillOutside(meter); err != nil {
		return err
	}
	_, _, err := attempt(t)
	return err
}
