package record

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/input"
)

// A panicking question cannot be answered, nor can it write the word "bad".
type panicking struct{ Counts }

func (panicking) answer(context.Context, *glr.Parser, input.Sentence) ([]byte, error) { panic("oops") }

func (p panicking) placeholder(s input.Sentence, o outcome) []byte {
	if len(s.Words) > 0 && s.Words[0] == "bad" {
		panic("in formatting")
	}
	return p.Counts.placeholder(s, o)
}

func TestPanicIsItsSentencesError(t *testing.T) {
	p := Parsing{Question: panicking{}}
	for line, cause := range map[string]string{"a": "oops", "bad": "in formatting"} {
		got := p.Record(t.Context(), input.Sentence{ID: 1, File: "in.txt", Line: 7, Text: line})
		require.Equal(t, Error, got.Status)
		require.Equal(t, "error\n", string(got.Lines))
		require.Contains(t, got.Note, "in.txt:7: internal error: "+cause)
	}
}
