package pitsch

import (
	"fmt"
	"slices"

	"github.com/glr/glr/internal/normal"
)

// A Node is a use of a rule. What has been read of it is the past, and its
// remaining components are the future (section 5).
type Node struct {
	Rule      normal.RuleID
	Daughters []*Node // nil until the component in which a daughter begins is reduced

	entered int32 // the number of components begun
}

// A frame is an entry of the stack.
type frame struct {
	state  StateID
	symbol Symbol
	node   *Node // of a component
	begins bool  // it stands for a transition under the rule of node, not for symbol
}

// A Parser is one run of the automaton over one sentence. If the automaton has no
// conflict, the run takes linear time.
type Parser struct {
	*Automaton
	words    []string
	position int
	stack    []frame
	// Root is the derivation, once the sentence is accepted. The empty sentence has none.
	Root *Node
}

// Start returns a parser in its initial configuration.
func (a *Automaton) Start(words []string) *Parser {
	return &Parser{Automaton: a, words: words, stack: []frame{{}}}
}

// Position is the number of tokens shifted. When there is no move, no sentence
// has the next token there, provided that the grammar is reduced and no conflict
// was met: each item on the stack belongs to a derivation of what has been read,
// and a later component is only ever read by the rule of its first.
func (p *Parser) Position() int { return p.position }

func (p *Parser) top() StateID { return p.stack[len(p.stack)-1].state }

// Moves returns the moves that are possible now: none at an error, and several
// at a conflict.
func (p *Parser) Moves() []Move {
	switch {
	case len(p.words) == 0 && p.Grammar.EmptyStart != normal.NoNonterminal:
		return []Move{{Kind: Accept}}
	case p.position == len(p.words):
		return p.Automaton.Moves(p.top(), p.End())
	}
	token := p.Grammar.Terminal(p.words[p.position])
	if token == normal.NoTerminal {
		return nil
	}
	return p.Automaton.Moves(p.top(), Symbol(token))
}

// Make makes one of the moves that Moves has just returned.
func (p *Parser) Make(m Move) {
	switch m.Kind {
	case Shift:
		p.stack = append(p.stack, frame{state: m.edge.target, symbol: m.edge.symbol})
		p.position++
	case Resume:
		p.resume(m.edge)
	case Reduce:
		p.reduce(m.Items[0])
	case Accept:
		p.Root = p.stack[len(p.stack)-1].node
	}
}

// resume takes the transition under the rule that the future holds.
func (p *Parser) resume(e *edge) {
	n := p.nodeAt(e.source)
	n.entered++
	p.stack = append(p.stack, frame{e.entered[p.ranks[n.Rule]], e.symbol, n, true})
}

func (p *Parser) nodeAt(s source) *Node {
	n := p.stack[len(p.stack)-1-int(s.depth)].node
	if s.daughter == itself {
		return n
	}
	return n.Daughters[s.daughter]
}

// reduce pops a component's symbols and, for a later one, the transition under
// its rule. A first component makes the node, and so adds to the future.
func (p *Parser) reduce(it Item) {
	r := &p.Grammar.Rules[it.Rule]
	body := p.stack[len(p.stack)-int(it.Dot):]
	p.stack = p.stack[:len(p.stack)-len(body)]
	var n *Node
	if it.Component == 0 {
		n = &Node{Rule: it.Rule, Daughters: make([]*Node, len(r.Daughters)), entered: 1}
	} else {
		n = p.stack[len(p.stack)-1].node
		p.stack = p.stack[:len(p.stack)-1]
	}
	for i, s := range r.Components[it.Component] {
		if s.IsVariable() {
			n.Daughters[s.Daughter] = body[i].node
		}
	}
	x := p.lhs(it)
	p.stack = append(p.stack, frame{state: p.edgeOver(x, n).target, symbol: x, node: n})
}

// edgeOver returns the transition from the top of the stack over a component of n.
func (p *Parser) edgeOver(x Symbol, n *Node) *edge {
	s := p.states[p.top()]
	if p.symbols[x].component == 0 {
		return s.edge(label{symbol: x})
	}
	for _, e := range s.kernel {
		if l, ok := p.labelOf(e.Item); ok && l.symbol == x && p.nodeAt(l.source) == n {
			return s.edge(l)
		}
	}
	panic("pitsch: a later component was entered from a state that does not wait for it")
}

// A Stop ends a run that does not accept.
type Stop struct {
	Position int    // of the next token
	Moves    []Move // none at an error, several at a conflict
	AtEnd    bool
}

func (s *Stop) Error() string {
	place := fmt.Sprintf("token %d", s.Position+1)
	if s.AtEnd {
		place = "the end of the sentence"
	}
	switch {
	case len(s.Moves) > 0:
		return fmt.Sprintf("the parser has %d moves at %s", len(s.Moves), place)
	case s.AtEnd:
		return "the sentence ends too early"
	}
	return "the input stops being viable at " + place
}

// Run makes moves while there is just one, and shows each to watch before it is
// made. The error is a *Stop, or that of watch.
func (p *Parser) Run(watch func(Move) error) error {
	for {
		moves := p.Moves()
		if len(moves) != 1 {
			return &Stop{p.position, slices.Clip(moves), p.position == len(p.words)}
		}
		if err := watch(moves[0]); err != nil {
			return err
		}
		p.Make(moves[0])
		if moves[0].Kind == Accept {
			return nil
		}
	}
}
