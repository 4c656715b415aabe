package score_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr/treebank"
	"github.com/glr/glr/treebank/score"
)

func reader(text string) *treebank.Reader {
	return treebank.NewReader(strings.NewReader(text), "example", "")
}

// The parse misses the split verb phrase.
const (
	gold   = "(ROOT (S (VP (NP (DET 0=das) (N 1=Buch)) (V 4=gelesen)) (AUX 2=hat) (PRON 3=er)))"
	parsed = "(ROOT (S (NP (DET 0=das) (N 1=Buch)) (AUX 2=hat) (PRON 3=er) (V 4=gelesen)))"
)

func Example() {
	var scorer score.Scorer
	if err := scorer.AddAll(reader(gold), reader(parsed), nil); err != nil {
		log.Fatal(err)
	}
	brackets := scorer.Report().All.Brackets
	fmt.Printf("precision %.1f, recall %.1f, F1 %.1f\n", brackets.Precision(), brackets.Recall(), brackets.F1())
	// Output: precision 100.0, recall 66.7, F1 80.0
}

// The gold tree is CoNLL-U, and the parse takes the subject for an object.
func Example_dependencies() {
	const conllu = "1\twe\t_\tPRON\t_\t_\t2\tnsubj\t_\t_\n" +
		"2\tstay\t_\tVERB\t_\t_\t0\troot\t_\t_\n"
	var scorer score.Scorer
	if err := scorer.AddAll(reader(conllu), reader("(ROOT (root (obj (PRON 0=we)) (VERB 1=stay)))"), nil); err != nil {
		log.Fatal(err)
	}
	fmt.Print(scorer.Report())
	// Output:
	//                                    all  up to 40
	// sentences                            1         1
	// without a parse                      0         0
	// words                                2         2
	// UAS                             100.00    100.00
	// LAS                              50.00     50.00
	// tag accuracy                    100.00    100.00
}

func ExampleReadParams() {
	params, err := score.ReadParams(strings.NewReader("DELETE_LABEL ROOT\nDELETE_LABEL VP"), "example.prm", "")
	if err != nil {
		log.Fatal(err)
	}
	scorer := score.Scorer{Params: params}
	if err := scorer.AddAll(reader(gold), reader(parsed), nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(scorer.Report().All.Brackets.F1())
	// Output: 100
}
