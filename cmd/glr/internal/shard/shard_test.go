package shard

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFromSlurm(t *testing.T) {
	for task, want := range map[string]string{ // id, min, max, step, count
		"0 0 7 1 8": "1/8", "8 1 8 1 8": "8/8", "15 5 20 5 4": "3/4", "3 3 3 1 1": "1/1",
		"3 1 7 1 3": "not evenly spaced", "x 1 7 1 3": "sbatch --array",
	} {
		s, err := FromSlurm(func(name string) string {
			return strings.Fields(task)[slices.Index([]string{"ID", "MIN", "MAX", "STEP", "COUNT"}, strings.TrimPrefix(name, "SLURM_ARRAY_TASK_"))]
		})
		if err != nil {
			require.ErrorContains(t, err, want)
		} else {
			require.Equal(t, want, s.String())
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", "1", "0/2", "3/2", "1/0", "-1/-1", "1/2/3", "1/100001"} {
		_, err := Parse(text)
		require.Error(t, err, text)
	}
}

// Every tenth sentence is long, which would all go to one shard if they took turns.
func TestEachSentenceGoesToTheShardWithTheLeastWork(t *testing.T) {
	const count, longest = 10, 60
	var dealers []*Dealer
	for i := range count {
		dealers = append(dealers, NewDealer(Shard{i + 1, count}))
	}
	loads, random := make([]int64, count), rand.New(rand.NewPCG(1, 2))
	for id := range 2000 {
		work := ParsingWork(1 + random.IntN(10))
		if id%count == 0 {
			work = ParsingWork(longest - random.IntN(20))
		}
		taker := slices.Index(loads, slices.Min(loads))
		for i, d := range dealers {
			require.Equal(t, i == taker, d.Deal(work))
		}
		loads[taker] += work
	}
	require.LessOrEqual(t, slices.Max(loads)-slices.Min(loads), ParsingWork(longest))
}
