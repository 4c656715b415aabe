package chart

import (
	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/chart/internal/stack"
)

// A walk looks for the thread that a kernel waits for. A 2LR state has forgotten
// what lies before the dot, so the walk goes down the stack as a reduction would.
//
// In the package's example, the kernel at 3 waits for a VP². The walk passes N and
// AUX, and finds the thread t on the arc VP¹. The kernel at 4 waits for one too.
// That walk passes ADV, and then has a whole component of adverb. So the thread is
// one that an instance of adverb holds, which the address at 3 must have: t again.
type walk struct {
	pattern  link.PatternID // what the kernel lacks, and what was passed
	position int32
	sought   link.Slot // of the daughter whose thread is wanted
	resumed  bool      // an instance holds that thread
}

// findAwaited collects the threads whose next component a kernel waits for at a
// position. It adds to missing the addresses that it could not do without.
func (a *addresses) findAwaited(position int32) {
	a.attempt++
	a.awaited = a.awaited[:0]
	a.walked.Reset()
	a.walks = a.walks[:0]
	cover := a.links.Cover
	for suffix := range a.stack.Lacked(position).All() {
		x := cover.Suffixes[suffix].First
		if cover.Symbols[x].Component == 0 || !a.input[position].Starts.Has(x) {
			continue
		}
		for _, id := range a.links.PatternsOf[suffix] {
			p := &a.links.Patterns[id]
			a.walkOn(walk{pattern: id, position: position, sought: p.Slot, resumed: p.Resumed})
		}
	}
	for i := 0; i < len(a.walks); i++ {
		a.walkOn(a.walks[i])
	}
}

func (a *addresses) await(id threadID) {
	if thread := a.threads.at(id); thread.visited != a.attempt {
		thread.visited = a.attempt
		a.awaited = append(a.awaited, id)
	}
}

// walkOn takes a walk one arc further down.
func (a *addresses) walkOn(w walk) {
	symbols := a.stack.Symbols(w.position)
	for _, e := range a.links.Patterns[w.pattern].Extensions {
		if symbols.Has(e.Symbol) {
			a.walkOver(w, e.Pattern, a.stack.Arcs(a.stack.Group(w.position, e.Symbol)))
		}
	}
}

// walkOver passes each arc of a group, which gives a walk the pattern to.
func (a *addresses) walkOver(w walk, to link.PatternID, arcs []stack.Arc) {
	longer := &a.links.Patterns[to]
	w.pattern = to
	underWay := false
	a.meter.Steps += int64(len(arcs))
	for _, arc := range arcs {
		isNew := arc.Start != w.position
		if isNew {
			w.position = arc.Start
			underWay = a.isUnderWay(longer, w.position)
		}
		switch {
		case !underWay:
		case longer.Slot == w.sought:
			a.await(arc.Thread)
		case longer.Resumed && w.resumed:
			a.awaitPartners(w, longer, a.threads.at(arc.Thread).previous)
		case isNew:
			a.walkFrom(w, longer)
		}
	}
}

// walkFrom goes on with a walk that has just got some pattern.
func (a *addresses) walkFrom(w walk, pattern *link.Pattern) {
	if w.resumed {
		a.awaitHeld(w, pattern)
	}
	if !a.stack.Lacks(w.position, pattern.Suffix) {
		return
	}
	if _, isNew := a.walked.Number(int32(w.pattern), w.position, int32(w.sought)); isNew {
		a.walks = append(a.walks, w)
	}
}

// isUnderWay reports whether a pattern can start at a position.
func (a *addresses) isUnderWay(pattern *link.Pattern, position int32) bool {
	for i := range pattern.Steps {
		if a.stack.Expected(position).Has(pattern.Steps[i].LHS) {
			return true
		}
	}
	return a.stack.Lacks(position, pattern.Suffix)
}

// awaitHeld looks for the thread among the instances that the walk's pattern
// resumes, if that is a whole component.
func (a *addresses) awaitHeld(w walk, pattern *link.Pattern) {
	expected := a.stack.Expected(w.position)
	for i := range pattern.Steps {
		step := &pattern.Steps[i]
		if !expected.Has(step.LHS) || len(a.instances.byPrefix[step.From]) == 0 || !a.require(w.position) {
			continue
		}
		held := a.links.Prefixes[step.To].Held(w.sought)
		candidates, _ := a.narrow(w.position, step.From)
		for _, id := range candidates {
			if a.instances.at(id).end > w.position {
				break
			}
			a.meter.Steps++
			a.awaitDaughter(id, held, w.position)
		}
	}
}

// awaitPartners ends a walk that has passed another resumed daughter, which extends
// the thread other. The instance must hold that too, which leaves little choice.
func (a *addresses) awaitPartners(w walk, pattern *link.Pattern, other threadID) {
	isWhole := !a.stack.Lacks(w.position, pattern.Suffix)
	if isWhole && !a.require(w.position) {
		return
	}
	partners := &pattern.Roles.Partners
	for h := a.threads.at(other).holders; h != noHolder; {
		holder := a.instances.holder(h)
		h = holder.next
		a.meter.Steps++
		if !partners.MayHave(holder.role) || a.instances.at(holder.instance).end > w.position {
			continue
		}
		for _, partner := range partners.Of(holder.role) {
			switch {
			case partner.Slot != w.sought:
			case isWhole:
				a.awaitDaughter(holder.instance, partner.Held, w.position)
			default:
				a.await(a.instances.heldBy(holder.instance, partner.Held))
			}
		}
	}
}

// require reports whether the address of a position is known, and notes it as missing if not.
func (a *addresses) require(position int32) (known bool) {
	if !a.byPosition[position].known && a.missing[len(a.missing)-1] != position {
		a.missing = append(a.missing, position)
	}
	return a.byPosition[position].known
}

// awaitDaughter awaits a thread that an instance holds, if that instance is in the known
// address of a position.
func (a *addresses) awaitDaughter(id instanceID, held, position int32) {
	daughter := a.instances.heldBy(id, held)
	if a.threads.at(daughter).visited != a.attempt && a.has(position, a.instances.at(id).thread) {
		a.await(daughter)
	}
}
