package show

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/notation"
	"github.com/glr/glr/internal/papers/pitsch"
)

// A Future is the automaton of Pitsch (1994), with its parser.
type Future struct {
	*Subject
	dfa *pitsch.Automaton
}

// WithFuture builds the automaton of section 4. It does so in full, so that the
// states have the same numbers in the table and in every trace.
func (s *Subject) WithFuture() (*Future, error) {
	if s.Tags {
		return nil, errors.New("--engine future reads words, not tags; leave out --tags")
	}
	dfa, err := pitsch.New(s.Cover.Grammar, s.Lookahead)
	if err != nil {
		return nil, err
	}
	for id := 0; id < dfa.Len(); id++ {
		dfa.Expand(pitsch.StateID(id))
		if dfa.Entries() > s.MaxEntries {
			return nil, &km.TooLarge{What: "Pitsch's automaton", MaxEntries: s.MaxEntries}
		}
	}
	return &Future{s, dfa}, nil
}

// Automaton returns the automaton with its table, in which a transition under the
// second component of the rule r3 is a goto on r3^2.
func (f *Future) Automaton() (*Automaton, error) {
	a := &Automaton{Kind: "future", State: f.state, Conflicts: f.conflicts}
	for x, word := range f.dfa.Grammar.Terminals {
		a.Tokens = append(a.Tokens, Token{f.symbol(pitsch.Symbol(x)), word})
	}
	own := Size{Name: "with future", States: f.dfa.Len()}
	columns := map[string]bool{}
	for id := range pitsch.StateID(own.States) {
		for _, t := range f.dfa.Transitions(id) {
			own.Transitions++
			if !f.dfa.IsToken(t.Symbol) && !columns[f.label(t)] {
				a.Components = append(a.Components, f.label(t))
				columns[f.label(t)] = true
			}
		}
	}
	return a, f.complete(a, own)
}

func (f *Future) symbol(x pitsch.Symbol) string {
	switch {
	case x == f.dfa.End():
		return notation.End
	case f.dfa.IsToken(x):
		return f.Names.Word(f.dfa.Grammar.Terminals[x])
	}
	return f.Names.Symbol(f.Cover.Component(f.dfa.Meaning(x)))
}

func (f *Future) label(t pitsch.Transition) string {
	if !t.Entering {
		return f.symbol(t.Symbol)
	}
	_, component := f.dfa.Meaning(t.Symbol)
	return f.production(t.Rule, component)
}

func (f *Future) tokens(tokens iter.Seq[pitsch.Symbol]) []string {
	if f.Lookahead == lookahead.None {
		return nil
	}
	return slices.Collect(mapped(tokens, f.symbol))
}

func (f *Future) item(it pitsch.Item) string {
	if it.Rule != pitsch.StartRule {
		return f.Names.Dotted(it.Rule, it.Component, it.Dot)
	}
	return strings.Join(slices.Insert([]string{f.Names.Symbol(f.Cover.Start)}, int(it.Dot), notation.Dot), " ")
}

func (f *Future) reduction(it pitsch.Item) Reduction {
	return Reduction{Rule: f.Names.Rule(it.Rule), Component: int(it.Component) + 1}
}

func (f *Future) state(id int) State {
	s := State{ID: id}
	for it, follow := range f.dfa.Items(pitsch.StateID(id)) {
		shown := Item{Text: f.item(it)}
		if f.Lookahead == lookahead.LR1 {
			shown.Lookahead = f.tokens(follow)
		}
		s.Items = append(s.Items, shown)
		if it.Rule == pitsch.StartRule {
			s.Accepts = it.Dot == 1
		} else if int(it.Dot) == len(f.dfa.Grammar.Rules[it.Rule].Components[it.Component]) {
			s.Reductions = append(s.Reductions, f.reduction(it))
			s.Reductions[len(s.Reductions)-1].Lookahead = f.tokens(follow)
		}
	}
	for _, t := range f.dfa.Transitions(pitsch.StateID(id)) {
		e := f.edge(t)
		if t.Entering {
			e.Lookahead = f.tokens(f.dfa.First(t.Symbol))
		}
		if f.dfa.IsToken(t.Symbol) {
			s.Shifts = append(s.Shifts, e)
		} else {
			s.Gotos = append(s.Gotos, e)
		}
	}
	return s
}

func (f *Future) conflicts(yield func(Conflict) bool) {
	for id := range pitsch.StateID(f.dfa.Len()) {
		var all []Conflict
		byChoice := map[string]int{}
		for token, moves := range f.dfa.Conflicts(id) {
			c := f.conflict(id, moves)
			if _, known := byChoice[c.text()]; !known {
				byChoice[c.text()] = len(all)
				all = append(all, c)
			}
			same := &all[byChoice[c.text()]]
			same.Tokens = append(same.Tokens, f.symbol(token))
		}
		for _, c := range all {
			if !yield(c) {
				return
			}
		}
	}
}

func (f *Future) conflict(id pitsch.StateID, moves []pitsch.Move) Conflict {
	c := Conflict{State: int(id), Kind: pitsch.ConflictKind(moves)}
	for _, m := range moves {
		switch m.Kind {
		case pitsch.Shift:
			c.Shifts = each(f.dfa.Taking(m), f.edge)
		case pitsch.Resume:
			c.Gotos = append(c.Gotos, each(f.dfa.Taking(m), f.edge)...)
		case pitsch.Reduce:
			c.Reductions = append(c.Reductions, f.reduction(m.Items[0]))
		case pitsch.Accept:
		}
	}
	return c
}

func (f *Future) edge(t pitsch.Transition) Edge {
	return Edge{Symbol: f.label(t), Target: int(t.Target)}
}

// bytesPerMove is about the memory of a frame and a node.
const bytesPerMove = 128

// Trace runs the parser until it accepts, has no move, or has several.
func (f *Future) Trace(s Sentence, meter *budget.Meter) (Trace, error) {
	words := make([]string, s.Input.Len())
	for i := range words {
		for _, r := range s.Input[i].Readings {
			words[i] = f.dfa.Grammar.Terminals[f.Cover.Symbols[r.Symbol].Terminal]
		}
	}
	var moves []pitsch.Move
	err := f.dfa.Start(words).Run(func(m pitsch.Move) error {
		moves = append(moves, m)
		return meter.Check(bytesPerMove * int64(len(moves)))
	})
	header := row{"stack", "future", "remaining input", "operation"}
	trace := Trace{Accepted: err == nil, Header: header, Rows: f.rows(s, words, moves)}
	if stop, ok := errors.AsType[*pitsch.Stop](err); ok {
		trace.Ending = stop.Error()
		trace.Undecided = len(stop.Moves) > 0
		err = nil
	}
	if trace.Undecided && f.Lookahead != lookahead.LR1 {
		trace.Ending += "; try --lookahead lr1"
	}
	return trace, err
}

// rows makes the moves again.
func (f *Future) rows(s Sentence, words []string, moves []pitsch.Move) iter.Seq[row] {
	return func(yield func(row) bool) {
		p := f.dfa.Start(words)
		show := func(operation string) bool {
			return yield(row{f.stack(p), f.future(p), s.rest(int32(p.Position())), operation})
		}
		if !show("initial state") {
			return
		}
		for _, m := range moves {
			p.Make(m)
			if m.Kind == pitsch.Accept || !show(f.operation(p, m)) {
				return
			}
		}
	}
}

// operation names the move that p has just made.
func (f *Future) operation(p *pitsch.Parser, m pitsch.Move) string {
	if m.Kind == pitsch.Reduce {
		return "reduce " + f.production(m.Items[0].Rule, m.Items[0].Component)
	}
	stack := p.Stack()
	return string(m.Kind) + " " + f.label(stack[len(stack)-1])
}

func (f *Future) stack(p *pitsch.Parser) string {
	words := []string{stateName(0)}
	for _, t := range p.Stack() {
		words = append(words, f.label(t), stateName(int(t.Target)))
	}
	return strings.Join(words, " ")
}

func (f *Future) future(p *pitsch.Parser) string {
	var trees []string
	for _, root := range p.Future() {
		var text strings.Builder
		f.writeTree(&text, root)
		trees = append(trees, text.String())
	}
	return sequence(trees, blind)
}

// writeTree spells a pending component with its body, as in r3^2(c d).
func (f *Future) writeTree(text *strings.Builder, p pitsch.Pending) {
	r := &f.dfa.Grammar.Rules[p.Rule]
	put(text, f.production(p.Rule, p.Component), "(")
	for i, x := range r.Components[p.Component] {
		if i > 0 {
			put(text, " ")
		}
		if below, known := p.Below(x); known {
			f.writeTree(text, below)
		} else {
			put(text, f.Names.Symbol(f.Cover.SymbolOf(r, x)))
		}
	}
	put(text, ")")
}
