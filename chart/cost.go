package chart

import (
	"math"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/bound"
)

// prefixCosts charge for each rule as early as is certain. Going on to a prefix
// costs the share of its latest component, and so much slack that the least slack of
// any rule with that prefix has been paid.
type prefixCosts struct {
	free    bool          // all costs count as 0
	costs   []bound.Cost  // by prefix
	edition bound.Edition // of the bound that they come from
}

func (p *prefixCosts) of(id link.PrefixID) bound.Cost {
	if p.free {
		return 0
	}
	return p.costs[id]
}

func (p *prefixCosts) update(links *link.Table, b *bound.Table) {
	p.free = b.Weightless()
	if p.free || b.Edition() == p.edition {
		return
	}
	p.edition = b.Edition()
	costs := appendLeastSlack(p.costs[:0], links, b)
	for id := len(costs) - 1; id >= 0; id-- { // a parent still has its least slack
		prefix := &links.Prefixes[id]
		costs[id] += b.Share(prefix.Rule)
		if prefix.Parent != link.NoPrefix {
			costs[id] -= costs[prefix.Parent]
		}
	}
	p.costs = costs
}

// appendLeastSlack appends to an empty list, for each prefix, the least slack of the
// rules that have it.
func appendLeastSlack(least []bound.Cost, links *link.Table, b *bound.Table) []bound.Cost {
	for id := range links.Prefixes {
		slack := bound.Cost(math.MaxInt32)
		for _, rule := range links.Prefixes[id].Ends {
			slack = min(slack, b.Slack(rule))
		}
		least = append(least, slack)
	}
	for id := len(least) - 1; id >= 0; id-- {
		if parent := links.Prefixes[id].Parent; parent != link.NoPrefix {
			least[parent] = min(least[parent], least[id])
		}
	}
	return least
}
