package parser_test

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/bound/kernel"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/parser"
)

// switches names the bool fields of parser.Config. None may change a result.
var switches = []string{"PlainItems", "NoLookahead", "NoLexicon", "NoAddresses", "NoBound", "NoOnePass"}

// mayGiveUp has the engines that take exponential time on some grammars, and so
// may answer budget.ErrLimit.
var mayGiveUp = map[parser.EngineName]bool{"ta": true, paperEngine: true}

// maxMemory is ample for the sentences of these tests. An engine that may give
// up gets less, so that it does so soon.
const (
	maxMemory       = 64 << 20
	maxMemoryToQuit = 256 << 10
)

// A setup is a configuration with a name.
type setup struct {
	name string
	parser.Config
	ahead lookahead.Kind // of paperEngine
}

// paperEngine is the parser of Kallmeyer & Maier's Definition 11. Users meet it
// only in glr trace.
const paperEngine parser.EngineName = "km"

// paperEntries is enough for the tables of most random grammars.
const paperEntries = 10_000

// compile returns nil if the paper's table is too large.
func (s setup) compile(g *grammar.Grammar) (*parser.Parser, error) {
	if s.Engine != paperEngine {
		return parser.New(g, s.Config)
	}
	config := s.Config
	config.Engine = parser.TA
	p, err := parser.New(g, config)
	if err != nil {
		return nil, err
	}
	table, err := km.FromCover(g, p.Cover, km.Options{Lookahead: s.ahead, MaxEntries: paperEntries})
	if errors.Is(err, budget.ErrLimit) {
		return nil, nil
	}
	machine, err := table.NewMachine()
	p.UseChart(paperEngine, machine)
	return p, err
}

// setups returns each engine as it is, with each switch alone and with all of
// them, and the default engine with each narrower set of kernels. The first is
// the default. An engine that may give up is too slow to try each switch alone.
func setups() (all []setup) {
	for _, engine := range parser.EngineNames {
		plain := setup{name: string(engine), Config: parser.Config{Engine: engine, MaxMemory: maxMemory, Kernels: kernel.Widest()}}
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
		config := parser.Config{Engine: paperEngine, MaxMemory: maxMemoryToQuit}
		config.NoLexicon = ahead != lookahead.SLR1
		all = append(all, setup{fmt.Sprint(paperEngine, " ", ahead), config, ahead})
	}
	for set := range kernel.Widest() {
		narrow := all[0]
		narrow.name, narrow.Kernels = fmt.Sprintf("%s %s", narrow.name, set), set
		all = append(all, narrow)
	}
	return all
}

func (s setup) with(switches ...string) setup {
	for _, name := range switches {
		s.name += " " + name
		reflect.ValueOf(&s.Config).Elem().FieldByName(name).SetBool(true)
	}
	return s
}

func TestEverySwitchIsTested(t *testing.T) {
	var fields []string
	for _, field := range reflect.VisibleFields(reflect.TypeFor[parser.Config]()) {
		if field.Type.Kind() == reflect.Bool {
			fields = append(fields, field.Name)
		}
	}
	assert.ElementsMatch(t, fields, switches)
}
