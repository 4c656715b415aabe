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
	loops    bool         // as findLoops says of the symbol
	gap      int32        // the fewest tokens between two components
	length   int          // how many frames it pops
	body     []cfg.Symbol // their symbols
	from, to link.PrefixID
	rules    []normal.RuleID // those that it ends: several if they differ only in weight or order of daughters

	closing []int32 // the places of the daughters that are complete
	links   []placeLink
	resumes []source // as in link.Prefix, each at its leftmost place
	holds   []source // each at its rightmost
}

// A placeLink has the places of two successive components of one daughter.
type placeLink struct{ earlier, later int32 }

// A source is the daughter at a place, the one that an instance holds, or both.
type source struct{ place, held int32 }

const noPlace = -1

// reductionsBy returns the reductions that share a rule of the cover.
func (t *table) reductionsBy(rule cfg.RuleID) []*reduction {
	all, ok := t.reductions[rule]
	if ok {
		return all
	}
	for _, to := range t.links.PrefixesOf[rule] {
		all = append(all, t.newReduction(t.links.Prefixes[to].Pattern, to))
	}
	t.reductions[rule] = all
	return all
}

func (t *table) newReduction(body link.PatternID, to link.PrefixID) *reduction {
	c, prefix := t.links.Cover, &t.links.Prefixes[to]
	r := &reduction{symbol: c.Rules[prefix.Rule].LHS, from: prefix.Parent, to: to, rules: prefix.Ends}
	r.SymbolInfo = c.Symbols[r.symbol]
	r.body = c.Spell(c.Rules[prefix.Rule].Body)
	r.loops = t.loops[r.symbol]
	if c.IsStrict(r.symbol) {
		r.gap = 1
	}
	leftmost, rightmost := r.layOut(t.links, body)
	for _, resume := range prefix.Resumes {
		r.resumes = append(r.resumes, source{place: leftmost[resume.Slot], held: resume.Held})
	}
	for _, hold := range prefix.Holds {
		r.holds = append(r.holds, source{place: rightmost[hold.Slot], held: hold.Held})
	}
	return r
}

// layOut goes through the body, and returns the first and the last place of each slot.
func (r *reduction) layOut(links *link.Table, body link.PatternID) (leftmost, rightmost map[link.Slot]int32) {
	leftmost = map[link.Slot]int32{}
	rightmost = map[link.Slot]int32{link.NoSlot: noPlace}
	for p := &links.Patterns[body]; !links.Cover.IsEmpty(p.Suffix); p = &links.Patterns[p.Rest] {
		place := int32(r.length)
		r.length++
		if p.Closes {
			r.closing = append(r.closing, place)
		}
		if p.Slot == link.NoSlot {
			continue
		}
		if earlier, ok := rightmost[p.Slot]; ok {
			r.links = append(r.links, placeLink{earlier: earlier, later: place})
		} else {
			leftmost[p.Slot] = place
		}
		rightmost[p.Slot] = place
	}
	return leftmost, rightmost
}

// alwaysFits reports whether a plain stack can make the reduction without a look at instances.
func (r *reduction) alwaysFits() bool { return r.Component == 0 && len(r.links) == 0 && !r.loops }
