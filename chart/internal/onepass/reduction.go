package onepass

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/normal"
)

// A reduction is the way to a prefix of the link table, in terms of the frames that it pops.
// A place counts from the lowest of them.
type reduction struct {
	cfg.SymbolInfo
	symbol   cfg.Symbol
	fanOut   int32
	gap      int32 // the fewest tokens between two components
	length   int   // how many frames it pops
	from, to link.PrefixID
	rules    []normal.RuleID // those that it ends

	closing []int32    // the places of the daughters that are complete
	linked  [][2]int32 // the places of two components of one daughter
	resumes []source   // as in link.Prefix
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
	for _, body := range t.links.PatternsOf[t.links.Cover.Rules[rule].Body] {
		for _, r := range t.links.Patterns[body].Reductions {
			for i := 0; r.Rule == rule && i < len(r.Prefixes); i++ {
				all = append(all, newReduction(t.links, body, r.Prefixes[i]))
			}
		}
	}
	t.reductions[rule] = all
	return all
}

func newReduction(links *link.Table, body link.PatternID, to link.PrefixID) *reduction {
	c, prefix := links.Cover, &links.Prefixes[to]
	r := &reduction{symbol: c.Rules[prefix.Rule].LHS, from: prefix.Parent, to: to, rules: prefix.Ends}
	r.SymbolInfo = c.Symbols[r.symbol]
	lhs := c.Grammar.Nonterminals[r.Nonterminal]
	r.fanOut = int32(lhs.FanOut)
	if lhs.Strict {
		r.gap = 1
	}
	places := r.layOut(links, body)
	for _, resume := range prefix.Resumes {
		r.resumes = append(r.resumes, source{place: places[resume.Slot], held: resume.Held})
	}
	for _, hold := range prefix.Holds {
		r.holds = append(r.holds, source{place: places[hold.Slot], held: hold.Held})
	}
	return r
}

// layOut goes through the body, and returns a place for each slot.
func (r *reduction) layOut(links *link.Table, body link.PatternID) map[link.Slot]int32 {
	places := map[link.Slot]int32{link.NoSlot: noPlace}
	for p := &links.Patterns[body]; !links.Cover.IsEmpty(p.Suffix); p = &links.Patterns[p.Rest] {
		place := int32(r.length)
		r.length++
		if p.Closes {
			r.closing = append(r.closing, place)
		}
		if earlier, ok := places[p.Slot]; !ok {
			places[p.Slot] = place
		} else if p.Slot != link.NoSlot {
			r.linked = append(r.linked, [2]int32{earlier, place})
		}
	}
	return places
}
