package cover_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
)

func Example() {
	g, err := grammar.Read(strings.NewReader(`
		S(f a s v) -> VP(f, v) AUX(a) N(s)
		VP(o, v) -> N(o) PART(v)
		VP(o, m v) -> VP(o, v) ADV(m)
		N("Bücher") ->`), "example.lcfrs", grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := cover.New(g, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	names := func(symbols []cover.Symbol) (all []string) {
		for _, x := range symbols {
			all = append(all, c.Name(x))
		}
		return all
	}
	for r := range c.Rules() {
		fmt.Println(c.Name(r.LHS), "->", strings.Join(names(r.Body), " "))
	}
	fmt.Println("a sentence starts with", names(c.First(c.Start())))
	noun := c.Readings("Bücher")[0]
	follow, canEnd := c.Follow(noun)
	fmt.Println(c.Name(noun), "is followed by", names(follow), "and can end a sentence:", canEnd)
	// Output:
	// S -> VP^1 AUX N VP^2
	// VP^1 -> N
	// VP^2 -> PART
	// VP^1 -> VP^1
	// VP^2 -> ADV VP^2
	// a sentence starts with [N]
	// N is followed by [AUX PART ADV] and can end a sentence: false
}
