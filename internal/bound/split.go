package bound

import (
	"slices"

	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// A split says what each rule of the cover costs. It gives a true bound if no
// share and no slack is negative; the higher the shares, the tighter that bound.
type split struct {
	shares []Cost            // by rule of the cover
	slack  []Cost            // by rule of the grammar: its cost less its components' shares
	users  [][]normal.RuleID // by rule of the cover, the rules that have it as a component
}

// newSplit shares out the rules' costs without regard to any sentence.
func newSplit(c *cfg.Cover, ruleCosts []Cost) split {
	s := split{
		shares: make([]Cost, len(c.Rules)),
		slack:  slices.Clone(ruleCosts),
		users:  make([][]normal.RuleID, len(c.Rules)),
	}
	claims := make([]int64, len(c.Rules))
	totals := make([]int64, len(ruleCosts))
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
	// A third, a half and then all, so that the first component does not take everything.
	for _, parts := range [...]Cost{3, 2, 1} {
		for r := range s.shares {
			s.handBack(cfg.RuleID(r), parts)
		}
	}
	return s
}

// claim is a component's weight in the first division of a rule's cost. Most
// goes where the rule adds material. A component that only passes on part of a
// daughter gets less, since a cover derivation can do without it; but not
// nothing, or the cover could change its nonterminal for free. The ratio is a
// rough choice, as tightening corrects it wherever it matters.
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

func (s *split) add(r cfg.RuleID, amount Cost) {
	s.shares[r] += amount
	for _, id := range s.users[r] {
		s.slack[id] -= amount
	}
}

// handBack raises a share by a part of the slack that all its users have.
func (s *split) handBack(r cfg.RuleID, parts Cost) {
	spare := maxCost - s.shares[r]
	for _, id := range s.users[r] {
		spare = min(spare, s.slack[id])
		if spare < parts {
			return
		}
	}
	s.add(r, spare/parts)
}

// usualAllowance does as well as any higher one, which would take more of the cells' range.
const usualAllowance Cost = perNat

// allow adds to the shares, and to the costs of the rules, so that tightening can take
// more from a component than it had. Rare nonterminals need that: their rules cost next
// to nothing, and so would have nothing to move.
//
// A component gets the allowance for itself and twice for each seam between two of its
// symbols, and gives it back for each component among them. So every derivation of n
// tokens gets dearer by the same 2(n-1) allowances, and cycles stay as they were.
func (s *split) allow(c *cfg.Cover, allowance Cost, ruleCosts []Cost) {
	isComponent := func(x cfg.Symbol) bool { return !c.Symbols[x].IsWhole() && !c.Symbols[x].IsTerminal() }
	for r, rule := range c.Rules {
		amount := -2 * allowance
		if isComponent(rule.LHS) {
			amount += allowance
		}
		for body := rule.Body; !c.IsEmpty(body); body = c.Suffixes[body].Rest {
			amount += 2 * allowance
			if isComponent(c.Suffixes[body].First) {
				amount -= allowance
			}
			amount = min(amount, maxCost)
		}
		amount = min(amount, maxCost-s.shares[r])
		s.shares[r] += amount
		for _, id := range s.users[r] {
			ruleCosts[id] = min(ruleCosts[id]+amount, maxCost)
		}
	}
}

// penalise makes each component of a discontinuous rule dearer. Then the costs are no
// longer the grammar's.
func (s *split) penalise(c *cfg.Cover, penalty Cost) {
	for r, rule := range c.Rules {
		if !c.Symbols[rule.LHS].IsWhole() {
			s.shares[r] = min(s.shares[r]+penalty, maxCost)
		}
	}
}

func (s *split) copyFrom(other *split) {
	s.shares = append(s.shares[:0], other.shares...)
	s.slack = append(s.slack[:0], other.slack...)
	s.users = other.users
}
