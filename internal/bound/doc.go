// Package bound finds the nodes of the cheapest derivations, so that an engine need not
// build the complete forest. Take the grammar and the sentence of package chart, with
// weights:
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
// # The cover's estimate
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
// A pass over the cover (grid.go) then finds the inside cost of each symbol over each
// span, which is the least cost of deriving it:
//
//	VP¹ over 0-1    0.11
//	VP² over 3-5    1.26
//	S   over 0-5    1.37
//
// The cover gets by with 1.37, because it takes VP² -> ADV VP² without paying for
// its partner VP¹ -> VP¹.
//
// # The descent
//
// The descent (descent.go) goes down from S with whole rules. A node starts with the
// cover's estimate, and a trial (trial.go) either settles its cost or shows that it is
// above a limit. With the limit 2 for S, each line is tried within the one above it:
//
//	node                       estimate   rule     settled at
//	S over 0-5                   1.37     clause      1.83
//	  VP over 0-1 and 3-5        1.37     adverb      1.83
//	    VP over 0-1 and 4-5      0.22     verb        0.22
//
// With the limit 1.5, the second node would have been raised to 1.83 with no look at
// the third, and any other rule that has it as a daughter would know that. The limit
// for S rises until S is settled (search.go). The first component of a VP is a node too,
// so that what is wrong within it is found before it is paired with any second one.
//
// The work grows exponentially with the distance from the estimate to the truth. If it
// takes long, the costs are split anew for the sentence (tighten.go). Here that would move
// cost from VP¹ -> VP¹ to VP² -> ADV VP², which brings 1.37 up to 1.83.
//
// # The sieve
//
// A second way down (sieve.go) keeps every node of a derivation within a threshold, and
// an engine builds the forest over just those. The threshold starts at the cost of S, and
// rises until the derivations that were asked for are within it.
//
// Scores for spans are one more cost of each symbol over each span (scores.go). They
// know the sentence, and so make the estimate much closer.
package bound
