package grammar

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// addProductions makes a rule of each production of a coupled grammar.
func addProductions(b *builder, productions []production, members map[string]member) {
	n := nester{b: b, members: members, doubted: map[string]bool{}}
	for _, p := range productions {
		b.try(func() { n.addRule(p) })
	}
	b.dropRepeats()
}

// A nester checks that the components of a production, read one after the other,
// are in the extended semi-Dyck set (Pitsch 1994, Definition 2). The nesting
// says which components belong together, and so which are the daughters.
type nester struct {
	b       *builder
	members map[string]member
	doubted map[string]bool // terminals that look like nonterminals

	daughters []Nonterminal
	open      []openParenthesis // the innermost last
}

type openParenthesis struct {
	of       parenthesis
	next     int // the component that must come next
	daughter int
	pos      Position
}

func (o openParenthesis) awaited() string { return clip(o.of[o.next].text) }

func (n *nester) addRule(p production) {
	n.daughters = nil
	n.open = n.open[:0]
	components := make([][]Symbol, len(p.drain))
	for c, words := range p.drain {
		for _, w := range words {
			components[c] = append(components[c], n.symbol(w))
		}
	}
	if len(n.open) > 0 {
		o := n.open[len(n.open)-1]
		panic(errorf(o.pos, "%v is opened here but %s does not follow; "+
			"add it, since each use of a parenthesis has all its components", o.of, o.awaited()))
	}
	lhs := Nonterminal(p.source[0].text)
	n.b.startByDefault(lhs)
	n.b.add(Rule{LHS: lhs, Components: components, Daughters: n.daughters, Weight: p.weight, Pos: p.pos})
}

func (n *nester) symbol(w word) Symbol {
	m, isComponent := n.members[w.text]
	if w.quoted || !isComponent {
		n.doubt(w)
		return Symbol{Terminal: Terminal(w.text)}
	}
	if m.index == 0 {
		n.open = append(n.open, openParenthesis{of: m.of, daughter: len(n.daughters), pos: w.pos})
		n.daughters = append(n.daughters, Nonterminal(w.text))
	}
	if len(n.open) == 0 || !n.open[len(n.open)-1].awaits(w) {
		panic(n.misplaced(w, m))
	}
	top := &n.open[len(n.open)-1]
	symbol := Symbol{Daughter: top.daughter, Component: m.index}
	if top.next++; top.next == len(top.of) {
		n.open = n.open[:len(n.open)-1]
	}
	return symbol
}

func (o openParenthesis) awaits(w word) bool { return o.of[o.next].text == w.text }

// misplaced explains why a later component cannot stand where it does.
func (n *nester) misplaced(w word, m member) *Error {
	name, before := clip(w.text), clip(m.of[m.index-1].text)
	if !slices.ContainsFunc(n.open, func(o openParenthesis) bool { return o.awaits(w) }) {
		return errorf(w.pos, "%s has no %s before it to continue; "+
			"write the components of %v once each, in that order", name, before, m.of)
	}
	inner := n.open[len(n.open)-1]
	return errorf(w.pos, "%s crosses %v, which was opened in column %d and still lacks %s; "+
		"parentheses must nest, so put %s before %s, or write the grammar in the native notation, where daughters may cross",
		name, inner.of, inner.pos.Column, inner.awaited(), inner.awaited(), name)
}

// doubt warns once about a bare terminal with a capital, since a misspelt
// nonterminal would otherwise become a terminal in silence.
func (n *nester) doubt(w word) {
	first, _ := utf8.DecodeRuneInString(w.text)
	switch {
	case w.quoted || n.doubted[w.text]:
	case unicode.IsUpper(first):
		n.b.warn(w.pos, "%s is on no left side, so it is a terminal; "+
			"write it as %s if that is meant, or give it a rule", clip(w.text), quoted(w.text))
	case first == '\'' && len(w.text) > 2 && w.text[len(w.text)-1] == '\'':
		n.b.warn(w.pos, "the single quotes are part of the terminal %s; leave them out, or use double quotes", clip(w.text))
	}
	n.doubted[w.text] = n.doubted[w.text] || !w.quoted
}
