package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/page"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/forestjson"
)

const (
	dot = formatName(forest.DOT)
	rtg = formatName(forest.RTG)
)

func newForestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "forest GRAMMAR [INPUT...]",
		Short: "Print the packed forest of each sentence",
		Long: `Print all derivations of each sentence as a hypergraph, one JSON object a line.
Sentences stand one a line in the INPUT files, or on standard input. An INPUT may
also be a treebank. With a treebank grammar, long sentences need --beam.`,
		Example: `  glr forest testdata/demo.lcfrs testdata/demo.txt -o forests.jsonl
  glr forest --tags --beam 8 --posteriors testdata/demo.lcfrs testdata/demo.export -o forests.jsonl
  glr forest testdata/demo.lcfrs testdata/demo.txt --format html -o forests.html`,
	}
	f := forests{format: jsonLines, beam: beamWidth(math.Inf(1))}
	addChoice(cmd, &f.format, "format", "the output `format`", jsonLines, dot, rtg, webPage)
	cmd.Flags().Var(&f.beam, "beam", "keep the edges on derivations within this `width` of the best log-probability")
	cmd.Flags().BoolVar(&f.posteriors, "posteriors", false, "give each edge its posterior probability in the forest")
	cmd.Flags().Float64Var(&f.scale, "scale", 1, "for --posteriors, multiply log-probabilities by this `factor`")
	flags := addParsingFlags(cmd)
	f.maxMemory = &flags.maxMemory
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case f.posteriors && f.format == rtg:
			return errors.New("an RTG has no place for --posteriors; choose jsonl, dot or html")
		case cmd.Flags().Changed("scale") && !f.posteriors:
			return errors.New("--scale goes with --posteriors")
		}
		if err := checkScale(f.scale); err != nil {
			return err
		}
		if f.format == webPage {
			flags.frame = frame{page.Head(), page.Tail}
		}
		return runParsing(cmd, args, flags, f)
	}
	return cmd
}

// maxScale is the most that package forest takes.
const maxScale = 1000

func checkScale(scale float64) error {
	if !(scale >= 0 && scale <= maxScale) {
		return fmt.Errorf("--scale is %v; it must be from 0 to %d", scale, maxScale)
	}
	return nil
}

// forests writes the forest of each sentence.
type forests struct {
	format     formatName
	beam       beamWidth
	posteriors bool
	scale      float64
	maxMemory  *byteSize
}

func (w forests) holdsMessages() bool { return w.format == jsonLines }

func (w forests) beamAdvice() string { return w.beam.advice() }

// recordBytes is about what an edge or a node takes in a record, which is several
// times what it takes in a forest.
const recordBytes = 80

func (w forests) answer(ctx context.Context, p *glr.Parser, s sentence) ([]byte, error) {
	f, err := w.beam.forestOf(ctx, p, s)
	if err != nil {
		return nil, err
	}
	if err := budget.NewMeter(ctx, int64(*w.maxMemory)).Check(recordBytes * int64(f.NumEdges()+f.NumNodes())); err != nil {
		return nil, err
	}
	var posteriors *forest.Posteriors
	if w.posteriors {
		if posteriors, err = f.Posteriors(w.scale); err != nil {
			return nil, err
		}
	}
	o := s.outcome(statusOK, "")
	if w.format == dot || w.format == rtg {
		text, err := f.Append(nil, forest.Format(w.format), posteriors)
		// The first line says what the format is, so the comment follows it.
		return slices.Insert(text, bytes.IndexByte(text, '\n')+1, w.comment(o)...), err
	}
	record, err := f.Append(nil, forest.JSON, posteriors)
	if err != nil {
		return nil, err
	}
	header := bytes.TrimSuffix(jsonLine(forestHeader{forestjson.Version, o, s.Tags}), []byte("}\n"))
	record = slices.Replace(record, 0, bytes.IndexByte(record, ','), header...)
	if w.format == webPage {
		return page.Sentence(record, f)
	}
	return record, nil
}

// A forestHeader takes the place of the first field of a forest's JSON. It has
// all that decode needs to write what parse would.
type forestHeader struct {
	Version int `json:"version"`
	outcome
	Tags []string `json:"tags,omitempty"`
}

func (w forests) placeholder(s sentence, o outcome) []byte {
	switch w.format {
	case dot:
		return fmt.Appendf(nil, "digraph forest {\n%s  label=%q;\n}\n", w.comment(o), o.Status)
	case rtg:
		return fmt.Appendf(nil, "%% TYPE RTG\n%s", w.comment(o))
	}
	record := jsonLine(struct {
		forestHeader
		Tokens []string `json:"tokens"`
	}{forestHeader{forestjson.Version, o, s.Tags}, append([]string{}, s.Words...)})
	if w.format == webPage {
		return page.Placeholder(record)
	}
	return record
}

// comment is the line that says in DOT or RTG which sentence this is.
func (w forests) comment(o outcome) []byte {
	line := []byte("%")
	if w.format == dot {
		line = []byte("  //")
	}
	line = fmt.Appendf(line, " sentence %d", o.ID)
	if o.SentID != "" {
		line = fmt.Appendf(line, " (%q)", o.SentID)
	}
	if line = fmt.Appendf(line, ": %s", o.Status); !w.beam.isUnlimited() {
		line = fmt.Appendf(line, ", beam %s", &w.beam)
	}
	return append(line, '\n')
}
