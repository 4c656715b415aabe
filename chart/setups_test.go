package chart_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/glr/glr/chart"
	"github.com/glr/glr/cover"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/hooks/coverhooks"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/simd"
)

// switches names the bool fields of cover.Options and chart.Options. None may change a result.
var switches = []string{"NoSharedSuffixes", "NoLookahead", "NoLexicon", "NoAddresses", "NoBound", "NoOnePass"}

var engines = []chart.Engine{chart.LR, chart.Earley, chart.TA}

// mayGiveUp has the engines that take exponential time on some grammars, and so
// may answer budget.ErrLimit.
var mayGiveUp = map[chart.Engine]bool{"ta": true, paperEngine: true}

// maxMemory is ample for the sentences of these tests. An engine that may give
// up gets less, so that it does so soon.
const (
	maxMemory       = 64 << 20
	maxMemoryToQuit = 256 << 10
)

// A setup is a configuration with a name.
type setup struct {
	name  string
	cover cover.Options
	chart.Options
	ahead lookahead.Kind // of paperEngine
}

// paperEngine is the parser of Kallmeyer & Maier's Definition 11. Users meet it
// only in glr trace.
const paperEngine chart.Engine = "km"

// paperEntries is enough for the tables of most random grammars.
const paperEntries = 10_000

// compile returns nil if the paper's table is too large.
func (s setup) compile(g *grammar.Grammar) (*chart.Parser, error) {
	c, err := cover.New(g, s.cover)
	if err != nil {
		return nil, err
	}
	if s.Engine != paperEngine {
		return chart.New(c, s.Options)
	}
	p, err := chart.New(c, chart.Options{Engine: chart.TA, MaxMemory: s.MaxMemory})
	if err != nil {
		return nil, err
	}
	table, err := km.FromCover(g, coverhooks.Tables(c), km.Options{Lookahead: s.ahead, MaxEntries: paperEntries})
	if errors.Is(err, budget.ErrLimit) {
		return nil, nil
	}
	machine, err := table.NewMachine()
	p.UseRunner(paperEngine, machine)
	return p, err
}

// setups returns each engine as it is, with each switch alone and with all of
// them, and the default engine with each narrower width of vectors. The first is
// the default. An engine that may give up is too slow to try each switch alone.
func setups() (all []setup) {
	for _, engine := range engines {
		plain := setup{name: string(engine), Options: chart.Options{Engine: engine, MaxMemory: maxMemory}}
		if mayGiveUp[engine] {
			plain.MaxMemory = maxMemoryToQuit
			all = append(all, plain, plain.with(switches...))
			continue
		}
		all = append(all, plain)
		for _, name := range switches {
			all = append(all, plain.with(name))
		}
		all = append(all, plain.with(switches...))
	}
	for _, ahead := range []lookahead.Kind{lookahead.None, lookahead.SLR1, lookahead.LR1} {
		all = append(all, setup{
			name:    fmt.Sprint(paperEngine, " ", ahead),
			cover:   cover.Options{NoLexicon: ahead != lookahead.SLR1},
			Options: chart.Options{Engine: paperEngine, MaxMemory: maxMemoryToQuit},
			ahead:   ahead,
		})
	}
	sets := simd.Available()
	for _, set := range sets[:len(sets)-1] {
		narrow := all[0]
		narrow.name += " " + set.String()
		narrow.MaxVectorBits = set.Bits()
		all = append(all, narrow)
	}
	return all
}

func (s setup) with(switches ...string) setup {
	for _, name := range switches {
		s.name += " " + name
		field := reflect.ValueOf(&s.Options).Elem().FieldByName(name)
		if !field.IsValid() {
			field = reflect.ValueOf(&s.cover).Elem().FieldByName(name)
		}
		field.SetBool(true)
	}
	return s
}

func TestEverySwitchIsTested(t *testing.T) {
	var fields []string
	for _, field := range slices.Concat(reflect.VisibleFields(reflect.TypeFor[cover.Options]()), reflect.VisibleFields(reflect.TypeFor[chart.Options]())) {
		if field.Type.Kind() == reflect.Bool {
			fields = append(fields, field.Name)
		}
	}
	assert.ElementsMatch(t, fields, switches)
}
