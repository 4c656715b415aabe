package glr_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/grammar"
)

func TestDecodeSentence(t *testing.T) {
	s, id, err := glr.DecodeSentence([]byte(`{"sent_id":"s1","text":"mine","tokens":["NaN","\"-Infinity","c"],
		"tags":["A",{"B":-0.5,"C":-Infinity},null], "features":["","Case=Acc",""], "otherwise":"-inf",
		"spans":[{"symbol":"VP_2","component":2,"start":0.0,"end":1.0,"score":-1e999},{"label":"S","start":0,"end":3,"score":0}],
		"tables":[{"label":"NP","scores":[[-1,-2,-3],[-4,-5],[-6]]}]}`))
	require.NoError(t, err)
	forbidden := math.Inf(-1)
	assert.Equal(t, "s1", id)
	assert.Equal(t, glr.Sentence{
		Words:    []string{"NaN", `"-Infinity`, "c"},
		Tags:     []string{"A", "", ""},
		Features: []string{"", "Case=Acc", ""},
		Scores: &glr.Scores{
			Tags: []map[string]float64{nil, {"B": -0.5, "C": forbidden}, nil},
			Spans: []glr.SpanScore{
				{Target: glr.Target{Symbol: "VP_2", Component: 2}, End: 1, Score: forbidden},
				{Target: glr.Target{Label: "S"}, End: 3},
			},
			Tables:    []glr.ScoreTable{{Target: glr.Target{Label: "NP"}, Scores: [][]float64{{-1, -2, -3}, {-4, -5}, {-6}}}},
			Otherwise: forbidden,
		},
	}, s)

	s, id, err = glr.DecodeSentence([]byte(`{"sent_id":7,"tokens":["a"],"tags":[null],"spans":[],"otherwise":null}`))
	require.NoError(t, err)
	assert.Equal(t, "7", id)
	assert.Equal(t, glr.Sentence{Words: []string{"a"}}, s)
}

var badRecords = map[string]string{
	`a b c`:                                   "the line is not JSON",
	`{"tokens":["a"]`:                         "the line is not JSON",
	`["a"]`:                                   "no list around them",
	`{"words":["a"]}`:                         `the record has no "tokens"`,
	`{"tokens":"a b"}`:                        `"tokens" must be a list of strings`,
	`{"tokens":["a",null]}`:                   "token 2 is empty",
	`{"tokens":["a"],"tags":["A","B"]}`:       `1 tokens but 2 "tags"`,
	`{"tokens":["a"],"tags":[3]}`:             "token 1: give a tag, null, or tags with scores",
	`{"tokens":["a"],"tags":[{"A":null}]}`:    "token 1: give a tag, null, or tags with scores",
	`{"tokens":["a"],"tags":[{}]}`:            "token 1: no tag is allowed",
	`{"tokens":["a"],"tags":[{"A":0.9}]}`:     "the score 0.9 is positive",
	`{"tokens":["a"],"features":[]}`:          "features for 0",
	`{"tokens":["a"],"otherwise":NaN}`:        "otherwise: the score is NaN",
	`{"tokens":["a"],"otherwise":Infinity}`:   "otherwise: the score +Inf is positive",
	`{"tokens":["a"],"Span":[]}`:              `the field "Span" would be ignored; call it "spans"`,
	`{"tokens":["a"],"spans":[[0,1]]}`:        `span 1: "span" cannot be a JSON array`,
	`{"tokens":["a"],"spans":[{"from":0}]}`:   `span 1: unknown field "from"; write it as in {"label"`,
	`{"tokens":["a"],"spans":[{"start":0}]}`:  `span 1: it needs a "start", an "end" and a "score"`,
	`{"tokens":["a"],"spans":[{"end":"1"}]}`:  `span 1: "1" is no position`,
	`{"tokens":["a"],"tables":[{"label":1}]}`: `table 1: "label" cannot be a JSON number`,

	`{"tokens":["a"],"spans":[{"label":"S","component":0,"start":0,"end":1,"score":0}]}`: "components count from 1",
	`{"tokens":["a"],"spans":[{"label":"S","start":0,"end":2,"score":0}]}`:               "from 0 to 2 is no span of 1 tokens",
}

func TestBadRecordsSayHowToMendThem(t *testing.T) {
	for line, want := range badRecords {
		s, _, err := glr.DecodeSentence([]byte(line))
		assert.ErrorContains(t, err, want, line)
		assert.NoError(t, s.Validate(), "what is left of %s can get a flat tree", line)
	}
}

func FuzzDecodeSentence(f *testing.F) {
	for line := range badRecords {
		f.Add(line)
	}
	f.Add(`{"tokens":["er","hat","gelacht"],"tags":[{"PRON":-1},null,"PART"],"tables":[{"label":"VP","scores":[[0,0,0],[0,0],[-Infinity]]}]}`)
	g, err := grammar.Load("testdata/demo.lcfrs", grammar.Options{})
	require.NoError(f, err)
	p, err := glr.Compile(g, glr.Options{MaxMemory: 1 << 22})
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, line string) {
		s, _, _ := glr.DecodeSentence([]byte(line))
		if best, err := p.Best(t.Context(), s); err == nil {
			require.LessOrEqual(t, best.LogProb, 0.0)
		}
		_, err := p.Approximate(t.Context(), s)
		require.NoError(t, err)
	})
}
