package glr

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// DecodeSentence reads one line of "glr parse --input-format jsonl":
//
//	{"tokens": ["er", "lacht"], "tags": ["PRON", {"V": -0.1, "N": -2.4}],
//	 "spans": [{"label": "S", "start": 0, "end": 2, "score": -0.3}], "otherwise": -5}
//
// It takes -Infinity as Python writes it. It also returns the line's "sent_id", or "".
// With an error, it still returns the words and the id if it could read them.
func DecodeSentence(line []byte) (s Sentence, id string, err error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(quoteNonFinite(line), &fields); errors.As(err, new(*json.SyntaxError)) {
		return s, "", fmt.Errorf("the line is not JSON: %w; write one object a line", err)
	} else if err != nil {
		return s, "", errors.New("the line is no JSON object; write one object a line, and no list around them")
	}
	r := recordReader{fields: fields}
	var scores Scores
	var tags []json.RawMessage
	var spans []json.RawMessage
	var tables []json.RawMessage
	var otherwise number
	r.read("tokens", &s.Words, "a list of strings")
	if r.err != nil {
		s.Words = nil
	}
	id = r.readID()
	r.checkTokens(s.Words)
	r.read("features", &s.Features, "a list with a string for each token")
	r.read("tags", &tags, "a list with an entry for each token")
	r.read("spans", &spans, "a list of objects")
	r.read("tables", &tables, "a list of objects")
	r.read("otherwise", &otherwise, "a number")
	s.Tags, scores.Tags = r.readTags(tags, len(s.Words))
	scores.Spans = readEach(&r, "span", spans, spanEntry.convert)
	scores.Tables = readEach(&r, "table", tables, tableEntry.convert)
	scores.Otherwise = float64(otherwise)
	if scores.Tags != nil || scores.Spans != nil || scores.Tables != nil || scores.Otherwise != 0 {
		s.Scores = &scores
	}
	if err := cmp.Or(r.err, r.checkNames(), s.Validate()); err != nil {
		return Sentence{Words: s.Words}, id, err
	}
	return s, id, nil
}

// stringOrNonFinite matches strings too, so as to pass over what is in them.
var stringOrNonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?Infinity|NaN`)

// quoteNonFinite makes JSON of the three numbers that it lacks.
func quoteNonFinite(line []byte) []byte {
	if !bytes.Contains(line, []byte("Infinity")) && !bytes.Contains(line, []byte("NaN")) {
		return line
	}
	return stringOrNonFinite.ReplaceAllFunc(line, func(match []byte) []byte {
		if match[0] == '"' {
			return match
		}
		return fmt.Appendf(nil, "%q", match)
	})
}

// A number may also be a string that says infinity or NaN.
type number float64

func (n *number) UnmarshalJSON(data []byte) error {
	value, err := strconv.ParseFloat(strings.Trim(string(data), `"`), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return fmt.Errorf("%.40s is no number", data) // nor is null, which is how JavaScript writes NaN
	}
	*n = number(value)
	return nil
}

// A whole number may be written as 2.0, as NumPy and pandas often do.
type whole int

func (w *whole) UnmarshalJSON(data []byte) error {
	value, err := strconv.ParseFloat(string(data), 64)
	if err != nil || value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
		return fmt.Errorf("%.40s is no position or component", data)
	}
	*w = whole(value)
	return nil
}

// A recordReader keeps the first error.
type recordReader struct {
	fields map[string]json.RawMessage
	err    error
}

func (r *recordReader) fail(format string, args ...any) {
	r.err = cmp.Or(r.err, fmt.Errorf(format, args...))
}

// read leaves value alone if the field is missing or null.
func (r *recordReader) read(name string, value any, want string) {
	if raw, ok := r.fields[name]; ok && string(raw) != "null" && json.Unmarshal(raw, value) != nil {
		r.fail("%q must be %s", name, want)
	}
}

func (r *recordReader) readID() (id string) {
	if raw := r.fields["sent_id"]; json.Unmarshal(raw, new(float64)) == nil && string(raw) != "null" {
		return string(raw)
	}
	r.read("sent_id", &id, "a string or a number")
	return id
}

func (r *recordReader) checkTokens(words []string) {
	if words == nil {
		r.fail(`the record has no "tokens"; write an object such as {"tokens":["er","lacht"]}`)
	}
	if i := slices.Index(words, ""); i >= 0 {
		r.fail("token %d is empty; leave it out", i+1)
	}
}

// checkNames lets a record have fields of the user's own, but none that looks like a slip.
func (r *recordReader) checkNames() error {
	meant := map[string]string{
		"tag": "tags", "feature": "features", "span": "spans", "score": "spans", "table": "tables", "otherwise": "otherwise",
	}
	for _, name := range slices.Sorted(maps.Keys(r.fields)) {
		if want := meant[strings.TrimSuffix(strings.ToLower(name), "s")]; want != "" && want != name {
			return fmt.Errorf("the field %q would be ignored; call it %q", name, want)
		}
	}
	return nil
}

// readTags returns the given tags and the choices. Either is nil if there are none.
func (r *recordReader) readTags(entries []json.RawMessage, tokens int) (given []string, choices []map[string]float64) {
	if entries != nil && len(entries) != tokens {
		r.fail(`the record has %d tokens but %d "tags"; give one for each token, or null where there is none`, tokens, len(entries))
		return nil, nil
	}
	given = make([]string, len(entries))
	choices = make([]map[string]float64, len(entries))
	for i, entry := range entries {
		var scored map[string]number
		if json.Unmarshal(entry, &given[i]) == nil {
			continue
		}
		if json.Unmarshal(entry, &scored) != nil {
			r.fail(`token %d: give a tag, null, or tags with scores such as {"V":-0.1,"N":-2.4}`, i+1)
		}
		choices[i] = map[string]float64{}
		for tag, score := range scored {
			choices[i][tag] = float64(score)
		}
	}
	if !slices.ContainsFunc(given, func(tag string) bool { return tag != "" }) {
		given = nil
	}
	if !slices.ContainsFunc(choices, func(choice map[string]float64) bool { return choice != nil }) {
		choices = nil
	}
	return given, choices
}

// readEach converts the objects of a list. They may have no fields but those of Entry.
func readEach[Entry, T any](r *recordReader, noun string, entries []json.RawMessage, convert func(Entry) (T, error)) (all []T) {
	for i, raw := range entries {
		var entry Entry
		decoder := json.NewDecoder(bytes.NewReader(raw))
		decoder.DisallowUnknownFields()
		err := decoder.Decode(&entry)
		converted, incomplete := convert(entry)
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			field := wrong.Field[strings.LastIndex(wrong.Field, ".")+1:]
			err = fmt.Errorf("%q cannot be a JSON %s", cmp.Or(field, noun), wrong.Value)
		}
		if err = cmp.Or(err, incomplete); err != nil {
			r.fail("%s %d: %s; write it as in %s", noun, i+1, strings.TrimPrefix(err.Error(), "json: "), exampleOf[noun])
			return nil
		}
		all = append(all, converted)
	}
	return all
}

var exampleOf = map[string]string{
	"span":  `{"label":"VP","component":1,"start":0,"end":2,"score":-0.5}`,
	"table": `{"label":"VP","scores":[[-1,-2],[-3]]}`,
}

type targetEntry struct {
	Symbol    string `json:"symbol"`
	Label     string `json:"label"`
	Component *whole `json:"component"`
}

func (e targetEntry) convert() (Target, error) {
	if e.Component != nil && *e.Component < 1 {
		return Target{}, fmt.Errorf("components count from 1, so there is no component %d", *e.Component)
	}
	return Target{Symbol: e.Symbol, Label: e.Label, Component: int(*cmp.Or(e.Component, new(whole)))}, nil
}

type spanEntry struct {
	targetEntry
	Start *whole  `json:"start"`
	End   *whole  `json:"end"`
	Score *number `json:"score"`
}

func (e spanEntry) convert() (SpanScore, error) {
	if e.Start == nil || e.End == nil || e.Score == nil {
		return SpanScore{}, errors.New(`it needs a "start", an "end" and a "score"`)
	}
	target, err := e.targetEntry.convert()
	return SpanScore{Target: target, Start: int(*e.Start), End: int(*e.End), Score: float64(*e.Score)}, err
}

type tableEntry struct {
	targetEntry
	Scores [][]number `json:"scores"`
}

func (e tableEntry) convert() (table ScoreTable, err error) {
	table.Target, err = e.targetEntry.convert()
	for _, row := range e.Scores {
		scores := make([]float64, len(row))
		for i, score := range row {
			scores[i] = float64(score)
		}
		table.Scores = append(table.Scores, scores)
	}
	return table, err
}
