// Package call carries jobs to and from other languages. It makes a job of a request, and a reply of
// the job's report. It decides nothing, and knows no transport: Python's is a pipe, and JavaScript's
// is WebAssembly.
//
// # Protocol
//
// A [Message] is a JSON header and some binary buffers. The header of a request is a
// [Request], and that of a reply is a [Reply]. Unknown keys are refused. Where the header
// has a [Buffer], it holds the number of a buffer, from 1. Binary numbers are little-endian.
// An exact number in a header is a decimal in a string, since JSON parsers round.
//
//	{"op": "solve", "options": {"objective": "weight"}, "want": ["weights"],
//	 "edges": {"vertices": 4, "ends": 1, "weights": {"type": "float64", "buffer": 2}}}
//
//	{"input": {"vertices": 4, "edges": 3, ...}, "objective": "weight",
//	 "rounds": [{"size": 2, "weight": "7.5", "optimal": true, "pairs": 1, "singles": 2, "weights": 3}]}
//
// A request has one input: a graph file, edges, a matrix, or one or two tables. Solving
// tables is the command's "pair". A reply speaks of vertices by number, from 0 and with the
// left side first. For a file or a table, it lists their names as well. Pairs, capacities
// and certificates that go in speak of vertices by name, as files do.
//
// A reply with an error may have rounds too: those that were made before it.
//
// Both ends are built from one commit, so the protocol has no version.
package call

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"

	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A Message is a request or a reply.
type Message struct {
	Header  []byte
	Buffers [][]byte
}

// Progress tells how far a call has come.
type Progress struct {
	Phase string `json:"phase"` // "read", "reduce", "search", "lift" or "certify"
	Pairs int    `json:"pairs"` // found so far, as far as that is known
	Done  int64  `json:"done"`  // while reading, the bytes so far
	Total int64  `json:"total"` // and all of them, or 0 if that is unknown
}

// A call is one request on its way to a reply.
type call struct {
	Request
	job   job.Job
	out   [][]byte
	reply Reply
}

// Run answers a request. Every fault is an error in the reply. It does not change
// the request's buffers, and is done with them when it returns.
//
// If ctx ends during a solve, the reply has the matching found so far. progress may be
// nil. It is called from any goroutine, one call at a time.
func Run(ctx context.Context, request Message, progress func(Progress)) Message {
	c := &call{job: job.Job{Buffers: request.Buffers}}
	defer c.job.Close()
	if progress != nil {
		c.job.Reading = func(done, total int64) { progress(Progress{Phase: "read", Done: done, Total: total}) }
		c.job.Searching = func(phase model.Phase, pairs int) { progress(Progress{Phase: phase.String(), Pairs: pairs}) }
	}
	if err := c.run(ctx, request.Header); err != nil {
		c.reply.Error = job.FaultOf(err)
	}
	c.reply.Notices = c.job.Notices
	header, err := json.Marshal(&c.reply)
	if err != nil {
		header, _ = json.Marshal(&Reply{Error: &job.Fault{Kind: job.Internal, Message: err.Error()}}) // strings never fail
	}
	return Message{header, c.out}
}

func (c *call) run(ctx context.Context, header []byte) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = &job.Fault{Kind: job.Internal, Message: fmt.Sprintf("a fault in kernmatch: %v\n%s", fault, debug.Stack())}
		}
	}()
	if err := c.decode(header); err != nil {
		return err
	}
	if c.Op == "interpret" {
		return c.interpret(ctx)
	}
	if c.Op == "matrices" {
		return c.solveMatrices(ctx)
	}
	ctx, cancel := c.job.Limit(ctx)
	defer cancel()
	in, err := c.job.Load(ctx, c.loader())
	if c.describe(in); err != nil || c.Op == "read" || c.Op == "inspect" {
		return err
	}
	var report *job.Report
	if c.Op == "verify" {
		report, err = c.job.Verify(ctx, in, *c.Pairs)
	} else {
		report, err = c.job.Solve(ctx, in)
	}
	switch {
	case report == nil:
		return err
	case len(report.Rounds) == 0:
		return cmp.Or(err, report.Stop)
	}
	return errors.Join(err, c.answer(report))
}

// decode reads a request, and gives the job its options.
func (c *call) decode(header []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(header))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&c.Request); err != nil {
		return err
	}
	if c.Op == "matrices" {
		return nil
	}
	inputs := 0
	for _, given := range []bool{c.File != nil, c.Edges != nil, c.Matrix != nil, len(c.Tables) > 0} {
		if given {
			inputs++
		}
	}
	op, known := map[string]job.Use{"solve": job.Solving, "read": job.Solving, "inspect": job.Solving, "interpret": job.SolveGraph, "verify": job.Verifying}[c.Op]
	switch {
	case !known:
		return fmt.Errorf("unknown op %q: use solve, verify, read, inspect or interpret", c.Op)
	case inputs != 1 || len(c.Tables) > 2:
		return errors.New("a request takes a file, edges, a matrix, or one or two tables")
	case op == job.Verifying && c.Pairs == nil:
		return errors.New("there are no pairs to verify")
	case c.Op == "interpret" && len(c.Tables) != 1:
		return errors.New("there is no one table to interpret")
	case len(c.Tables) > 0 && c.Op != "interpret":
		c.job.Use = op & job.Tables
	default:
		c.job.Use = op & job.Graphs
	}
	for _, name := range slices.Sorted(maps.Keys(c.Options)) {
		if err := c.job.Decode(name, c.Options[name]); err != nil {
			return err
		}
	}
	return c.job.Check()
}

func (c *call) loader() job.Loader {
	switch {
	case c.File != nil && c.Op == "inspect":
		return c.job.Inspect(*c.File)
	case c.File != nil:
		return c.job.GraphFile(*c.File)
	case c.Edges != nil:
		return c.loadEdges
	case c.Matrix != nil:
		return c.loadMatrix
	}
	var tables []job.TableLoader
	for _, t := range c.Tables {
		tables = append(tables, c.tableLoader(t))
	}
	return c.job.Roster(tables...)
}

func (c *call) wants(part string) bool { return slices.Contains(c.Want, part) }
