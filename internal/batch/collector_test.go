package batch

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSpareCollector(t *testing.T) {
	percent := func() int {
		now := debug.SetGCPercent(100)
		debug.SetGCPercent(now)
		return now
	}
	defer debug.SetGCPercent(percent())
	for before, during := range map[int]int{100: lazyPercent, -1: -1, 1000: 1000} {
		debug.SetGCPercent(before)
		short := SpareCollector(manyTokens - 1)
		assert.Equal(t, before, percent(), "a short sentence")
		first, second := SpareCollector(manyTokens), SpareCollector(manyTokens)
		short()
		first()
		assert.Equal(t, during, percent(), "one long sentence is left")
		second()
		assert.Equal(t, before, percent(), "none is left")
	}
}
