package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/draw"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/treebank"
)

const (
	discbracket = formatName(treebank.Discbracket)
	brackets    = formatName(treebank.Brackets)
	conllu      = formatName(treebank.CoNLLU)
)

// treeFormats are those in which parse and decode write.
var treeFormats = append([]formatName{discbracket, jsonLines, formatName(treebank.Export), brackets, conllu}, pictureFormats...)

// A parseRecord is the trees of a sentence in JSON.
type parseRecord struct {
	outcome
	Decode decodeMethod `json:"decode,omitempty"`
	Beam   *float64     `json:"beam,omitempty"`
	Parses []parse      `json:"parses"`
}

// A parse is a tree as it is printed.
type parse struct {
	LogProb   *float64 `json:"logprob,omitempty"`
	Tree      string   `json:"tree"`
	Fragments bool     `json:"fragments,omitempty"`
	Exact     *bool    `json:"exact,omitempty"`
}

// A treeWriter gathers the record of one sentence.
type treeWriter struct {
	*decoder
	sentence sentence
	json     parseRecord
	sheet    *draw.Sheet // or nil, if the format is no picture
	lines    []byte      // in the other formats
	trees    int
	bytes    int
}

func (d *decoder) newTreeWriter(s sentence, o outcome) *treeWriter {
	return &treeWriter{decoder: d, sentence: s, sheet: d.newSheet(), json: parseRecord{outcome: o, Parses: []parse{}}}
}

// maxRecordBytes keeps a huge --kbest or --samples from filling the memory.
const maxRecordBytes = 1 << 28

// add writes a tree, of which p has all but the text.
func (w *treeWriter) add(p parse, tree *treebank.Tree) (err error) {
	switch w.trees++; {
	case w.format == jsonLines:
		p.Tree = tree.String()
		w.json.Parses, w.bytes = append(w.json.Parses, p), w.bytes+len(p.Tree)
	case w.sheet != nil:
		err = w.addPicture(p, tree)
	case p.LogProb != nil:
		err = w.addLines(tree, fmt.Sprint(*p.LogProb))
	default:
		err = w.addLines(tree, string(w.json.Status))
	}
	if w.trees > 1 && w.bytes+len(w.lines) > maxRecordBytes {
		return fmt.Errorf("%w: %d trees fill more than %d MiB; ask for fewer", forest.ErrTooLarge, w.trees, maxRecordBytes>>20)
	}
	return err
}

// addLines writes a tree in a treebank format, perhaps with a last column.
func (w *treeWriter) addLines(tree *treebank.Tree, column string) (err error) {
	if w.lines, err = treebank.Append(w.lines, treebank.Format(w.format), w.sentence.withTree(tree)); err != nil {
		if refusal, ok := errors.AsType[*treebank.Error](err); ok {
			return fmt.Errorf("sentence %s %s", refusal.Sentence, refusal.Msg) // notes have the position already
		}
		return err
	}
	if w.annotated && (w.format == discbracket || w.format == brackets) {
		w.lines = fmt.Appendf(w.lines[:len(w.lines)-1], "\t%d\t%s\n", w.sentence.id, column)
	}
	return nil
}

// finish is given the forest if the trees depend on all of it.
func (w *treeWriter) finish(whole *forest.Forest) []byte {
	if w.sheet != nil {
		return w.finishPictures()
	}
	if w.format != jsonLines {
		return w.lines
	}
	if whole != nil {
		if w.json.Decode = w.method; !math.IsInf(whole.Beam(), 1) {
			w.json.Beam = new(whole.Beam())
		}
	}
	return jsonLine(w.json)
}

func (d *decoder) holdsMessages() bool { return d.format == jsonLines }

// newFailureWriter takes the sentence from the gold treebank, if that has it.
func (d *decoder) newFailureWriter(s sentence, o outcome) *treeWriter {
	s, _ = d.gold.attach(s)
	return d.newTreeWriter(s, s.outcome(o.Status, o.Message))
}

func (d *decoder) placeholder(s sentence, o outcome) []byte {
	w := d.newFailureWriter(s, o)
	if w.sheet != nil {
		return w.placeholderPicture()
	}
	if d.format != jsonLines && w.addLines(glr.FlatTree(s.Sentence), string(o.Status)) != nil {
		// The format cannot even hold these words, or a sentence of none.
		w.sentence.source = &treebank.Sentence{ID: w.json.SentID}
		blanks := glr.FlatTree(glr.Sentence{Words: slices.Repeat([]string{"_"}, max(len(s.Words), 1))})
		if w.addLines(blanks, string(o.Status)) != nil {
			w.sentence.source = nil // nor its id
			_ = w.addLines(blanks, string(o.Status))
		}
	}
	return w.finish(nil)
}

func (d *decoder) fragmentsRecord(s sentence, o outcome, tree *treebank.Tree) ([]byte, error) {
	w := d.newFailureWriter(s, o)
	if err := w.add(parse{Fragments: true, Exact: new(false)}, tree); err != nil {
		return nil, err
	}
	return w.finish(nil), nil
}

// withTree keeps what the input says of the sentence. The source of a sentence
// from a forest record has only an id.
func (s sentence) withTree(tree *treebank.Tree) *treebank.Sentence {
	out := &treebank.Sentence{ID: s.treebankID(), Tree: tree}
	if s.source != nil && s.source.Tree != nil {
		out = s.source.WithTree(tree)
	}
	out.Number = s.id
	return out
}
