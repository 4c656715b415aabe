package onepass

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/cfg"
)

// A wait is a reduction under way whose next symbol is a later component of a daughter.
// It says where to find the thread of the earlier ones.
type wait struct {
	symbol cfg.Symbol
	passed []cfg.Symbol // those of the reduction that are on the stack
	// sought is the place of the thread or, with noPlace, which daughter it is of the
	// instance to be resumed.
	sought source
	from   link.PrefixID // of that instance
	other  source        // another of its daughters, if one was passed
}

// waits returns those of a state.
func (t *table) waits(id stateID) []wait {
	if t.states[id].waits == nil {
		t.states[id].waits = t.newWaits(id)
	}
	return t.states[id].waits
}

func (t *table) newWaits(id stateID) []wait {
	c, all := t.links.Cover, []wait{}
	for dotted := t.dottedRules(id); len(dotted) > 0; dotted = dotted[2:] {
		rest := c.Spell(cfg.Suffix(dotted[1]))
		if len(rest) == 0 || c.Symbols[rest[0]].Component == 0 {
			continue
		}
		for _, r := range t.reductionsBy(cfg.RuleID(dotted[0])) {
			all = append(all, r.waitAt(int32(r.length-len(rest))))
		}
	}
	return all
}

// waitAt returns the wait for the later component at a place.
func (r *reduction) waitAt(place int32) wait {
	w := wait{symbol: r.body[place], passed: r.body[:place], other: source{place: noPlace}}
	for _, l := range r.links {
		if l.later == place {
			w.sought = source{place: l.earlier}
			return w
		}
	}
	w.from = r.from
	for _, d := range r.resumes {
		if d.place == place {
			w.sought = source{place: noPlace, held: d.held}
		} else if d.place < place {
			w.other = d
		}
	}
	return w
}
