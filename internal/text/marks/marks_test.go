package marks

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestEscape(t *testing.T) {
	for label, name := range map[string]string{
		"X_2": `X_\2`, "A|<B>": `A|\<B>`, "A^<B>": `A^\<B>`, `X_\2`: `X_\\2`,
		"SV1": "SV1", `S\NP`: `S\NP`, "a_b": "a_b", "<": "<",
	} {
		require.Equal(t, name, Escape(label))
	}
}

func TestLabelsSurviveAllMarks(t *testing.T) {
	labels := rapid.StringOfN(rapid.RuneFrom([]rune(`A2_|^<>\,`)), 1, 6, -1)
	rapid.Check(t, func(t *rapid.T) {
		label, fanOut := labels.Draw(t, "label"), rapid.IntRange(1, 3).Draw(t, "fan-out")
		name := Escape(label)
		for _, variety := range rapid.SliceOfN(labels, 0, 2).Draw(t, "varieties") {
			name = Refined(name, Escape(variety))
		}
		got, intermediate := Read(WithFanOut(name, fanOut), fanOut)
		require.Equal(t, label, got)
		require.False(t, intermediate)
		_, intermediate = Read(WithFanOut(Intermediate(Escape(label), name), fanOut), fanOut)
		require.True(t, intermediate)
	})
}
