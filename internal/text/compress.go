package text

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// maxWindow bounds the memory that a zstd file can claim by its header alone.
// It is that of zstd --long, and the most that zstd itself accepts unasked.
const maxWindow = 128 << 20

// A compression is told by its first bytes on input, and by its extension on output.
type compression struct {
	name, extension string
	marks           []string // with one of which a file begins
	newReader       func(io.Reader) (io.Reader, error)
	newWriter       func() compressor
}

type compressor interface {
	io.WriteCloser
	Reset(io.Writer)
}

var compressions = []compression{
	{
		name: "gzip", extension: ".gz",
		marks:     []string{"\x1f\x8b"},
		newReader: func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
		newWriter: func() compressor { return gzip.NewWriter(nil) },
	},
	{
		name: "zstd", extension: ".zst",
		// The second mark is that of the skippable frame with which pzstd begins.
		marks: []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"},
		// Without concurrency there is no goroutine to stop, and nothing is read ahead.
		newReader: func(r io.Reader) (io.Reader, error) {
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		},
		newWriter: func() compressor {
			w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true)) // the options are valid
			return w
		},
	},
}

// CutCompression takes "x.rules.gz" apart into "x.rules" and ".gz". The
// extension is "" if the name asks for no compression.
func CutCompression(name string) (plain, extension string) {
	if compressionOf(name) != nil {
		extension = filepath.Ext(name)
	}
	return strings.TrimSuffix(name, extension), extension
}

// CompressionExtensions lists the extensions that CutCompression knows.
func CompressionExtensions() (extensions []string) {
	for _, c := range compressions {
		extensions = append(extensions, c.extension)
	}
	return extensions
}

func compressionOf(name string) *compression {
	for i, c := range compressions {
		if strings.EqualFold(filepath.Ext(name), c.extension) {
			return &compressions[i]
		}
	}
	return nil
}

// Decompress returns the bytes of source with the compression undone that they
// announce, and nothing else changed.
func Decompress(source io.Reader) (*bufio.Reader, error) {
	in := newBuffer(source)
	for _, c := range compressions {
		if slices.ContainsFunc(c.marks, func(mark string) bool { return startsWith(in, mark) }) {
			r, err := c.newReader(in)
			if err != nil {
				return nil, damaged(c.name, err)
			}
			return newBuffer(explainingReader{r, c.name}), nil
		}
	}
	return in, nil
}

// An explainingReader explains the errors of a decompressor.
type explainingReader struct {
	r           io.Reader
	compression string
}

func (e explainingReader) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(e.compression, err)
	}
	return n, err
}

func damaged(compression string, err error) error {
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		return fmt.Errorf("the zstd data needs a window above the limit of %d MiB; pipe it through zstd -dc --long=31", maxWindow>>20)
	}
	return fmt.Errorf("the %s data is damaged or cut short (%w); get a complete copy of the file", compression, err)
}

// A Writer compresses a file as its name asks: .gz with gzip, .zst with zstd,
// and any other not at all. The same calls give the same bytes.
type Writer struct {
	out     io.Writer
	packer  compressor // nil for a plain file
	open    bool       // a member is under way
	started bool       // there has been one
}

// NewWriter returns a Writer to out, which is the file of that name.
func NewWriter(out io.Writer, name string) *Writer {
	w := &Writer{out: out}
	if c := compressionOf(name); c != nil {
		w.packer = c.newWriter()
	}
	return w
}

func (w *Writer) Write(p []byte) (int, error) {
	if w.packer == nil {
		return w.out.Write(p)
	}
	w.beginMember()
	return w.packer.Write(p)
}

func (w *Writer) beginMember() {
	if !w.open {
		w.packer.Reset(w.out)
		w.open, w.started = true, true
	}
}

// EndMember makes what was written so far a whole file. A later Write begins
// another member, whose bytes do not depend on the earlier ones; readers join them.
func (w *Writer) EndMember() error {
	if !w.open {
		return nil
	}
	w.open = false
	return w.packer.Close()
}

// Close ends the last member, but does not close the file. If nothing was
// written it adds an empty member, since gzip and zstd refuse a file without one.
func (w *Writer) Close() error {
	if w.packer != nil && !w.started {
		w.beginMember()
	}
	return w.EndMember()
}
