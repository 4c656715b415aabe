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
	rounds   int   // so far
	trial    split // the latest
	best     split // the one with the dearest cover derivation so far
	bestCost Cost  // of that derivation

	usable []cfg.RuleID // the components of discontinuous rules that the sentence can use
	used   []cfg.RuleID // those that cheapest derivations did use, most often first
	uses   []int32      // by rule of the cover, how often
	tracer tracer
}

// The first round raises a share by firstRaise, and later ones by less and less, as
// subgradient methods need. Both are empirical, and change only the time.
const (
	firstRaise = 0.55 * perNat
	slowing    = 0.3
)

func (t *tightener) reset() { t.rounds = 0 }

// tighten goes on for some rounds, and leaves in g the inside costs of the best split.
func (t *tightener) tighten(g *grid, rounds int, meter *budget.Meter) error {
	if t.rounds == 0 {
		t.start(g)
	} else if err := g.fillInside(&t.trial, meter); err != nil {
		return err
	}
	for range rounds {
		if g.best() >= g.prices.infinite() {
			break
		}
		t.moveShares(g)
		if err := g.fillInside(&t.trial, meter); err != nil {
			return err
		}
		if g.best() >= t.bestCost {
			t.keepTrial(g.best())
		}
	}
	if g.best() != t.bestCost {
		return g.fillInside(&t.best, meter)
	}
	g.prices.split = &t.best
	return nil
}

func (t *tightener) keepTrial(cost Cost) {
	t.bestCost = cost
	t.best.copyFrom(&t.trial)
	t.best.version++
}

// start lifts the constraints of the rules that the sentence cannot use.
func (t *tightener) start(g *grid) {
	c := g.prices.model.cover
	t.trial.copyFrom(g.prices.split)
	t.usable = t.usable[:0]
	t.used = t.used[:0]
	t.uses = append(t.uses[:0], make([]int32, len(c.Rules))...)
	for r, rule := range c.Rules {
		switch {
		case c.Symbols[rule.LHS].IsWhole():
		case hasRows(&g.layout, c, rule.Body):
			t.usable = append(t.usable, cfg.RuleID(r))
		default:
			for _, id := range t.trial.users[r] {
				t.trial.slack[id] = maxCost
			}
		}
	}
	t.keepTrial(g.best())
}

func hasRows(l *layout, c *cfg.Cover, s cfg.Suffix) bool {
	for ; !c.IsEmpty(s); s = c.Suffixes[s].Rest {
		if l.rowOf[c.Suffixes[s].First] == noRow {
			return false
		}
	}
	return true
}

// moveShares is one round: it makes the cheapest derivation in g dearer.
func (t *tightener) moveShares(g *grid) {
	c := g.prices.model.cover
	amount := Cost(firstRaise / math.Sqrt(1+float64(t.rounds)*slowing))
	t.rounds++
	for _, r := range t.tracer.cheapestRules(g) {
		if c.Symbols[c.Rules[r].LHS].IsWhole() {
			continue
		}
		t.trial.raise(c, r, amount)
		if t.uses[r] == 0 {
			t.used = append(t.used, r)
		}
		t.uses[r]++
	}
	slices.SortStableFunc(t.used, func(a, b cfg.RuleID) int { return int(t.uses[b] - t.uses[a]) })
	for _, parts := range [...]Cost{2, 1} {
		for _, rules := range [...][]cfg.RuleID{t.used, t.usable} {
			for _, r := range rules {
				t.trial.handBack(r, parts)
			}
		}
	}
}
