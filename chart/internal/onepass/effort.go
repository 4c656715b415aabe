package onepass

import "github.com/glr/glr/internal/budget"

// An Allowance is how many steps the choices of a sentence may take: those of the
// branches, and of addresses. It depends on nothing but the sentence, so neither does
// the engine that makes its forest.
type Allowance struct {
	Ahead  int64 // for each token of the sentence, from the start
	Earned int64 // and for each token that has been read
}

// effort counts steps against the allowance and the meter.
type effort struct {
	meter *budget.Meter
	stack *Stack // whose position earns steps, and whose tables are measured

	ahead, earned int64 // the allowance, in all and by token
	spent         int64
	err           error // why the parse must stop
}

func (e *effort) reset(a Allowance, tokens int32, meter *budget.Meter) {
	e.meter = meter
	e.ahead = a.Ahead * int64(tokens)
	e.earned = a.Earned
	e.spent = 0
	e.err = nil
}

// spend counts steps that are due to a choice, and reports whether the parse may go on.
func (e *effort) spend(steps int) bool {
	e.spent += int64(steps)
	e.meter.Steps += int64(steps)
	if e.spent > e.ahead+e.earned*int64(e.stack.position) && e.err == nil {
		e.err = ErrGaveUp
	}
	return e.mayGoOn()
}

func (e *effort) mayGoOn() bool {
	if e.meter.Due() {
		e.check()
	}
	return e.err == nil
}

func (e *effort) check() {
	e.stack.makeRoom()
	switch bytes := e.stack.bytes(); {
	case e.err != nil:
	case e.spent > 0 && !e.meter.Fits(bytes): // packed daughters may still fit
		e.err = ErrGaveUp
	default:
		e.err = e.meter.Check(bytes)
	}
}
