package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// A peer is another parser, run through its driver in peers/.
type peer struct {
	name, interpreter, driver string
	probe                     []string // arguments with which the interpreter fails if the peer is missing
}

var (
	python   = cmp.Or(os.Getenv("GLR_PYTHON"), "python3")
	discoDOP = peer{"discodop", python, "peers/discodop_driver.py", []string{"-c", "import discodop.plcfrs"}}
	nltk     = peer{"nltk", python, "peers/nltk_driver.py", []string{"-c", "import nltk"}}
	marpa    = peer{"marpa", "perl", "peers/marpa_driver.pl", []string{"-MMarpa::R2", "-e", "1"}}
	bison    = peer{"bison", python, "peers/bison_driver.py", []string{"-c", "from shutil import which; assert which('bison') and which('cc')"}}
)

func (p peer) need(b *testing.B) {
	if probe := exec.Command(p.interpreter, p.probe...); probe.Run() != nil {
		skip(b, "%s is not installed (%q failed); see `go doc ./bench`", p.name, probe.Args)
	}
}

// seconds are CPU seconds as a driver writes them.
type seconds float64

func (s seconds) duration() time.Duration { return time.Duration(float64(s) * float64(time.Second)) }

// A report is a driver's output, which peers/report.py describes.
type report struct {
	Load    seconds `json:"load_seconds"`
	Compile seconds `json:"compile_seconds"`
	Parse   seconds `json:"parse_seconds"`
	Message string
	Results []struct {
		Tokens        int
		Status, Count string
		Seconds       seconds
		LogProb       float64
	}

	process time.Duration // CPU time from start to exit
}

// run skips the benchmark if the peer cannot take the grammar.
func (p peer) run(b *testing.B, args ...string) (r report) {
	cmd := exec.CommandContext(b.Context(), p.interpreter, append([]string{p.driver}, args...)...)
	// One core for NumPy too, and no caches written into the checkout.
	cmd.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "PYTHONDONTWRITEBYTECODE=1")
	var output bytes.Buffer
	r.process = execute(b, cmd, &output)
	require.NoError(b, json.Unmarshal(output.Bytes(), &r))
	if r.Message != "" {
		skip(b, "%s", r.Message)
	}
	return r
}

func (r report) answers() (all []answer) {
	for _, result := range r.Results {
		all = append(all, answer{parsed: result.Status == "ok", count: result.Count, logProb: result.LogProb})
	}
	return all
}
