package generate

import (
	"fmt"
	"slices"

	"github.com/glr/glr/internal/container/graph"
)

// maxCycle keeps the cubic closure of one group of cycles to some seconds.
const maxCycle = 1000

// removeCycles orders the series, and rewrites those on unary cycles. A rule on
// such a cycle hands its daughter's components on unchanged, so a derivation
// may as well jump to the nonterminal at which it leaves the cycle.
func (s *system) removeCycles() error {
	for _, group := range graph.StrongComponents(len(s.series), s.unaryBodies) {
		if len(group) > maxCycle {
			return fmt.Errorf("%w: %d nonterminals derive each other by unary rules, and at most %d may; merge some of them",
				ErrLimit, len(group), maxCycle)
		}
		if len(group) > 1 || slices.Contains(s.unaryBodies(group[0]), group[0]) {
			s.shortCut(group)
		}
		s.order = append(s.order, group...)
	}
	return nil
}

func (s *system) unaryBodies(id seriesID) (bodies []seriesID) {
	for _, t := range s.series[id].terms {
		if t.isUnary() {
			bodies = append(bodies, t.body)
		}
	}
	return bodies
}

// shortCut moves the terms that leave the group into new series, the exits, and
// gives each member one term for each exit.
func (s *system) shortCut(group []seriesID) {
	paths, exits := make([][]weight, len(group)), make([]seriesID, len(group))
	for i, id := range group {
		paths[i] = make([]weight, len(group))
		exits[i] = s.add(noSeries, noSeries)
		for _, t := range s.series[id].terms {
			if j := slices.Index(group, t.body); j >= 0 && t.isUnary() {
				paths[i][j] = paths[i][j].plus(t.weight)
			} else {
				s.series[exits[i]].terms = append(s.series[exits[i]].terms, t)
			}
		}
	}
	s.order = append(s.order, exits...)
	closePaths(paths)
	for i, id := range group {
		s.series[id].terms = nil
		for j, exit := range exits {
			if len(s.series[exit].terms) > 0 {
				s.series[id].terms = append(s.series[id].terms, term{weight: paths[i][j], body: exit})
			}
		}
	}
}

// closePaths turns the weights of steps into those of paths of any length, by
// Gauss-Jordan elimination.
func closePaths(paths [][]weight) {
	for k, via := range paths {
		loops := star(via[k])
		via[k] = one
		for j := range via {
			via[j] = via[j].times(loops)
		}
		for i, row := range paths {
			if there := row[k]; i != k && !there.isZero() {
				row[k] = weight{}
				for j := range row {
					row[j] = row[j].plus(there.times(via[j]))
				}
			}
		}
	}
}

// star is the weight of going round a loop any number of times. Where that is
// infinite, as in any unweighted grammar, the loop is not taken.
func star(loop weight) weight {
	const rounding = 1e-9 // so that 0.1 × 10 is not taken for less than 1
	if x := loop.over(one); x < 1-rounding {
		return weightOf(1 / (1 - x))
	}
	return one
}
