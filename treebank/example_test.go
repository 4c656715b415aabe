package treebank_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr/treebank"
)

func readTree(text string) *treebank.Tree {
	s, err := treebank.NewReader(strings.NewReader(text), "example", treebank.Discbracket).Next()
	if err != nil {
		log.Fatal(err)
	}
	return s.Tree
}

// Penn brackets are recognised, and written as tagged text.
func Example() {
	r := treebank.NewReader(strings.NewReader("(S (NP-SBJ (PRP we)) (VP (VBP stay)))"), "example.mrg", "")
	sentences, err := r.ReadAll(nil)
	if err != nil {
		log.Fatal(err)
	}
	line, err := treebank.Append(nil, treebank.Tagged, sentences[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %v\n%s", sentences[0].Format, sentences[0].Tree, line)
	// Output:
	// brackets: (S (NP (PRP 0=we)) (VP (VBP 1=stay)))
	// we/PRP stay/VBP
}

func ExampleReader_ReadAll() {
	const text = "(S (V 0=stay))\n(S (V 0=go)\n(S (V 0=come))"
	r := treebank.NewReader(strings.NewReader(text), "example.dbr", treebank.Discbracket)
	sentences, err := r.ReadAll(func(broken *treebank.Error) { fmt.Println(broken) })
	fmt.Println(len(sentences), err)
	// Output:
	// example.dbr:2: sentence 2: the tree ends with 1 of its brackets open; add the missing ")"
	// 2 <nil>
}

func ExampleTree_Preorder() {
	for node := range readTree("(S (VP (ADV 0=here) (V 2=stay)) (PRON 1=we))").Preorder() {
		if node.Token == nil {
			fmt.Println(node.Label, node.Tokens())
		}
	}
	// Output:
	// S [{0 here} {1 we} {2 stay}]
	// VP [{0 here} {2 stay}]
	// ADV [{0 here}]
	// V [{2 stay}]
	// PRON [{1 we}]
}

func ExampleTree_Dependencies() {
	fmt.Println(readTree("(ROOT (root (nsubj (PRON 0=we)) (VERB 1=stay)))").Dependencies())
	// Output: [{1 nsubj} {-1 root}] <nil>
}
