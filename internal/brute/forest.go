package brute

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// A Forest holds the derivations of a sentence, of which there may be none.
type Forest struct {
	words  []string
	root   *item
	items  []*item // daughters first, but for cycles
	cyclic bool
}

func newForest(root *item, words []string) *Forest {
	f := &Forest{words: words, root: root}
	finished := map[*item]bool{}
	var visit func(*item)
	visit = func(it *item) {
		if done, seen := finished[it]; seen {
			f.cyclic = f.cyclic || !done
			return
		}
		finished[it] = false
		for _, e := range it.edges {
			for _, d := range e.daughters {
				visit(d)
			}
		}
		finished[it] = true
		f.items = append(f.items, it)
	}
	visit(root)
	return f
}

// Count returns the number of derivations in decimal digits, or "inf".
func (f *Forest) Count() string {
	if f.cyclic {
		return "inf"
	}
	counts := map[*item]*big.Int{}
	for _, it := range f.items {
		counts[it] = new(big.Int)
		for _, e := range it.edges {
			product := big.NewInt(1)
			for _, d := range e.daughters {
				product.Mul(product, counts[d])
			}
			counts[it].Add(counts[it], product)
		}
	}
	return counts[f.root].String()
}

// Close reports whether two log-probabilities differ by rounding at most.
func Close(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+min(math.Abs(a), math.Abs(b))) }

// A Derivation has a tree in the form that Canonical gives.
type Derivation struct {
	LogProb float64
	Tree    string
}

type derivation struct {
	logProb float64
	size    int
	edge    *edge
	// A derivation of the first daughters is one of all but the last of them,
	// and one of the last.
	others, last *derivation
}

// Unbounded reports whether some cycle makes a derivation better on each turn.
func (f *Forest) Unbounded() bool {
	best := map[*item][]*derivation{}
	// Otherwise the best derivation of an item has no item twice on a path.
	for range len(f.items) + 1 {
		if !f.improve(best, 1) {
			return false
		}
	}
	return true
}

// Best returns the k best derivations of a forest that is not unbounded, best
// first, and ties in any order.
func (f *Forest) Best(k int) []Derivation {
	best := map[*item][]*derivation{}
	for again := true; again; {
		again = f.improve(best, k) && f.cyclic
	}
	var out []Derivation
	for _, d := range best[f.root] {
		out = append(out, Derivation{d.logProb, Canonical(f.tree(f.root, d))})
	}
	return out
}

// improve makes the k best derivations of each item anew from those known of
// its daughters, and reports whether any list got better.
func (f *Forest) improve(best map[*item][]*derivation, k int) (changed bool) {
	for _, it := range f.items {
		var all []*derivation
		for _, e := range it.edges {
			if len(all) == k && compare(e.best(best), all[k-1]) >= 0 {
				continue
			}
			partial := []*derivation{{logProb: e.logProb, size: 1, edge: e}}
			for _, d := range e.daughters {
				partial = extend(partial, best[d], k)
			}
			all = top(append(all, partial...), k)
		}
		changed = changed || !slices.EqualFunc(all, best[it], func(a, b *derivation) bool { return Close(a.logProb, b.logProb) })
		best[it] = all
	}
	return changed
}

// best scores the best derivation known through e.
func (e *edge) best(known map[*item][]*derivation) *derivation {
	sum := &derivation{logProb: e.logProb, size: 1}
	for _, d := range e.daughters {
		if len(known[d]) == 0 {
			return &derivation{logProb: -math.MaxFloat64}
		}
		sum.logProb, sum.size = sum.logProb+known[d][0].logProb, sum.size+known[d][0].size
	}
	return sum
}

// compare puts the smaller of two equally good derivations first, or cycles of
// weight 1 would make the trees ever larger.
func compare(a, b *derivation) int {
	if Close(a.logProb, b.logProb) {
		return cmp.Compare(a.size, b.size)
	}
	return cmp.Compare(b.logProb, a.logProb)
}

// extend returns the k best pairs from two sorted lists.
func extend(partial, daughter []*derivation, k int) (pairs []*derivation) {
	for i, p := range partial {
		// There are (i+1)(j+1) pairs at least as good as that of i and j.
		for _, d := range daughter[:min(len(daughter), k/(i+1))] {
			pairs = append(pairs, &derivation{p.logProb + d.logProb, p.size + d.size, p.edge, p, d})
		}
	}
	return top(pairs, k)
}

func top(all []*derivation, k int) []*derivation {
	slices.SortFunc(all, compare)
	return all[:min(len(all), k)]
}
