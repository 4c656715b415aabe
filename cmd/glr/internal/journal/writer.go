package journal

import (
	"bufio"
	"io"

	"github.com/glr/glr/cmd/glr/internal/files"
	"github.com/glr/glr/internal/text"
)

const (
	// A compressed file can be resumed only between members, so one ends after so
	// many records or bytes. That is little work to repeat, and costs little room.
	memberRecords = 256
	memberBytes   = 4 << 20
)

// A Writer writes records, compressed as the name of their file asks. The bytes
// depend on the records alone, never on when they came.
type Writer struct {
	buffer     *bufio.Writer
	packer     *text.Writer
	written    extent
	compressed bool

	records, bytes int // of the member under way
}

// NewWriter returns a Writer to out, which is the file of that name.
func NewWriter(out io.Writer, name string) *Writer {
	_, extension := text.CutCompression(name)
	w := &Writer{buffer: bufio.NewWriterSize(out, files.BufferSize), compressed: extension != ""}
	w.packer = text.NewWriter(io.MultiWriter(w.buffer, &w.written), name)
	return w
}

// Frame writes what stands before the first record or after the last.
func (w *Writer) Frame(text []byte) error {
	if len(text) == 0 {
		return nil // and begin no member
	}
	_, err := w.packer.Write(text)
	return err
}

// Write writes a record.
func (w *Writer) Write(record []byte) error {
	if _, err := w.packer.Write(record); err != nil {
		return err
	}
	w.records++
	w.bytes += len(record)
	if w.compressed && w.records < memberRecords && w.bytes < memberBytes {
		return nil
	}
	w.records, w.bytes = 0, 0
	return w.packer.EndMember()
}

// isWhole reports whether another Writer could go on from the last record.
func (w *Writer) isWhole() bool { return w.records == 0 }

// Flush passes on all but the member under way.
func (w *Writer) Flush() error { return w.buffer.Flush() }

// Close makes what was written a whole file, but does not close that.
func (w *Writer) Close() error {
	end := w.packer.EndMember
	if w.written.Bytes == 0 {
		end = w.packer.Close // which gives an empty file its one member
	}
	if err := end(); err != nil {
		return err
	}
	return w.Flush()
}
