package show

import (
	"slices"
	"strings"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/notation"
	"github.com/glr/glr/lr"
)

// A coverAutomaton is R_LR or R_2LR of Nederhof & Satta (1996), over the cover.
type coverAutomaton struct {
	*Subject
	cover   *cfg.Cover // with the items of this automaton as its suffixes
	plain   bool
	states  []*lr.State       // breadth first
	numbers map[*lr.State]int // the index in states
	size    Size
}

// The paper's q_in and q_fin. Their items with the end marker, which the engine
// does without, keep them apart from all other states.
const initialState, finalState = 0, 1

// bytesPerEntry lets the states' other memory count against the limit too.
const bytesPerEntry = 32

// enumerate numbers all states. To be shown, their items count as entries too.
func (s *Subject) enumerate(plain, withItems bool, maxEntries int64) (*coverAutomaton, error) {
	a := &coverAutomaton{Subject: s, plain: plain, numbers: map[*lr.State]int{}, size: Size{Name: "2LR"}}
	public := s.public
	if plain {
		public = coverhooks.New(s.Cover.Grammar, cover.Options{NoLexicon: !s.Tags, NoSharedSuffixes: true})
		a.size.Name = "LR"
	}
	a.cover = coverhooks.Tables(public)
	start, rules := lr.New(public).Start(), a.rulesByLHS()
	var entries int64
	add := func(q *lr.State) {
		transitions := lrhooks.Open(q).Expected.Len()
		a.states = append(a.states, q)
		a.size.Transitions += transitions
		entries += int64(transitions)
		if withItems {
			entries += int64(len(a.itemsOf(q, rules)))
		}
	}
	add(start)
	add(start.Goto(a.cover.Start))
	for i := 0; i < len(a.states); i++ {
		for x := range a.states[i].Expected() {
			if q := a.states[i].Goto(x); (i != initialState || x != a.cover.Start) && a.isNew(q) {
				add(q)
			}
			if max(entries, lrhooks.Open(start).Bytes.Load()/bytesPerEntry) > maxEntries {
				return nil, &km.TooLarge{What: "the " + a.size.Name + " automaton", MaxEntries: maxEntries}
			}
		}
	}
	a.size.States = len(a.states)
	return a, nil
}

// isNew gives q the next number if it has none.
func (a *coverAutomaton) isNew(q *lr.State) bool {
	if _, known := a.numbers[q]; known {
		return false
	}
	a.numbers[q] = len(a.states)
	return true
}

func (a *coverAutomaton) target(from int, x cfg.Symbol) int {
	if from == initialState && x == a.cover.Start {
		return finalState
	}
	return a.numbers[a.states[from].Goto(x)]
}

// rulesByLHS returns the bodies of each symbol's rules.
func (a *coverAutomaton) rulesByLHS() [][]cfg.Suffix {
	bodies := make([][]cfg.Suffix, len(a.cover.Symbols))
	for _, r := range a.cover.Rules {
		bodies[r.LHS] = append(bodies[r.LHS], r.Body)
	}
	return bodies
}

// itemsOf returns the kernel of q, and then the rest of its closure.
func (a *coverAutomaton) itemsOf(q *lr.State, bodies [][]cfg.Suffix) []cfg.Suffix {
	closure := lrhooks.Open(q)
	var predicted []cfg.Suffix
	for x := range q.Expected() {
		for _, body := range bodies[x] {
			if _, isOpen := slices.BinarySearch(closure.Open, body); !isOpen {
				predicted = append(predicted, body)
			}
		}
	}
	slices.Sort(predicted)
	return slices.Concat(closure.Complete, closure.Open, slices.Compact(predicted))
}

func (a *coverAutomaton) symbols(s cfg.Suffix) (names []string) {
	for _, x := range a.cover.Spell(s) {
		names = append(names, a.Names.Symbol(x))
	}
	return names
}

// itemSpeller returns a function that spells a suffix as an item: with its rule
// in the LR automaton, and else alone.
func (a *coverAutomaton) itemSpeller() func(cfg.Suffix) string {
	if !a.plain {
		return func(s cfg.Suffix) string { return sequence(a.symbols(s), notation.Nothing) }
	}
	owners := make([]cfg.Rule, len(a.cover.Suffixes))
	for _, r := range a.cover.Rules {
		for s := r.Body; ; s = a.cover.Suffixes[s].Rest {
			owners[s] = r
			if a.cover.IsEmpty(s) {
				break
			}
		}
	}
	return func(s cfg.Suffix) string {
		body := a.symbols(owners[s].Body)
		return a.Names.Symbol(owners[s].LHS) + " -> " + strings.Join(slices.Insert(body, len(body)-len(a.symbols(s)), notation.Dot), " ")
	}
}

// markerItems are those of the rule S† -> ▷ S ◁ in the initial and the final state.
func (a *coverAutomaton) markerItems() []string {
	start := a.Names.Symbol(a.cover.Start)
	if a.plain {
		return []string{initialState: start + "† -> ▷ • " + start + " ◁", finalState: start + "† -> ▷ " + start + " • ◁"}
	}
	return []string{initialState: start + " ◁", finalState: "◁"}
}

// LR returns the LR(0) automaton of the cover (section 3).
func (s *Subject) LR() (*Automaton, error) { return s.coverAutomaton(true) }

// TwoLR returns the 2LR automaton of the cover (section 4).
func (s *Subject) TwoLR() (*Automaton, error) { return s.coverAutomaton(false) }

func (s *Subject) coverAutomaton(plain bool) (*Automaton, error) {
	a, err := s.enumerate(plain, true, s.MaxEntries)
	if err != nil {
		return nil, err
	}
	bodies, spell := a.rulesByLHS(), a.itemSpeller()
	shown := &Automaton{Kind: "cover-" + strings.ToLower(a.size.Name), Title: a.size.Name + " automaton of the cover", States: len(a.states)}
	for x := range cfg.Symbol(len(bodies)) {
		if len(bodies[x]) > 0 {
			shown.Components = append(shown.Components, s.Names.Symbol(x))
		} else {
			shown.Tokens = append(shown.Tokens, s.token(x))
		}
	}
	shown.State = func(id int) State {
		state := State{ID: id, Accepts: id == finalState}
		if id <= finalState {
			state.Items = []Item{{Text: a.markerItems()[id]}}
		}
		for _, item := range a.itemsOf(a.states[id], bodies) {
			state.Items = append(state.Items, Item{Text: spell(item)})
		}
		for x := range a.states[id].Expected() {
			if e := (Edge{Symbol: s.Names.Symbol(x), Target: a.target(id, x)}); len(bodies[x]) > 0 {
				state.Gotos = append(state.Gotos, e)
			} else {
				state.Shifts = append(state.Shifts, e)
			}
		}
		return state
	}
	shown.Sizes, err = s.sizesBeside()
	return shown, err
}
