package progress

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

func TestBar(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		columns := 80
		bar := NewBar(&screen, func() int { return columns }, 100)
		after := func(wait time.Duration, done int) string {
			screen.Reset()
			time.Sleep(wait)
			bar.Show(done)
			return screen.String()
		}
		require.Empty(t, after(0, 100))
		require.Equal(t, "\r120 done  2.0/s  10s so far", after(10*time.Second, 120))
		bar.SetTotal(300)
		require.Equal(t, "\r[===============               ]  50%  150/300  2.5/s  1m0s left", after(10*time.Second, 150))
		columns = 20
		require.Equal(t, "\r 50%  150/300  25.0", after(100*time.Second, 150))

		screen.Reset()
		_, err := io.WriteString(bar.Above(&screen), "note\n")
		require.NoError(t, err)
		require.Equal(t, "\r"+strings.Repeat(" ", 19)+"\rnote\n", screen.String())
	})
}

func TestSlowestSentences(t *testing.T) {
	first, second := Tally{Parsed: 4}, Tally{Limit: 1}
	for i, seconds := range []float64{0.1, 0.3, 0.05, 0.2} {
		first.Time(Timing{i + 1, seconds})
	}
	require.Empty(t, first.SlowestSentences())
	second.Time(Timing{5, 2})
	copied := first
	first.Add(second)
	require.Equal(t, "sentence 5 (2.00s), sentence 2 (0.30s), sentence 4 (0.20s)", first.SlowestSentences())
	require.Equal(t, "4 parsed, 1 met a limit", first.Outcomes())
	require.Equal(t, []Timing{{2, 0.3}, {4, 0.2}, {1, 0.1}}, copied.Slowest)
}
