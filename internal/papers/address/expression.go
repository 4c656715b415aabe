package address

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// String returns l as a regular expression, such as ε, 1+ or 2(1|21)*. Where that
// would be longer than the equations of its automaton, as it can be by an
// exponential, it returns those: {p0=1p1;p1=ε|1p1}.
func (a *Algebra) String(l Language) string {
	if l == None {
		return "∅"
	}
	text, ok := a.texts[l]
	if !ok {
		text = a.machines[l].equations()
		if e := a.machines[l].expression(len(text)); e != nil {
			text = e.text
		}
		a.texts[l] = text
	}
	return text
}

// String returns a digit, or a larger number in angle brackets.
func (d Daughter) String() string {
	if d > 9 {
		return fmt.Sprintf("<%d>", int32(d))
	}
	return fmt.Sprint(int32(d))
}

func (m machine) equations() string {
	equations := make([]string, len(m))
	for i, s := range m {
		var terms []string
		if s.accepts {
			terms = append(terms, epsilon.text)
		}
		for _, arc := range s.arcs {
			terms = append(terms, fmt.Sprintf("%vp%d", arc.Daughter, arc.To))
		}
		equations[i] = fmt.Sprintf("p%d=%s", i, strings.Join(terms, "|"))
	}
	return "{" + strings.Join(equations, ";") + "}"
}

// An equation says that a state's language is the union of each coefficient
// followed by the language of its node. That of the node constant is {ε}.
type equation map[Node]*expression

const constant Node = -1

// expression solves the equations of m from the last to the first. It returns
// nil once a part is longer than the given length.
func (m machine) expression(longest int) *expression {
	equations := make([]equation, len(m))
	for i, s := range m {
		equations[i] = equation{}
		if s.accepts {
			equations[i][constant] = epsilon
		}
		for _, arc := range s.arcs {
			equations[i][arc.To] = either(equations[i][arc.To], &expression{text: arc.Daughter.String()})
		}
	}
	for n := Node(len(m) - 1); n >= 0; n-- {
		equations[n].solveFor(n)
		for _, e := range equations[:n] {
			if e[n] != nil && e.substitute(n, equations[n]) > longest {
				return nil
			}
		}
	}
	if e := equations[0][constant]; len(e.text) <= longest {
		return e
	}
	return nil
}

// solveFor is Arden's rule: X = aX | b has the solution a*b.
func (e equation) solveFor(n Node) {
	if loop := e[n]; loop != nil {
		delete(e, n)
		for other, coefficient := range e {
			e[other] = then(repeated(loop, star), coefficient)
		}
	}
}

// substitute replaces n by its solution, and returns the length of the longest
// coefficient that it changed.
func (e equation) substitute(n Node, solution equation) (longest int) {
	before := e[n]
	delete(e, n)
	for _, other := range slices.Sorted(maps.Keys(solution)) {
		e[other] = either(e[other], then(before, solution[other]))
		longest = max(longest, len(e[other].text))
	}
	return longest
}

// An expression is simplified as it is built. Nil stands for the empty language.
type expression struct {
	operator operator
	parts    []*expression
	text     string
}

type operator string

const (
	digit    operator = ""
	sequence operator = "·"
	choice   operator = "|"
	star     operator = "*"
	plus     operator = "+"
	optional operator = "?"
)

var epsilon = &expression{operator: sequence, text: "ε"}

// operands returns the parts of e if it has the operator, and else e itself.
func (e *expression) operands(of operator) []*expression {
	if e.operator == of {
		return e.parts
	}
	return []*expression{e}
}

func repeated(e *expression, how operator) *expression {
	if e.operator == digit {
		return &expression{how, []*expression{e}, e.text + string(how)}
	}
	return &expression{how, []*expression{e}, "(" + e.text + ")" + string(how)}
}

func either(x, y *expression) *expression {
	switch {
	case x == nil:
		return y
	case y == epsilon:
		return orNothing(x)
	case x == epsilon:
		return orNothing(y)
	case x.operator == optional:
		return orNothing(either(x.parts[0], y))
	}
	return &expression{choice, slices.Concat(x.operands(choice), y.operands(choice)), x.text + "|" + y.text}
}

func orNothing(e *expression) *expression {
	if e.operator == plus {
		return repeated(e.parts[0], star)
	}
	return repeated(e, optional)
}

func then(x, y *expression) *expression {
	factors := slices.Concat(x.operands(sequence), y.operands(sequence))
	for i := 0; i < len(factors); i++ {
		factors, i = absorb(factors, i)
	}
	switch len(factors) {
	case 0:
		return epsilon
	case 1:
		return factors[0]
	}
	var text strings.Builder
	for _, f := range factors {
		if f.operator == choice {
			text.WriteString("(" + f.text + ")")
		} else {
			text.WriteString(f.text)
		}
	}
	return &expression{sequence, factors, text.String()}
}

// absorb rewrites xx* and x*x at factor i as x+, and xx+ as the paper's x+x. It
// returns the factors, and where that one is now.
func absorb(factors []*expression, i int) ([]*expression, int) {
	f := factors[i]
	if f.operator != star && f.operator != plus {
		return factors, i
	}
	body := f.parts[0].operands(sequence)
	n := len(body)
	standsAt := func(at int) bool {
		return at >= 0 && at+n <= len(factors) &&
			slices.EqualFunc(factors[at:at+n], body, func(x, y *expression) bool { return x.text == y.text })
	}
	switch {
	case f.operator == star && standsAt(i-n):
		return absorb(slices.Replace(factors, i-n, i+1, repeated(f.parts[0], plus)), i-n)
	case f.operator == star && standsAt(i+1):
		return absorb(slices.Replace(factors, i, i+n+1, repeated(f.parts[0], plus)), i)
	case f.operator == plus && standsAt(i-n):
		factors[i-n] = f
		copy(factors[i-n+1:], body)
		return absorb(factors, i-n)
	}
	return factors, i
}
