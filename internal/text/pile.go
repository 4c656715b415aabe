package text

import (
	"bytes"
	"slices"
	"strings"
)

// pieceSize is large enough for nearly every line to be one piece.
const pieceSize = 1 << 20

// A pile gathers text of unknown size in pieces. Text that is refused at a limit
// has then taken no more memory than that, where a growing slice takes five times as much.
type pile struct {
	full [][]byte
	last []byte
	size int
}

func (p *pile) reset() { *p = pile{last: p.last[:0]} }

func (p *pile) add(text []byte) {
	if len(p.last) > 0 && len(p.last)+len(text) > pieceSize {
		p.full = append(p.full, p.last)
		p.last = make([]byte, 0, pieceSize)
	}
	if len(p.last)+len(text) > cap(p.last) {
		p.last = slices.Grow(p.last, max(len(text), len(p.last))) // append would grow it by quarters
	}
	p.last = append(p.last, text...)
	p.size += len(text)
}

// bytes is valid until the pile changes.
func (p *pile) bytes() []byte {
	if p.full == nil {
		return p.last
	}
	return bytes.Join(append(p.full, p.last), nil)
}

func (p *pile) String() string {
	var all strings.Builder
	all.Grow(p.size)
	for _, piece := range p.full {
		all.Write(piece)
	}
	all.Write(p.last)
	return all.String()
}
