package main

import (
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A series is one line of the plot, by ascending length.
type series struct {
	name   string
	points []point
}

type point struct {
	tokens      int
	nanoseconds float64
}

// procs is what go test adds to a name unless GOMAXPROCS is 1.
var procs = regexp.MustCompile(`-\d+$`)

// readSeries returns the series of the wanted benchmarks, in order of appearance.
func readSeries(in io.Reader, wanted *regexp.Regexp) ([]series, error) {
	text, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	var all []series
	samples := map[string]map[int][]float64{}
	for i, line := range strings.Split(string(text), "\n") {
		fields := strings.Fields(line)
		unit := slices.Index(fields, "ns/op")
		if unit < 1 || !strings.HasPrefix(line, "Benchmark") || !wanted.MatchString(fields[0]) {
			continue
		}
		name, tokens := splitName(fields[0])
		if tokens <= 0 {
			continue
		}
		time, err := strconv.ParseFloat(fields[unit-1], 64)
		if err != nil || !(time > 0) || math.IsInf(time, 0) {
			return nil, fmt.Errorf("line %d: expected a positive time before ns/op, found %q", i+1, fields[unit-1])
		}
		if samples[name] == nil {
			all = append(all, series{name: name})
			samples[name] = map[int][]float64{}
		}
		samples[name][tokens] = append(samples[name][tokens], time)
	}
	for i, s := range all {
		for _, tokens := range slices.Sorted(maps.Keys(samples[s.name])) {
			all[i].points = append(all[i].points, point{tokens, median(samples[s.name][tokens])})
		}
	}
	return all, nil
}

// splitName returns the values of a benchmark's keys, and apart from them its
// length, which is 0 if it has none.
func splitName(benchmark string) (name string, tokens int) {
	var values []string
	for part := range strings.SplitSeq(procs.ReplaceAllString(benchmark, ""), "/") {
		switch key, value, ok := strings.Cut(part, "="); {
		case key == "tokens":
			if n, err := strconv.ParseInt(value, 10, 32); err == nil {
				tokens = int(n)
			}
		case ok:
			values = append(values, value)
		}
	}
	return strings.Join(values, " "), tokens
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[(len(values)-1)/2]/2 + values[len(values)/2]/2
}
