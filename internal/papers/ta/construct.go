package ta

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/hyper"
	"github.com/glr/glr/internal/normal"
)

// A Kind is the part that a transition plays in the automaton of a grammar
// (Kallmeyer & Maier, Definition 6).
type Kind uint8

// The kinds of transitions.
const (
	Call    Kind = iota // a Push that starts the thread of a daughter
	Predict             // a Swap that chooses the thread's rule
	Scan                // a Swap that moves the dot over a terminal
	Publish             // a Swap from the end of a rule to ret
	Suspend             // a Pop of ret, or an SPop at the end of an earlier component
	Resume              // an SPush that moves a daughter's dot over a gap
	// Tag is not in the papers: a Swap from a nonterminal straight to ret, over
	// a token that has the nonterminal as its given tag.
	Tag
)

// An Engine is the thread automaton of a grammar. It is safe for concurrent use.
//
// Its contents are S', ret, the nonterminals and the dotted rules. Its letters
// are the terminals, and then the nonterminals as tags. Its triggers are the
// symbols of the cover: κ is A^k before component k of a daughter A, and at the
// end of component k of a rule for A unless that is the last. The slides let κ
// be void except before a first component. Naming the component changes no run,
// and makes each transition stand for just those that the papers print, with a
// dotted rule in place of the trigger; there are quadratically many of these.
type Engine struct {
	Automaton
	Places []Place // by content

	cover *cfg.Cover
	index index
	// lexicon has, by rule, the Predict of each lexical rule. These stay out of
	// the index, since the next token names the few that can succeed.
	lexicon []transitionID

	ofWords, ofTags leastYields
	cycles
}

// A Place says what a content stands for. S' and ret have no nonterminal, and
// only a dotted rule has a rule.
type Place struct {
	Nonterminal       normal.Nonterminal
	Rule              normal.RuleID
	Component, Offset int32 // of the dot, from 0

	// The next token must be able to start the one and to follow the other,
	// where they are not cfg.NoSymbol.
	before, after cfg.Symbol
}

const (
	start Content = iota // S'
	ret
	firstNonterminal
)

// NewEngine returns the engine for a cover's grammar.
func NewEngine(c *cfg.Cover) *Engine {
	g := c.Grammar
	e := &Engine{
		Automaton: Automaton{Start: start, Final: ret},
		cover:     c,
		lexicon:   make([]transitionID, len(g.Rules)),
		ofWords:   newLeastYields(g, false),
		ofTags:    newLeastYields(g, true),
		cycles:    findCycles(g),
	}
	e.addContent(placeOf(normal.NoNonterminal), Trigger(c.Start), 1)
	e.addContent(placeOf(normal.NoNonterminal), NoTrigger, Up)
	for a := range g.Nonterminals {
		e.addNonterminal(normal.Nonterminal(a))
	}
	for id := range g.Rules {
		if len(g.Rules[id].Components) > 0 {
			e.addRule(normal.RuleID(id))
		}
	}
	e.indexTransitions()
	return e
}

func placeOf(a normal.Nonterminal) Place {
	return Place{Nonterminal: a, Rule: hyper.NoRule, before: cfg.NoSymbol, after: cfg.NoSymbol}
}

func (e *Engine) addNonterminal(a normal.Nonterminal) {
	g := e.cover.Grammar
	content := e.addContent(placeOf(a), NoTrigger, NoLabel)
	if g.Nonterminals[a].FanOut > 0 {
		e.add(Transition{Operation: Push, Kind: Call, Trigger: Trigger(e.cover.Component(a, 0)), To: content})
	}
	if g.Tag(g.Labels[a].Symbol) == a {
		e.add(Transition{Operation: Swap, Kind: Tag, From: content, To: ret, Reads: e.tagLetter(a)})
	}
}

// addRule adds the dotted rules from left to right, so that the next content is
// always the next place in the rule.
func (e *Engine) addRule(id normal.RuleID) {
	r := &e.cover.Grammar.Rules[id]
	e.add(Transition{Operation: Swap, Kind: Predict, From: firstNonterminal + Content(r.LHS), To: Content(len(e.Places))})
	p := placeOf(r.LHS)
	p.Rule = id
	for k, component := range r.Components {
		p.Component, p.Offset = int32(k), 0
		for _, s := range component {
			e.addDot(p, r, s)
			p.Offset++
		}
		e.addEnd(p)
	}
}

// addDot adds the place before s, and the transition that leads over s.
func (e *Engine) addDot(p Place, r *normal.Rule, s normal.Symbol) {
	if !e.cover.InLexicon(p.Rule) {
		p.before = e.cover.SymbolOf(r, s)
	}
	if !s.IsVariable() {
		dot := e.addContent(p, NoTrigger, NoLabel)
		e.add(Transition{Operation: Swap, Kind: Scan, From: dot, To: dot + 1, Reads: Letter(s.Terminal)})
		return
	}
	dot := e.addContent(p, Trigger(p.before), Label(s.Daughter+1))
	if e.cover.Symbols[p.before].Last {
		e.add(Transition{Operation: Pop, Kind: Suspend, Mother: dot, From: ret, To: dot + 1})
	} else {
		e.add(Transition{Operation: SPop, Kind: Suspend, Mother: dot, Trigger: Trigger(p.before), To: dot + 1})
	}
}

// addEnd adds the end of a component, and the transition that leads on from it.
func (e *Engine) addEnd(p Place) {
	p.after = e.cover.Component(p.Nonterminal, p.Component)
	if e.cover.Symbols[p.after].Last {
		dot := e.addContent(p, NoTrigger, NoLabel)
		e.add(Transition{Operation: Swap, Kind: Publish, From: dot, To: ret})
		return
	}
	dot := e.addContent(p, Trigger(p.after), Up)
	next := e.cover.Component(p.Nonterminal, p.Component+1)
	e.add(Transition{Operation: SPush, Kind: Resume, Trigger: Trigger(next), From: dot, To: dot + 1})
}

func (e *Engine) addContent(p Place, kappa Trigger, delta Label) Content {
	e.Places, e.Kappa, e.Delta = append(e.Places, p), append(e.Kappa, kappa), append(e.Delta, delta)
	return Content(len(e.Places) - 1)
}

func (e *Engine) add(t Transition) {
	if t.Kind != Scan && t.Kind != Tag {
		t.Reads = Epsilon
	}
	e.Transitions = append(e.Transitions, t)
}

func (e *Engine) indexTransitions() {
	for id := range e.Transitions {
		t := &e.Transitions[id]
		if rule := e.Places[t.To].Rule; t.Kind == Predict && e.cover.InLexicon(rule) {
			e.lexicon[rule] = transitionID(id)
		} else {
			e.index.add(t, transitionID(id))
		}
	}
}

func (e *Engine) tagLetter(a normal.Nonterminal) Letter {
	return Letter(len(e.cover.Grammar.Terminals)) + Letter(a)
}

// isTag reports whether a reading is a given tag, and no word.
func (e *Engine) isTag(r cfg.Reading) bool {
	return r.Rule == hyper.NoRule && !e.cover.Symbols[r.Symbol].IsTerminal()
}
