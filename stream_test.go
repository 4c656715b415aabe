package glr_test

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
)

const catalanRules = "S(x y) -> S(x) S(y) [0.5]\nS(\"a\") -> [0.5]"

func manyAs(n int) glr.Sentence { return words(strings.Repeat("a ", n)) }

// collect requires that the stream does not fail.
func collect[T any](t *testing.T, stream iter.Seq2[glr.Result[T], error]) (results []glr.Result[T]) {
	t.Helper()
	for result, err := range stream {
		require.NoError(t, err)
		results = append(results, result)
	}
	return results
}

// An endless input has sentences of one token.
type endless struct {
	read     atomic.Int64
	returned bool // not atomic, so that the race detector checks the promise
}

func (e *endless) all(yield func(glr.Sentence) bool) {
	for yield(manyAs(1)) {
		e.read.Add(1)
	}
	e.returned = true
}

func untilCancelled(ctx context.Context, _ glr.Sentence) (int, error) {
	<-ctx.Done()
	return 0, ctx.Err()
}

func TestStreamKeepsTheOrderForEveryNumberOfWorkers(t *testing.T) {
	p := mustCompile(catalanRules)
	catalan := []string{"1", "1", "2", "5", "14", "42", "132", "429", "1430", "4862", "16796"}
	var input []glr.Sentence
	for i := range 300 {
		input = append(input, manyAs(1+i*7%len(catalan)))
	}
	for _, workers := range []int{0, 1, 3, 16} {
		opts := glr.StreamOptions{Workers: workers}
		results := collect(t, glr.Stream(t.Context(), p, slices.Values(input), opts, p.Forest))
		require.Len(t, results, len(input))
		for i, result := range results {
			require.NoError(t, result.Err)
			require.Equal(t, input[i], result.Sentence)
			n, err := result.Value.Count()
			require.NoError(t, err)
			require.Equal(t, catalan[len(input[i].Words)-1], n.String())
		}
	}
}

func TestStreamCopiesSentences(t *testing.T) {
	reusing := func(yield func(glr.Sentence) bool) {
		s := words("_")
		for _, word := range []string{"a", "b", "c"} {
			s.Words[0] = word
			if !yield(s) {
				return
			}
		}
	}
	p := mustCompile(catalanRules)
	var got []string
	for _, result := range collect(t, glr.Stream(t.Context(), p, reusing, glr.StreamOptions{}, p.Best)) {
		got = append(got, result.Sentence.Words...)
	}
	require.Equal(t, []string{"a", "b", "c"}, got)
}

func TestStreamTimesEachSentence(t *testing.T) {
	p := mustCompile(catalanRules)
	for timeout, want := range map[time.Duration]time.Duration{0: time.Minute, time.Second: time.Second, -1: time.Hour} {
		synctest.Test(t, func(t *testing.T) {
			anHour := func(ctx context.Context, _ glr.Sentence) (time.Duration, error) {
				start := time.Now()
				select {
				case <-ctx.Done():
				case <-time.After(time.Hour):
				}
				return time.Since(start), ctx.Err()
			}
			opts := glr.StreamOptions{Workers: 1, Timeout: timeout}
			results := collect(t, glr.Stream(t.Context(), p, sentences("a", "a"), opts, anHour))
			require.Len(t, results, 2)
			for _, result := range results {
				require.Equal(t, want, result.Value)
				if timeout < 0 {
					require.NoError(t, result.Err)
				} else {
					require.ErrorIs(t, result.Err, context.DeadlineExceeded)
				}
			}
		})
	}
}

func TestSharedMemoryChangesNoResult(t *testing.T) {
	p := compile(t, load(t, "catalan.lcfrs"), glr.Options{MaxMemory: 2 << 20})
	input := slices.Repeat([]glr.Sentence{manyAs(5), manyAs(40), manyAs(400)}, 3)
	for _, total := range []int64{0, 1, 8 << 20} {
		opts := glr.StreamOptions{Workers: 8, MaxTotalMemory: total}
		results := collect(t, glr.Stream(t.Context(), p, slices.Values(input), opts, p.Forest))
		require.Len(t, results, len(input))
		for _, result := range results {
			if len(result.Sentence.Words) == 400 {
				require.ErrorIs(t, result.Err, glr.ErrLimit)
			} else {
				require.NoError(t, result.Err)
			}
		}
	}
}

func TestPanicCostsOnlyItsSentence(t *testing.T) {
	second := func(_ context.Context, s glr.Sentence) (string, error) { return s.Words[1], nil }
	input := sentences("a b", "c", "d e")
	results := collect(t, glr.Stream(t.Context(), mustCompile(catalanRules), input, glr.StreamOptions{}, second))
	require.Equal(t, "b", results[0].Value)
	require.ErrorContains(t, results[1].Err, "index out of range")
	require.Equal(t, "e", results[2].Value)
}

// A test in a bubble fails if it leaves a goroutine behind.
func TestBreakStopsTheWorkersAndTheInput(t *testing.T) {
	p := mustCompile(catalanRules)
	for _, leave := range []func(){func() {}, func() { panic("in the loop") }} {
		synctest.Test(t, func(t *testing.T) {
			var input endless
			var busy atomic.Int64
			work := func(ctx context.Context, s glr.Sentence) (int, error) {
				busy.Add(1)
				defer busy.Add(-1)
				return untilCancelled(ctx, s)
			}
			func() {
				defer func() { _ = recover() }()
				for _, err := range glr.Stream(t.Context(), p, input.all, glr.StreamOptions{Workers: 4}, work) {
					require.NoError(t, err)
					leave()
					break
				}
			}()
			require.Zero(t, busy.Load())
			require.True(t, input.returned)
		})
	}
}

func TestStreamReadsOnlySoFarAhead(t *testing.T) {
	p := mustCompile(catalanRules)
	synctest.Test(t, func(t *testing.T) {
		var input endless
		opts := glr.StreamOptions{Workers: 1, MaxTotalMemory: 8 << 30}
		for _, err := range glr.Stream(t.Context(), p, input.all, opts, p.Best) {
			require.NoError(t, err)
			synctest.Wait()
			break
		}
		require.InDelta(t, 1024, input.read.Load(), 5)
	})
}

func TestStreamEndsWithItsContextThoughTheInputIsBlocked(t *testing.T) {
	p := mustCompile(catalanRules)
	synctest.Test(t, func(t *testing.T) {
		typed := make(chan struct{})
		defer close(typed)
		terminal := func(yield func(glr.Sentence) bool) {
			if yield(manyAs(1)) {
				<-typed
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		var errs []error
		for result, err := range glr.Stream(ctx, p, terminal, glr.StreamOptions{Workers: 2}, untilCancelled) {
			require.Zero(t, result)
			errs = append(errs, err)
		}
		require.Len(t, errs, 1)
		require.ErrorIs(t, errs[0], context.Canceled)
	})
}

func TestStreamThatFails(t *testing.T) {
	p := mustCompile(catalanRules)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	parseWith := func(opts glr.StreamOptions) iter.Seq2[glr.Result[[]glr.Parse], error] {
		return p.ParseAll(t.Context(), sentences("a"), glr.ParseOptions{StreamOptions: opts})
	}
	for complaint, stream := range map[string]iter.Seq2[glr.Result[[]glr.Parse], error]{
		"-1 Workers":           parseWith(glr.StreamOptions{Workers: -1}),
		"MaxTotalMemory is -1": parseWith(glr.StreamOptions{MaxTotalMemory: -1}),
		"KBest is -1":          p.ParseAll(t.Context(), sentences("a"), glr.ParseOptions{KBest: -1}),
		"context canceled":     p.ParseAll(ended, sentences(), glr.ParseOptions{}),
		"panicked: oops":       p.ParseAll(t.Context(), func(func(glr.Sentence) bool) { panic("oops") }, glr.ParseOptions{}),
	} {
		var errs []error
		for _, err := range stream {
			errs = append(errs, err)
		}
		require.Len(t, errs, 1, complaint)
		require.ErrorContains(t, errs[0], complaint)
	}
}
