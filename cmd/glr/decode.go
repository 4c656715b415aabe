package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/forestjson"
	"github.com/glr/glr/internal/hooks"
	"github.com/glr/glr/treebank"
)

// maxForestLine is above the usual limit on a line, since a forest takes some
// hundred bytes a token even where there is only one tree.
const maxForestLine = 1 << 30

func newDecodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decode [FORESTS...]",
		Short: "Print trees from exported forests",
		Long: `Print trees from the JSON records of "glr forest", whose weights another program
may have changed. The records stand one a line in the FORESTS files, or on
standard input. The output is that of "glr parse".`,
		Example: `  glr forest testdata/demo.lcfrs testdata/demo.txt | glr decode --kbest 2
  glr forest testdata/demo.lcfrs testdata/demo.export -o forests.jsonl
  glr decode --decode oracle --gold testdata/demo.export forests.jsonl`,
	}
	d := decoding{decoder: addDecodingFlags(cmd), runFlags: new(runFlags)}
	d.runFlags.addTo(cmd)
	cmd.RunE = d.run
	return cmd
}

// A decoding is a run of glr decode.
type decoding struct {
	*decoder
	*runFlags
}

func (d decoding) run(cmd *cobra.Command, args []string) error {
	start := time.Now()
	if err := d.runFlags.check(); err != nil {
		return err
	}
	if d.method == decodeOracle && d.gold.path == "" {
		return errors.New("--decode oracle needs the treebank of these sentences; name it with --gold")
	}
	inputs, err := checkInputs(args)
	if err != nil {
		return err
	}
	for _, path := range inputs {
		if isFolder(path) {
			return failure{fmt.Errorf("%s is a folder; name the files of forests in it", path)}
		}
	}
	if err := checkOutput(d.outputPath(), cmd.OutOrStdout(), inputs, cmd.InOrStdin()); err != nil {
		return err
	}
	if err := d.prepare(cmd, d.outputPath()); err != nil {
		return err
	}
	d.frame, d.goldTrees = d.frameOfPage(), &d.gold
	d.maxMemory = max(d.totalMemory/partForOneTable, 1) // no limit here, but the size of a large place
	lines := &lineSource{paths: inputs, stdin: cmd.InOrStdin(), encoding: encodingOf(cmd), format: treebank.Tokens, maxLine: maxForestLine}
	w := workload{runFlags: d.runFlags, start: start, source: lines, process: d.process, work: line.decodingWork}
	err = w.run(cmd)
	d.noteSeveralDocuments(cmd, err)
	return err
}

func (d decoding) process(ctx context.Context, l line) result {
	s := sentence{id: l.id}
	record, err := d.guard(ctx, func(ctx context.Context) ([]byte, error) {
		if err := budget.Claim(ctx, int64(len(l.text))); err != nil {
			return nil, err
		}
		r, err := forestjson.Read(l.text)
		s = sentence{id: cmp.Or(r.ID, l.id), Sentence: glr.Sentence{Words: r.Words, Tags: r.Tags}, source: &treebank.Sentence{ID: r.SentID}}
		if err != nil {
			return nil, fmt.Errorf("cannot read the forest: %w", err)
		}
		return d.answer(ctx, s, r)
	})
	if err == nil {
		return result{status: statusOK, record: record}
	}
	return unanswered(l, s, d.outcomeOf(s, err), nil, d.decoder)
}

func (d decoding) answer(ctx context.Context, s sentence, r forestjson.Record) ([]byte, error) {
	switch status := status(r.Status); status {
	case statusOK:
	case statusNoParse, statusLimit, statusError:
		return nil, &settledError{status, cmp.Or(r.Message, "the record has no forest")}
	default:
		return nil, fmt.Errorf("the record has the unknown status %q", status)
	}
	if r.Graph == nil {
		return nil, &settledError{statusNoParse, forest.ErrEmpty.Error()}
	}
	s, err := d.gold.attach(s)
	if err != nil {
		return nil, err
	}
	return d.decode(ctx, s, hooks.New[forest.Forest](r.Graph))
}
