package bound

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// A Split says what each rule of the cover costs: its share of the costs of the
// rules that have it as a component. Any split gives a bound in which no rule
// has a negative slack; the higher the shares, the tighter that bound.
type Split struct {
	// Shares are by rule of the cover, and never negative.
	Shares []Cost
	// Slack is by rule of the grammar: its cost less its components' shares.
	Slack []Cost
	// Version changes whenever the others do.
	Version uint64

	users [][]normal.RuleID // of each rule of the cover
}

// newSplit shares out the rules' costs without regard to any sentence.
func newSplit(c *cfg.Cover, ruleCosts []Cost) Split {
	s := Split{Shares: make([]Cost, len(c.Rules)), Slack: slices.Clone(ruleCosts), users: make([][]normal.RuleID, len(c.Rules))}
	claims, totals := make([]int64, len(c.Rules)), make([]int64, len(ruleCosts))
	for r := range claims {
		claims[r] = claim(c, c.Rules[r].Body)
	}
	for id, components := range c.RulesOf {
		for _, r := range components {
			s.users[r] = append(s.users[r], normal.RuleID(id))
			totals[id] += claims[r]
		}
	}
	for r, users := range s.users {
		share := maxCost
		for _, id := range users {
			share = min(share, Cost(int64(ruleCosts[id])*claims[r]/totals[id]))
		}
		s.add(cfg.RuleID(r), share)
	}
	for _, parts := range [...]Cost{3, 2, 1} {
		for r := range s.Shares {
			s.handBack(cfg.RuleID(r), parts)
		}
	}
	return s
}

// claim is a component's weight in the first division of a rule's cost. Most
// goes where the rule adds material. A component that only passes on part of a
// daughter gets less, since a cover derivation can do without it; but not
// nothing, or the cover could change its nonterminal for free.
func claim(c *cfg.Cover, body cfg.Suffix) int64 {
	const forMaterial, forPassingOn = 5, 2
	var material int64
	for s := body; !c.IsEmpty(s); s = c.Suffixes[s].Rest {
		if x := &c.Symbols[c.Suffixes[s].First]; x.IsTerminal() || x.IsWhole() {
			material++
		}
	}
	return max(material*forMaterial, forPassingOn)
}

func (s *Split) add(r cfg.RuleID, amount Cost) {
	s.Shares[r] += amount
	for _, id := range s.users[r] {
		s.Slack[id] -= amount
	}
}

// handBack raises a share by a part of the slack that all its users have.
func (s *Split) handBack(r cfg.RuleID, parts Cost) {
	spare := maxCost - s.Shares[r]
	for _, id := range s.users[r] {
		if spare = min(spare, s.Slack[id]); spare < parts {
			return
		}
	}
	s.add(r, spare/parts)
}

// raise adds to a share, and takes what that overdraws from the other components
// of the same rules, as far as they have it.
func (s *Split) raise(c *cfg.Cover, r cfg.RuleID, amount Cost) {
	s.add(r, amount)
	for _, id := range s.users[r] {
		components := c.RulesOf[id]
		for payers := Cost(len(components) - 1); payers > 0 && s.Slack[id] < 0; payers-- {
			due := (payers - 1 - s.Slack[id]) / payers
			for _, other := range components {
				if other != r {
					s.add(other, -min(due, s.Shares[other], max(0, -s.Slack[id])))
				}
			}
		}
		if s.Slack[id] < 0 {
			s.add(r, s.Slack[id])
		}
	}
}

func (s *Split) copyFrom(other *Split) {
	s.Shares, s.Slack = append(s.Shares[:0], other.Shares...), append(s.Slack[:0], other.Slack...)
	s.users = other.users
}
