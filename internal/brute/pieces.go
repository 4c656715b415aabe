package brute

import (
	"math/bits"

	"github.com/glr/glr/grammar"
)

// A piece is one component of a nonterminal over a span.
type piece struct {
	label     grammar.Nonterminal
	component int
	span      span
}

// positions is a set of positions in the sentence.
type positions uint64

// findPieces finds the spans that each component could have if it did not have
// to agree with the others. That only saves the search from hopeless tries.
func (s *search) findPieces() {
	s.fits = map[piece]bool{}
	for i, tag := range s.Tags {
		s.fits[piece{grammar.Nonterminal(tag), 0, span{int8(i), int8(i + 1)}}] = true
	}
	for i, choice := range s.Choices {
		for tag := range choice {
			s.fits[piece{grammar.Nonterminal(tag), 0, span{int8(i), int8(i + 1)}}] = true
		}
	}
	// From right to left, since a piece depends on none that starts earlier. The
	// empty pieces come first, as they belong everywhere.
	s.findPiecesFrom(0, 0)
	for start := s.end; start >= 0; start-- {
		s.findPiecesFrom(start, s.end)
	}
}

func (s *search) findPiecesFrom(start, limit int8) {
	for known := -1; known < len(s.fits); {
		known = len(s.fits)
		for i := range s.Rules {
			r := &s.Rules[i]
			for c, component := range r.Components {
				ends := positions(1) << start
				for _, x := range component {
					ends = s.after(r, x, ends, limit)
				}
				for ; ends != 0; ends &= ends - 1 {
					s.fits[piece{r.LHS, c, span{start, ends.first()}}] = true
				}
			}
		}
	}
}

// after returns where x can end, up to limit, if it starts at one of starts.
func (s *search) after(r *grammar.Rule, x grammar.Symbol, starts positions, limit int8) (ends positions) {
	for ; starts != 0; starts &= starts - 1 {
		at := starts.first()
		if !x.IsVariable() {
			if next, ok := s.scan(x.Terminal, at); ok && next <= limit {
				ends |= 1 << next
			}
			continue
		}
		label := r.Daughters[x.Daughter]
		for end := at; end <= limit; end++ {
			if s.fits[piece{label, x.Component, span{at, end}}] || end == at && s.fits[piece{label, x.Component, span{}}] {
				ends |= 1 << end
			}
		}
	}
	return ends
}

func (p positions) first() int8 { return int8(bits.TrailingZeros64(uint64(p))) }
