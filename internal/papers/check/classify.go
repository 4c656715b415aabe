package check

import (
	"fmt"
	"slices"

	"github.com/glr/glr/internal/normal"
	"github.com/glr/glr/internal/papers/lookahead"
)

// A Class is a set of grammars that have a deterministic parser.
type Class string

// The classes, from the narrowest, and the two other answers.
const (
	LR0     Class = "LR(0)"
	SLR1    Class = "SLR(1)"
	LR1     Class = "LR(1)"
	Future  Class = "LR(1) with future"
	NoClass Class = "none"
	Unknown Class = "unknown" // a limit was met first
)

// An Answer says whether a grammar is in a class.
type Answer string

// The answers. Limit says that the automaton grew too large before it had a conflict.
const (
	Yes   Answer = "yes"
	No    Answer = "no"
	Limit Answer = "limit"
)

// An Automaton is known by who describes it.
type Automaton string

// The automata that decide the classes.
const (
	Knuth          Automaton = "Knuth"
	KallmeyerMaier Automaton = "Kallmeyer & Maier"
	Pitsch         Automaton = "Pitsch"
)

// A Verdict is the answer for one class.
type Verdict struct {
	Class     Class     `json:"class"`
	Answer    Answer    `json:"answer"`
	Automaton Automaton `json:"automaton"`
	// States and Conflicts are those of the part that was built.
	States    int  `json:"states"`
	Conflicts int  `json:"conflicts"`
	Complete  bool `json:"complete"`
}

const (
	// DefaultMaxEntries is reached in a few seconds and some hundred megabytes.
	DefaultMaxEntries = 5_000_000
	// entriesAfterConflict is how far an automaton is built when the answer is known
	// to be no. Grammars written by hand stay below it, and get all their conflicts.
	entriesAfterConflict = 300_000
)

// A trial is an attempt to build the automaton of a class without a conflict.
type trial struct {
	Verdict
	conflicts conflictSet
	paths     paths
	limit     error
}

// classify names the narrowest class that the grammar is known to be in, and
// explains the conflicts of the class before that.
func (s *subject) classify(r *Report, opts Options) {
	try := s.tryCoupled
	if s.isContextFree() {
		try = s.tryContextFree
	}
	trials := try(opts)
	r.Class = NoClass
	for _, t := range trials {
		r.Verdicts = append(r.Verdicts, t.Verdict)
		if t.Answer == Limit && r.Message == "" {
			r.Class = Unknown
			r.Message = fmt.Sprintf("whether the grammar is %s is not known: %v", t.Class, t.limit)
		}
	}
	if first := slices.IndexFunc(trials, func(t *trial) bool { return t.Answer == Yes }); first >= 0 {
		r.Class = trials[first].Class
		trials = trials[:first]
	}
	for _, t := range slices.Backward(trials) {
		if t.Conflicts > 0 {
			r.Against = t.Class
			r.Conflicts = s.explain(t)
			r.MoreConflicts = t.Conflicts > len(r.Conflicts)
			return
		}
	}
}

func (s *subject) isContextFree() bool {
	return !slices.ContainsFunc(s.Nonterminals, func(v normal.Variant) bool { return v.FanOut > 1 })
}

var narrowClasses = []struct {
	class Class
	kind  lookahead.Kind
}{{LR0, lookahead.None}, {SLR1, lookahead.SLR1}, {LR1, lookahead.LR1}}

// tryContextFree needs neither addresses nor a future, since nothing is ever
// resumed. Addresses would even add conflicts: S → a b | A, A → a c has two
// shifts of a.
func (s *subject) tryContextFree(opts Options) (trials []*trial) {
	for _, c := range narrowClasses {
		t := s.newTrial(c.class, Knuth, opts)
		s.walk(t, c.kind, opts.MaxEntries)
		trials = append(trials, t.judged())
		if t.Answer == Yes {
			break
		}
		for _, narrower := range trials {
			if t.Answer == No {
				narrower.Answer = No
			}
		}
	}
	return trials
}

// tryCoupled builds Pitsch's automaton first, since it finds a conflict without
// being built in full. If that is one with a reduction, Kallmeyer & Maier's have a
// conflict too: the same stack either takes both items to one state there, or
// parts them earlier, at two edges with the same symbol and the same next token.
//
// Pitsch's verdict is given for every grammar. Their table may have no conflict
// and still leave their parser to guess which suspended node it resumes.
func (s *subject) tryCoupled(opts Options) (trials []*trial) {
	future := s.newTrial(Future, Pitsch, opts)
	s.walk(future, lookahead.LR1, opts.MaxEntries)
	hopeless := future.conflicts.withReduction
	if hopeless {
		opts.MaxEntries = min(opts.MaxEntries, entriesAfterConflict)
	}
	var limit error // a table with lookahead is no smaller than one without
	for _, c := range narrowClasses {
		t := s.newTrial(c.class, KallmeyerMaier, opts)
		t.limit = limit
		if limit == nil {
			s.tabulate(t, c.kind, opts.MaxEntries)
		}
		trials = append(trials, t.judged())
		limit = t.limit
		if t.Answer == Yes {
			break
		}
		if hopeless {
			t.Answer = No
		}
	}
	return append(trials, future.judged())
}

func (s *subject) newTrial(class Class, automaton Automaton, opts Options) *trial {
	t := &trial{Verdict: Verdict{Class: class, Automaton: automaton}}
	t.conflicts = conflictSet{room: opts.MaxConflicts, kept: map[int32]*site{}}
	s.addEmptyConflicts(&t.conflicts)
	return t
}

func (t *trial) judged() *trial {
	t.Conflicts = t.conflicts.count()
	switch {
	case t.Conflicts > 0:
		t.Answer = No
	case t.Complete:
		t.Answer = Yes
	default:
		t.Answer = Limit
	}
	return t
}

func tooLarge(maxEntries int64) error {
	return fmt.Errorf("its automaton needs more than %d entries; raise --max-entries", maxEntries)
}
