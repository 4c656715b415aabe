package forest

import (
	"fmt"

	"github.com/glr/glr/internal/hyper/forestjson"
)

// A Format is a way to write a forest.
type Format string

const (
	// JSON is one line, as described at [Forest.MarshalJSON].
	JSON Format = "json"
	// DOT is a picture for Graphviz, with the best derivation in bold.
	DOT Format = "dot"
	// RTG is a weighted regular tree grammar of the derivation trees, in the
	// notation of Tiburon, which Alto reads too.
	RTG Format = "rtg"
)

// Append appends the forest to dst as whole lines. JSON and DOT also show the
// forest's posteriors, unless these are nil. On an error dst comes back unchanged.
func (f *Forest) Append(dst []byte, format Format, posteriors *Posteriors) ([]byte, error) {
	if posteriors != nil && len(posteriors.Edges) != f.NumEdges() {
		return dst, fmt.Errorf("the posteriors are those of another forest: they have %d edges, not %d",
			len(posteriors.Edges), f.NumEdges())
	}
	var out []byte
	var err error
	switch format {
	case JSON:
		out, err = forestjson.Append(dst, f.graph(), (*forestjson.Posteriors)(posteriors))
	case DOT:
		out = f.appendDOT(dst, posteriors)
	case RTG:
		out, err = appendRTG(dst, f.graph())
	default:
		err = fmt.Errorf("unknown forest format %q; choose from %s, %s, %s", format, JSON, DOT, RTG)
	}
	if err != nil {
		return dst, err
	}
	return append(out, '\n'), nil
}
