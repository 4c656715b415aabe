package show

import (
	"bufio"
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/notation"
	"github.com/glr/glr/internal/papers/ta"
)

// A TA is the thread automaton of Kallmeyer's slides (2010): that of the ta engine.
type TA struct {
	subject *Subject
	machine *ta.Machine
}

// ThreadAutomaton builds that of the subject.
func (s *Subject) ThreadAutomaton() *TA { return &TA{s, ta.NewEngine(s.Cover).NewMachine()} }

var (
	kindNames = []string{
		ta.Call: "call", ta.Predict: "predict", ta.Scan: "scan", ta.Publish: "publish",
		ta.Suspend: "suspend", ta.Resume: "resume", ta.Tag: "tag",
	}
	operationNames = []string{ta.Swap: "SWAP", ta.Push: "PUSH", ta.Pop: "POP", ta.SPush: "SPUSH", ta.SPop: "SPOP"}
)

// name spells a content as the slides do: beta_2,0 is before beta's second component.
func (t *TA) name(c ta.Content) string {
	names := t.subject.Names
	switch p := &t.machine.Places[c]; {
	case c == t.machine.Start:
		return names.Fresh(names.Symbol(t.subject.Cover.Start) + "'")
	case c == t.machine.Final:
		return "ret"
	case p.Rule == hyper.NoRule:
		return names.Nonterminal(p.Nonterminal)
	default:
		return fmt.Sprintf("%s_%d,%d", names.Rule(p.Rule), p.Component+1, p.Offset)
	}
}

// label returns a daughter's number in the order in which its mother's rule is shown.
func (t *TA) label(mother ta.Content, l ta.Label) address.Daughter {
	if rule := t.machine.Places[mother].Rule; rule != hyper.NoRule {
		return address.Daughter(t.subject.Names.Places(rule)[l-1] + 1)
	}
	return address.Daughter(l)
}

// Trace runs the automaton, for the columns of the slides' example.
func (t *TA) Trace(s Sentence, meter *budget.Meter) (Trace, error) {
	var forest packed.Builder
	forest.Reset(t.subject.Cover.Grammar)
	if _, err := t.machine.Parse(s.Input, nil, &forest, meter); err != nil {
		return Trace{}, err
	}
	steps, accepted := t.machine.Run()
	rows := mapped(steps, func(step ta.Step) row {
		operation := "initial state"
		if step.By != nil {
			operation = kindNames[step.By.Kind]
		}
		return row{sequence(t.appendThreads(nil, step.Store, ""), ""), s.rest(step.Position), operation}
	})
	return Trace{Accepted: accepted, Header: row{"thread set", "remaining input", "operation"}, Rows: rows}, nil
}

// appendThreads puts a star before the active one.
func (t *TA) appendThreads(threads []string, s ta.Store, path string) []string {
	thread := at(cmp.Or(path, notation.Nothing), t.name(s.Content))
	if s.Active {
		thread = "*" + thread
	}
	threads = append(threads, thread)
	label := func(d ta.Store) address.Daughter { return t.label(s.Content, d.Label) }
	byLabel := func(x, y ta.Store) int { return cmp.Compare(label(x), label(y)) }
	for _, d := range slices.SortedFunc(slices.Values(s.Daughters), byLabel) {
		threads = t.appendThreads(threads, d, path+label(d).String())
	}
	return threads
}

// Transitions lists the contents and transitions of a thread automaton.
type Transitions struct{ *TA }

// Transitions fails if there are more than the subject's limit.
func (t *TA) Transitions() (Transitions, error) {
	all, entries := Transitions{t}, int64(len(t.machine.Places))
	for range all.instances {
		if entries++; entries > t.subject.MaxEntries {
			return all, &km.TooLarge{What: "the thread automaton", MaxEntries: t.subject.MaxEntries}
		}
	}
	return all, nil
}

// isShown reports whether a content belongs to the tables: it is no variant
// without components, and no place in a rule of the lexicon.
func (t Transitions) isShown(c ta.Content) bool {
	p := &t.machine.Places[c]
	return t.name(c) != "" && (p.Rule == hyper.NoRule || !t.subject.Cover.InLexicon(p.Rule))
}

// instances has a tag transition only where the other tables have a shift.
func (t Transitions) instances(yield func(ta.Instance) bool) {
	c := t.subject.Cover
	tokens := c.Tokens()
	for kind := range ta.Kind(len(kindNames)) {
		for i := range t.machine.Instances(kind) {
			if kind == ta.Tag && !tokens.Has(c.Component(t.machine.Places[i.From].Nonterminal, 0)) {
				continue
			}
			if t.isShown(i.From) && t.isShown(i.To) && !yield(i) {
				return
			}
		}
	}
}

// A transition replaces From by To in the thread that is active afterwards, or
// starts that thread if it has no From.
type transition struct {
	Kind      string `json:"kind"`
	Operation string `json:"operation"`
	Text      string `json:"text"`
	Mother    string `json:"mother,omitempty"`   // that hands over
	Daughter  string `json:"daughter,omitempty"` // that hands back
	From      string `json:"from,omitempty"`
	Reads     string `json:"reads,omitempty"`
	To        string `json:"to"`
}

func (t Transitions) transitions() iter.Seq[transition] { return mapped(t.instances, t.spell) }

func (t Transitions) spell(i ta.Instance) transition {
	x := transition{Kind: kindNames[i.Kind], Operation: operationNames[i.Operation], To: t.name(i.To)}
	holder := t.name(i.Holder)
	switch i.Operation {
	case ta.Swap:
		arrow := "->"
		x.From = t.name(i.From)
		x.Reads = t.reads(i.Transition)
		if x.Reads != "" {
			arrow = "-" + x.Reads + "->"
		}
		x.Text = x.From + " " + arrow + " " + x.To
	case ta.Push:
		x.Mother = holder
		x.Text = fmt.Sprintf("%s -> [%s] %s", holder, holder, x.To)
	case ta.SPush:
		x.Mother = holder
		x.From = t.name(i.From)
		x.Text = fmt.Sprintf("%s [%s] -> [%s] %s", holder, x.From, holder, x.To)
	case ta.Pop:
		x.Daughter = holder
		x.From = t.name(i.Mother)
		x.Text = fmt.Sprintf("[%s] %s -> %s", x.From, holder, x.To)
	case ta.SPop:
		x.Daughter = holder
		x.From = t.name(i.Mother)
		x.Text = fmt.Sprintf("[%s] %s -> %s [%s]", x.From, holder, x.To, holder)
	}
	return x
}

func (t Transitions) reads(x *ta.Transition) string {
	switch x.Kind {
	case ta.Scan:
		return t.subject.Names.Word(t.subject.Cover.Grammar.Terminals[x.Reads])
	case ta.Tag:
		return t.name(x.From)
	default:
		return ""
	}
}

// A content has κ and δ where they are defined.
type content struct {
	Name  string `json:"name"`
	Item  string `json:"item,omitempty"`
	Kappa string `json:"kappa,omitempty"`
	Delta string `json:"delta,omitempty"`
}

func (t Transitions) contents(yield func(content) bool) {
	m, names := t.machine, t.subject.Names
	for c := range ta.Content(len(m.Places)) {
		shown := content{Name: t.name(c)}
		if p := &m.Places[c]; p.Rule != hyper.NoRule {
			shown.Item = names.Dotted(p.Rule, p.Component, p.Offset)
		}
		if m.Kappa[c] != ta.NoTrigger {
			shown.Kappa = names.Symbol(cfg.Symbol(m.Kappa[c]))
		}
		if m.Delta[c] == ta.Up {
			shown.Delta = "⊥"
		} else if m.Delta[c] != ta.NoLabel {
			shown.Delta = strconv.Itoa(int(t.label(c, m.Delta[c])))
		}
		if t.isShown(c) && !yield(shown) {
			return
		}
	}
}

// WriteText writes the contents with κ and δ, and the transitions by kind.
func (t Transitions) WriteText(w *bufio.Writer) {
	put(w, "Thread automaton\n\nContents\n")
	rows := []row{{"", "κ", "δ"}}
	for c := range t.contents {
		rows = append(rows, row{c.Name, c.Kappa, c.Delta, c.Item})
	}
	writeColumns(w, gutter, slices.Values(rows))
	put(w, "\nTransitions\n")
	writeColumns(w, gutter, mapped(t.transitions(), func(x transition) row { return row{x.Kind, x.Operation, x.Text} }))
}

// WriteJSON writes one object, with a line for each content and transition.
func (t Transitions) WriteJSON(w *bufio.Writer) {
	startJSON(w, "ta")
	field(w, "start", t.name(t.machine.Start))
	field(w, "final", t.name(t.machine.Final))
	list(w, "contents", t.contents)
	list(w, "transitions", t.transitions())
	endJSON(w)
}

// WriteDOT draws each transition as an arrow from the content of the thread that
// is active before it to that of the one active after it.
func (t Transitions) WriteDOT(w *bufio.Writer) {
	put(w, dotPreamble)
	for c := range t.contents {
		put(w, gutter, dotLabel(c.Name), " [label=", dotLabel(cmp.Or(c.Item, c.Name)), "];\n")
	}
	for x := range t.transitions() {
		label := x.Kind
		if x.Reads != "" {
			label += " " + x.Reads
		}
		from := cmp.Or(x.Mother, x.Daughter, x.From)
		put(w, gutter, dotLabel(from), " -> ", dotLabel(x.To), " [label=", dotLabel(label), "];\n")
	}
	put(w, "}\n")
}
