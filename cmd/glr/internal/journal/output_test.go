package journal

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// finish resumes a run of some sentences, and returns how many were done before.
func finish(t *testing.T, path string, sentences int) (earlier int) {
	out, err := Open(path, Job{Command: "count", Shard: "1/1"})
	require.NoError(t, err)
	defer out.Close()
	state, err := out.Recover()
	require.NoError(t, err)
	if state.Finished {
		return state.Read
	}
	require.NoError(t, out.Begin(state, []byte("head\n")))
	for id := state.Read + 1; id <= sentences; id++ {
		require.NoError(t, out.Write(fmt.Appendf(nil, "%d\n%s\n", id, strings.Repeat("x", id%7)), Position{Read: id}))
		if id%64 == 0 {
			time.Sleep(saveAfter)
			require.NoError(t, out.Flush())
		}
	}
	require.NoError(t, out.Finish(nil, Position{Read: sentences}, true))
	return state.Read
}

func contentOf(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return content
}

func recordsOf(t *testing.T, path string) (records []Record) {
	r, err := NewReader(path)
	require.NoError(t, err)
	defer r.Close()
	for c, err := r.Next(); err == nil; c, err = r.Next() {
		records = append(records, c.Records...)
	}
	return records
}

// After a crash either file may have any length, and the output may end in zeros.
func TestAnyCrashCanBeResumed(t *testing.T) {
	const sentences = 3 * memberRecords
	for _, name := range []string{"out", "out.gz", "out.zst"} {
		synctest.Test(t, func(t *testing.T) {
			path, random := filepath.Join(t.TempDir(), name), rand.New(rand.NewPCG(1, 2))
			finish(t, path, sentences)
			output, journal, records := contentOf(t, path), contentOf(t, PathOf(path)), recordsOf(t, path)
			require.Len(t, records, sentences)
			header, saved := strings.IndexByte(string(journal), '\n')+1, 0
			for i := range 25 {
				outputEnd, journalEnd := random.IntN(len(output)), header+random.IntN(len(journal)-header)
				if i < 2 {
					outputEnd, journalEnd = len(output), len(journal)-1+i
				}
				zeros := make([]byte, random.IntN(2)*(len(output)+1-outputEnd))
				require.NoError(t, os.WriteFile(path, append(output[:outputEnd:outputEnd], zeros...), 0o600))
				require.NoError(t, os.WriteFile(PathOf(path), journal[:journalEnd], 0o600))
				saved += finish(t, path, sentences)
				require.Equal(t, output, contentOf(t, path))
				require.Equal(t, records, recordsOf(t, path))
			}
			require.Greater(t, saved, 3*sentences)
		})
	}
}

func TestAFolderIsKnownByItsVisibleFiles(t *testing.T) {
	folder := t.TempDir()
	digestWith := func(name, content string) string {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
		file, err := Describe(Input, folder)
		require.NoError(t, err)
		return file.Digest
	}
	first := digestWith("1.xml", "a")
	require.Equal(t, first, digestWith(".hidden", "b"))
	require.NotEqual(t, first, digestWith("1.xml", "b"))
}
