package run

import (
	"cmp"
	"io"

	"github.com/glr/glr/cmd/glr/internal/files"
	"github.com/glr/glr/cmd/glr/internal/input"
	"github.com/glr/glr/cmd/glr/internal/journal"
	"github.com/glr/glr/grammar"
)

// A Job is what decides the output of a run, beside its input. A run goes on
// only from the journal of the same job, and only shards of one job are merged.
type Job struct {
	Command string
	Flags   map[string]string // those that change results
	Grammar *grammar.Grammar  // or nil
	// GrammarFiles are those that the grammar came from, or the file of its model.
	GrammarFiles []string
	Gold         input.Gold
	// Work guesses at what a sentence will cost, so that shards get equal parts.
	Work func(input.Sentence) int64
}

// describeJob reads all files of the run, to know them again.
func (r *runner) describeJob() (described journal.Job, err error) {
	job := r.opts.Job
	described = journal.Job{Command: job.Command, Options: job.Flags, Shard: r.opts.Shard.String()}
	add := func(file journal.File, fileErr error) {
		described.Files = append(described.Files, file)
		err = cmp.Or(err, fileErr)
	}
	for _, path := range job.GrammarFiles {
		add(describeLoaded(journal.Grammar, path, job.Grammar.Write))
	}
	if job.Gold.Path != "" {
		add(describeLoaded(journal.Gold, job.Gold.Path, job.Gold.Write))
	}
	for _, path := range r.opts.Input.Paths {
		if path == files.Standard {
			add(journal.File{Role: journal.Input, Name: files.StdinName}, nil)
		} else {
			add(journal.Describe(journal.Input, path))
		}
	}
	return described, err
}

// describeLoaded knows a pipe, which is empty by now, by what was read from it.
func describeLoaded(role journal.Role, path string, write func(io.Writer) error) (journal.File, error) {
	if file, err := journal.Describe(role, path); err != nil || file.Digest != "" {
		return file, err
	}
	return journal.DescribeContent(role, path, write)
}
