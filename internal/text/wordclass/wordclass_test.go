package wordclass

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Stored grammars rely on these answers, so none may ever be changed.
func TestClassesOfVersion1(t *testing.T) {
	for word, want := range map[string]string{
		"Walking":    "Aa -ing|Aa -ng|Aa -g|Aa|A*|*",
		"NATO":       "A -ato|A -to|A -o|A|A*|*",
		"ox":         "a -x|a|a*|*",
		"1,5":        "0.0|0*|*",
		"B-52s":      "A-0a -s|A-0a|A*|*",
		"a1b2c3":     "a0a0|a*|*",
		"Ёлки":       "Aa -лки|Aa -ки|Aa -и|Aa|A*|*",
		"图书馆":        "x -书馆|x -馆|x|x*|*",
		"٤٢":         "0|0*|*",
		"cafe\u0301": "a -fe\u0301|a -e\u0301|a -\u0301|a|a*|*",
		"€":          "$|$*|*",
		"\u0301":     "*",
		"":           "*",
	} {
		require.Equal(t, "<unknown "+strings.ReplaceAll(want, "|", ">|<unknown ")+">", strings.Join(Of(word, false), "|"), word)
	}
	require.Equal(t, []string{"<unknown ^Aa -x>", "<unknown ^Aa>", "<unknown ^A*>", "<unknown *>"}, Of("Ox", true))
	require.Equal(t, Of("ox", false), Of("ox", true))
	require.Equal(t, 2, First([]string{"«", "1", "Ox", "Ox"}))
}
