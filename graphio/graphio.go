// Package graphio reads graphs from files, and writes graphs and matchings.
//
// [ReadFile] recognises the format, the compression and the text encoding from
// the content, with the file's name as a hint. Where a file can be read in more
// than one way, it says in [File.Notices] what it assumed, or stops with a
// [ParseError]. Both name the fields of [Options] that would change the reading.
//
// Every graph is read as undirected. Loops and repeated edges are dropped, and
// [graph.Graph.Dropped] counts them. Options.Mutual and Options.Combine say what
// the two directions of an edge mean.
package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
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
	// by number from 1. In GraphML, GML, DOT and JSON, Weight names an edge
	// attribute.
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

	// Costs says that a low weight is a good one. Then a weight of Inf forbids a
	// pair, where otherwise -Inf does, and the [Worst] weight is the highest. The
	// other infinity is an error.
	Costs bool

	// Mutual keeps an edge only if it is listed in both directions. An edge that
	// its format declares to be undirected counts as both.
	Mutual bool

	// Combine gives the weight of an edge that is listed more than once, in
	// either direction.
	Combine Combine

	// Encoding is the usual name of the text's encoding, such as "windows-1251"
	// or "shift_jis". A byte-order mark in the file overrules it.
	Encoding string

	// Sheet chooses a sheet of an Excel workbook, by name or by number from 1.
	// The default is the first that is not hidden. A file's name may also end in
	// one, as in "book.xlsx#Sheet".
	Sheet string

	// HeaderRow, if not 0, is the line of a table's header. All above it is skipped.
	HeaderRow int

	// DecimalComma says whether 1,234 is a fraction and 1.234 a whole number, or the reverse.
	DecimalComma Choice
}

// A File is a graph with what its file said about it.
type File struct {
	Graph      *graph.Graph
	Names      *Names
	Format     Format
	HasWeights bool     // the file has weights, even if they were ignored
	Notices    []string // what was assumed, in sentences for the user
	Reading    Reading  // the same with their codes, and how a table was interpreted
}

// A ParseError is a fault in a file.
type ParseError struct {
	File  string
	Line  int // from 1; 0 if the fault is in no one line
	Cause error
}

func (e *ParseError) Error() string {
	switch {
	case e == nil:
		return "<nil>"
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Cause)
	}
	return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Cause)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error {
	if e == nil {
		return nil
	}
	return e.Cause
}

// inFile makes err a ParseError in the named file.
func inFile(name string, err error) error {
	if located, ok := errors.AsType[*input.Error](err); ok {
		return &ParseError{File: name, Line: located.Line, Cause: located.Cause}
	}
	return &ParseError{File: name, Cause: err}
}

var errNilReader = errors.New("the reader is nil")

// ReadFile reads the graph in the file at path.
func ReadFile(ctx context.Context, path string, o Options) (*File, error) {
	f, err := read.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(ctx, f, path, o)
}

// Read reads a graph from r. name stands for the file in errors, and its
// extension is a hint at the format.
//
// Time and memory are linear in the text. When ctx ends, Read returns ctx.Err()
// promptly, even if a call of r.Read is still blocked.
func Read(ctx context.Context, r io.Reader, name string, o Options) (*File, error) {
	return withJob(ctx, r, name, o, readGraph)
}

// withJob reads a file in some way, and gives an error the file's name.
func withJob[T File | Table | Inspection](ctx context.Context, r io.Reader, name string, o Options, readIt func(*read.Job) (*T, error)) (result *T, _ error) {
	if ctx == nil {
		ctx = context.Background()
	}
	job, err := start(ctx, r, name, o)
	if err == nil {
		defer job.Stop()
		result, err = readIt(job)
		err = job.Explain(err)
	}
	switch _, located := errors.AsType[*ParseError](err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case located:
		return nil, err
	case err != nil:
		return nil, inFile(name, err)
	}
	return result, nil
}

// start begins to read a file. Unless it fails, the caller must stop the job.
func start(ctx context.Context, r io.Reader, name string, o Options) (*read.Job, error) {
	switch {
	case r == nil:
		return nil, errNilReader
	case !o.Format.valid():
		return nil, fmt.Errorf("unknown format %d in Options.Format", int(o.Format))
	case !o.Combine.valid():
		return nil, fmt.Errorf("unknown value %d in Options.Combine", int(o.Combine))
	}
	job, err := read.Start(ctx, r, name, o.internal())
	if err == nil {
		job.Hint, job.Extension = formats[FormatOf(name)].Name, extension(name)
	}
	return job, err
}

func readGraph(job *read.Job) (*File, error) {
	edges, err := format.Read(job, formats[:])
	if err != nil {
		return nil, err
	}
	g, err := edges.Build()
	if err != nil {
		return nil, err
	}
	job.Reading.Kind, job.Reading.Notices = cmp.Or(job.Reading.Kind, read.Edges), job.Notices
	return &File{
		Graph: bridge.Outside(g), Names: namesOf(edges.Names),
		Format: formatOfWord(job.Format), HasWeights: edges.HasWeights, Notices: read.Texts(job.Notices), Reading: job.Reading,
	}, nil
}

func (o *Options) internal() read.Options {
	return read.Options{
		Format: formats[o.Format].Name, IgnoreWeights: o.IgnoreWeights, Bipartite: o.Bipartite,
		Source: o.Source, Target: o.Target, Weight: o.Weight,
		Header: read.Choice(o.Header), ZeroEdges: read.Choice(o.ZeroEdges),
		Costs: o.Costs, Mutual: o.Mutual, Combine: read.Combine(o.Combine), Encoding: o.Encoding, Sheet: o.Sheet,
		HeaderRow: o.HeaderRow, DecimalComma: read.Choice(o.DecimalComma), Threads: o.Threads, Progress: o.Progress,
	}
}
