package input

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glr/glr/internal/text"
)

// A Selection picks trees by number or by id, as they are read. An empty one takes all.
type Selection struct {
	IDs     []string
	numbers []numberRange

	seen  int      // trees
	found []string // ids
}

// Takes is asked of each tree in turn.
func (s *Selection) Takes(id string) bool {
	s.seen++
	if slices.Contains(s.IDs, id) {
		s.found = append(s.found, id)
		return true
	}
	return len(s.numbers)+len(s.IDs) == 0 ||
		slices.ContainsFunc(s.numbers, func(r numberRange) bool { return r.first <= s.seen && s.seen <= r.last })
}

// IsDone reports whether no later tree can be taken. An id may come again.
func (s *Selection) IsDone() bool {
	return len(s.IDs) == 0 && len(s.numbers) > 0 &&
		!slices.ContainsFunc(s.numbers, func(r numberRange) bool { return r.last > s.seen })
}

// CheckFound is called at the end of the input.
func (s *Selection) CheckFound() error {
	for _, r := range s.numbers {
		if r.first > s.seen || r.last > s.seen && r.last != openEnd {
			return fmt.Errorf("there is no sentence %d: the input has %s",
				max(r.first, s.seen+1), text.Plural(s.seen, "tree"))
		}
	}
	for _, id := range s.IDs {
		if !slices.Contains(s.found, id) {
			return fmt.Errorf("no tree has the id %q; to choose one by its place in the input, use --sentence", id)
		}
	}
	return nil
}

// A numberRange includes both ends.
type numberRange struct{ first, last int }

// openEnd is the last number of a range such as 90-.
const openEnd = math.MaxInt

// AddNumbers Takes a list such as 2,5-7,90-.
func (s *Selection) AddNumbers(list string) error {
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(strings.TrimSpace(item), "-")
		first, err := strconv.Atoi(from)
		r := numberRange{first, first}
		if isRange && to == "" {
			r.last = openEnd
		} else if isRange && err == nil {
			r.last, err = strconv.Atoi(to)
		}
		if err != nil || r.first < 1 || r.last < r.first {
			return errors.New("write numbers from 1 up and ranges of them, such as 2,5-7,90-")
		}
		s.numbers = append(s.numbers, r)
	}
	return nil
}
