package check

import "github.com/glr/glr/grammar"

// A Reason says why a nonterminal is in no derivation of a sentence.
type Reason string

// The reasons, of which the first that applies is given.
const (
	NoRules      Reason = "no rules" // it may still be a tag
	Unproductive Reason = "unproductive"
	Unreachable  Reason = "unreachable" // except through rules that derive nothing
	ClosesGaps   Reason = "closes gaps" // every derivation with it breaks %gaps strict
)

// Useless is a nonterminal, with its first rule or else its first use.
type Useless struct {
	Symbol grammar.Nonterminal `json:"symbol"`
	Reason Reason              `json:"reason"`
	Rule
}

// useless knows of strict gaps only through the subject, which may be nil.
func (all *symbols) useless(s *subject) []Useless {
	productive, productiveRules := all.Productive(all.isTag)
	reachable := all.ReachableFrom(all.source.Start, productiveRules)
	used := s.usedNames()
	useless := []Useless{}
	for a, name := range all.Names {
		var reason Reason
		switch {
		case len(all.Of[a]) == 0:
			reason = NoRules
		case !productive[a]:
			reason = Unproductive
		case !reachable[a]:
			reason = Unreachable
		case s != nil && !used[name]:
			reason = ClosesGaps
		default:
			continue
		}
		useless = append(useless, Useless{Symbol: name, Reason: reason, Rule: cite(all.first(int32(a)))})
	}
	return useless
}

type names map[grammar.Nonterminal]bool

func (s *subject) usedNames() names {
	if s == nil {
		return nil
	}
	used := names{}
	for _, r := range s.Rules {
		if s.reached[r.LHS] {
			used[s.written.Rules[r.Source].LHS] = true
		}
	}
	return used
}
