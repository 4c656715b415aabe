// Package atomicfile writes a file so that readers find either what it held
// before or all of its new content, whatever happens to the writer.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// newFileMode is narrowed by the umask, as with os.Create.
const newFileMode = 0o666

// Write calls write on a temporary file beside path, and renames that to path if
// all went well. It follows symbolic links and keeps the permissions. What is no
// regular file, such as a pipe, cannot be replaced and is written directly.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return writeInPlace(path, write)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	temporary := filepath.Join(filepath.Dir(target), ".glr-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, newFileMode)
	if err != nil {
		return blame(path, temporary, err)
	}
	defer func() { _ = os.Remove(temporary) }() // it is gone if all went well
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return blame(path, temporary, err)
	}
	return os.Rename(temporary, target)
}

func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return blame(path, path, err)
	}
	return errors.Join(write(file), file.Close())
}

// blame names the file that the user asked for in place of the one opened.
func blame(path, opened string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok && cause.Path == opened {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return err
}
