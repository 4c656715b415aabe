// Package shard splits a run among processes that do not talk to each other,
// and joins their outputs.
package shard

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// maxCount is a hundred times Slurm's usual limit on a job array. Each shard
// keeps a number for every other.
const maxCount = 100_000

// A Shard is part Index, from 1, of Count. The zero Shard is the whole run.
type Shard struct{ Index, Count int }

// String is like "2/8", or "" for the whole run.
func (s Shard) String() string {
	if s == (Shard{}) {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Parse reads "2/8".
func Parse(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(before)
	count, badCount := strconv.Atoi(after)
	if badIndex != nil || badCount != nil {
		return Shard{}, errors.New("write I/N, such as 2/8, or slurm")
	}
	return Shard{index, count}.checked()
}

func (s Shard) checked() (Shard, error) {
	switch {
	case s.Count < 1 || s.Count > maxCount:
		return Shard{}, fmt.Errorf("the number of shards must be from 1 to %d", maxCount)
	case s.Index < 1 || s.Index > s.Count:
		return Shard{}, fmt.Errorf("shards count from 1/%d to %[1]d/%[1]d", s.Count)
	}
	return s, nil
}

// FromSlurm returns the place of this task in its job array.
func FromSlurm(getenv func(string) string) (Shard, error) {
	var missing error
	number := func(suffix string) int {
		n, err := strconv.Atoi(getenv("SLURM_ARRAY_TASK_" + suffix))
		if err != nil && missing == nil {
			missing = fmt.Errorf("SLURM_ARRAY_TASK_%s is no number, so this is no task of a job array; submit it with sbatch --array", suffix)
		}
		return n
	}
	id, first, last, step, count := number("ID"), number("MIN"), number("MAX"), number("STEP"), number("COUNT")
	if missing != nil {
		return Shard{}, missing
	}
	if step < 1 || last-first != (count-1)*step || (id-first)%step != 0 {
		return Shard{}, errors.New("the tasks of this job array are not evenly spaced; submit a range such as 1-8 or 0-14:2, or write I/N")
	}
	return Shard{(id-first)/step + 1, count}.checked()
}
