package shard

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/internal/text"
)

// Merge writes what a single run would have. The journals say where each record
// ends and whose it is, so the format does not matter.
func (s *Set) Merge(out *journal.Writer) error {
	m := merger{out: out, holders: map[int]*cursor{}}
	defer m.close()
	for _, p := range s.parts {
		if err := m.open(p); err != nil {
			return fmt.Errorf("%s: %w", p.path, err)
		}
	}
	first := m.cursors[0]
	if err := out.Frame(first.head); err != nil {
		return err
	}
	for id := 1; id <= s.parts[0].state.Read; id++ {
		if err := m.copyRecord(id); err != nil {
			return err
		}
	}
	if s.Tally.Total() != s.parts[0].state.Read {
		return fmt.Errorf("the shards have %d records for %d sentences; run them again", s.Tally.Total(), s.parts[0].state.Read)
	}
	tail, err := io.ReadAll(first.content)
	if err != nil {
		return err
	}
	if err := out.Frame(tail); err != nil {
		return err
	}
	return out.Close()
}

type merger struct {
	out     *journal.Writer
	files   []io.Closer
	cursors []*cursor
	holders map[int]*cursor // by the number of their next sentence
	record  bytes.Buffer
}

// A cursor goes through an output and its journal in step.
type cursor struct {
	path    string
	content io.Reader
	head    []byte
	journal *journal.Reader
	records []journal.Record // those left of the last checkpoint read
}

func (m *merger) open(p part) (err error) {
	c := &cursor{path: p.path}
	if c.journal, err = journal.NewReader(p.path); err != nil {
		return err
	}
	m.files = append(m.files, c.journal)
	file, err := os.Open(p.path)
	if err != nil {
		return err
	}
	m.files = append(m.files, file)
	m.cursors = append(m.cursors, c)
	if c.content, err = text.Decompress(file); err != nil {
		return err
	}
	if c.head, err = io.ReadAll(io.LimitReader(c.content, int64(c.journal.Head))); err != nil {
		return err
	}
	return m.enter(c)
}

// enter files a cursor under its next sentence, if it has one.
func (m *merger) enter(c *cursor) error {
	for len(c.records) == 0 {
		checkpoint, err := c.journal.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		c.records = checkpoint.Records
	}
	m.holders[c.records[0][0]] = c
	return nil
}

func (m *merger) copyRecord(id int) error {
	c := m.holders[id]
	if c == nil {
		return fmt.Errorf("no shard has sentence %d, so a journal is damaged; run the shards again", id)
	}
	delete(m.holders, id)
	m.record.Reset()
	if _, err := io.CopyN(&m.record, c.content, int64(c.records[0][1])); err != nil {
		return fmt.Errorf("cannot read sentence %d from %s: %w", id, c.path, err)
	}
	if err := m.out.Write(m.record.Bytes()); err != nil {
		return err
	}
	c.records = c.records[1:]
	return m.enter(c)
}

func (m *merger) close() {
	for _, file := range m.files {
		_ = file.Close() // it was only read
	}
}
