package grammar

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// This file reads the output of Guillaumin's compiler from minimalist grammars
// (.mcfg), and the same with the weights of ccpc (.wmcfg):
//
//	rule      = [ number [ "/" number ] ] name "-->" ( string | name { name } component { component } )
//	component = "[" variable { ";" variable } "]"
//	variable  = daughter "," component-of-it
//
// A comment stands between (* and *) within one line.

const mcfgExample = `a rule looks like 1 / 2 A --> B C [0,0;1,0][0,1] or A --> "word"`

var (
	// The short arrow counts only after a weight, or NLTK's rules would match.
	mcfgRuleStart = regexp.MustCompile(`^([\d./ \t]*\S+\s+-->|\d[\d./ \t]*\s\S+\s+->)\s*("|.*\[\s*\d+\s*,\s*\d)`)

	mcfgNameChars   = allBut(`"`)
	mcfgNumberChars = allBut("/")
)

type mcfgReader struct{ reader }

func isMCFG(src source) bool {
	p := mcfgReader{reader{scanner: newScanner(src)}}
	for p.nextLine() {
		p.skipComments()
		if !p.atEnd() {
			return mcfgRuleStart.MatchString(p.rest())
		}
	}
	return false
}

func readMCFG(b *builder, src source) {
	p := mcfgReader{b.newReader(src)}
	b.reserve(src.lineCount())
	p.eachLine(func() {
		p.skipComments()
		if !p.atEnd() {
			p.rule()
		}
	})
	b.Start = mcfgStart(b.Rules)
	b.requireLinear()
	b.dropRepeats()
}

// mcfgStart prefers S, then a name like the S_0-3 of ccpc's intersections.
func mcfgStart(rules []Rule) Nonterminal {
	if len(rules) == 0 || firstRuleOf(rules, "S") != nil {
		return "S"
	}
	i := slices.IndexFunc(rules, func(r Rule) bool {
		return r.LHS[0] == 'S' && !strings.ContainsFunc(string(r.LHS[1:]), unicode.IsLetter)
	})
	return rules[max(i, 0)].LHS
}

// skipComments stops at a comment that is not closed.
func (p *mcfgReader) skipComments() {
	for p.skipSpace(); p.sees("(*"); p.skipSpace() {
		n := mcfgCommentLength(p.rest())
		if n == 0 {
			return
		}
		p.at += n
	}
}

// mcfgCommentLength ends a comment at its last *) before another one begins.
func mcfgCommentLength(s string) int {
	first := strings.Index(s[len("(*"):], "*)")
	if first < 0 {
		return 0
	}
	end := first + len("(**)")
	before, _, _ := strings.Cut(s[end:], "(*")
	if last := strings.LastIndex(before, "*)"); last >= 0 {
		end += last + len("*)")
	}
	return end
}

func (p *mcfgReader) rule() {
	r := Rule{Pos: p.pos()}
	r.Weight = p.weight()
	r.LHS = p.name()
	p.expect(r.LHS != "", "a nonterminal")
	p.expect(p.accept("-->") || p.acceptArrow(), "-->")
	p.skipComments()
	if p.peek() == '"' {
		r.Components = p.terminal()
	} else {
		p.daughters(&r)
	}
	p.skipComments()
	p.expect(p.atEnd(), "the end of the rule")
	p.b.add(r)
}

// expect is require, but blames a comment that stands in the way.
func (p *mcfgReader) expect(found bool, what string) {
	if !found && p.sees("(*") {
		panic(p.errorf("the comment is not closed; end it with *) on the same line"))
	}
	p.require(found, what, mcfgExample)
}

func (p *mcfgReader) weight() float64 {
	if p.ahead(decimalDigits) == "" {
		return 1
	}
	offset := p.at
	text := p.take(mcfgNumberChars)
	if p.accept("/") {
		text += "/" + p.take(nonSpace)
	}
	return p.weightAt(offset, text)
}

// name reads a nonterminal, if one comes next. It may hold brackets, as in PP[to].
func (p *mcfgReader) name() Nonterminal {
	if p.peek() == '[' {
		return ""
	}
	word := p.ahead(mcfgNameChars)
	for i := range len(word) {
		rest := word[i:]
		if strings.HasPrefix(rest, "(*") || rest[0] == '[' && decimalDigits.span(rest[1:]) > 0 {
			word = word[:i]
			break
		}
	}
	p.at += len(word)
	p.skipComments()
	return Nonterminal(word)
}

// terminal reads a word in quotes. There are no escapes: a quote that more of
// the word follows is part of it.
func (p *mcfgReader) terminal() [][]Symbol {
	rest := p.rest()
	for i := 1; i < len(rest); i++ {
		after := rest[i+1:]
		if rest[i] != '"' || after != "" && !strings.HasPrefix(after, "(*") && whiteSpace.span(after) == 0 {
			continue
		}
		p.at += i + 1
		if word := strings.TrimSpace(rest[1:i]); word != "" {
			return p.b.contextFree(Symbol{Terminal: Terminal(word)})
		}
		return p.b.contextFree()
	}
	panic(p.errorf(`the terminal has no closing quote; add "`))
}

func (p *mcfgReader) daughters(r *Rule) {
	for name := p.name(); name != ""; name = p.name() {
		r.Daughters = append(r.Daughters, name)
	}
	p.expect(len(r.Daughters) > 0, "a daughter or a terminal")
	variable := func() Symbol { return p.indexPair(",", mcfgExample) }
	for ; p.accept("["); p.skipComments() {
		r.Components = append(r.Components, separated(&p.scanner, ";", variable))
		p.expect(p.accept("]"), "; or ]")
	}
	p.expect(len(r.Components) > 0, "a component such as [0,0]")
}
