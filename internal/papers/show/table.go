package show

import (
	"bufio"
	"slices"
	"strconv"
	"strings"

	"github.com/glr/glr/internal/papers/notation"
)

// widestGrid is the most columns that a table is written as a grid with. Wider
// ones are mostly empty and fit no screen, so they get a line for each field.
const widestGrid = 24

// blind heads the column of the actions that do not look ahead.
const blind = "-"

// A column is of the action part or of the goto part. A tag can head one of each.
type column struct {
	name   string
	isGoto bool
}

func (a *Automaton) looksAhead() bool {
	return slices.Contains(a.Tokens, Token{Name: notation.End})
}

func (a *Automaton) columns() (all []column) {
	for _, token := range a.Tokens {
		all = append(all, column{name: token.Name})
	}
	if !a.looksAhead() {
		all = append(all, column{name: blind})
	}
	for _, name := range a.Components {
		all = append(all, column{name, true})
	}
	return all
}

// fields returns the entries of a row of the table (Kallmeyer & Maier, Definition 10).
func (a *Automaton) fields(s State) map[column][]string {
	fields := map[column][]string{}
	add := func(c column, entry string) { fields[c] = append(fields[c], entry) }
	for _, e := range s.Shifts {
		add(column{name: e.Symbol}, "s"+e.entry())
	}
	for _, r := range s.Reductions {
		if r.Lookahead == nil {
			add(column{name: blind}, r.entry())
		}
		for _, token := range r.Lookahead {
			add(column{name: token}, r.entry())
		}
	}
	if s.Accepts && a.looksAhead() {
		add(column{name: notation.End}, "acc")
	} else if s.Accepts {
		add(column{name: blind}, "acc")
	}
	for _, e := range s.Gotos {
		add(column{e.Symbol, true}, e.entry()+set(e.Lookahead))
	}
	return fields
}

func (a *Automaton) writeTable(w *bufio.Writer) {
	columns := a.columns()
	if len(columns) <= widestGrid {
		writeColumns(w, gutter, func(yield func(row) bool) { a.gridRows(columns, yield) })
		return
	}
	for s := range a.states {
		var rows []row
		fields := a.fields(s)
		for _, c := range columns {
			if entries := fields[c]; entries != nil {
				rows = append(rows, row{strconv.Itoa(s.ID), c.name, strings.Join(entries, " ")})
			}
		}
		writeColumns(w, gutter, slices.Values(rows))
	}
}

func (a *Automaton) gridRows(columns []column, yield func(row) bool) {
	gridRow := func(first string, cell func(column) string) row {
		r := row{first}
		for i, c := range columns {
			if i == 0 || c.isGoto != columns[i-1].isGoto {
				r = append(r, "|")
			}
			r = append(r, cell(c))
		}
		return r
	}
	if !yield(gridRow("", func(c column) string { return c.name })) {
		return
	}
	for s := range a.states {
		fields := a.fields(s)
		if !yield(gridRow(strconv.Itoa(s.ID), func(c column) string { return strings.Join(fields[c], " ") })) {
			return
		}
	}
}
