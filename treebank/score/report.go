package score

import (
	"encoding/json"
	"fmt"
	"slices"
)

// A Report is what a [Scorer] has found.
type Report struct {
	All    Tally
	Short  Tally // of the sentences that have at most Cutoff tokens
	Cutoff int   // 40, unless the parameters say otherwise
	// LeftOut counts the pairs that [Scorer.AddAll] has skipped.
	LeftOut int
	// Dependencies says that the trees were scored as such; if only some were,
	// that the last one was.
	Dependencies bool
}

// String returns the table that "glr eval" prints.
func (r Report) String() string {
	const layout = "%-30s%8s%10s\n"
	out := fmt.Appendf(nil, layout, "", "all", fmt.Sprint("up to ", r.Cutoff))
	short := r.figuresOf(r.Short).rows()
	for i, all := range r.figuresOf(r.All).rows() {
		out = fmt.Appendf(out, layout, all.name, all.value, short[i].value)
	}
	return string(out)
}

// MarshalJSON returns the record of "glr eval --format json", with all rates in percent.
func (r Report) MarshalJSON() ([]byte, error) {
	return json.Marshal(record{
		figures: r.figuresOf(r.All),
		LeftOut: r.LeftOut,
		Cutoff:  r.Cutoff,
		Short:   r.figuresOf(r.Short),
	})
}

type record struct {
	figures
	LeftOut int     `json:"left_out"`
	Cutoff  int     `json:"cutoff"`
	Short   figures `json:"up_to_cutoff"`
}

type figures struct {
	Sentences int `json:"sentences"`
	Unparsed  int `json:"unparsed"`
	bracketFigures
	Discontinuous bracketFigures   `json:"discontinuous"`
	Tags          float64          `json:"tag_accuracy"`
	Functions     *functionFigures `json:"functions,omitempty"`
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

type functionFigures struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
	Accuracy  float64 `json:"accuracy"`
}

type attachmentFigures struct {
	Words int     `json:"words"`
	UAS   float64 `json:"uas"`
	LAS   float64 `json:"las"`
}

func (r Report) figuresOf(t Tally) figures {
	f := figures{
		Sentences:      t.Sentences,
		Unparsed:       t.Unparsed,
		bracketFigures: t.Brackets.figures(),
		Discontinuous:  t.Discontinuous.figures(),
		Tags:           t.Tags.Percent(),
	}
	if r.Dependencies {
		f.attachmentFigures = &attachmentFigures{Words: t.UAS.Total, UAS: t.UAS.Percent(), LAS: t.LAS.Percent()}
	} else if r.All.Functions.Gold > 0 && r.All.Functions.Parsed > 0 {
		m := t.Functions
		f.Functions = &functionFigures{Precision: m.Precision(), Recall: m.Recall(), F1: m.F1(), Accuracy: t.FunctionAccuracy.Percent()}
	}
	return f
}

func (m Match) figures() bracketFigures {
	return bracketFigures{
		Gold: m.Gold, Parsed: m.Parsed, Correct: m.Correct,
		Precision: m.Precision(), Recall: m.Recall(), F1: m.F1(), Exact: m.Exact.Percent(),
	}
}

type figureRow struct{ name, value string }

func countRow(name string, n int) figureRow       { return figureRow{name, fmt.Sprint(n)} }
func rateRow(name string, rate float64) figureRow { return figureRow{name, fmt.Sprintf("%.2f", rate)} }

func (f figures) rows() []figureRow {
	rows := []figureRow{countRow("sentences", f.Sentences), countRow("without a parse", f.Unparsed)}
	if a := f.attachmentFigures; a != nil {
		rows = append(rows, countRow("words", a.Words), rateRow("UAS", a.UAS), rateRow("LAS", a.LAS))
	} else {
		rows = slices.Concat(rows, f.bracketFigures.rows(""), f.Discontinuous.rows("discontinuous "))
	}
	rows = append(rows, rateRow("tag accuracy", f.Tags))
	if f.Functions != nil {
		rows = append(rows, rateRow("function accuracy", f.Functions.Accuracy), rateRow("F1 with functions", f.Functions.F1))
	}
	return rows
}

func (b bracketFigures) rows(kind string) []figureRow {
	return []figureRow{
		countRow(kind+"gold brackets", b.Gold), countRow(kind+"parsed brackets", b.Parsed),
		rateRow(kind+"precision", b.Precision), rateRow(kind+"recall", b.Recall),
		rateRow(kind+"F1", b.F1), rateRow(kind+"exact match", b.Exact),
	}
}
