package show

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
	"github.com/glr/glr/internal/hooks/lrhooks"
	"github.com/glr/glr/internal/papers/km"
)

// A ContextFree grammar is written in the native notation, and so can be loaded again.
type ContextFree struct {
	kind string
	*grammar.Grammar
}

// CoverGrammar returns the cover, in which each component is a nonterminal.
func (s *Subject) CoverGrammar() (*ContextFree, error) {
	return newContextFree("cover", s.public.Grammar())
}

func newContextFree(kind string, g *grammar.Grammar) (*ContextFree, error) {
	if !slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return r.LHS == g.Start }) {
		return nil, errors.New("the grammar derives no sentence of one token or more, so its cover has no rules")
	}
	return &ContextFree{kind, g}, g.Validate()
}

// TwoLRCover returns the 2LR cover of Nederhof & Satta's Definition 4: a rule for
// each kind of move of the 2LR automaton. It derives the cover's sentences, and
// has more derivations unless the paper's function pred filters it.
func (s *Subject) TwoLRCover() (*ContextFree, error) {
	a, err := s.enumerate(false, false, s.MaxEntries)
	if err != nil {
		return nil, err
	}
	b := coverBuilder{coverAutomaton: a, bodies: a.rulesByLHS(), tokens: a.cover.Tokens(), seen: map[stackSymbol]bool{}}
	b.out.Start = b.pair(stackSymbol{a.cover.Start, finalState})
	b.out.Rules = []grammar.Rule{contextFreeRule(b.suffixName(nil))} // (ii): initiate
	for from, q := range a.states {
		for x := range q.Expected() {
			b.addRulesFor(stackSymbol{x, a.target(from, x)})
			if int64(len(b.out.Rules)) > s.MaxEntries {
				return nil, &km.TooLarge{What: "the 2LR cover", MaxEntries: s.MaxEntries}
			}
		}
	}
	return newContextFree("2lr-cover", &b.out)
}

// A stackSymbol is the paper's (X, q).
type stackSymbol struct {
	symbol cfg.Symbol
	state  int
}

type coverBuilder struct {
	*coverAutomaton
	bodies [][]cfg.Suffix
	tokens bitset.Set[cfg.Symbol]
	seen   map[stackSymbol]bool
	out    grammar.Grammar
}

func (b *coverBuilder) pair(p stackSymbol) grammar.Nonterminal {
	return grammar.Nonterminal(fmt.Sprintf("<%s,%s>", b.Names.Symbol(p.symbol), stateName(p.state)))
}

func (b *coverBuilder) suffixName(symbols []string) grammar.Nonterminal {
	return grammar.Nonterminal("{" + sequence(symbols, "") + "}")
}

func (b *coverBuilder) addRulesFor(p stackSymbol) {
	if b.seen[p] {
		return
	}
	b.seen[p] = true
	if b.tokens.Has(p.symbol) { // (i): shift
		r := contextFreeRule(b.pair(p))
		r.Components[0] = []grammar.Symbol{{Terminal: grammar.Terminal(b.token(p.symbol).Text)}}
		b.out.Rules = append(b.out.Rules, r)
	}
	q := lrhooks.Open(b.states[p.state])
	for _, kernel := range [][]cfg.Suffix{q.Complete, q.Open} { // (iii): gather
		for _, s := range kernel {
			rest := b.symbols(s)
			whole := append([]string{b.Names.Symbol(p.symbol)}, rest...)
			b.out.Rules = append(b.out.Rules, contextFreeRule(b.suffixName(whole), b.pair(p), b.suffixName(rest)))
		}
	}
	for _, body := range b.bodies[p.symbol] { // (iv): goto
		b.out.Rules = append(b.out.Rules, contextFreeRule(b.pair(p), b.suffixName(b.symbols(body))))
	}
}

func contextFreeRule(lhs grammar.Nonterminal, daughters ...grammar.Nonterminal) grammar.Rule {
	r := grammar.Rule{LHS: lhs, Components: make([][]grammar.Symbol, 1), Daughters: daughters, Weight: 1}
	for d := range daughters {
		r.Components[0] = append(r.Components[0], grammar.Symbol{Daughter: d})
	}
	return r
}

// WriteText writes a grammar file. The grammar is valid, so only w can fail.
func (c *ContextFree) WriteText(w *bufio.Writer) { _ = c.Write(w) }

type jsonSymbol struct {
	Terminal    grammar.Terminal    `json:"terminal,omitempty"`
	Nonterminal grammar.Nonterminal `json:"nonterminal,omitempty"`
}

type jsonRule struct {
	LHS grammar.Nonterminal `json:"lhs"`
	RHS []jsonSymbol        `json:"rhs"`
}

// WriteJSON writes the start symbol and the rules.
func (c *ContextFree) WriteJSON(w *bufio.Writer) {
	startJSON(w, c.kind)
	field(w, "start", c.Start)
	list(w, "rules", mapped(slices.Values(c.Rules), newJSONRule))
	endJSON(w)
}

func newJSONRule(r grammar.Rule) jsonRule {
	shown := jsonRule{LHS: r.LHS, RHS: make([]jsonSymbol, len(r.Components[0]))}
	for i, s := range r.Components[0] {
		shown.RHS[i].Terminal = s.Terminal
		if s.IsVariable() {
			shown.RHS[i].Nonterminal = r.Daughters[s.Daughter]
		}
	}
	return shown
}
