package cfg_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/internal/brute"
	"github.com/glr/glr/internal/hooks/coverhooks"
)

// These words have one length and the same first, middle and last bytes.
func TestWordsThatLookAlikeAreToldApart(t *testing.T) {
	covered, err := cover.New(brute.Read(t, `S("a1b1c" "a2b2c" "a") ->`), cover.Options{})
	require.NoError(t, err)
	c, words := coverhooks.Tables(covered), []string{"a1b1c", "a2b2c", "a"}
	for range 2 { // the second time, the tokens have been made
		input, known := c.AppendTokens(nil, words, nil, nil)
		require.True(t, known)
		for i, word := range words {
			require.Equal(t, word, c.Name(input[i].Readings[0].Symbol))
		}
		for _, unknown := range []string{"a3b3c", "b", ""} {
			_, known = c.AppendTokens(nil, []string{unknown}, nil, nil)
			require.False(t, known, unknown)
		}
	}
}
