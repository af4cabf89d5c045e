package job

import (
	"context"
	"errors"
	"io/fs"
	"syscall"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A Kind tells a way in which exception or exit code fits an error.
type Kind string

// The kinds of errors.
const (
	Usage      Kind = "usage"      // the options, or data in memory, make no sense
	BadFile    Kind = "file"       // a file or table has a fault
	System     Kind = "system"     // a path cannot be read
	Infeasible Kind = "infeasible" // no matching meets the demands
	Rejected   Kind = "rejected"   // the pairs or the certificate that were to be verified are wrong
	TimedOut   Kind = "stopped"    // time ran out, or the context ended, before there was a matching
	Internal   Kind = "internal"   // a fault of ours
)

// A Fault says why a job has no full answer.
type Fault struct {
	Kind    Kind   `json:"kind"`
	Message string `json:"message"` // the whole sentence, with file, line and cause

	File  string `json:"file,omitempty"`
	Line  int    `json:"line,omitempty"` // from 1
	Cause string `json:"cause,omitempty"`
	Errno int    `json:"errno,omitempty"`

	// Why there is no perfect matching, as in [kernmatch.NoPerfectMatchingError].
	Single   int     `json:"single,omitempty"`
	Barrier  []int   `json:"barrier,omitempty"`
	OddParts [][]int `json:"odd_parts,omitempty"`
	Short    []int   `json:"short,omitempty"`

	Most  *int `json:"most,omitempty"`  // if there are too few pairs, how many there can be
	Round int  `json:"round,omitempty"` // in which the pairs ran out, from 1
}

func (e *Fault) Error() string { return e.Message }

// FaultOf tells what kind of error one of a job is.
func FaultOf(err error) *Fault {
	if e, ok := errors.AsType[*Fault](err); ok {
		return e
	}
	out := &Fault{Kind: Usage, Message: err.Error()}
	if e, ok := errors.AsType[*graphio.ParseError](err); ok {
		out.Kind, out.File, out.Line, out.Cause = BadFile, e.File, e.Line, e.Cause.Error()
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		errno, _ := errors.AsType[syscall.Errno](e)
		return &Fault{Kind: System, Message: e.Path + ": " + e.Err.Error(), File: e.Path, Cause: e.Err.Error(), Errno: int(errno)}
	}
	if e, ok := errors.AsType[*model.Obstruction](err); ok {
		out.Kind, out.Single, out.Barrier, out.OddParts = Infeasible, e.Lacking, e.Barrier, e.OddParts
		out.Short = e.Short
	}
	if e, ok := errors.AsType[*model.TooFewPairs](err); ok {
		out.Kind, out.Most = Infeasible, &e.Most
	}
	if e, ok := errors.AsType[*model.RanOut](err); ok {
		out.Round = e.Round
	}
	if Stopped(err) {
		out.Kind, out.Message = TimedOut, "stopped before there was a result"
	}
	return out
}

// Stopped reports whether an error is the end of a context.
func Stopped(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// rejection makes err the verdict of a verification.
func rejection(err error) *Fault {
	e := FaultOf(err)
	e.Kind = Rejected
	return e
}
