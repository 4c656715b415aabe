// Package bound tells an engine which items can lie on a cheap derivation. Take
// the grammar and the sentence of package chart, with weights:
//
//	clause: S(f a s v) -> VP(f, v) AUX(a) N(s)           cost 0
//	verb:   VP(o, v) -> N(o) PART(v)          [0.8]      cost 0.22
//	adverb: VP(o, m v) -> VP(o, v) ADV(m)     [0.2]      cost 1.61
//
//	0 Bücher 1 hat 2 er 3 gern 4 gelesen 5
//
// A cost is a negative log-weight. The one derivation uses each rule once, and so
// costs 1.83.
//
// First the cost of each rule is split among its components (split.go). What a
// rule of the cover gets is its share:
//
//	VP¹ -> N    0.11    VP² -> PART      0.11    of verb
//	VP¹ -> VP¹  0.46    VP² -> ADV VP²   1.15    of adverb
//
// A component that several rules have gets one share, which all can afford. What
// a rule costs beyond its shares is its slack: 0 here, but a copy of verb with the
// weight 0.4 would have 0.69. So no derivation is cheaper than its image in the cover.
//
// Then two passes over the cover (grid.go) find, for each symbol and span, the
// inside cost of deriving it and the outside cost of deriving the rest:
//
//	               inside   outside
//	VP¹ over 0-1    0.11     1.26
//	VP² over 3-5    1.26     0.11
//	S   over 0-5    1.37     0
//
// The cover gets by with 1.37, because it takes VP² -> ADV VP² without paying for
// its partner VP¹ -> VP¹. An engine does pay: its VP over 0-1 and 3-5 costs 1.83,
// which is 0.46 more than the inside costs of the two components. That is its
// excess. No derivation with this VP costs less than the excess plus the inside and
// outside cost of any one component, 0.46 + 1.37 (standing.go).
//
// An engine that keeps just the items whose bound is within a threshold finds every
// derivation within that threshold. The search (search.go) starts a little above the
// cover's best, and raises the threshold until the derivations that were asked for
// are within it. If that takes long, it splits the costs anew for the sentence
// (tighten.go). Here it would move cost from VP¹ -> VP¹ to VP² -> ADV VP², which
// brings 1.37 up to 1.83.
//
// Scores for spans are one more cost of each symbol over each span (scores.go). They
// know the sentence, and so make the bound much tighter.
package bound
