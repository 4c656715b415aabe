package treebank

import (
	"math/bits"

	"github.com/glr/glr/internal/text"
)

// A survey is what one walk through a tree finds. With it the tables for a tree of millions
// are made once and at their size, and a sound tree needs no outline to be written in brackets.
type survey struct {
	places, leaves int  // the nodes and leaves, and the leaves alone
	textBytes      int  // of the labels and words
	hasBlank       bool // a label or a word is empty
	crosses        bool // the leaves do not come in the order 0, 1, 2 and so on

	taken    []bool // by the index of a token
	numbered int    // how many of those are true
}

func surveyOf(t *Tree) (s survey) {
	for node := range t.Preorder() {
		name := node.Label
		if node.Token != nil {
			name = node.Token.Word
			s.addLeaf(node.Token.Index)
		}
		s.places++
		s.textBytes += len(name)
		s.hasBlank = s.hasBlank || name == ""
	}
	return s
}

func (s *survey) addLeaf(index int) {
	s.crosses = s.crosses || index != s.leaves
	s.leaves++
	if index < 0 || index >= text.MaxTokens {
		return
	}
	if index >= len(s.taken) {
		s.taken = append(s.taken, make([]bool, index+1-len(s.taken))...)
	}
	if !s.taken[index] {
		s.taken[index] = true
		s.numbered++
	}
}

// isNumbered reports that the tokens are sure to be numbered from 0, each number once.
func (s *survey) isNumbered() bool { return s.numbered == s.leaves && len(s.taken) == s.leaves }

// bracketedBytes is at least the length of a line of discbracket, if it has no escapes.
func (s *survey) bracketedBytes() int {
	digits := bits.Len(uint(s.leaves))/3 + 1
	return s.textBytes + len(" ( )")*(s.places-s.leaves) + (len(" =")+digits)*s.leaves
}
