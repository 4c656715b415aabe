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

// findUseless knows of strict gaps only through the subject, which may be nil.
func findUseless(g *grammar.Grammar, s *subject) []Useless {
	all := nonterminalsOf(g)
	byName := map[grammar.Nonterminal]*nonterminal{}
	for _, n := range all {
		byName[n.name] = n
	}
	productive, waiting := findProductive(g, all, byName)
	reachable, used := findReachable(g, waiting, byName), s.usedNames()
	useless := []Useless{}
	for _, n := range all {
		var reason Reason
		switch {
		case len(n.rules) == 0:
			reason = NoRules
		case !productive[n.name]:
			reason = Unproductive
		case !reachable[n.name]:
			reason = Unreachable
		case s != nil && !used[n.name]:
			reason = ClosesGaps
		default:
			continue
		}
		useless = append(useless, Useless{n.name, reason, cite(n.first)})
	}
	return useless
}

type names map[grammar.Nonterminal]bool

// findProductive also counts the unproductive daughters of each rule.
func findProductive(g *grammar.Grammar, all []*nonterminal, byName map[grammar.Nonterminal]*nonterminal) (productive names, waiting []int) {
	productive, waiting = names{}, make([]int, len(g.Rules))
	var found []grammar.Nonterminal
	for _, n := range all {
		if n.isTag() {
			found = append(found, n.name)
		}
	}
	for i, r := range g.Rules {
		if waiting[i] = len(r.Daughters); waiting[i] == 0 {
			found = append(found, r.LHS)
		}
	}
	for ; len(found) > 0; found = found[1:] {
		if productive[found[0]] {
			continue
		}
		productive[found[0]] = true
		for _, i := range byName[found[0]].uses {
			if waiting[i]--; waiting[i] == 0 {
				found = append(found, g.Rules[i].LHS)
			}
		}
	}
	return productive, waiting
}

func findReachable(g *grammar.Grammar, waiting []int, byName map[grammar.Nonterminal]*nonterminal) names {
	reachable := names{}
	for found := []grammar.Nonterminal{g.Start}; len(found) > 0; found = found[1:] {
		if reachable[found[0]] {
			continue
		}
		reachable[found[0]] = true
		for _, i := range byName[found[0]].rules {
			if waiting[i] == 0 {
				found = append(found, g.Rules[i].Daughters...)
			}
		}
	}
	return reachable
}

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
