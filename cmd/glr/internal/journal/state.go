package journal

import (
	"errors"
	"hash/crc32"
	"io"
	"os"
)

// An extent is the length and checksum of all that was written to it.
type extent struct {
	Bytes int64  `json:"bytes"`
	CRC   uint32 `json:"crc"`
}

func (e *extent) Write(p []byte) (int, error) {
	e.Bytes += int64(len(p))
	e.CRC = crc32.Update(e.CRC, crc32.IEEETable, p)
	return len(p), nil
}

// A State is what a run has left on the disk.
type State struct {
	Header
	// Checkpoint is the last that the output bears out, or zero.
	Checkpoint
	// Damaged says that the journal has later ones, which it does not.
	Damaged bool

	length int64 // of the journal up to the checkpoint
}

// Inspect checks an output against its journal, and changes neither. If there is
// no journal, the error is fs.ErrNotExist.
func Inspect(output string) (s State, err error) {
	r, err := NewReader(output)
	if err != nil {
		return s, err
	}
	defer r.Close()
	file, err := os.Open(output)
	if err != nil {
		return s, err
	}
	defer file.Close()

	s = State{Header: r.Header, length: r.length}
	for seen := new(extent); !s.Finished; {
		c, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return s, err
		}
		var more io.Reader = file // nothing may follow a finished output
		if !c.Finished {
			more = io.LimitReader(file, c.Bytes-seen.Bytes)
		}
		if _, err := io.Copy(seen, more); err != nil {
			return s, err
		}
		s.Damaged = *seen != c.extent
		if s.Damaged {
			break
		}
		s.Checkpoint = c
		s.length = r.length
	}
	return s, nil
}
