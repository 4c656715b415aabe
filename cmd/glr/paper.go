package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/glr/glr/cmd/glr/internal/record"
	"github.com/glr/glr/grammar"
	"github.com/glr/glr/internal/papers/km"
	"github.com/glr/glr/internal/papers/lookahead"
	"github.com/glr/glr/internal/papers/show"
)

// A paperEngine is a parser as a paper prints it: a value of --engine for table and trace.
type paperEngine struct {
	name       string
	looksAhead bool // --lookahead applies
	table      func(*show.Subject) (show.Document, error)
	tracer     func(*show.Subject) (record.Tracer, error)
}

// paperEngines lists them, the default first.
var paperEngines = []paperEngine{
	lrEngine("lr", (*show.Subject).WithAddresses),
	lrEngine("well-nested", (*show.Subject).WellNested),
	lrEngine("future", (*show.Subject).WithFuture),
	{
		name:   "ta",
		table:  func(s *show.Subject) (show.Document, error) { return s.ThreadAutomaton().Transitions() },
		tracer: func(s *show.Subject) (record.Tracer, error) { return s.ThreadAutomaton(), nil },
	},
}

// An lrParser is a tracer that has an LR automaton to show.
type lrParser interface {
	record.Tracer
	Automaton() (*show.Automaton, error)
}

func lrEngine[Parser lrParser](name string, build func(*show.Subject) (Parser, error)) paperEngine {
	return paperEngine{
		name: name, looksAhead: true,
		table: func(s *show.Subject) (show.Document, error) {
			parser, err := build(s)
			if err != nil {
				return nil, err
			}
			return parser.Automaton()
		},
		tracer: func(s *show.Subject) (record.Tracer, error) { return build(s) },
	}
}

// paperFlags are the flags that table and trace share.
type paperFlags struct {
	grammar    grammar.Options
	options    show.Options
	engineName string
	output     string
}

func (f *paperFlags) addTo(cmd *cobra.Command, tagsUsage string) {
	f.engineName = paperEngines[0].name
	f.options.Lookahead = lookahead.None
	var names []string
	for _, e := range paperEngines {
		names = append(names, e.name)
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoice(cmd, &f.engineName, "engine", "the `name` of the parser", names...)
	addChoice(cmd, &f.options.Lookahead, "lookahead", "the `kind` of lookahead on reductions and gotos",
		lookahead.None, lookahead.SLR1, lookahead.LR1)
	flags.BoolVar(&f.options.Tags, "tags", false, tagsUsage)
	flags.Int64Var(&f.options.MaxEntries, "max-entries",
		km.DefaultMaxEntries, "give up on an automaton with more than `N` items and transitions")
	addGrammarFlags(cmd, &f.grammar)
	flags.StringVarP(&f.output, "output", "o", "", "write to this `file` instead of standard output")
}

func (f *paperFlags) engine() paperEngine {
	return paperEngines[slices.IndexFunc(paperEngines, func(e paperEngine) bool { return e.name == f.engineName })]
}

func (f *paperFlags) check() error {
	switch {
	case f.options.MaxEntries < 1:
		return fmt.Errorf("--max-entries is %d; it must be at least 1", f.options.MaxEntries)
	case f.options.Lookahead != lookahead.None && !f.engine().looksAhead:
		return fmt.Errorf("--engine %s has no choice of lookahead; leave out --lookahead", f.engineName)
	}
	return nil
}

func (f *paperFlags) load(cmd *cobra.Command, path string, inputs []string) (*show.Subject, error) {
	g, err := loadGrammar(cmd, path, f.grammar, inputs, outputOf(cmd, f.output))
	if err != nil {
		return nil, err
	}
	s, err := show.New(g, f.options)
	return s, failed(err)
}

// failed says how to get past a limit, by raising it or in another way.
func (f *paperFlags) failed(err error, otherwise string) error {
	if !f.options.Tags {
		otherwise = ", or leave the words out with --tags" + otherwise
	}
	if errors.As(err, new(*km.TooLarge)) {
		err = fmt.Errorf("%w; raise --max-entries%s", err, otherwise)
	}
	return failure{err}
}
