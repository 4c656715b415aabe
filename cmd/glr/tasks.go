package main

import (
	"errors"
	"hash/crc32"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/cmd/glr/internal/shard"
)

// A task is a line that this run is to answer.
type task struct {
	line
	inputCRC uint32 // through this line
}

// An inputError comes from reading, and not from writing.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// A taskSource passes over the lines of other shards.
type taskSource struct {
	lines  *lineSource
	dealer *shard.Dealer // nil without shards
	work   func(line) int64
	// summed is set if an input can be known again only by its sentences.
	summed   bool
	inputCRC uint32
}

func (w *workload) newTaskSource(lines *lineSource) *taskSource {
	s := &taskSource{lines: lines, work: w.work}
	if w.shard.Count > 1 {
		s.dealer = shard.NewDealer(w.shard.Shard)
	}
	return s
}

func (s *taskSource) Next() (task, error) {
	for {
		l, own, err := s.read()
		if err != nil {
			return task{}, inputError{err}
		}
		if own {
			return task{l, s.inputCRC}, nil
		}
	}
}

func (s *taskSource) read() (l line, own bool, err error) {
	if l, err = s.lines.Next(); err != nil {
		return l, false, err
	}
	if s.summed {
		s.inputCRC = crc32.Update(s.inputCRC, crc32.IEEETable, []byte(l.content()+"\n"))
	}
	return l, s.dealer == nil || s.dealer.Deal(s.work(l)), nil
}

// skipTo reads what an earlier run has answered, and reports whether that run
// read the same.
func (s *taskSource) skipTo(earlier journal.Checkpoint) (same bool, err error) {
	if earlier.Finished && !s.summed {
		return true, nil
	}
	for err == nil && (s.lines.lastID < earlier.Read || earlier.Finished && s.lines.lastID == earlier.Read) {
		_, _, err = s.read()
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return s.lines.lastID == earlier.Read && s.inputCRC == earlier.InputCRC, err
}

// content is the text of a line, or the id and tree of a treebank's sentence.
func (l line) content() string {
	switch {
	case l.source == nil:
		return l.text
	case l.source.Tree == nil:
		return l.source.ID
	}
	return l.source.ID + "\t" + l.source.Tree.String()
}

func (l line) parsingWork() int64 {
	if l.source != nil {
		return shard.ParsingWork(len(l.source.Words()))
	}
	tokens := 0
	for range strings.FieldsSeq(l.text) {
		tokens++
	}
	return shard.ParsingWork(tokens)
}

func (l line) decodingWork() int64 { return int64(len(l.text)) }

// again returns a second source of the same lines, or nil if an input can be
// read only once. Neither may have been read yet.
func (s lineSource) again() *lineSource {
	for _, path := range s.paths {
		info := regularFile(path, s.stdin)
		if info == nil && (path == standardStream || !isFolder(path)) {
			return nil
		}
		if file, ok := s.stdin.(*os.File); ok && path == standardStream {
			start, err := file.Seek(0, io.SeekCurrent)
			if err != nil || runtime.GOOS == "windows" { // where reading at an offset moves the file's own
				return nil
			}
			s.stdin = io.NewSectionReader(file, start, info.Size()-start)
		}
	}
	return &s
}
