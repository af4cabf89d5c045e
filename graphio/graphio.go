// Package graphio reads graphs from files, and writes graphs and matchings.
//
// [ReadFile] recognises the format, the compression and the text encoding from
// the content, with the file's name as a hint. Where a file can be read in more
// than one way, it says in [File.Notices] what it assumed, or stops with a
// [ParseError]. Both name options as the kernmatch command spells them:
// --header=yes stands for Options{Header: Yes}.
//
// Every graph is read as undirected. Loops and repeated edges are dropped, and
// [graph.Graph.Dropped] counts them.
package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/kernmatch/kernmatch/graph"
)

// Options say how to read a graph. The zero value works everything out from the file.
type Options struct {
	Format Format

	// IgnoreWeights makes a graph without weights. That is faster, and weights
	// that are no finite numbers do no harm.
	IgnoreWeights bool

	// Bipartite treats the two columns of a table, or the rows and the columns
	// of a matrix, as separate sets of names.
	Bipartite bool

	// Source, Target and Weight choose the columns of a table, by header name or
	// by number from 1. In GraphML, GML and DOT, Weight names an edge attribute.
	Source, Target, Weight string

	// Header says whether the first row of a table or matrix is a header.
	Header Choice

	// ZeroEdges says whether a 0 in a matrix is an edge of weight 0.
	ZeroEdges Choice

	// Threads limits the goroutines that work at once; 0 stands for all cores.
	// It has no effect on the result.
	Threads int

	// Progress, if set, is told how many bytes of the file have been read. total
	// is 0 if the size is unknown. Calls may come from any goroutine, one at a time.
	Progress func(done, total int64)
}

// A File is a graph with what its file said about it.
type File struct {
	Graph      *graph.Graph
	Names      *Names
	Format     Format
	HasWeights bool     // the file has weights, even if they were ignored
	Notices    []string // what was assumed, in sentences for the user
}

// A ParseError is a fault in a file.
type ParseError struct {
	File  string
	Line  int // from 1; 0 if the fault is in no one line
	Cause error
}

func (e *ParseError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Cause)
	}
	return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Cause)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Cause }

// errorAt returns a ParseError, whose File the exported functions fill in.
func errorAt(line int, format string, args ...any) error {
	return &ParseError{Line: line, Cause: fmt.Errorf(format, args...)}
}

// inFile makes err a ParseError in the named file.
func inFile(name string, err error) error {
	located, ok := errors.AsType[*ParseError](err)
	if !ok {
		located = &ParseError{Cause: err}
	}
	located.File = name
	return located
}

// ReadFile reads the graph in the file at path.
func ReadFile(ctx context.Context, path string, o Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(ctx, f, path, o)
}

// Read reads a graph from r. name stands for the file in errors, and its
// extension is a hint at the format.
//
// When ctx ends, Read returns ctx.Err() promptly, even if a call of r.Read is
// still blocked. On a graph of a million edges or more it runs the garbage
// collector once or twice, to keep the peak of memory low.
func Read(ctx context.Context, r io.Reader, name string, o Options) (*File, error) {
	reading, stop := context.WithCancel(ctx)
	defer stop()
	rd := &reader{ctx: reading, stop: stop, Options: o, hint: FormatOf(name)}
	file, err := rd.read(r)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, inFile(name, err)
	}
	return file, nil
}
