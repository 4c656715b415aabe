package chart

// UseRunner makes p search with an engine that is none of the product's, and that
// ignores the bound. From then on p serves one goroutine.
func (p *Parser) UseRunner(name Engine, r runner) {
	p.options.Engine = name
	p.engine = engine{newRunner: func() runner { return r }, ignoresBound: true}
}

func (p *Parser) Engine() Engine           { return p.options.Engine }
func (p *Parser) SetMaxMemory(bytes int64) { p.options.MaxMemory = bytes }
