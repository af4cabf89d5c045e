package job

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/pairfile"
)

// A File is the bytes in one of a job's buffers, or without one the file at the path Name. With a
// buffer, Name stands for it in errors, and hints at its format.
type File struct {
	Name   string `json:"name"`
	Buffer int    `json:"buffer"` // from 1
}

// StandardStream is the path of standard input and output.
const StandardStream = "-"

// Title returns what messages call the file.
func (f File) Title() string {
	if f == (File{Name: StandardStream}) {
		return "standard input"
	}
	return f.Name
}

// Buffer returns one of the buffers, which count from 1.
func (j *Job) Buffer(b int) ([]byte, error) {
	if b < 1 || b > len(j.Buffers) {
		return nil, fmt.Errorf("the request has no buffer %d", b)
	}
	return j.Buffers[b-1], nil
}

func (j *Job) open(f File) (io.ReadCloser, error) {
	switch {
	case f.Buffer != 0:
		data, err := j.Buffer(f.Buffer)
		return io.NopCloser(bytes.NewReader(data)), err
	case f.Name == StandardStream:
		return os.Stdin, nil
	}
	return read.Open(f.Name)
}

// Read hands a file's content to a reader that does not look at the context. It returns ctx.Err() if
// ctx ends while that waits, as it may on a pipe. What the reader has set must then be left alone.
func (j *Job) Read(ctx context.Context, f File, each func(io.Reader) error) error {
	return unlessStopped(ctx, f, func() error {
		r, err := j.open(f)
		if err != nil {
			return err
		}
		defer r.Close()
		return each(r)
	})
}

func unlessStopped(ctx context.Context, f File, each func() error) error {
	if f.Buffer != 0 {
		return each()
	}
	done := make(chan error, 1)
	go func() { done <- each() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// An Input is a graph or some tables that have been read.
type Input struct {
	Source  model.Source
	Names   *graphio.Names
	Title   string
	Elapsed time.Duration

	Readings            []read.Reading // of the graph's file, or of each table
	Avoided, Capacities []SideFile

	Format     graphio.Format // of a graph file
	HasWeights bool           // even if the objective ignores them

	job *Job

	Tables []*graphio.Table // as far as they could be read, even beside an error
	Roster *graphio.Roster
}

// A SideFile is a file of pairs to avoid, or of capacities, that has been read.
type SideFile struct {
	Title string
	pairfile.Side
}

// Understood returns how many pairs or capacities some side files have given, or nil if there are no files.
func Understood(files []SideFile) *int {
	if files == nil {
		return nil
	}
	count := 0
	for _, f := range files {
		count += f.Count
	}
	return &count
}

// Notices returns those of the input's job so far.
func (in *Input) Notices() []read.Notice { return in.job.Notices }

// Graph returns the stored graph, or nil if there is none.
func (in *Input) Graph() *graph.Graph { return bridge.Outside(in.Source.Graph) }

// Left returns the size of the left side, and whether there are two.
func (in *Input) Left() (int, bool) {
	if c := in.Source.Costs; c != nil {
		return c.Left, c.TwoSides
	}
	return in.Names.Left()
}

// Edges counts the edges. Where none is stored, those are the pairs that the sides and the columns
// to agree in allow, since counting the others would mean looking at them all.
func (in *Input) Edges() int64 {
	if c := in.Source.Costs; c != nil {
		return c.Candidates()
	}
	return int64(in.Source.Edges())
}

// Weighted reports whether pairs are written with their weights.
func (in *Input) Weighted() bool { return in.Source.Graph == nil || in.Source.Graph.Weighted() }

// A Loader fills in an input's source and names.
type Loader func(ctx context.Context, in *Input, o graphio.Options) error

// GraphFile returns the loader of a graph in a file.
func (j *Job) GraphFile(f File) Loader {
	return func(ctx context.Context, in *Input, o graphio.Options) error {
		r, err := j.open(f)
		if err != nil {
			return err
		}
		defer r.Close()
		file, err := graphio.Read(ctx, r, f.Title(), o)
		if err != nil {
			return err
		}
		j.adoptFile(in, f, file)
		return nil
	}
}

func (j *Job) adoptFile(in *Input, f File, file *graphio.File) {
	j.Notices = append(j.Notices, file.Reading.Notices...)
	in.Source, in.Names, in.Title = model.Stored(bridge.Inside(file.Graph)), file.Names, f.Title()
	in.Format, in.HasWeights, in.Readings = file.Format, file.HasWeights, []read.Reading{file.Reading}
}

// A TableLoader returns a table.
type TableLoader func(ctx context.Context, o graphio.Options) (*graphio.Table, error)

// TableFile returns the loader of a table in a file.
func (j *Job) TableFile(f File) TableLoader {
	return func(ctx context.Context, o graphio.Options) (*graphio.Table, error) {
		r, err := j.open(f)
		if err != nil {
			return nil, err
		}
		defer r.Close()
		return graphio.ReadTable(ctx, r, f.Title(), o)
	}
}

// Roster returns the loader of the rows of one table, or of two.
func (j *Job) Roster(tables ...TableLoader) Loader {
	return func(ctx context.Context, in *Input, o graphio.Options) (err error) {
		var both [2]*graphio.Table
		for i, load := range tables {
			if both[i], err = load(ctx, o); err != nil {
				return err
			}
			in.Tables = both[:i+1]
		}
		roster, err := graphio.NewRoster(ctx, both[0], both[1], j.rows)
		if err != nil {
			return err
		}
		j.adoptRoster(in, roster)
		return nil
	}
}

func (j *Job) adoptRoster(in *Input, roster *graphio.Roster) {
	in.Roster = roster
	j.Notices = append(j.Notices, in.Roster.Readings[0].Notices...)
	in.Readings = in.Roster.Readings
	in.Source, in.Names, in.HasWeights = model.Computed(bridge.InsideCosts(in.Roster.Costs)), in.Roster.Names, true
}

// Load reads the input, and the files of the conditions. With an error, the input has as much as was read.
func (j *Job) Load(ctx context.Context, load Loader) (*Input, error) {
	in, o, start := &Input{Title: "the graph", job: j}, j.read, time.Now()
	o.Progress = j.Reading
	if j.Use&Graphs != 0 {
		o.IgnoreWeights, o.Costs = j.request.Objective == model.ForSize, j.request.Objective == model.ForSizeThenCost
	}
	err := load(ctx, in, o)
	if in.Elapsed = time.Since(start); err != nil {
		return in, err
	}
	if !o.IgnoreWeights && !in.Weighted() && in.Edges() > 0 {
		j.Notice(ctx, code.NoWeight, "%s has no weights, so every edge weighs 1", in.Title)
	}
	conditions, err := j.conditions(&resolver{ctx, j, in})
	if err == nil {
		j.request.Conditions = conditions
	}
	return in, err
}

// Nothing returns an input without vertices, to be solved in place of one whose reading was stopped.
func (j *Job) Nothing() *Input {
	if j.Use&Tables != 0 {
		return &Input{Source: model.Computed(new(costs.Set)), Roster: new(graphio.Roster), job: j}
	}
	return &Input{Source: model.Stored(new(store.Graph)), job: j}
}
