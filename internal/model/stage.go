package model

import (
	"context"
	"errors"
	"time"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// A Stage solves a problem with the help of the stages after it, which it may ask any number of
// times. It hands on a problem that it has nothing to do with.
//
// If the context ends, it returns that error, and valid pairs as far as it has found any.
type Stage func(p Problem, next Next) (Solution, error)

// Next is the rest of a solve.
type Next struct {
	*Run
	Stages []Stage
}

// Solve hands a problem to the next stage.
func (n Next) Solve(p Problem) (Solution, error) {
	if len(n.Stages) == 0 {
		return n.Engine.Solve(p, n)
	}
	return n.Stages[0](p, Next{n.Run, n.Stages[1:]})
}

// An Engine takes what the last stage hands on, and asks nobody else.
type Engine interface {
	Solve(p Problem, next Next) (Solution, error)
}

// A Run is what the stages of one solve share.
type Run struct {
	Engine   Engine
	Context  context.Context
	Threads  int                          // the most goroutines to use, or 0 for all cores
	Progress func(phase Phase, pairs int) // may be nil
	Secured  int                          // the pairs that lie outside the graph that is being searched

	spent   Times
	running Phase
	since   time.Time
}

// A Phase is a part of a solve that is timed and reported on its own.
type Phase int

// The phases.
const (
	idle Phase = iota
	Reducing
	Searching
	Lifting
	Certifying
)

// Times has the wall time of each phase.
type Times [Certifying + 1]time.Duration

func (p Phase) String() string {
	return [...]string{Reducing: "reduce", Searching: "search", Lifting: "lift", Certifying: "certify"}[p]
}

// Enter starts a phase. The pairs so far are those of mate, and the secured ones.
func (r *Run) Enter(p Phase, mate []int32) {
	if p == r.running {
		return
	}
	r.switchTo(p)
	if r.Progress != nil {
		r.Progress(p, csr.Pairs(mate)+r.Secured)
	}
}

// Finish ends the last phase, and returns the times.
func (r *Run) Finish() Times {
	r.switchTo(idle)
	return r.spent
}

func (r *Run) switchTo(p Phase) {
	now := time.Now()
	if r.running != idle {
		r.spent[r.running] += now.Sub(r.since)
	}
	r.running, r.since = p, now
}

// SearchProgress returns the callback for a search, or nil if nobody listens.
func (r *Run) SearchProgress() func(pairs int) {
	if r.Progress == nil {
		return nil
	}
	return func(pairs int) { r.Progress(Searching, r.Secured+pairs) }
}

// Stopped reports whether an error is the end of the run's context.
func (r *Run) Stopped(err error) bool { return err != nil && errors.Is(err, r.Context.Err()) }
