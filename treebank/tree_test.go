package treebank

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func TestPreorderFollowsChangesAndStops(t *testing.T) {
	s, err := NewReader(strings.NewReader("(S (A (B 0=b)) (C 1=c) (D 2=d))"), "test", Discbracket).Next()
	require.NoError(t, err)
	var labels string
	for node := range s.Tree.Preorder() {
		labels += node.Label
		if node.Label == "A" {
			node.Children = nil
		}
		if node.Label == "C" {
			break
		}
	}
	require.Equal(t, "SAC", labels)
}

func TestReadAllReportsWhatIsNotSkipped(t *testing.T) {
	_, err := NewReader(strings.NewReader("(S 0=a)\n(S 1=a)"), "test", Discbracket).ReadAll(nil)
	require.ErrorContains(t, err, "test:2: sentence 2")
	_, err = NewReader(iotest.ErrReader(io.ErrClosedPipe), "test", Discbracket).ReadAll(func(*Error) {})
	require.ErrorIs(t, err, io.ErrClosedPipe)
}
