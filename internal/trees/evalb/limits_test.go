package evalb

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/treebank"
)

func TestFanOutLimit(t *testing.T) {
	comb := &treebank.Tree{Label: "X"}
	for i := range maxFanOut + 1 {
		require.NoError(t, checkFanOut(comb))
		comb.Children = append(comb.Children, &treebank.Tree{Token: &treebank.Token{Index: 2 * i, Word: "a"}})
	}
	require.ErrorContains(t, checkFanOut(comb), "limit of 1024")
}

func FuzzReadParams(f *testing.F) {
	f.Add("# c\nCUTOFF_LEN 40\nDELETE_LABEL TOP\nEQ_LABEL A B\nEQ_LABEL B e\u0301\nEQ_LABEL \u00e9 A\n")
	f.Fuzz(func(t *testing.T, content string) {
		p, err := ReadParams(strings.NewReader(content), "p.prm", "")
		if err != nil {
			require.ErrorContains(t, err, "p.prm:")
			return
		}
		for a, b := range p.equalLabels {
			require.Equal(t, p.equalLabels.find(a), p.equalLabels.find(b))
		}
	})
}
