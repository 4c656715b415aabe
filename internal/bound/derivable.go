package bound

import (
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/bitset"
)

// derivable is the categories that can be made of a sentence's tokens, nearly
// without regard to their order.
type derivable struct {
	flags []uint8 // by category: 0 or 1, so that several can be tested with one branch
	queue []category

	after   []bitset.Set[cfg.Symbol] // for each reading, the symbols that can start right after it
	afterOf []int32                  // by category, an index into after
}

func (d *derivable) find(g *binaryGrammar, input cfg.Input) {
	d.flags = append(d.flags[:0], make([]uint8, g.categories)...)
	d.afterOf = resize(d.afterOf, g.categories)
	d.queue = d.queue[:0]
	for i, token := range input[:input.Len()] {
		for _, r := range token.Readings {
			d.addReading(category(r.Symbol), input[i+1].Starts)
		}
	}
	flags := d.flags
	for i := 0; i < len(d.queue); i++ {
		for _, u := range g.uses[d.queue[i]] {
			if flags[u.sister]&^flags[u.mother] != 0 && d.canFollow(u.sister, u.second) {
				d.add(u.mother)
			}
		}
	}
}

// addReading notes a reading c of a token, after which the symbols next can start.
func (d *derivable) addReading(c category, next bitset.Set[cfg.Symbol]) {
	if d.flags[c] != 0 {
		d.after[d.afterOf[c]].AddAll(next)
		return
	}
	index := len(d.queue)
	if index == len(d.after) {
		d.after = append(d.after, nil)
	}
	d.after[index] = append(d.after[index][:0], next...)
	d.afterOf[c] = int32(index)
	d.add(c)
}

func (d *derivable) add(c category) {
	d.flags[c] = 1
	d.queue = append(d.queue, c)
}

// canFollow reports whether the second symbol of a pair can come after a narrow
// left daughter. It holds for all other pairs.
func (d *derivable) canFollow(left category, second cfg.Symbol) bool {
	return second == cfg.NoSymbol || d.after[d.afterOf[left]].Has(second)
}
