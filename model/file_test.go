package model

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/glr/glr"
	"github.com/glr/glr/model/internal/network"
	"github.com/glr/glr/model/internal/tensorfile"
)

func tinyModel(t testing.TB) *Model {
	s := small()
	s.shape = network.Shape{Embedding: 8, State: 8, Layers: 1, SpanHidden: 8, FunctionSize: 8}
	m, err := train(t.Context(), readFileOfTrees(t, "demo.export"), Options{Epochs: 1}, s)
	require.NoError(t, err)
	return m
}

// withHeader returns a file whose header has been edited, and has no checksum.
func withHeader(file []byte, edit func(string) string) []byte {
	length := binary.LittleEndian.Uint64(file)
	header := edit(strings.Replace(string(file[8:][:length]), `"crc32"`, `"other"`, 1))
	return slices.Concat(binary.LittleEndian.AppendUint64(nil, uint64(len(header))), []byte(header), file[8+length:])
}

func replacing(old, changed string) func(string) string {
	return func(s string) string { return regexp.MustCompile(old).ReplaceAllString(s, changed) }
}

func TestAModelIsWrittenAgainAsItWasRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model")
	m := tinyModel(t)
	require.NoError(t, m.Save(path))
	assert.True(t, Recognize(path))
	assert.False(t, Recognize("../testdata/demo.lcfrs"))
	again, err := Load(path)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(bytesOf(t, m), bytesOf(t, again)))
}

// These are the rules by which other programs read the format.
func TestTheFileIsSafetensors(t *testing.T) {
	file := bytesOf(t, tinyModel(t))
	length := binary.LittleEndian.Uint64(file)
	var header map[string]struct {
		Type    string   `json:"dtype"`
		Shape   []uint64 `json:"shape"`
		Offsets []uint64 `json:"data_offsets"`
	}
	require.NoError(t, json.Unmarshal(file[8:][:length], &header))
	delete(header, "__metadata__")
	ends := map[uint64]uint64{}
	for name, tensor := range header {
		size := map[string]uint64{"U8": 1, "F32": 4}[tensor.Type]
		require.Zero(t, (8+length+tensor.Offsets[0])%size, "%s is aligned", name)
		for _, n := range tensor.Shape {
			size *= n
		}
		require.Equal(t, size, tensor.Offsets[1]-tensor.Offsets[0], name)
		ends[tensor.Offsets[0]] = tensor.Offsets[1]
	}
	var end uint64
	for range header {
		end = ends[end]
	}
	assert.EqualValues(t, len(file), 8+length+end, "the tensors fill the file without gaps")
}

func TestEveryCutIsNoticed(t *testing.T) {
	file := bytesOf(t, tinyModel(t))
	for length := 0; length < len(file); length += 1 + length/50 {
		_, err := Read(bytes.NewReader(file[:length]), "cut.model")
		if length < 9 {
			require.ErrorContains(t, err, "cut.model is no model")
		} else {
			require.ErrorContains(t, err, "cut.model is a damaged model: it is cut off")
		}
	}
}

func TestBadFilesAreRefusedInLittleMemory(t *testing.T) {
	file := bytesOf(t, tinyModel(t))
	// Edits of the body keep its length.
	inBody := func(old, changed string) []byte {
		require.Contains(t, string(file), old)
		return withHeader(bytes.Replace(file, []byte(old), []byte(changed), 1), func(s string) string { return s })
	}
	described := func(change func(*Model, *description)) []byte {
		m := tinyModel(t)
		parsed, err := tensorfile.Parse(bytesOf(t, m))
		require.NoError(t, err)
		d := m.description()
		change(m, &d)
		text, err := json.Marshal(d)
		require.NoError(t, err)
		parsed.AddBytes(descriptionTensor, text)
		var out bytes.Buffer
		require.NoError(t, parsed.Write(&out))
		return out.Bytes()
	}
	flipped := slices.Clone(file)
	flipped[len(file)/2] ^= 1
	infinite := withHeader(file, replacing("x", "x"))
	binary.LittleEndian.PutUint32(infinite[8+binary.LittleEndian.Uint64(infinite):], math.Float32bits(float32(math.Inf(1))))

	for want, bad := range map[string][]byte{
		"is no model of glr train: it is not in the safetensors": []byte("S(x) -> A(x)\n"),
		"cut off within its header":                              []byte("\xff\xff\xff\xff\x00\x00\x00\x00{}"),
		"its header is damaged":                                  withHeader(file, replacing(`}\s*$`, "")),
		"its checksum is wrong":                                  flipped,
		"the safetensors file of another program":                withHeader(file, replacing("glr-model", "pt")),
		`version "2", and this glr reads version 1`:              withHeader(file, replacing(`"version":"1"`, `"version":"2"`)),
		"bytes are missing":                                      withHeader(file, replacing(`\[0,\d+\]`, "[0,999999999999]")),
		`entry for "network1.embedding" is damaged`:              withHeader(file, replacing(`\[0,\d+\]`, "[-8,8]")),
		`it lacks the floats of "network1.tags.bias"`:            withHeader(file, replacing("tags.bias", "other")),
		`it lacks the bytes of "grammar"`:                        withHeader(file, replacing(`"grammar"`, `"other"`)),
		"has the value +Inf":                                     infinite,
		"its grammar cannot be read":                             inBody("%start", "%stort"),
		"its description cannot be read":                         inBody(`{"shape":{"features"`, `["shape":{"features"`),
		"it lists 0 networks":                                    described(func(_ *Model, d *description) { d.Networks = 0 }),
		"it lists 1000000000 networks":                           described(func(_ *Model, d *description) { d.Networks = 1e9 }),
		"a negative weight":                                      described(func(m *Model, _ *description) { m.scheme.Outputs[0].Weight = -1 }),
		"it lists 2 networks of":                                 described(func(_ *Model, d *description) { d.Shape.State = 1 << 24 }),
		"where [8 32] is needed":                                 withHeader(file, replacing(`\[8,32\]`, "[32,8]")),
		"a layer has the size 7":                                 described(func(_ *Model, d *description) { d.Shape.State = 7 }),
		"it has 1000000000 layers":                               described(func(_ *Model, d *description) { d.Shape.Layers = 1e9 }),
		"does not have the features":                             described(func(_ *Model, d *description) { d.Features = d.Features[1:] }),
		"an output that the network lacks":                       described(func(m *Model, _ *description) { m.scheme.Scored["S"][0] = 1e6 }),
		`lacks the scored symbol "Z"`:                            described(func(m *Model, _ *description) { m.scheme.Scored["Z"] = []int32{0} }),
		`lacks the tag "Z"`:                                      described(func(m *Model, _ *description) { m.scheme.Tags[0] = "Z" }),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(bytes.NewReader(bad), "bad.model")
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, want)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(8<<20), want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(withHeader(bytesOf(f, tinyModel(f)), replacing("x", "x")))
	f.Fuzz(func(t *testing.T, file []byte) {
		m, err := Read(bytes.NewReader(file), "fuzzed")
		if err != nil {
			require.ErrorContains(t, err, "fuzzed")
			return
		}
		if p, err := m.Compile(glr.Options{MaxMemory: 1 << 24}); err == nil {
			for result, err := range p.ParseAll(t.Context(), slices.Values([]glr.Sentence{{Words: []string{"er", "hat", "gelacht"}}}), glr.ParseOptions{}) {
				require.NoError(t, err)
				require.NotContains(t, fmt.Sprint(result.Err), "runtime error")
			}
		}
	})
}

// The file was written when the format was new, and must never change. The log-probabilities
// are those that it gave then, so they pin down the features and the arithmetic too.
func TestAModelOfVersion1KeepsItsParses(t *testing.T) {
	m, err := Load("testdata/version1.model")
	require.NoError(t, err)
	p := compiled(t, m)
	for _, c := range []struct {
		sentence        glr.Sentence
		logProb         float64
		tree, functions string
	}{
		{
			glr.Sentence{Words: strings.Fields("das Buch hat Emil 3-mal gelesen .")}, -5.8084,
			"(ROOT (S (VP (NP (DET 0=das) (N 1=Buch)) (PART 4=3-mal) (PART 5=gelesen)) (AUX 2=hat) (NP (NAME 3=Emil))) ($. 6=.))",
			"OC OA NK HD HD HD HD SB HD",
		},
		{
			glr.Sentence{Words: strings.Fields("das Buch hat er gelesen ."), Tags: strings.Fields("DET N AUX XY PART $.")}, -11.5074,
			"(ROOT (S (VP (NP (DET 0=das) (N 1=Buch)) (PART 4=gelesen)) (AUX 2=hat) (XY 3=er)) ($. 5=.))",
			"OC OA NK HD HD HD SB",
		},
	} {
		best, err := p.Best(t.Context(), c.sentence)
		require.NoError(t, err)
		assert.InDelta(t, c.logProb, best.LogProb, 1e-3)
		tree := bestTree(t, p, c.sentence)
		assert.Equal(t, c.tree, tree.String())
		var functions []string
		for node := range tree.Preorder() {
			if node.Function != "" {
				functions = append(functions, node.Function)
			}
		}
		assert.Equal(t, c.functions, strings.Join(functions, " "))
	}
}
