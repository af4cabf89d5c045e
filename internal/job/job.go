// Package job is the layer between package plan and every way in but Go: the command, Python,
// JavaScript and the page. It reads the files, turns options and names into a request, and results into
// a report. The ways in only follow their language's habits, and decide nothing.
//
//	options.go  the table of options; package generate derives the other languages' from it
//	values.go   the types of their values
//	job.go      a Job collects options, and checks them before anything is read
//	input.go    Load reads the input, and byname.go the conditions that name vertices
//	solve.go    Solve makes a Report, and so does Verify in verify.go
//	products.go a Report writes the files that were asked for
//	fault.go    the kinds of errors
//
// Notices and errors mention options as "Options.Header". A way in can put its own spelling in their
// place with read.WithSpelling on the context.
package job

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/proof/certfile"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A Job is one call of solve, pair or verify. Set its options, and then call Check, Load, and
// Solve or Verify, and at last Close.
type Job struct {
	Use     Use      // one of them
	Buffers [][]byte // the contents of files in memory

	// These may be nil. Reading is called from any goroutine, one call at a time.
	Reading   func(done, total int64)
	Searching func(phase model.Phase, pairs int)
	Spoken    func(names *graphio.Names) func(v int) string // how a message names a vertex; the default is in quotes

	Notices []read.Notice // what has been assumed so far

	given map[*Option]setting

	// What Check makes of the options.
	request     plan.Request
	read        graphio.Options
	rows        graphio.RosterOptions
	timeLimit   time.Duration
	products    map[Product]string // with their paths, if they have any
	certificate *File
	proof       *bufio.Reader // its content
	closeProof  func() error
}

// Set gives an option a value as a command line has it. Some options take several, one at a time.
func (j *Job) Set(o *Option, text string) error { return j.setting(o).set(text) }

// Decode gives the option of a name a value in JSON.
func (j *Job) Decode(name string, value json.RawMessage) error {
	o := Lookup(name, j.Use)
	if o == nil {
		return fmt.Errorf("the option %s does not apply to this kind of call or input", name)
	}
	if err := j.setting(o).decode(value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (j *Job) setting(o *Option) setting {
	if j.given[o] == nil {
		if j.given == nil {
			j.given = map[*Option]setting{}
		}
		j.given[o] = o.value.new()
	}
	return j.given[o]
}

// Given yields the options that ask for something, in the order of the table.
func (j *Job) Given(yield func(*Option) bool) {
	for _, o := range Options {
		if s := j.given[o]; s != nil && s.active() && !yield(o) {
			return
		}
	}
}

// Files returns the files that the options name for reading.
func (j *Job) Files() (files []File) {
	for o := range j.Given {
		files = append(files, j.given[o].files()...)
	}
	return files
}

// Check refuses options that do not go together, before any input is read.
func (j *Job) Check() (err error) {
	weighs := false
	for o := range j.Given {
		j.given[o].apply(j)
		weighs = weighs || o.Weighs
	}
	if j.request.Conditions, err = j.conditions(nil); err != nil {
		return err
	}
	if err := j.chooseObjective(weighs); err != nil {
		return err
	}
	_, j.request.Prove = j.products[Certificate]
	if j.InRounds() && j.products[Picture] != "" { // without a path it is that of the first round
		return errors.New("a picture does not go with rounds, since it shows one matching")
	}
	if _, wanted := j.products[Unmatched]; wanted && j.InRounds() {
		return errors.New("a list of the unmatched does not go with rounds; the summary says who sits out each round")
	}
	return j.request.Validate()
}

// chooseObjective settles the objective. weighs says that an option needs the weights.
func (j *Job) chooseObjective(weighs bool) error {
	r := &j.request
	if !r.ObjectiveStated && j.Use&Tables != 0 {
		r.Objective = model.ForSizeThenCost
	}
	if j.certificate != nil {
		f, err := j.open(*j.certificate)
		if err != nil {
			return err
		}
		j.proof, j.closeProof = bufio.NewReader(f), f.Close
		// Whatever is wrong with the certificate shows when it is read in full.
		if own, err := model.Objectives.Parse(string(certfile.PeekObjective(j.proof))); err == nil && !r.ObjectiveStated {
			r.Objective = own
		}
	}
	switch {
	case r.Objective == model.ForSize && weighs && !r.ObjectiveStated:
		r.Objective = model.ForSizeThenCost
	case r.Objective == model.ForSizeThenCost && j.Use&Tables != 0 && j.Has(transform.AtLeastKind) && !weighs:
		r.Objective = model.ForSize // tables are solved in the same way for both, and the target counts pairs
	case r.Objective == model.ForWeight && j.Use&Verifying != 0 && j.Has(transform.PerfectKind):
		r.Objective = model.ForSizeThenWeight // as the certificate calls it
	}
	return nil
}

// conditions returns those that the options ask for. Without a resolver, they name no vertex yet.
func (j *Job) conditions(r *resolver) (all []transform.Condition, _ error) {
	for o := range j.Given {
		c, err := j.given[o].ask(r)
		if err != nil {
			return nil, err
		}
		if c != nil {
			all = append(all, c)
		}
	}
	return all, nil
}

// Close lets go of what Check has opened.
func (j *Job) Close() {
	if j.closeProof != nil {
		_ = j.closeProof() // it was only read
	}
}

// The methods below tell what Check has made of the options.

// Objective returns the objective.
func (j *Job) Objective() kernmatch.Objective { return kernmatch.Objective(j.request.Objective) }

// Has reports whether there is a condition of a kind.
func (j *Job) Has(kind transform.Kind) bool { return j.request.Has(kind) }

// InRounds reports whether rounds are asked for, even if only one.
func (j *Job) InRounds() bool { return j.Has(transform.RoundsKind) }

// Conditions returns the conditions.
func (j *Job) Conditions() []transform.Condition { return j.request.Conditions }

// TakesComputed reports whether the algorithm and the rules can do without a stored graph.
func (j *Job) TakesComputed() bool { return j.request.SearchesByWeight() }

// ReadOptions returns how the input is read, apart from what depends on the objective.
func (j *Job) ReadOptions() graphio.Options { return j.read }

// Limit returns a context that ends at the time limit, if there is one.
func (j *Job) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if j.timeLimit > 0 {
		return context.WithTimeout(ctx, j.timeLimit)
	}
	return ctx, func() {}
}

// spell puts the way in's own names for the options that a message mentions.
func spell(ctx context.Context, message string) string {
	return (&read.Job{Context: ctx}).Spell(message)
}

// Notice tells the user of something. The format may mention options.
func (j *Job) Notice(ctx context.Context, about code.Code, format string, args ...any) {
	own := read.Job{Context: ctx}
	own.Notice(about, format, args...)
	j.Notices = append(j.Notices, own.Notices...)
}
