package chart

import (
	"math"
	"slices"

	"github.com/glr/glr/internal/bound"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/link"
)

// costs place a thread against the bound. Let c be the least cost of what it has
// derived so far. No derivation through it costs less than excess + through.
// Without a bound all three are 0.
type costs struct {
	excess  bound.Cost // c less the inside costs of all its components
	local   bound.Cost // excess plus the inside cost of the latest
	through bound.Cost // the highest inside plus outside cost of any of them
}

// A measure is the bound's view of a symbol over the current span.
type measure struct{ inside, outside bound.Cost }

func (c *Chart) measure(x cfg.Symbol) measure {
	if c.bound == nil {
		return measure{}
	}
	return measure{c.bound.Inside(x, c.start, c.end), c.bound.Outside(x, c.start, c.end)}
}

// admit returns the costs of a thread, and whether the bound admits it.
func (c *Chart) admit(m measure, local bound.Cost, previous threadID) (costs, bool) {
	if c.bound == nil {
		return costs{}, true
	}
	found := costs{local - m.inside, local, max(m.inside+m.outside, c.threads[previous].through)}
	return found, c.bound.Admits(found.excess + found.through)
}

func (c *Chart) stepCost(id link.StepID) bound.Cost {
	if c.bound == nil || c.bound.Weightless() {
		return 0
	}
	return c.stepCosts[id]
}

// updateStepCosts charges for each rule as early as is certain. A step costs the
// share of its component, and so much slack that the prefix has paid the least
// that any of its rules has.
func (c *Chart) updateStepCosts() {
	split := c.bound.Split
	if split == c.costedSplit && split.Version == c.costedVersion {
		return
	}
	c.costedSplit, c.costedVersion = split, split.Version
	costs := c.stepCosts[:0]
	for _, prefix := range c.Links.Prefixes {
		least := bound.Cost(math.MaxInt32)
		for _, rule := range prefix.Rules {
			least = min(least, split.Slack[rule])
		}
		costs = append(costs, least)
	}
	for id, step := range slices.Backward(c.Links.Steps) {
		if step.From != link.NoPrefix {
			costs[step.From] = min(costs[step.From], costs[id])
		}
	}
	for id, step := range slices.Backward(c.Links.Steps) {
		if costs[id] += split.Shares[step.Rule]; step.From != link.NoPrefix {
			costs[id] -= costs[step.From]
		}
	}
	c.stepCosts = costs
}
