package journal

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/glr/glr/internal/text/atomicfile"
)

// A checkpoint is saved after so much time or output. That is all that kill -9
// or a full disk can cost, and adds a megabyte an hour to the journal.
const (
	saveAfter      = time.Second
	saveAfterBytes = 256 << 10
)

// newFileMode is narrowed by the umask, as with os.Create.
const newFileMode = 0o666

// ErrFinished says that there is an output without a journal, as a run leaves
// it that has finished and had no reason to keep one.
var ErrFinished = errors.New("the run has finished")

// An Output is the file of a run's results, which no other run can open meanwhile.
type Output struct {
	path          string
	job           Job
	file, journal *os.File
	records       *Writer

	safe       Checkpoint // the last point from which the run could go on
	unsafe     []Record   // those after it
	savedAt    time.Time
	savedBytes int64
	failed     bool // to write the journal, which may now end in a torn line
}

// Open locks the output of a job, and changes nothing in it yet.
func Open(path string, job Job) (*Output, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, newFileMode)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	if isTaken(file) {
		_ = file.Close() // nothing was written
		return nil, fmt.Errorf("another run is writing %s; wait for it to end, or write to another file", path)
	}
	return &Output{path: path, job: job, file: file}, nil
}

// Recover returns what an earlier run of the same job has left, which may be
// nothing. It fails if that was another job.
func (o *Output) Recover() (State, error) {
	info, err := o.file.Stat()
	if err != nil || info.Size() == 0 {
		return State{}, err
	}
	state, err := Inspect(o.path)
	if errors.Is(err, fs.ErrNotExist) {
		return State{}, cmp.Or(o.checkAge(info.ModTime()), ErrFinished)
	} else if err != nil {
		return State{}, err
	}
	if causes := o.job.Differences(state.Job); causes != nil {
		return State{}, o.Refusal(strings.Join(causes, "; "))
	}
	return state, nil
}

// checkAge is all that can be checked without a journal.
func (o *Output) checkAge(written time.Time) error {
	for _, file := range o.job.Files {
		if info, err := os.Stat(file.Name); err == nil && info.Mode().IsRegular() && info.ModTime().After(written) {
			return o.Refusal(fmt.Sprintf("the %s file %s is newer", file.Role, file.Name))
		}
	}
	return nil
}

// Refusal is the error for a run that is not the one that wrote the output.
func (o *Output) Refusal(cause string) error {
	return fmt.Errorf("cannot resume %s: %s; repeat the earlier run as it was, or leave out --resume to start afresh", o.path, cause)
}

// Begin drops all that came after a state from Recover. For the zero State that
// is everything, and the head is written.
func (o *Output) Begin(from State, head []byte) (err error) {
	o.records = NewWriter(o.file, o.path)
	o.savedAt = time.Now()
	if from.Read == 0 {
		return o.start(head)
	}
	o.safe = Checkpoint{Position: from.Position, extent: from.extent}
	o.records.written = from.extent
	o.savedBytes = from.Bytes
	if o.journal, err = os.OpenFile(PathOf(o.path), os.O_WRONLY, 0); err != nil {
		return err
	}
	return errors.Join(cut(o.journal, from.length), cut(o.file, from.Bytes))
}

// start empties the output before the journal is there and fills it only
// afterwards, so that it never looks finished.
func (o *Output) start(head []byte) error {
	if old, err := NewReader(o.path); err == nil {
		_ = old.Close() // it was only read
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := cut(o.file, 0); err != nil {
		return err
	}
	path := PathOf(o.path)
	err := atomicfile.Write(path, func(w io.Writer) error { return writeLine(w, Header{version, o.job, len(head)}) })
	if err != nil {
		return err
	}
	if o.journal, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0); err != nil {
		return err
	}
	return o.records.Frame(head)
}

func cut(file *os.File, length int64) error {
	if err := file.Truncate(length); err != nil {
		return err
	}
	_, err := file.Seek(length, io.SeekStart)
	return err
}

// Write writes the record of the last sentence read at a position.
func (o *Output) Write(record []byte, at Position) error {
	if err := o.records.Write(record); err != nil {
		return err
	}
	if o.job.Shard != "" {
		o.unsafe = append(o.unsafe, Record{at.Read, len(record)})
	}
	if o.records.isWhole() {
		o.markSafe(at)
	}
	if o.safe.Bytes-o.savedBytes < saveAfterBytes {
		return nil
	}
	return o.save()
}

func (o *Output) markSafe(at Position) {
	o.safe = Checkpoint{Position: at, extent: o.records.written, Records: append(o.safe.Records, o.unsafe...)}
	o.unsafe = o.unsafe[:0]
}

// Flush passes the records on, and saves a checkpoint if one is due.
func (o *Output) Flush() error {
	if time.Since(o.savedAt) < saveAfter {
		return o.records.Flush()
	}
	return o.save()
}

func (o *Output) save() error {
	if err := o.records.Flush(); err != nil || o.failed || o.safe.Bytes == o.savedBytes && !o.safe.Finished {
		return err
	}
	err := writeLine(o.journal, o.safe)
	o.safe.Records = o.safe.Records[:0]
	o.savedAt = time.Now()
	o.savedBytes = o.safe.Bytes
	o.failed = err != nil
	return err
}

// Suspend saves all it can of a run that cannot finish, and leaves a compressed
// output readable.
func (o *Output) Suspend() error { return cmp.Or(o.save(), o.records.Close()) }

// Finish completes the output. The journal goes, unless it is to be kept or a
// merge will need it.
func (o *Output) Finish(tail []byte, end Position, keep bool) error {
	if err := cmp.Or(o.records.Frame(tail), o.records.Close(), o.file.Sync()); err != nil {
		return err
	}
	if !keep && o.job.Shard == "" {
		return errors.Join(o.journal.Close(), os.Remove(PathOf(o.path)))
	}
	o.markSafe(end)
	o.safe.Finished = true
	return cmp.Or(o.save(), o.journal.Sync())
}

// Close gives up the lock. Whatever could go wrong in writing has been reported before.
func (o *Output) Close() {
	_ = o.journal.Close()
	_ = o.file.Close()
}
