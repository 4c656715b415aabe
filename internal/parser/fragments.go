package parser

import (
	"context"
	"errors"
	"sync"

	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/text/marks"
	"github.com/glr/glr/treebank"
)

// fallbacks are the parsers for sentences that the grammar itself cannot answer.
// Each is compiled when it is first needed.
type fallbacks struct {
	robust, quick func() *Parser
}

func newFallbacks(g *normal.Grammar, config Config) fallbacks {
	config.Engine = LR
	lazily := func(continuousOnly bool) func() *Parser {
		return sync.OnceValue(func() *Parser {
			robust, stray := g.WithFragments(continuousOnly)
			p, _ := fromNormal(robust, config) // only an unknown engine fails
			p.stray = p.Cover.Component(stray, 0)
			return p
		})
	}
	return fallbacks{lazily(false), lazily(true)}
}

// Fragments returns the best sequence of constituents that covers s.
func (p *Parser) Fragments(ctx context.Context, s Sentence) (*treebank.Tree, error) {
	return p.robust().fragmentTree(ctx, s)
}

// window is the most tokens that Approximate parses at a time. With a treebank
// grammar that takes some tens of milliseconds.
const window = 60

// Approximate is Fragments without discontinuous constituents, and with a long
// sentence cut into pieces, so it takes linear time. When ctx ends, the tokens
// that are left stay flat.
func (p *Parser) Approximate(ctx context.Context, s Sentence) *treebank.Tree {
	root := &treebank.Tree{Label: marks.NoParse}
	for start, size := 0, window; start < len(s.Words); {
		piece := s.slice(start, min(start+size, len(s.Words)))
		tree, err := p.quick().fragmentTree(ctx, piece)
		if errors.Is(err, budget.ErrLimit) && size > 1 {
			size /= 2
			continue
		}
		if err != nil {
			piece = s.slice(start, len(s.Words))
			tree = Flat(piece)
		}
		shift(tree, start)
		root.Children = append(root.Children, tree.Children...)
		start += len(piece.Words)
	}
	return root
}

// Flat returns the tree that says nothing about s.
func Flat(s Sentence) *treebank.Tree {
	root := &treebank.Tree{Label: marks.NoParse}
	for i, word := range s.Words {
		root.Children = append(root.Children, &treebank.Tree{Token: &treebank.Token{Index: i, Word: word}})
	}
	return s.tagStrays(root)
}

func (p *Parser) fragmentTree(ctx context.Context, s Sentence) (*treebank.Tree, error) {
	if len(s.Words) == 0 {
		return Flat(s), nil
	}
	best, _, err := p.Best(ctx, s, 1)
	if err != nil {
		return nil, err
	}
	tree, err := best[0].Tree()
	if err != nil {
		return nil, err
	}
	return s.tagStrays(tree), nil
}

// tagStrays puts the given tags over the tokens that hang from the root.
func (s Sentence) tagStrays(root *treebank.Tree) *treebank.Tree {
	for i, child := range root.Children {
		if child.Token != nil && s.Tags != nil && s.Tags[child.Token.Index] != "" {
			root.Children[i] = &treebank.Tree{Label: s.Tags[child.Token.Index], Children: []*treebank.Tree{child}}
		}
	}
	return root
}

func (s Sentence) slice(start, end int) Sentence {
	if s.Words = s.Words[start:end]; s.Tags != nil {
		s.Tags = s.Tags[start:end]
	}
	return s
}

func shift(root *treebank.Tree, tokens int) {
	for todo := []*treebank.Tree{root}; len(todo) > 0; todo = todo[1:] {
		if todo[0].Token != nil {
			todo[0].Token.Index += tokens
		}
		todo = append(todo, todo[0].Children...)
	}
}
