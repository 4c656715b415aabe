package vocabulary

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/glr/glr/model/internal/network"
)

// Stored models depend on these names.
func TestFeatures(t *testing.T) {
	for token, want := range map[Token]string{
		{Word: "Bu\u0308cher", Tag: "n.soort", Morphology: "Case=Acc|Number=Plur"}: "w:bücher h:Aa p:b p:bü p:büc " +
			"s:r s:er s:her s:cher s:ücher t:n.soort c:n m:Case=Acc m:Number=Plur",
		{Word: "A4", Tag: "$.", Morphology: "N(ev,stan)"}: "w:a4 h:A0 p:a p:a4 s:4 s:a4 t:$. m:N m:ev m:stan",
		{Word: "-"}: "w:- h:- p:- s:- t:",
	} {
		var got []string
		token.eachFeature(func(_ int, name string) { got = append(got, name) })
		assert.Equal(t, want, strings.Join(got, " "))
	}
	assert.Equal(t, "0-a.A", shape("12-mal.AB,c"))
}

func TestWhatIsSeenOnceIsUnknown(t *testing.T) {
	v, counts := Collect(slices.Values([]Token{{Word: "a", Tag: "X"}, {Word: "A", Tag: "Y"}, {Word: "b", Tag: "Y"}}))
	assert.Equal(t, []string{"h:a", "p:a", "s:a", "t:", "t:X", "t:Y", "w:a"}, v.Names())
	assert.Equal(t, []int{2, 2, 2, 0, 1, 2, 2}, counts)
	assert.Equal(t, network.Token{Spelling: {0}, Given: {4}}, v.Describe(Token{Word: "b", Tag: "X"}))
}
