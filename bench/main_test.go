package bench

import (
	"flag"
	"fmt"
	"math"
	"os"
	"runtime"
	"testing"
	"time"
)

var (
	longest = flag.Int("longest", anyLength, "leave out a treebank's sentences of more `tokens`")
	first   = flag.Int("first", math.MaxInt, "take only the first `N` test sentences for plain grammars and models")
)

// scratch is a directory that lasts for the whole run.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "glr-bench"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// skip gives its reason even without -v, so that no table lacks a row silently.
func skip(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if _, ok := tb.(*testing.B); ok && !testing.Verbose() {
		fmt.Printf("--- SKIP: %s: %s\n", tb.Name(), fmt.Sprintf(format, args...))
	}
	tb.Skipf(format, args...)
}

func needData(tb testing.TB) {
	if os.Getenv("GLR_DATA") == "" {
		skip(tb, "set GLR_DATA to the directory of the reference data")
	}
}

func slowAllowed() bool { return os.Getenv("GLR_SLOW") == "1" }

func needSlow(tb testing.TB) {
	if !slowAllowed() {
		skip(tb, "takes over a minute; set GLR_SLOW=1 to run it")
	}
}

// oneCore keeps the garbage collector off the other cores, until restore is called.
func oneCore() (restore func()) {
	before := runtime.GOMAXPROCS(1)
	return func() { runtime.GOMAXPROCS(before) }
}

// A tally sums the times of a comparison over its iterations, by who took them.
type tally map[string]time.Duration

// report gives the mean of each time. Their sum, which ns/op would be, means nothing.
func (t tally) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	for who, sum := range t {
		b.ReportMetric(float64(sum)/float64(b.N), who+"-ns/op")
	}
}

// reportSpeedup gives how many times faster ours is than theirs.
func (t tally) reportSpeedup(b *testing.B, ours, theirs string) {
	b.ReportMetric(float64(t[theirs])/float64(t[ours]), ours+"-speedup")
}
