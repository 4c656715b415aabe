package induce_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr"
	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/induce"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func readTrees(text string) []*treebank.Sentence {
	return must(treebank.NewReader(strings.NewReader(text), "example", "").ReadAll(nil))
}

func Example() {
	trees := readTrees(`
(S (VP (N 0=Zeitung) (V 3=gelesen)) (AUX 1=hat) (PRON 2=er))
(S (PRON 0=sie) (AUX 1=hat) (VP (N 2=Kaffee) (V 3=gekocht)))`)
	g := must(induce.Grammar(trees, induce.Options{}))

	parser := must(glr.Compile(g, glr.Options{}))
	best := must(parser.Best(context.Background(), glr.Sentence{Words: strings.Fields("Kaffee hat sie gekocht")}))
	fmt.Println(must(best.Tree()))
	// Output: (S (VP (N 0=Kaffee) (V 3=gekocht)) (AUX 1=hat) (PRON 2=sie))
}

// Without horizontal context, the intermediate nodes of a phrase are all alike.
func ExampleOptions() {
	trees := readTrees("(NP (DET 0=ein) (ADJ 1=gutes) (ADJ 2=altes) (N 3=Buch))")
	g := must(induce.Grammar(trees, induce.Options{Horizontal: new(0)}))
	for _, rule := range g.Rules {
		if len(rule.Daughters) > 0 {
			fmt.Println(rule.LHS, rule.Daughters, rule.Weight)
		}
	}
	// Output:
	// NP [DET NP|<>] 1
	// NP|<> [ADJ N] 0.5
	// NP|<> [ADJ NP|<>] 0.5
}
