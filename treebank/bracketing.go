package treebank

import (
	"errors"
	"fmt"
	"strings"

	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/text/escape"
	"github.com/glr/glr/internal/text/marks"
)

// This file has the syntax that discbracket and Penn brackets share. They
// differ only in their leaves.

// appendBracketed writes t, of which s is the survey, on one line without its end.
func (t *Tree) appendBracketed(out []byte, s survey, appendLeaf func([]byte, *Token) []byte) []byte {
	out = hugepage.Grow(out, s.bracketedBytes())
	// For each open bracket, the children still to write.
	var open [][]*Tree
	for {
		switch {
		case t.Token != nil:
			out = appendLeaf(out, t.Token)
		case len(t.Children) == 0:
			out = append(escape.InBrackets.Append(append(out, '('), t.Label), " )"...)
		default:
			out = escape.InBrackets.Append(append(out, '('), t.Label)
			open = hugepage.Append(open, t.Children)
		}
		for len(open) > 0 && len(open[len(open)-1]) == 0 {
			out = append(out, ')')
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return out
		}
		siblings := &open[len(open)-1]
		t, *siblings = (*siblings)[0], (*siblings)[1:]
		out = append(out, ' ')
	}
}

const spacing = blanks + "\n"

// cutSymbol splits off the next bracket, label or leaf. It is "" at the end.
func cutSymbol(text string) (symbol, rest string) {
	text = strings.TrimLeft(text, spacing)
	end := 0
	for end < len(text) && text[end] != '(' && text[end] != ')' && text[end] != '\n' && !isBlank(rune(text[end])) {
		end++
	}
	if end == 0 && text != "" {
		end = 1
	}
	return text[:end], text[end:]
}

func isAtom(symbol string) bool { return symbol != "" && symbol != "(" && symbol != ")" }

// cutTree reads the tree that text begins with.
func cutTree(text string, readLeaf func(string) (*Token, error)) (root *Tree, rest string, err error) {
	var open []*Tree
	for rest = text; root == nil || len(open) > 0; {
		var symbol string
		symbol, rest = cutSymbol(rest)
		switch {
		case symbol == "(":
			node := &Tree{Label: marks.Root}
			if label, behind := cutSymbol(rest); isAtom(label) {
				node.Label = escape.InBrackets.Undo(label)
				rest = behind
			} else if root != nil || label == ")" {
				return nil, rest, errors.New("a bracket has no label; write a bracket in a word as #LRB# or #RRB#")
			}
			if root == nil {
				root = node
			} else {
				open[len(open)-1].adopt(node)
			}
			open = append(open, node)
		case root == nil:
			return nil, rest, outsideTree(symbol)
		case symbol == "":
			return nil, rest, fmt.Errorf("the tree ends with %d of its brackets open; add the missing %q", len(open), ")")
		case symbol == ")":
			open = open[:len(open)-1]
		default:
			token, err := readLeaf(symbol)
			if err != nil {
				return nil, rest, err
			}
			open[len(open)-1].adopt(&Tree{Token: token})
		}
	}
	return root, rest, nil
}

func outsideTree(symbol string) error {
	if symbol == ")" {
		return errors.New(`there is a ")" too many; write a bracket in a word as #LRB# or #RRB#`)
	}
	return fmt.Errorf("%q stands outside the brackets of a tree", excerpt(symbol))
}
