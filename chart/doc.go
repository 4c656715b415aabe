// Package chart is glr's tabular LR engine, with the switches and the counts of
// work that a comparison of algorithms needs. Programs that only want parses use
// package glr, which wraps it.
//
// The engine is the algorithm of Nederhof & Satta (1996), section 5, run on the
// cover of an LCFRS, with the suspend and resume steps of Kallmeyer & Maier (2016).
// Take this grammar and sentence ("books, he liked to read"):
//
//	clause: S(f a s v) -> VP(f, v) AUX(a) N(s)
//	verb:   VP(o, v) -> N(o) PART(v)
//	adverb: VP(o, m v) -> VP(o, v) ADV(m)
//
//	0 Bücher 1 hat 2 er 3 gern 4 gelesen 5
//	    N       AUX   N    ADV     PART
//
// # Threads and instances
//
// The engine shifts Bücher as an N, and reduces that to VP¹, the first component
// of a VP. What it has then is a thread: a nonterminal with the spans of its first
// components. The rule that made the thread is not finished, so it is suspended as
// an instance. In turn the new thread can be the daughter of adverb, whose instance
// holds it:
//
//	thread t: VP over 0-1
//	instance i: verb, in t, with N over 0-1 done
//	instance j: adverb, in t, holding t
//
// # The stack
//
// The automaton may be in several states at a position, so the stack is a graph
// (package stack). A vertex is a state at a position, and an arc is a thread.
// Here each state is shown by its kernel:
//
//	{}  --VP¹-->  {AUX N VP², ε}  --AUX-->  {N VP²}  --N-->  {VP²}  --ADV-->  {VP²}
//	0             1                         2                3                4
//
// # Gathering and resuming
//
// At 5, PART is all of the second component of verb. Reducing it resumes i, and
// gives the thread VP over 0-1 and 4-5, which extends t. A thread with all its
// components is a node of the forest.
//
// A longer component is gathered from right to left, an arc at a time, so that no
// paths through the stack are enumerated. What has been gathered so far is an item.
// It looks for the arcs that can precede it (pop.go), and takes each when the span that
// they give together has its turn (gather.go). Its slots remember threads of the
// discontinuous daughters, with a star if an instance must hold them:
//
//	item VP²            from 4   slot 0: t*
//	item ADV VP²        from 3   slot 0: t*  resumes j, which holds t: VP over 0-1 and 3-5
//	item VP²            from 3   slot 0: t
//	item N VP²          from 2   slot 0: t
//	item AUX N VP²      from 1   slot 0: t
//	item VP¹ AUX N VP²  from 0               VP¹ must be t itself: S over 0-5
//
// A daughter that goes on must extend the very thread that was found or held
// before. Soundness rests on that identity alone (reduce.go).
//
// # Addresses
//
// PART shares no daughter with the first component of verb, so it could resume any
// instance of verb, anywhere to its left. The address of a position is the set of
// threads that the stack is waiting for there, as a bitmap: {t} at 4. It is intersected
// with the threads of those instances, and only what is left is resumed (address.go).
//
// An item with a star has an address too: the instances that hold that thread, {j} here.
// If its component resumes a further daughter, those instances say which threads that
// can be, so that the item is never paired with any other (join, in pop.go).
//
// Threads, instances and items are each kept once per key, so time and space are
// polynomial in the length of the sentence.
//
// # Shortcuts
//
// Each sentence is first tried in one pass on a plain stack, which succeeds if the
// parser has only a few choices. For best derivations of a weighted grammar, a search
// from the root down tells which threads can matter, and the engine makes no others
// (search.go). Neither changes a result.
package chart
