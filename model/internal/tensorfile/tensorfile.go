// Package tensorfile reads and writes the safetensors format: eight bytes with the length
// of a JSON header, that header, and the bytes of the tensors that it lists, little-endian
// and without gaps.
//
// Reading trusts no number in a file, and allocates nothing for which the file has no bytes.
package tensorfile

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
)

// A File is some named tensors and strings.
type File struct {
	Metadata map[string]string
	tensors  map[string]tensor
	size     int
}

type tensor struct {
	Type    dataType `json:"dtype"`
	Shape   []int64  `json:"shape"`
	Offsets [2]int64 `json:"data_offsets"`

	data []byte
}

type dataType string

const (
	bytesType  dataType = "U8"
	floatsType dataType = "F32"

	metadataKey = "__metadata__"
	// checksumKey is for the CRC-32 of all tensors, which the format itself does not have.
	checksumKey = "crc32"
	// lengthBytes come before the header, which is padded to a multiple of as many.
	lengthBytes = 8
)

// New returns a file without tensors.
func New(metadata map[string]string) *File {
	return &File{Metadata: metadata, tensors: map[string]tensor{}}
}

// AddBytes adds a tensor of bytes.
func (f *File) AddBytes(name string, data []byte) {
	f.tensors[name] = tensor{Type: bytesType, Shape: []int64{int64(len(data))}, data: data}
}

// AddFloats adds a matrix with so many columns.
func (f *File) AddFloats(name string, values []float32, cols int) {
	data := make([]byte, 0, 4*len(values))
	for _, value := range values {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(value))
	}
	f.tensors[name] = tensor{Type: floatsType, Shape: []int64{int64(len(values) / cols), int64(cols)}, data: data}
}

// Write writes the same bytes for the same content. Floats come first, so that they are aligned.
func (f *File) Write(w io.Writer) error {
	names := slices.SortedFunc(maps.Keys(f.tensors), func(a, b string) int {
		return cmp.Or(cmp.Compare(f.tensors[a].Type, f.tensors[b].Type), cmp.Compare(a, b))
	})
	var entries []string
	var offset int64
	checksum := crc32.NewIEEE()
	for _, name := range names {
		t := f.tensors[name]
		t.Offsets = [2]int64{offset, offset + int64(len(t.data))}
		offset = t.Offsets[1]
		checksum.Write(t.data)
		entries = append(entries, entry(name, t))
	}
	metadata := maps.Clone(f.Metadata)
	metadata[checksumKey] = fmt.Sprintf("%08x", checksum.Sum32())
	header := "{" + strings.Join(slices.Insert(entries, 0, entry(metadataKey, metadata)), ",") + "}"
	header += strings.Repeat(" ", -len(header)&(lengthBytes-1))

	out := bufio.NewWriter(w) // which keeps the first error for Flush
	_, _ = out.Write(binary.LittleEndian.AppendUint64(nil, uint64(len(header))))
	_, _ = out.WriteString(header)
	for _, name := range names {
		_, _ = out.Write(f.tensors[name].data)
	}
	return out.Flush()
}

func entry[T tensor | map[string]string](name string, value T) string {
	object, _ := json.Marshal(map[string]T{name: value}) // strings and numbers cannot fail
	return string(object[1 : len(object)-1])
}

// SignatureLength is how many bytes HasSignature needs.
const SignatureLength = lengthBytes + 1

// HasSignature reports whether a file starts as one of this format does. No text does,
// since the length of the header ends in four zero bytes.
func HasSignature(start []byte) bool {
	return len(start) >= SignatureLength && binary.LittleEndian.Uint32(start[4:]) == 0 && start[lengthBytes] == '{'
}

// ErrForeign says that some bytes do not start as a file of this format does.
var ErrForeign = errors.New("it is not in the safetensors format")

// Parse reads the header of a file, and keeps data.
func Parse(data []byte) (*File, error) {
	if !HasSignature(data) {
		return nil, ErrForeign
	}
	length, rest := binary.LittleEndian.Uint64(data), data[lengthBytes:]
	if length > uint64(len(rest)) {
		return nil, fmt.Errorf("it is cut off within its header, after %d bytes", len(data))
	}
	var header map[string]json.RawMessage
	if err := json.Unmarshal(rest[:length], &header); err != nil {
		return nil, fmt.Errorf("its header is damaged: %w", err)
	}
	f := New(map[string]string{})
	f.size = len(rest) - int(length)
	for _, name := range slices.Sorted(maps.Keys(header)) {
		if err := f.parseEntry(name, header[name], rest[length:]); err != nil {
			return nil, err
		}
	}
	if want, ok := f.Metadata[checksumKey]; ok && want != fmt.Sprintf("%08x", crc32.ChecksumIEEE(rest[length:])) {
		return nil, errors.New("its checksum is wrong, so some of its bytes have changed")
	}
	return f, nil
}

func (f *File) parseEntry(name string, raw json.RawMessage, body []byte) error {
	if name == metadataKey {
		if err := json.Unmarshal(raw, &f.Metadata); err != nil {
			return fmt.Errorf("its metadata are damaged: %w", err)
		}
		return nil
	}
	var t tensor
	if err := json.Unmarshal(raw, &t); err != nil || t.Offsets[0] < 0 || t.Offsets[1] < t.Offsets[0] {
		return fmt.Errorf("the header's entry for %.100q is damaged", name)
	}
	if t.Offsets[1] > int64(len(body)) {
		return fmt.Errorf("it is cut off: at least %d bytes are missing", t.Offsets[1]-int64(len(body)))
	}
	t.data = body[t.Offsets[0]:t.Offsets[1]]
	f.tensors[name] = t
	return nil
}

// Bytes returns a tensor of bytes.
func (f *File) Bytes(name string) ([]byte, error) {
	if t, ok := f.tensors[name]; ok && t.Type == bytesType {
		return t.data, nil
	}
	return nil, fmt.Errorf("it lacks the bytes of %q", name)
}

// AppendFloats appends a matrix, if it has the given shape and only finite values.
func (f *File) AppendFloats(values []float32, name string, rows, cols int) ([]float32, error) {
	t, ok := f.tensors[name]
	switch want := []int64{int64(rows), int64(cols)}; {
	case !ok || t.Type != floatsType:
		return nil, fmt.Errorf("it lacks the floats of %q", name)
	case !slices.Equal(t.Shape, want) || int64(len(t.data)) != 4*want[0]*want[1]:
		return nil, fmt.Errorf("%q has the shape %v in %d bytes, where %v is needed", name, t.Shape[:min(len(t.Shape), 4)], len(t.data), want)
	}
	values = slices.Grow(values, len(t.data)/4)
	for word := range slices.Chunk(t.data, 4) {
		value := math.Float32frombits(binary.LittleEndian.Uint32(word))
		if math.IsNaN(float64(value)) || math.IsInf(float64(value), 0) {
			return nil, fmt.Errorf("%q has the value %v", name, value)
		}
		values = append(values, value)
	}
	return values, nil
}

// Size is the number of bytes that the tensors of a parsed file have between them.
func (f *File) Size() int { return f.size }
