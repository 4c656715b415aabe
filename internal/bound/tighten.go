package bound

import (
	"math"
	"slices"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
)

// A tightener splits the costs anew for the sentence at hand.
//
// The cheapest cover derivation is cheaper than any real one because it pairs
// components of different rules, each with a small share. So raise the shares of
// the components that it uses, at the expense of their partners, and look again.
// This is subgradient ascent on the dual of the constraint that components come
// in whole rules. Every split on the way gives a true bound, so results do not
// depend on how far it gets. On treebank sentences of 40 tokens and more, five
// rounds close two thirds of the gap, and the search shrinks exponentially.
type tightener struct {
	rounds       int
	trial, found Split // the latest, and the best so far
	foundCost    Cost

	parts []cfg.RuleID // the components of discontinuous rules that the sentence can use
	used  []cfg.RuleID // those that cheapest derivations did use, most often first
	uses  []int32      // by rule of the cover
	tracer
}

// The first round raises a share by firstRaise, and later ones by less and less.
const (
	firstRaise = 0.55 * perNat
	slowing    = 0.3
)

// tighten goes on for some rounds, and leaves the inside table of the best split.
func (t *Table) tighten(rounds int, meter *budget.Meter) error {
	if t.rounds == 0 {
		t.startTightening()
	} else if err := t.fillInsideFor(&t.trial, meter); err != nil {
		return err
	}
	for range rounds {
		if t.best() >= t.infinite() {
			break
		}
		t.moveShares()
		if err := t.fillInsideFor(&t.trial, meter); err != nil {
			return err
		}
		if t.best() >= t.foundCost {
			t.foundCost = t.best()
			t.found.copyFrom(&t.trial)
			t.found.Version++
		}
	}
	if t.Split = &t.found; t.best() == t.foundCost {
		return nil
	}
	return t.fillInside(meter)
}

func (t *Table) fillInsideFor(s *Split, meter *budget.Meter) error {
	t.Split = s
	return t.fillInside(meter)
}

// startTightening lifts the constraints of the rules that the sentence cannot use.
func (t *Table) startTightening() {
	t.trial.copyFrom(t.Split)
	t.parts, t.used = t.parts[:0], t.used[:0]
	t.uses = append(t.uses[:0], make([]int32, len(t.Shares))...)
	for r, rule := range t.Cover.Rules {
		switch {
		case t.Cover.Symbols[rule.LHS].IsWhole():
		case t.canDerive(rule.Body):
			t.parts = append(t.parts, cfg.RuleID(r))
		default:
			for _, id := range t.users[r] {
				t.trial.Slack[id] = maxCost
			}
		}
	}
	t.found.copyFrom(&t.trial)
	t.found.Version++
	t.foundCost = t.best()
}

func (t *Table) canDerive(s cfg.Suffix) bool {
	for ; !t.Cover.IsEmpty(s); s = t.Cover.Suffixes[s].Rest {
		if t.rowOf[t.Cover.Suffixes[s].First] == 0 {
			return false
		}
	}
	return true
}

// moveShares makes one step against the cheapest derivation in the inside table.
func (t *Table) moveShares() {
	step := Cost(firstRaise / math.Sqrt(1+float64(t.rounds)*slowing))
	t.rounds++
	for _, r := range t.cheapestRules() {
		if t.Cover.Symbols[t.Cover.Rules[r].LHS].IsWhole() {
			continue
		}
		t.trial.raise(t.Cover, r, step)
		if t.uses[r]++; t.uses[r] == 1 {
			t.used = append(t.used, r)
		}
	}
	slices.SortStableFunc(t.used, func(a, b cfg.RuleID) int { return int(t.uses[b] - t.uses[a]) })
	for _, parts := range [...]Cost{2, 1} {
		for _, rules := range [...][]cfg.RuleID{t.used, t.parts} {
			for _, r := range rules {
				t.trial.handBack(r, parts)
			}
		}
	}
}
