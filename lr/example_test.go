package lr_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/lr"
)

func Example() {
	g, err := grammar.Read(strings.NewReader(`
		S(f a s v) -> VP(f, v) AUX(a) N(s)
		VP(o, v) -> N(o) PART(v)
		VP(o, m v) -> VP(o, v) ADV(m)`), "example.lcfrs", grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := cover.New(g, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	automaton := lr.New(c)
	for q := range automaton.States() {
		var kernel, expected []string
		for _, suffix := range q.Kernel() {
			var names []string
			for _, x := range suffix {
				names = append(names, c.Name(x))
			}
			kernel = append(kernel, strings.Join(names, " "))
		}
		for x := range q.Expected() {
			expected = append(expected, c.Name(x))
		}
		fmt.Printf("%q expects %v\n", kernel, expected)
	}
	fmt.Println(automaton.Size())
	// Output:
	// [] expects [S VP^1 N]
	// [] expects []
	// ["" "AUX N VP^2"] expects [AUX]
	// [""] expects []
	// ["N VP^2"] expects [N]
	// ["VP^2"] expects [VP^2 PART ADV]
	// 6 8
}
