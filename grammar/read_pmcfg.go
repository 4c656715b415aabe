package grammar

import (
	"slices"
	"strings"
)

// This file reads the PMCFG exchange format, which treetools and rparse write.
// A rule is spread over declarations, which may come in any order:
//
//	:start A              a pragma; the others are ignored
//	f g : A <- B C        functions, with their nonterminals
//	f g = s1 s2           their linearisation, a sequence for each component
//	s1 => 0:0 "a" 1:0     a sequence; treetools writes ->
//	f 3                   a score

const (
	pmcfgCommentStarts = "#/*-%;"
	pmcfgExample       = `write f : A <- B C, f = s1 s2, s1 => 0:0 "a" 1:0, or a score as in f 3`
)

type pmcfgReader struct {
	reader
	fields []field // of the current line

	order          []string // of the functions
	functions      declarations[[]Nonterminal]
	linearisations declarations[[]string]
	sequences      declarations[[]Symbol]
	scores         declarations[float64]
	hasTerminals   bool
}

// declarations has what one kind of line says about each name.
type declarations[T any] map[string]declaration[T]

type declaration[T any] struct {
	value T
	pos   Position
}

func (d declarations[T]) add(names []field, value T, s *scanner) {
	for _, name := range names {
		pos := s.posAt(name.offset)
		if earlier, ok := d[name.text]; ok {
			panic(errorf(pos, "line %d has already declared this for %s; keep one, or use another name",
				earlier.pos.Line, shown(name.text)))
		}
		d[name.text] = declaration[T]{value, pos}
	}
}

// isPMCFG looks for a function, since a sequence could pass for a rule of NLTK.
func isPMCFG(src source) bool {
	if !strings.Contains(src.text, "<-") {
		return false
	}
	for p := (pmcfgReader{reader: reader{scanner: newScanner(src)}}); p.nextDeclaration(); {
		if at := p.keyword(); at > 0 && p.fields[at].text == ":" && isPMCFGFunction(p.fields[at+1:]) {
			return true
		}
	}
	return false
}

func isPMCFGFunction(fields []field) bool { return len(fields) >= 2 && fields[1].text == "<-" }

func readPMCFG(b *builder, src source) {
	p := pmcfgReader{
		reader:    b.newReader(src),
		functions: declarations[[]Nonterminal]{}, linearisations: declarations[[]string]{},
		sequences: declarations[[]Symbol]{}, scores: declarations[float64]{},
	}
	for p.nextDeclaration() {
		b.try(p.declaration)
	}
	if len(b.errors) > 0 {
		return // a declaration that could not be read would be missed once more
	}
	reportStrays(&p, p.linearisations)
	reportStrays(&p, p.scores)
	for _, name := range p.order {
		b.try(func() { p.assemble(name) })
	}
	if !p.hasTerminals {
		b.finishTreebankGrammar()
		return
	}
	if len(b.Rules) > 0 {
		b.startByDefault(b.Rules[0].LHS)
	}
	b.requireLinear()
	b.dropRepeats()
}

// nextDeclaration moves to the next line that is not blank or a comment.
func (p *pmcfgReader) nextDeclaration() bool {
	for p.nextLine() {
		p.fields = appendFields(p.fields[:0], p.line)
		if len(p.fields) > 0 && strings.IndexByte(pmcfgCommentStarts, p.fields[0].text[0]) < 0 {
			p.at = p.fields[0].offset
			return true
		}
	}
	return false
}

// keyword returns the index of the field that ends the names, or -1.
func (p *pmcfgReader) keyword() int {
	return slices.IndexFunc(p.fields, func(f field) bool {
		return f.text == ":" || f.text == "=" || f.text == "=>" || f.text == "->"
	})
}

func (p *pmcfgReader) declaration() {
	switch at := p.keyword(); {
	case p.peek() == ':':
		p.pragma()
	case at < 0 && len(p.fields) == 2:
		score := p.fields[1]
		p.scores.add(p.fields[:1], p.weightAt(score.offset, score.text), &p.scanner)
	case at <= 0:
		panic(p.expected("a declaration", pmcfgExample))
	case p.fields[at].text == ":":
		p.function(p.fields[:at], p.fields[at+1:])
	case p.fields[at].text == "=":
		p.linearisations.add(p.fields[:at], fieldTexts[string](p.fields[at+1:]), &p.scanner)
	default:
		p.at = p.fields[at].offset
		p.accept(p.fields[at].text)
		p.sequences.add(p.fields[:at], p.sequence(), &p.scanner)
	}
}

func fieldTexts[S ~string](fields []field) (texts []S) {
	for _, f := range fields {
		texts = append(texts, S(f.text))
	}
	return texts
}

func (p *pmcfgReader) pragma() {
	if p.fields[0].text != ":start" {
		return
	}
	if len(p.fields) != 2 {
		panic(p.errorf("expected one start symbol, found %d; write :start S", len(p.fields)-1))
	}
	p.declareStart(":start", Nonterminal(p.fields[1].text), p.pos())
}

// function declares the left-hand side followed by the daughters.
func (p *pmcfgReader) function(names, body []field) {
	if !isPMCFGFunction(body) {
		panic(p.errorf("expected a nonterminal and <- after the colon; write f : A <- B C, with blanks between"))
	}
	p.order = append(p.order, fieldTexts[string](names)...)
	p.functions.add(names, slices.Delete(fieldTexts[Nonterminal](body), 1, 2), &p.scanner)
}

func (p *pmcfgReader) sequence() (symbols []Symbol) {
	for p.peek() != 0 {
		if p.peek() != '"' && p.peek() != '\'' {
			symbols = append(symbols, p.indexPair(":", "a sequence has variables such as 0:1 and terminals in quotes"))
			continue
		}
		p.hasTerminals = true
		if word := p.escapedString(); word != "" {
			symbols = append(symbols, Symbol{Terminal: Terminal(word)})
		}
	}
	return slices.Clip(symbols)
}

// reportStrays reports the declarations about functions that do not exist.
func reportStrays[T any](p *pmcfgReader, about declarations[T]) {
	for name, d := range about {
		if _, ok := p.functions[name]; !ok {
			p.b.fault(d.pos, "there is no function %s; declare it, as in %[1]s : A <- B C", shown(name))
		}
	}
}

// assemble makes a rule of the declarations about one function.
func (p *pmcfgReader) assemble(name string) {
	function, linearisation := p.functions[name], p.linearisations[name]
	r := Rule{Name: name, LHS: function.value[0], Weight: 1, Pos: function.pos}
	r.Daughters = p.b.daughters.Copy(function.value[1:])
	if len(linearisation.value) == 0 {
		panic(errorf(r.Pos, "the function %s has no linearisation; "+
			"give it a sequence for each component, as in %[1]s = s1 s2", shown(name)))
	}
	for _, id := range linearisation.value {
		sequence, ok := p.sequences[id]
		if !ok {
			panic(errorf(linearisation.pos, "there is no sequence %s; declare it, as in %[1]s => 0:0 1:0", shown(id)))
		}
		r.Components = append(r.Components, sequence.value)
	}
	if score, ok := p.scores[name]; ok {
		r.Weight = score.value
	}
	p.b.add(r)
}
