package model_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr"
	"github.com/glr/glr/model"
	"github.com/glr/glr/treebank"
)

func Example() {
	reader, err := treebank.Open("../testdata/train.export", "")
	if err != nil {
		log.Fatal(err)
	}
	defer reader.Close()
	trees, err := reader.ReadAll(nil)
	if err != nil {
		log.Fatal(err)
	}

	m, err := model.Train(context.Background(), trees, model.Options{Epochs: 25})
	if err != nil {
		log.Fatal(err)
	}
	parser, err := m.Compile(glr.Options{})
	if err != nil {
		log.Fatal(err)
	}

	best, err := parser.Best(context.Background(), glr.Sentence{Words: strings.Fields("er hat das Buch gelesen .")})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := best.Tree()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree)
	// Output: (ROOT (S (PRON 0=er) (AUX 1=hat) (VP (NP (DET 2=das) (N 3=Buch)) (PART 4=gelesen))) ($. 5=.))
}
