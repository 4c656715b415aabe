package treebank

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/text/escape"
	"github.com/glr/glr/internal/text/marks"
)

// exportLegend opens a file that has no preamble of its own.
const exportLegend = "%% word\tlemma\ttag\tmorph\tedge\tparent\tsecedge"

// An exportWriter writes one sentence in format 4.
type exportWriter struct {
	draft
	out     []byte
	phrases []int         // in the outline, children before parents
	numbers []int         // by place in the outline, for the nodes that a row can be below
	targets map[*Tree]int // the numbers of all that a secondary edge can lead to, or nil if there is none
}

func appendExport(out []byte, d draft) ([]byte, error) {
	w := exportWriter{draft: d, out: out, numbers: hugepage.Make[int](len(d.outline))}
	if err := w.number(); err != nil {
		return nil, err
	}
	if d.remarks != nil {
		w.targets = w.findTargets()
	}
	const usualRow = len("#1000\t--\t\t--\t--\t1000000\n")
	w.out = hugepage.Grow(w.out, d.survey.textBytes+usualRow*(len(d.leaves)+len(w.phrases)))
	w.writeOpening()
	for token := range d.leaves {
		w.writeWord(token)
	}
	for _, at := range w.phrases {
		w.writePhrase(at)
	}
	return append(escape.InColumns.Append(append(w.out, "#EOS "...), d.Name()), '\n'), nil
}

func (w *exportWriter) hasRow(p place) bool {
	return p.parent != noParent || !isVirtualRoot(p.Label) && len(p.Children) > 0
}

// wordAt returns the node that a token's row stands for: its preterminal, or else its leaf.
func (w *exportWriter) wordAt(token int) place {
	leaf := w.outline[w.leaves[token]]
	if parent := w.outline[leaf.parent]; parent.isPreterminal() && w.hasRow(parent) {
		return parent
	}
	return leaf
}

// number gives each phrase a higher number than its children, as the format asks.
func (w *exportWriter) number() error {
	open := []int{noParent}
	closeBelow := func(parent int) {
		for ; open[len(open)-1] != parent; open = open[:len(open)-1] {
			at := open[len(open)-1]
			if p := w.outline[at]; w.hasRow(p) && !isWord(p.Tree) {
				w.numbers[at] = firstPhrase + len(w.phrases)
				w.phrases = hugepage.Append(w.phrases, at)
			}
		}
	}
	for i, p := range w.outline {
		if p.Token == nil && len(p.Children) == 0 && w.hasRow(p) {
			return fmt.Errorf("the node %s covers no word; choose discbracket", p.Label)
		}
		closeBelow(p.parent)
		open = hugepage.Append(open, i)
	}
	closeBelow(noParent)
	return nil
}

func (w *exportWriter) findTargets() map[*Tree]int {
	targets := map[*Tree]int{}
	if !w.hasRow(w.outline[0]) {
		targets[w.Tree] = 0
	}
	for _, at := range w.phrases {
		targets[w.outline[at].Tree] = w.numbers[at]
	}
	for token := range min(len(w.leaves), firstPhrase-1) {
		targets[w.wordAt(token).Tree] = token + 1
	}
	return targets
}

func (w *exportWriter) writeOpening() {
	before := w.export.before
	if w.Number == 1 && len(before) == 0 {
		before = []string{exportLegend}
	}
	for _, line := range before {
		// What a preamble says of the columns must hold for those written here.
		switch keyword, first, rest := cutHeading(line); {
		case keyword == "#FORMAT":
			line = "#FORMAT 4"
		case keyword == "%%" && first == "word" && strings.HasPrefix(strings.TrimLeft(rest, blanks), "tag"):
			line = exportLegend
		}
		w.out = append(append(w.out, line...), '\n')
	}
	w.out = append(escape.InColumns.Append(append(w.out, "#BOS "...), w.Name()), w.export.opening...)
	if w.Tree.Label != marks.Root {
		w.out = escape.InColumns.Append(append(w.out, rootNote...), w.Tree.Label)
	}
	w.out = append(w.out, '\n')
}

func (w *exportWriter) writeWord(token int) {
	word := w.word(token)
	if rest, marked := strings.CutPrefix(word, "#"); marked && (isNumber(rest) || rest == "BOS" || rest == "EOS") {
		w.out = escape.InColumns.AppendGuarded(w.out, word)
	} else {
		w.out = escape.InColumns.Append(w.out, word)
	}
	w.writeColumns(w.wordAt(token), w.form(token))
}

func (w *exportWriter) writePhrase(at int) {
	p := w.outline[at]
	var f form
	if r := w.remarks[p.Tree]; r != nil {
		f = r.form
	}
	w.out = strconv.AppendInt(append(w.out, '#'), int64(w.numbers[at]), 10)
	w.writeColumns(p, f)
}

// writeColumns writes all of a row but its first column.
func (w *exportWriter) writeColumns(p place, f form) {
	w.writeCell(f.lemma)
	w.writeCell(p.Label)
	w.writeCell(f.morphology)
	if p.parent == noParent {
		w.writeEdge(p.Function, 0)
	} else {
		w.writeEdge(p.Function, w.numbers[p.parent])
	}
	if r := w.remarks[p.Tree]; r != nil {
		for _, edge := range r.secondary {
			if number, inTree := w.targets[edge.parent]; inTree {
				w.writeEdge(edge.function, number)
			}
		}
		if r.comment != "" {
			w.out = append(append(w.out, '\t'), r.comment...)
		}
	}
	w.out = append(w.out, '\n')
}

func (w *exportWriter) writeEdge(function string, parent int) {
	w.writeCell(function)
	w.out = strconv.AppendInt(append(w.out, '\t'), int64(parent), 10)
}

func (w *exportWriter) writeCell(value string) {
	w.out = append(w.out, '\t')
	switch value {
	case "":
		w.out = append(w.out, noValue...)
	case noValue:
		w.out = escape.InColumns.AppendGuarded(w.out, value)
	default:
		w.out = escape.InColumns.Append(w.out, value)
	}
}
