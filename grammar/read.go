package grammar

// The readers descend recursively through one statement, usually a line, at a
// time. At its first fault they panic with an *Error, which attempt recovers, as
// with the bailout of go/parser. Reading then goes on with the next statement.

// attempt returns the fault that ends read, or nil.
func attempt(read func()) (fault *Error) {
	defer func() {
		cause := recover()
		fault, _ = cause.(*Error)
		if fault == nil && cause != nil {
			panic(cause)
		}
	}()
	read()
	return nil
}

// try logs the fault that ends read, and reports whether there was none.
func (b *builder) try(read func()) bool {
	fault := attempt(read)
	b.errors.add(fault)
	return fault == nil
}

// A reader is what the readers of all formats that go by lines share.
type reader struct {
	scanner
	b *builder
}

func (b *builder) newReader(src source) reader { return reader{scanner: newScanner(src), b: b} }

// onLine returns a reader with which to find out what a line looks like.
func onLine(line string) reader { return reader{scanner: scanner{line: line}} }

// eachLine tries read on each line, after its leading white space.
func (p *reader) eachLine(read func()) {
	for p.nextLine() {
		p.skipSpace()
		p.b.try(read)
	}
}

// startKeyword reads %start, in a format that has no other directive.
func (p *reader) startKeyword(chars *charClass) {
	pos := p.pos()
	if word := p.take(chars); word != "%start" {
		panic(errorf(pos, "unknown directive %s; use %%start, and # for a comment", quoted(word)))
	}
}

// declareStart heeds a directive, which may be repeated but not contradicted.
func (p *reader) declareStart(directive string, start Nonterminal, pos Position) {
	if earlier := p.b.startPos.Line; earlier > 0 && p.b.Start != start {
		panic(errorf(pos, "line %d has already made %s the start symbol; keep one %s",
			earlier, shown(p.b.Start), directive))
	}
	p.b.Start, p.b.startPos = start, pos
}
