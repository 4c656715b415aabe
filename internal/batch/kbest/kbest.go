// Package kbest makes the lists of trees that the library and the command give
// for a sentence, one tree at a time, so that a caller can stop at any length.
package kbest

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/text"
	"github.com/glr/glr/treebank"
)

// Derivations are those of one sentence. An error is the last that they yield.
type Derivations = iter.Seq2[forest.Derivation, error]

// growth makes all earlier searches together cheaper than the last.
const growth = 4

// Growing yields derivations, best first, from a search for the k best. It
// searches again for more if the caller goes on.
func Growing(k int, search func(k int) ([]forest.Derivation, error)) Derivations {
	return func(yield func(forest.Derivation, error) bool) {
		yielded := 0
		for wanted := k; ; wanted *= growth {
			best, err := search(wanted)
			if err != nil {
				yield(forest.Derivation{}, err)
				return
			}
			for _, d := range best[yielded:] {
				if !yield(d, nil) {
					return
				}
			}
			if len(best) < wanted {
				return
			}
			yielded = wanted
		}
	}
}

// maxRepeats ends the search for another distinct tree after some seconds. A
// cycle of intermediate nodes gives one tree derivations without end.
const maxRepeats = 10_000

// ErrNoNewTree ends the error for a list that was given up after maxRepeats.
var ErrNoNewTree = fmt.Errorf("the next %d derivations give no new one", maxRepeats)

// A List says which trees are wanted.
type List struct {
	Length   int  // the most trees
	Distinct bool // leave out a tree that is in the list already
	TreeOf   func(forest.Derivation) (*treebank.Tree, error)
}

// Fill calls add with the first derivations and their trees, until the list is
// full or there are no more.
func (l List) Fill(ctx context.Context, from Derivations, add func(forest.Derivation, *treebank.Tree) error) error {
	seen := map[string]bool{}
	added, repeats := 0, 0
	for d, err := range from {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		tree, err := l.TreeOf(d)
		if err != nil {
			return err
		}
		if l.Distinct && !isNew(tree, seen) {
			repeats++
			if repeats == maxRepeats {
				return fmt.Errorf("%w: after %s, %w", forest.ErrTooLarge, text.Plural(added, "tree"), ErrNoNewTree)
			}
			continue
		}
		repeats = 0
		added++
		if err := add(d, tree); err != nil || added == l.Length {
			return err
		}
	}
	return nil
}

// isNew also puts the tree among those seen.
func isNew(tree *treebank.Tree, seen map[string]bool) bool {
	before := len(seen)
	seen[tree.String()] = true
	return len(seen) > before
}
