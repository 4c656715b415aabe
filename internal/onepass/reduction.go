package onepass

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/link"
	"github.com/glr/glr/internal/normal"
)

// A reduction is a step of the link table, in terms of the frames that it pops.
// A place counts from the lowest of them.
type reduction struct {
	cfg.SymbolInfo
	symbol   cfg.Symbol
	fanOut   int32
	gap      int32 // the fewest tokens between two components
	length   int
	from, to link.PrefixID
	rules    []normal.RuleID

	closing []int32 // the places of the daughters that are complete
	linked  [][2]int32
	resumes []source
	holds   []source
}

// A source is the daughter at a place, the one that an instance holds, or both.
type source struct{ place, held int32 }

const noPlace = -1

// reductionsBy returns the reductions that share a rule of the cover.
func (t *table) reductionsBy(rule cfg.RuleID) []*reduction {
	all, ok := t.reductions[rule]
	if ok {
		return all
	}
	for _, tail := range t.links.TailsOf[t.links.Cover.Rules[rule].Body] {
		for _, goal := range t.links.Tails[tail].Goals {
			for i := 0; goal.Rule == rule && i < len(goal.Steps); i++ {
				all = append(all, newReduction(t.links, tail, goal.Steps[i]))
			}
		}
	}
	t.reductions[rule] = all
	return all
}

func newReduction(links *link.Table, body link.TailID, id link.StepID) *reduction {
	c, step := links.Cover, &links.Steps[id]
	r := &reduction{symbol: c.Rules[step.Rule].LHS, from: step.From, to: link.PrefixID(id), rules: links.Prefixes[id].Rules}
	r.SymbolInfo = c.Symbols[r.symbol]
	lhs := c.Grammar.Nonterminals[r.Nonterminal]
	if r.fanOut = int32(lhs.FanOut); lhs.Strict {
		r.gap = 1
	}
	places := r.layOut(links, body)
	for _, resume := range step.Resumes {
		r.resumes = append(r.resumes, source{places[resume.Slot], resume.Held})
	}
	for _, hold := range step.Holds {
		r.holds = append(r.holds, source{places[hold.Slot], hold.Held})
	}
	return r
}

// layOut goes through the body, and returns a place for each slot.
func (r *reduction) layOut(links *link.Table, body link.TailID) map[link.Slot]int32 {
	places := map[link.Slot]int32{link.NoSlot: noPlace}
	for tail := &links.Tails[body]; !links.Cover.IsEmpty(tail.Suffix); tail = &links.Tails[tail.Rest] {
		place := int32(r.length)
		if r.length++; tail.Closes {
			r.closing = append(r.closing, place)
		}
		if earlier, ok := places[tail.Slot]; !ok {
			places[tail.Slot] = place
		} else if tail.Slot != link.NoSlot {
			r.linked = append(r.linked, [2]int32{earlier, place})
		}
	}
	return places
}
