package bound

import (
	"slices"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// A tightener splits the costs anew for the sentence at hand.
//
// The cheapest cover derivation is cheaper than any real one because it takes one
// component of a rule where that fits well, and leaves out the partner that does not. So
// each rule moves its cost towards the components with low margins, until the cheapest
// cover derivation is as dear with any of its components as with any other. This is
// min-sum diffusion on the dual of the constraint that components come in whole rules.
// Every split on the way gives a true bound, so results do not depend on how far it gets.
type tightener struct {
	rounds   int   // so far
	trial    split // the latest
	best     split // the one with the dearest cover derivation so far
	bestCost Cost  // of that derivation

	rules    []normal.RuleID // the discontinuous ones that the sentence can use
	portions []portion       // for their components, one rule after the other
	margins  []Cost          // by rule of the cover
	sorted   []float64       // scratch
}

// A portion is what one rule gives to one of its components. The share of a rule of the
// cover is the least that it gets from any.
type portion struct {
	cost  float64
	moved float64 // in the last round
}

// All rules move at once, so each goes only a part of the way, and keeps some of its
// speed. The figures were chosen on held-out training sentences, and change only the time.
const (
	firstStride = 0.2
	slowing     = 0.02 // of the stride, for each round
	momentum    = 0.5
)

func (t *tightener) reset() { t.rounds = 0 }

// tighten goes on for some rounds, and leaves in g the inside costs of the best split, or
// of one nearly as good. That a descent has raised some of them does the first round no harm.
func (t *tightener) tighten(g *grid, rounds int, meter *budget.Meter) error {
	if t.rounds == 0 {
		t.trial.copyFrom(g.prices.split)
		t.keepTrial(g.best())
	} else if g.prices.split != &t.trial {
		if err := g.fillInside(&t.trial, meter); err != nil {
			return err
		}
	}
	for range rounds {
		if err := t.round(g, meter); err != nil {
			return err
		}
	}
	if g.best() < t.bestCost-perNat/2 {
		return g.fillInside(&t.best, meter)
	}
	return nil
}

func (t *tightener) keepTrial(cost Cost) {
	t.bestCost = cost
	t.best.copyFrom(&t.trial)
}

func (t *tightener) round(g *grid, meter *budget.Meter) error {
	if err := g.fillOutside(meter); err != nil {
		return err
	}
	m := g.prices.model
	t.margins = g.margins.appendAll(t.margins[:0], g)
	if t.rounds == 0 {
		t.chooseRules(m.cover)
	}
	stride := firstStride / (1 + slowing*float64(t.rounds))
	t.rounds++
	t.eachRule(m.cover, func(id normal.RuleID, portions []portion) {
		t.move(portions, m.cover.RulesOf[id], float64(m.ruleCosts[id]), stride)
	})
	t.shareOut(m)
	t.handBack(m.cover)
	if err := g.fillInside(&t.trial, meter); err != nil {
		return err
	}
	if g.best() > t.bestCost {
		t.keepTrial(g.best())
	}
	return nil
}

// chooseRules finds the rules all of whose components some cover derivation has. The
// others cannot be used, and so need not afford their shares.
func (t *tightener) chooseRules(c *cfg.Cover) {
	t.rules = t.rules[:0]
	t.portions = t.portions[:0]
	isUnused := func(r cfg.RuleID) bool { return t.margins[r] == never && !isIdle(c, r) }
	for id, components := range c.RulesOf {
		switch {
		case len(components) < 2:
		case slices.ContainsFunc(components, isUnused):
			t.trial.slack[id] = maxCost
		default:
			t.rules = append(t.rules, normal.RuleID(id))
			for _, r := range components {
				spare := float64(t.trial.slack[id]) / float64(len(components))
				t.portions = append(t.portions, portion{cost: float64(t.trial.shares[r]) + spare})
			}
		}
	}
}

// isIdle reports whether r rewrites a symbol as itself. The cover does without such rules.
func isIdle(c *cfg.Cover, r cfg.RuleID) bool {
	body := c.Suffixes[c.Rules[r].Body]
	return body.First == c.Rules[r].LHS && c.IsEmpty(body.Rest)
}

func (t *tightener) eachRule(c *cfg.Cover, do func(normal.RuleID, []portion)) {
	portions := t.portions
	for _, id := range t.rules {
		n := len(c.RulesOf[id])
		do(id, portions[:n])
		portions = portions[n:]
	}
}

// move takes the portions of one rule towards those that make all its margins level.
func (t *tightener) move(portions []portion, components []cfg.RuleID, cost, stride float64) {
	level, sum := t.level(components, cost), 0.0
	for k, r := range components {
		p := &portions[k]
		goal := max(0, level-float64(t.margins[r]))
		p.moved = stride*(goal-p.cost) + momentum*p.moved
		p.cost = max(0, p.cost+p.moved)
		sum += p.cost
	}
	for k := 0; sum > cost && k < len(portions); k++ {
		portions[k].cost *= cost / sum
	}
}

// level returns how high the lowest margins of some components rise if a cost is poured over them.
func (t *tightener) level(components []cfg.RuleID, cost float64) float64 {
	t.sorted = t.sorted[:0]
	for _, r := range components {
		t.sorted = append(t.sorted, float64(t.margins[r]))
	}
	slices.Sort(t.sorted)
	level := t.sorted[0] + cost
	for i := 1; i < len(t.sorted) && t.sorted[i] < level; i++ {
		level = (level*float64(i) + t.sorted[i]) / float64(i+1)
	}
	return level
}

// shareOut makes the trial's shares and slack from the portions.
func (t *tightener) shareOut(m *Model) {
	c, s := m.cover, &t.trial
	for r, rule := range c.Rules {
		if !c.Symbols[rule.LHS].IsWhole() {
			s.shares[r] = maxCost
		}
	}
	t.eachRule(c, func(id normal.RuleID, portions []portion) {
		for k, r := range c.RulesOf[id] {
			s.shares[r] = min(s.shares[r], Cost(portions[k].cost))
		}
	})
	for _, id := range t.rules {
		s.slack[id] = m.ruleCosts[id]
		for _, r := range c.RulesOf[id] {
			s.slack[id] -= s.shares[r]
		}
	}
}

// handBack passes on the slack of a rule that gave a component more than others did to its
// other components, where they can take it.
func (t *tightener) handBack(c *cfg.Cover) {
	for _, parts := range [...]Cost{2, 1} {
		for r := range cfg.RuleID(len(c.Rules)) {
			if !c.Symbols[c.Rules[r].LHS].IsWhole() && !isIdle(c, r) {
				t.trial.handBack(r, parts)
			}
		}
	}
}
