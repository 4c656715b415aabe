package bench

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkLongLine runs the command on one sentence of a million tokens, and sets its time
// beside that of the parse alone, in a warm parser.
func BenchmarkLongLine(b *testing.B) {
	leaf, row := regexp.MustCompile(` \d+=`), regexp.MustCompile(`\n[^#%]`)
	formats := []struct {
		name  string
		token *regexp.Regexp // matches once for each
	}{{"discbracket", leaf}, {"jsonl", leaf}, {"export", row}}
	for _, w := range each([]language{shared("abcd"), shared("crossserial")}, 1_000_000) {
		for _, format := range formats {
			b.Run(w.String()+"/format="+format.name, func(b *testing.B) {
				c := w.load(b)
				args := []string{"parse", "--format", format.name, c.path, c.write(b)}
				var output bytes.Buffer
				execute(b, command(b, 1, args...), &output)
				require.Equal(b, c.tokens(), len(format.token.FindAllIndex(output.Bytes(), -1)), "tokens in the tree")

				defer oneCore()()
				p, times := c.compile(b, lr.config), tally{}
				c.warmUp(b, p)
				for b.Loop() {
					times["process"] += execute(b, command(b, 1, args...), nil)
					parsing, _ := c.timedPass(b, p)
					times["parsing"] += parsing
				}
				times.report(b)
			})
		}
	}
}
