package forest

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func BenchmarkForest(b *testing.B) {
	jobs := []struct {
		name string
		run  func(*Forest) error
	}{
		{"count", func(f *Forest) error { _, err := f.Count(); return err }},
		{"best", func(f *Forest) error { _, err := f.Best(); return err }},
		{"ten-best", tenBest},
		{"best-tree", printBest},
		{"prune", func(f *Forest) error { _, err := f.Prune(5); return err }},
		{"posteriors", func(f *Forest) error { _, err := f.Posteriors(1); return err }},
		{"mbr", func(f *Forest) error { _, err := f.MBR(0.35, 1); return err }},
		{"json", func(f *Forest) error { _, err := f.MarshalJSON(); return err }},
	}
	for _, shape := range []struct {
		name   string
		forest *Forest
	}{{"deep", chain(1_000_000, "S").forest()}, {"dense", catalan(180).forest()}} {
		for _, job := range jobs {
			b.Run(shape.name+"/"+job.name, func(b *testing.B) {
				for b.Loop() {
					require.NoError(b, job.run(newForest(shape.forest.graph())))
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*shape.forest.NumEdges()), "ns/edge")
			})
		}
	}
}

func BenchmarkUnmarshalJSON(b *testing.B) {
	text, err := catalan(100).forest().MarshalJSON()
	require.NoError(b, err)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		require.NoError(b, new(Forest).UnmarshalJSON(text))
	}
}

func tenBest(f *Forest) error {
	found := 0
	for _, err := range f.Derivations() {
		if found++; err != nil || found == 10 {
			return err
		}
	}
	return nil
}

func printBest(f *Forest) error {
	best, err := f.Best()
	if err != nil {
		return err
	}
	tree, err := best.Tree()
	if err == nil {
		_ = tree.String()
	}
	return err
}
