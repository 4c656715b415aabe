package show

import (
	"bufio"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// An Automaton is an LR automaton of any kind, with all its parts spelled out.
// It makes its states when they are written.
type Automaton struct {
	Kind      string // for JSON
	Title     string
	Lookahead string // "" if it has no table
	Rules     []Rule
	// Tokens and Components head the columns of the table.
	Tokens     []Token
	Components []string
	States     int
	State      func(id int) State
	Conflicts  iter.Seq[Conflict] // nil if it has no table
	Sizes      Sizes
}

// A Rule has the name that reductions use.
type Rule struct {
	Name    string `json:"name"`
	Text    string `json:"rule"`
	Written string `json:"written,omitempty"` // if the normal form has changed it
}

// A Token is a terminal, a tag, or the end of the sentence, which has no text.
type Token struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// A State is a row of the table, with its items.
type State struct {
	ID         int         `json:"id"`
	Accepts    bool        `json:"accepts"`
	Items      []Item      `json:"items"`
	Shifts     []Edge      `json:"shifts,omitempty"`
	Reductions []Reduction `json:"reductions,omitempty"`
	Gotos      []Edge      `json:"gotos,omitempty"`
}

// An Item is a dotted rule or suffix.
type Item struct {
	Address   string   `json:"address,omitempty"`
	Text      string   `json:"item"`
	Lookahead []string `json:"lookahead,omitempty"`
}

// An Edge is a shift or a goto.
type Edge struct {
	Symbol    string   `json:"symbol"`
	Address   string   `json:"address,omitempty"`
	Target    int      `json:"target"`
	Lookahead []string `json:"lookahead,omitempty"`
}

// A Reduction ends a component, which counts from 1.
type Reduction struct {
	Rule      string   `json:"rule"`
	Component int      `json:"component"`
	Lookahead []string `json:"lookahead,omitempty"`
}

// A Conflict is a choice among shifts and reductions, or among gotos.
type Conflict struct {
	State      int         `json:"state"`
	Kind       string      `json:"kind"`
	Tokens     []string    `json:"tokens,omitempty"`
	Shifts     []Edge      `json:"shifts,omitempty"`
	Reductions []Reduction `json:"reductions,omitempty"`
	Gotos      []Edge      `json:"gotos,omitempty"`
}

func stateName(id int) string { return fmt.Sprint("q", id) }

// at puts an address, if there is one, before what stands there.
func at(address, text string) string {
	if address == "" {
		return text
	}
	return address + ":" + text
}

func set(tokens []string) string {
	if len(tokens) == 0 {
		return ""
	}
	return "{" + strings.Join(tokens, " ") + "}"
}

func (e Edge) label() string {
	return strings.TrimSpace(at(e.Address, e.Symbol) + " " + set(e.Lookahead))
}

func (e Edge) entry() string {
	if e.Address == "" {
		return fmt.Sprintf("(%d)", e.Target)
	}
	return fmt.Sprintf("(%s,%d)", e.Address, e.Target)
}

func (r Reduction) entry() string { return fmt.Sprintf("r(%s,%d)", r.Rule, r.Component) }

func (a *Automaton) states(yield func(State) bool) {
	for id := range a.States {
		if !yield(a.State(id)) {
			return
		}
	}
}

// WriteText writes the rules, the states, the table, the conflicts and the sizes.
func (a *Automaton) WriteText(w *bufio.Writer) {
	put(w, a.Title, "\n")
	if len(a.Rules) > 0 {
		put(w, "\nRules\n")
		writeColumns(w, gutter, mapped(slices.Values(a.Rules), Rule.row))
	}
	for s := range a.states {
		put(w, "\n", stateName(s.ID), "\n")
		writeColumns(w, gutter, mapped(slices.Values(s.Items), Item.row))
		writeColumns(w, gutter+gutter, mapped(slices.Values(slices.Concat(s.Shifts, s.Gotos)), Edge.row))
	}
	if a.Conflicts != nil {
		put(w, "\nTable\n")
		a.writeTable(w)
		a.writeConflicts(w)
	}
	put(w, "\n")
	a.Sizes.WriteText(w)
}

func (r Rule) row() row {
	if r.Written == "" {
		return row{r.Name + ":", r.Text}
	}
	return row{r.Name + ":", r.Text + gutter + "from " + r.Written}
}

func (item Item) row() row { return row{at(item.Address, ""), item.Text, set(item.Lookahead)} }

func (e Edge) row() row { return row{e.label(), "=> " + stateName(e.Target)} }

func (a *Automaton) writeConflicts(w *bufio.Writer) {
	count := 0
	for c := range a.Conflicts {
		if count++; count == 1 {
			put(w, "\nConflicts\n")
		}
		put(w, gutter, c.text(), "\n")
	}
	if count == 0 {
		put(w, "\nNo conflicts\n")
	}
}

func (c Conflict) text() string {
	var choices []string
	for _, e := range c.Shifts {
		choices = append(choices, "s"+e.entry()+" on "+e.Symbol)
	}
	choices = append(choices, each(c.Reductions, Reduction.entry)...)
	for _, e := range c.Gotos {
		choices = append(choices, e.entry()+" on "+e.Symbol)
	}
	head := stateName(c.State) + " " + c.Kind
	if len(c.Tokens) > 0 {
		head += " before " + set(c.Tokens)
	}
	return head + ": " + strings.Join(choices, ", ")
}

// WriteJSON writes one object, with a line for each rule, state and conflict.
func (a *Automaton) WriteJSON(w *bufio.Writer) {
	startJSON(w, a.Kind)
	if a.Conflicts != nil {
		field(w, "lookahead", a.Lookahead)
		list(w, "rules", slices.Values(a.Rules))
	}
	list(w, "tokens", slices.Values(a.Tokens))
	list(w, "components", slices.Values(a.Components))
	list(w, "states", a.states)
	if a.Conflicts != nil {
		list(w, "conflicts", a.Conflicts)
	}
	field(w, "sizes", a.Sizes)
	endJSON(w)
}

// WriteDOT draws the states with their items. Those with a conflict are red.
func (a *Automaton) WriteDOT(w *bufio.Writer) {
	undecided := make([]bool, a.States)
	if a.Conflicts != nil {
		for c := range a.Conflicts {
			undecided[c.State] = true
		}
	}
	put(w, dotPreamble)
	for s := range a.states {
		lines := []string{stateName(s.ID)}
		for _, item := range s.Items {
			lines = append(lines, strings.TrimSpace(strings.Join(item.row(), " ")))
		}
		put(w, gutter, stateName(s.ID), " [label=", dotLabel(lines...))
		if s.Accepts {
			put(w, ", peripheries=2")
		}
		if undecided[s.ID] {
			put(w, ", color=red")
		}
		put(w, "];\n")
		for _, e := range slices.Concat(s.Shifts, s.Gotos) {
			put(w, gutter, stateName(s.ID), " -> ", stateName(e.Target), " [label=", dotLabel(e.label()), "];\n")
		}
	}
	put(w, "}\n")
}
