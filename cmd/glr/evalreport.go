package main

import (
	"fmt"

	"github.com/glr/glr/treebank/score"
)

// A report is the output of glr eval, with all rates in percent.
type report struct {
	figures
	LeftOut int     `json:"left_out"`
	Cutoff  int     `json:"cutoff"`
	Short   figures `json:"up_to_cutoff"`
}

type figures struct {
	Sentences int `json:"sentences"`
	Unparsed  int `json:"unparsed"`
	bracketFigures
	Discontinuous bracketFigures `json:"discontinuous"`
	Tags          float64        `json:"tag_accuracy"`
	*attachmentFigures
}

type bracketFigures struct {
	Gold      int     `json:"gold_brackets"`
	Parsed    int     `json:"parsed_brackets"`
	Correct   int     `json:"correct_brackets"`
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
	Exact     float64 `json:"exact_match"`
}

type attachmentFigures struct {
	Words int     `json:"words"`
	UAS   float64 `json:"uas"`
	LAS   float64 `json:"las"`
}

func newReport(s *score.Scorer, leftOut int) report {
	return report{newFigures(s.All, s.Dependencies), leftOut, s.Params.Cutoff, newFigures(s.Short, s.Dependencies)}
}

func newFigures(t score.Tally, dependencies bool) figures {
	f := figures{
		Sentences: t.Sentences, Unparsed: t.Unparsed, Tags: score.Percent(t.CorrectTags, t.Tokens),
		bracketFigures: newBracketFigures(t.Brackets), Discontinuous: newBracketFigures(t.Discontinuous),
	}
	if dependencies {
		f.attachmentFigures = &attachmentFigures{t.Words, score.Percent(t.CorrectHeads, t.Words), score.Percent(t.CorrectRelations, t.Words)}
	}
	return f
}

func newBracketFigures(m score.Match) bracketFigures {
	return bracketFigures{m.Gold, m.Parsed, m.Correct, m.Precision(), m.Recall(), m.F1(), score.Percent(m.Exact, m.Sentences)}
}

func (r report) text() []byte {
	const layout = "%-30s%8s%10s\n"
	out := fmt.Appendf(nil, layout, "", "all", fmt.Sprint("up to ", r.Cutoff))
	short := r.Short.rows()
	for i, all := range r.rows() {
		out = fmt.Appendf(out, layout, all.name, all.value, short[i].value)
	}
	return out
}

type figureRow struct{ name, value string }

func countRow(name string, n int) figureRow       { return figureRow{name, fmt.Sprint(n)} }
func rateRow(name string, rate float64) figureRow { return figureRow{name, fmt.Sprintf("%.2f", rate)} }

func (f figures) rows() []figureRow {
	rows := []figureRow{countRow("sentences", f.Sentences), countRow("without a parse", f.Unparsed)}
	if a := f.attachmentFigures; a != nil {
		rows = append(rows, countRow("words", a.Words), rateRow("UAS", a.UAS), rateRow("LAS", a.LAS))
	} else {
		rows = append(append(rows, f.bracketFigures.rows("")...), f.Discontinuous.rows("discontinuous ")...)
	}
	return append(rows, rateRow("tag accuracy", f.Tags))
}

func (b bracketFigures) rows(kind string) []figureRow {
	return []figureRow{
		countRow(kind+"gold brackets", b.Gold), countRow(kind+"parsed brackets", b.Parsed),
		rateRow(kind+"precision", b.Precision), rateRow(kind+"recall", b.Recall),
		rateRow(kind+"F1", b.F1), rateRow(kind+"exact match", b.Exact),
	}
}
