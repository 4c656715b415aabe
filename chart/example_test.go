package chart_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
)

// Where there are several blocks, the second half of each could go on with the first
// half of any. The addresses rule that out before it costs anything.
func Example() {
	g, err := grammar.Read(strings.NewReader(`
		S(x y ";" rest) -> A(x, y) S(rest)
		S(x y) -> A(x, y)
		A("a" x, "b" y) -> A(x, y)
		A("a", "b") ->`), "blocks.lcfrs", grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := cover.New(g, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sentence := chart.Sentence{Words: strings.Fields(strings.Repeat("a a b b ; ", 100) + "a b")}

	steps := func(opts chart.Options) int64 {
		parser, err := chart.New(c, opts)
		if err != nil {
			log.Fatal(err)
		}
		_, work, err := parser.Forest(context.Background(), sentence)
		if err != nil {
			log.Fatal(err)
		}
		return work.Steps
	}
	with := steps(chart.Options{NoOnePass: true})
	without := steps(chart.Options{NoOnePass: true, NoAddresses: true})
	fmt.Println("addresses save most steps:", with < without/2)
	// Output: addresses save most steps: true
}
