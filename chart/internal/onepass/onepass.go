// Package onepass is the LR engine for sentences that are ambiguous only here and
// there, or not at all.
//
// For as long as there is exactly one possible move, it is a classical LR parser on
// a plain stack: nothing is looked up by key, and each node goes straight into the
// finished forest (plain.go). At a choice the stack forks, and all branches go on in
// step, as in Tomita's parser. Those without a move die, and those that shift a token
// merge into one, whose state is the union of theirs (fork.go). As soon as one is left,
// the stack is plain again, as in McPeak & Necula's Elkhound.
//
// Between forks that is linear time with a small constant. But branches enumerate
// paths, and pack no daughters, which can take exponential time. So they get only a few
// steps for each token (effort.go). A really ambiguous sentence soon uses those up,
// and the table of package chart then takes it from the start.
package onepass

import (
	"errors"

	"github.com/glr/glr/chart/internal/link"
	"github.com/glr/glr/internal/budget"
	"github.com/glr/glr/internal/cfg"
	"github.com/glr/glr/internal/container/hugepage"
	"github.com/glr/glr/internal/hyper/packed"
	"github.com/glr/glr/lr"
)

// A Stack parses one sentence at a time, and reuses its memory for the next.
type Stack struct {
	table     table
	automaton *lr.Automaton
	suspends  bool // the grammar is not context-free

	input    cfg.Input
	position int32
	forest   *packed.Builder
	effort   effort
	root     packed.Ref // once it is found

	frames    frameStore
	instances instanceStore
	addresses addresses
	branches  branches

	fitting []instanceID // the latest result of resumable
}

// ErrGaveUp says that a sentence has too many choices.
var ErrGaveUp = errors.New("too many choices for one pass")

// An Engine is what the stacks of one grammar share.
type Engine struct {
	links     *link.Table
	automaton *lr.Automaton
	loops     []bool
}

// NewEngine needs a cover with lookahead.
func NewEngine(links *link.Table, automaton *lr.Automaton) *Engine {
	return &Engine{links: links, automaton: automaton, loops: findLoops(links.Cover)}
}

// NewStack returns an empty stack.
func (e *Engine) NewStack() *Stack {
	s := &Stack{table: table{links: e.links, loops: e.loops}, automaton: e.automaton}
	s.suspends = !e.links.Cover.IsGrammar()
	s.instances.waiting = make([]waiting, len(e.links.Prefixes))
	s.effort = effort{stack: s}
	s.frames = frameStore{table: &s.table, effort: &s.effort}
	s.addresses = addresses{table: &s.table, frames: &s.frames, instances: &s.instances, effort: &s.effort}
	return s
}

// Parse adds all derivations of a non-empty sentence to forest, and returns their root
// for Finish, or packed.NoRef if there is none. It fails with ErrGaveUp if its choices
// take more than the allowance.
func (s *Stack) Parse(input cfg.Input, allowance Allowance, forest *packed.Builder, meter *budget.Meter,
) (packed.Ref, error) {
	s.reset(input, allowance, forest, meter)
	for s.runPlain() {
		if isPlainAgain := s.runBranches(); !isPlainAgain {
			break
		}
	}
	if s.effort.err != nil {
		return packed.NoRef, s.effort.err
	}
	return s.root, nil
}

func (s *Stack) reset(input cfg.Input, allowance Allowance, forest *packed.Builder, meter *budget.Meter) {
	s.input = input
	s.position = 0
	s.forest = forest
	s.root = packed.NoRef
	s.effort.reset(allowance, input.Len(), meter)
	s.frames.reset(s.table.start(s.automaton.Start()))
	s.instances.reset()
	s.addresses.reset(input)
	s.reserve(min(len(input), int(meter.MaxBytes()/bytesPerEntry)))
}

// bytesPerEntry is about the size of one entry in each table.
const bytesPerEntry = 128

// reserve makes room for more entries in the tables that a plain stack fills. Left to append,
// large ones would grow by quarters, each time into fresh pages.
func (s *Stack) reserve(entries int) {
	s.frames.list = hugepage.Grow(s.frames.list, entries)
	s.forest.Reserve(2 * entries) // a tag and a phrase for each token
	if in := &s.instances; s.suspends {
		in.threads = hugepage.Grow(in.threads, entries/2)
		in.instances = hugepage.Grow(in.instances, entries/2)
		in.holds = hugepage.Grow(in.holds, entries/2)
	}
}

// makeRoom doubles the large tables that have nearly outgrown what was reserved.
func (s *Stack) makeRoom() {
	in := &s.instances
	in.threads = hugepage.MakeRoom(in.threads)
	in.instances = hugepage.MakeRoom(in.instances)
	in.holds = hugepage.MakeRoom(in.holds)
	in.closed = hugepage.MakeRoom(in.closed)
	s.forest.MakeRoom()
}

func (s *Stack) bytes() int64 {
	own := s.frames.bytes() + s.instances.bytes() + s.addresses.bytes() + s.branches.keys.Bytes()
	return int64(own+s.forest.Bytes()) + s.table.overflow()
}

// Entries is the number of frames that Parse pushed.
func (s *Stack) Entries() int { return s.frames.pushed }

// accepts reports whether a frame that lies on below is the whole sentence.
func (s *Stack) accepts(state stateID, below frameID) bool {
	return below == bottomFrame && s.position == s.input.Len() && s.table.symbol(state) == s.table.links.Cover.Start
}
