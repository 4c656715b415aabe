package main

import (
	"context"
	"iter"
	"math"

	"github.com/spf13/cobra"

	"github.com/glr/glr"
	"github.com/glr/glr/forest"
)

// defaultBeam is for the decoders that need a forest. On a treebank grammar a
// wider one costs much more time and gains little accuracy.
const defaultBeam = 5

func newParseCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [INPUT...]",
		Short: "Print the best tree of each sentence",
		Long: `Print the best tree of each sentence, or a flat NOPARSE tree if it has none.
Sentences stand one a line in the INPUT files, or on standard input. An INPUT may
also be a treebank.

With --kbest or --samples, each bracketed tree is followed by a tab, the number
of its sentence, another tab and its log-probability.`,
		Example: `  glr parse testdata/demo.lcfrs testdata/demo.txt
  glr parse --tags --kbest 10 --format jsonl testdata/demo.lcfrs testdata/demo.tagged
  glr parse --tags --decode mbr --fragments testdata/demo.lcfrs testdata/demo.export`,
	}
	p := parses{decoder: addDecodingFlags(cmd), beam: beamWidth(math.Inf(1))}
	cmd.Flags().Var(&p.beam, "beam", "decode the forest within this `width` of the best log-probability (default inf for best, else 5)")
	cmd.Flags().Lookup("beam").DefValue = ""
	cmd.Flags().BoolVar(&p.fragments, "fragments", false, "give a sentence without a parse its best fragments below NOPARSE")
	flags := addParsingFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if p.method != decodeBest && !cmd.Flags().Changed("beam") {
			p.beam = defaultBeam
		}
		if err := p.prepare(cmd, flags.outputPath()); err != nil {
			return err
		}
		flags.frame, flags.goldTrees = p.frameOfPage(), &p.gold
		err := runParsing(cmd, args, flags, p)
		p.noteSeveralDocuments(cmd, err)
		return err
	}
	return cmd
}

// parses writes the trees of each sentence.
type parses struct {
	*decoder
	beam      beamWidth
	fragments bool
}

func (p parses) answer(ctx context.Context, parser *glr.Parser, s sentence) ([]byte, error) {
	s, err := p.gold.attach(s)
	if err != nil {
		return nil, err
	}
	if p.method == decodeBest && p.beam.isUnlimited() {
		return p.record(ctx, s, bestFirst(ctx, parser, s, p.count), nil)
	}
	f, err := p.beam.forestOf(ctx, parser, s)
	if err != nil {
		return nil, err
	}
	return p.decode(ctx, s, f)
}

func (p parses) beamAdvice() string {
	if p.method == decodeBest && p.beam.isUnlimited() {
		return ""
	}
	return p.beam.advice()
}

// bestFirst yields the derivations of s without building the complete forest. It
// asks for k, and parses again for more if the caller goes on.
func bestFirst(ctx context.Context, parser *glr.Parser, s sentence, k int) iter.Seq2[forest.Derivation, error] {
	const growth = 4
	return func(yield func(forest.Derivation, error) bool) {
		for done := 0; ; done, k = k, k*growth {
			derivations, err := parser.KBest(ctx, s.Sentence, k)
			if err != nil {
				yield(forest.Derivation{}, err)
				return
			}
			for _, d := range derivations[done:] {
				if !yield(d, nil) {
					return
				}
			}
			if len(derivations) < k {
				return
			}
		}
	}
}

func (p parses) salvage(ctx context.Context, parser *glr.Parser, s sentence, o outcome) ([]byte, error) {
	if !p.fragments {
		return nil, nil
	}
	tree, err := parser.Fragments(ctx, s.Sentence)
	if err != nil {
		return nil, err
	}
	return p.fragmentsRecord(s, o, tree)
}

func (p parses) approximate(ctx context.Context, parser *glr.Parser, s sentence, o outcome) ([]byte, error) {
	tree, err := parser.Approximate(ctx, s.Sentence)
	if err != nil {
		return nil, err
	}
	return p.fragmentsRecord(s, o, tree)
}
