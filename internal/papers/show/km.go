package show

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/papers/address"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A KM is the table of Kallmeyer & Maier (2016), with its parser.
type KM struct {
	subject *Subject
	table   *km.Table
	machine *km.Machine
}

// WithAddresses builds the table of sections 4.2 and 4.5.
func (s *Subject) WithAddresses() (*KM, error) { return s.newKM(false) }

// WellNested builds the table of section 4.7, if the grammar allows it.
func (s *Subject) WellNested() (*KM, error) { return s.newKM(true) }

func (s *Subject) newKM(noAddresses bool) (*KM, error) {
	opts := km.Options{Lookahead: s.Lookahead, NoAddresses: noAddresses, MaxEntries: s.MaxEntries}
	t, err := km.FromCover(s.Grammar, s.Cover, opts)
	if err != nil {
		return nil, err
	}
	m, err := t.NewMachine()
	return &KM{s, t, m}, err
}

// Automaton returns the automaton with its table, and its size beside those of
// the cover's automata.
func (k *KM) Automaton() (*Automaton, error) {
	t := k.table
	kind, own := "lr", Size{Name: "with addresses", States: len(t.States)}
	if t.NoAddresses {
		kind = "well-nested"
		own.Name = "without addresses"
	}
	a := &Automaton{Kind: kind, State: k.state, Conflicts: mapped(t.Conflicts(), k.conflict)}
	for x := range t.End {
		if t.IsToken(x) {
			a.Tokens = append(a.Tokens, k.subject.token(x))
		}
		if t.IsDerived(x) {
			a.Components = append(a.Components, t.Names.Symbol(x))
		}
	}
	for _, q := range t.States {
		own.Transitions += len(q.Edges)
	}
	return a, k.subject.complete(a, own)
}

func (k *KM) state(id int) State {
	t, q := k.table, km.StateID(id)
	s := State{ID: id, Accepts: t.Accepts(q)}
	for item := range t.Items(q) {
		shown := Item{Address: k.address(item.Address), Text: t.Text(item.Point)}
		if t.Lookahead == lookahead.LR1 {
			shown.Lookahead = k.tokens(item.Follow)
		}
		s.Items = append(s.Items, shown)
	}
	for _, e := range t.States[q].Edges {
		if t.IsToken(e.Symbol) {
			s.Shifts = append(s.Shifts, k.edge(e))
		}
		if t.IsDerived(e.Symbol) {
			s.Gotos = append(s.Gotos, k.edge(e))
			s.Gotos[len(s.Gotos)-1].Lookahead = k.tokens(t.States[e.Target].Next)
		}
	}
	for _, item := range t.Reductions(q) {
		s.Reductions = append(s.Reductions, k.reduction(item))
		s.Reductions[len(s.Reductions)-1].Lookahead = k.tokens(item.Follow)
	}
	return s
}

func (k *KM) conflict(c km.Conflict) Conflict {
	shown := Conflict{
		State: int(c.State), Kind: string(c.Kind),
		Tokens: each(c.Tokens, k.table.Names.Symbol), Reductions: each(c.Reductions, k.reduction),
	}
	if c.Kind == km.GotoGoto {
		shown.Gotos = each(c.Edges, k.edge)
	} else {
		shown.Shifts = each(c.Edges, k.edge)
	}
	return shown
}

func (k *KM) edge(e km.Edge) Edge {
	return Edge{Symbol: k.table.Names.Symbol(e.Symbol), Address: k.address(e.Address), Target: int(e.Target)}
}

func (k *KM) reduction(item km.Item) Reduction {
	p := &k.table.Points[item.Point]
	return Reduction{Rule: k.table.Names.Rule(p.Rule), Component: int(p.Component) + 1}
}

func (k *KM) address(l address.Language) string {
	if k.table.NoAddresses {
		return ""
	}
	return k.table.Addresses.String(l)
}

func (k *KM) tokens(s km.TokenSet) []string {
	if s == km.AnyToken {
		return nil
	}
	return slices.Collect(mapped(k.table.Tokens(s), k.table.Names.Symbol))
}

// Trace runs the parser, for the columns of Figure 15 or, without addresses, Figure 24.
func (k *KM) Trace(s Sentence, meter *budget.Meter) (Trace, error) {
	steps, accepted, err := k.machine.Trace(s.Input, meter)
	columns := func(stack, nodes, input, operation string) row { return row{stack, nodes, input, operation} }
	header := columns("stack", "constraints", "remaining input", "operation")
	if k.table.NoAddresses {
		columns = func(stack, nodes, input, operation string) row { return row{stack, input, nodes, operation} }
		header = columns("stack", "component stack", "remaining input", "operation")
	}
	rows := mapped(steps, func(step km.Step) row {
		return columns(k.stack(step.Stack), k.nodes(step.Nodes), s.rest(step.Position), k.operation(step))
	})
	return Trace{Accepted: accepted, Header: header, Rows: rows}, err
}

func (k *KM) stack(frames []km.Frame) string {
	var words []string
	for _, f := range frames {
		switch {
		case f.Symbol == cfg.NoSymbol:
		case f.Pointer == km.NoPointer || k.table.NoAddresses:
			words = append(words, k.table.Names.Symbol(f.Symbol))
		default:
			words = append(words, fmt.Sprintf("[%d]^%d", f.Pointer, k.table.Cover.Symbols[f.Symbol].Component+1))
		}
		words = append(words, at(k.address(f.Address), stateName(int(f.State))))
	}
	return strings.Join(words, " ")
}

// nodes spells the constraints as trees, or the component stack with its attached stacks.
func (k *KM) nodes(nodes []km.Node) string {
	daughters := map[km.Pointer][]km.Node{}
	for _, n := range nodes {
		daughters[n.Mother] = append(daughters[n.Mother], n)
	}
	if len(nodes) == 0 {
		return blind
	}
	var text strings.Builder
	k.writeTrees(&text, daughters, km.NoPointer)
	return text.String()
}

func (k *KM) writeTrees(text *strings.Builder, daughters map[km.Pointer][]km.Node, mother km.Pointer) {
	for i, n := range daughters[mother] {
		if i > 0 {
			put(text, " ")
		}
		label, opening, closing := k.table.Names.Rule(n.Rule), "[", "]"
		if !k.table.NoAddresses {
			label = at(k.address(n.Address), fmt.Sprintf("[%d]%s^%d", n.Pointer, label, n.Components))
			opening, closing = "(", ")"
		}
		put(text, label)
		if daughters[n.Pointer] != nil {
			put(text, opening)
			k.writeTrees(text, daughters, n.Pointer)
			put(text, closing)
		}
	}
}

func (k *KM) operation(step km.Step) string {
	switch top := step.Stack[len(step.Stack)-1]; {
	case top.Symbol == cfg.NoSymbol:
		return "initial state"
	case top.Pointer != km.NoPointer:
		return "reduce " + k.subject.production(step.Rule, k.table.Cover.Symbols[top.Symbol].Component)
	case k.table.NoAddresses:
		return "shift " + k.table.Names.Symbol(top.Symbol)
	default:
		return "shift " + k.table.Names.Symbol(top.Symbol) + ", " + k.address(step.Edge)
	}
}
