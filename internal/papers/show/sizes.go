package show

import (
	"bufio"
	"slices"
	"strconv"
)

// DefaultMaxEntriesToCount is the limit for automata that are only counted. It
// admits the largest treebank grammar measured, and takes some seconds to reach.
const DefaultMaxEntriesToCount = 20_000_000

// A Size is that of one automaton.
type Size struct {
	Name        string `json:"automaton"`
	States      int    `json:"states"`
	Transitions int    `json:"transitions"`
}

// Sizes compare the automata of one grammar, as Nederhof & Satta's Table 3 does.
type Sizes struct {
	Cover    CoverSize `json:"cover"`
	Automata []Size    `json:"automata"`
}

// A CoverSize counts the symbols and rules of the cover, and its items of each kind.
type CoverSize struct {
	Symbols  int `json:"symbols"`
	Rules    int `json:"rules"`
	Items    int `json:"items"`
	Suffixes int `json:"suffixes"`
}

// Sizes returns those of the cover and of its LR and 2LR automata.
func (s *Subject) Sizes() (Sizes, error) { return s.sizes(s.MaxEntries) }

// sizesBeside puts the given sizes first. Counting is so much cheaper than
// printing that it need not keep to a low limit.
func (s *Subject) sizesBeside(others ...Size) (Sizes, error) {
	sizes, err := s.sizes(max(s.MaxEntries, DefaultMaxEntriesToCount))
	sizes.Automata = append(others, sizes.Automata...)
	return sizes, err
}

func (s *Subject) sizes(maxEntries int64) (Sizes, error) {
	sizes := Sizes{Cover: CoverSize{Symbols: len(s.Cover.Symbols), Rules: len(s.Cover.Rules), Suffixes: len(s.Cover.Suffixes)}}
	for _, plain := range []bool{true, false} {
		a, err := s.enumerate(plain, false, maxEntries)
		if err != nil {
			return Sizes{}, err
		}
		sizes.Automata = append(sizes.Automata, a.size)
		if plain {
			sizes.Cover.Items = len(a.cover.Suffixes)
		}
	}
	return sizes, nil
}

// WriteText writes the automata side by side.
func (s Sizes) WriteText(w *bufio.Writer) {
	rows := []row{{""}, {"states"}, {"transitions"}}
	for _, a := range s.Automata {
		rows[0] = append(rows[0], a.Name)
		rows[1] = append(rows[1], strconv.Itoa(a.States))
		rows[2] = append(rows[2], strconv.Itoa(a.Transitions))
	}
	put(w, "Sizes\n")
	writeColumns(w, gutter, slices.Values(rows))
	put(w, gutter, "cover: symbols ", strconv.Itoa(s.Cover.Symbols), ", rules ", strconv.Itoa(s.Cover.Rules),
		", LR items ", strconv.Itoa(s.Cover.Items), ", 2LR items ", strconv.Itoa(s.Cover.Suffixes), "\n")
}

// WriteJSON writes an object with only the sizes.
func (s Sizes) WriteJSON(w *bufio.Writer) {
	startJSON(w, "sizes")
	field(w, "sizes", s)
	endJSON(w)
}
