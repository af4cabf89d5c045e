package call

import (
	"context"
	"errors"
	"fmt"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// A collector makes a graph of edges in memory, by the rules that hold for files.
type collector struct {
	*collect.Edges
	job      *read.Job
	in       *job.Input
	weights  numbers
	inMatrix bool
}

func (c *call) newCollector(ctx context.Context, in *job.Input, o graphio.Options, labels *Labels, n int, left *int, weights *Numbers) (into *collector, err error) {
	if o.Format != graphio.Auto || o.Header != graphio.Detect || o.HeaderRow != 0 || o.DecimalComma != graphio.Detect || o.Source+o.Target+o.Weight+o.Encoding+o.Sheet != "" {
		return nil, errors.New("the options for the format, header, columns, decimal mark, encoding and sheet are for files")
	}
	into = &collector{in: in, job: &read.Job{Context: ctx, Options: read.Options{
		IgnoreWeights: o.IgnoreWeights, Costs: o.Costs, Mutual: o.Mutual, Combine: read.Combine(o.Combine), Threads: o.Threads,
	}}}
	into.Edges = collect.New(into.job)
	if into.Names, in.Names, err = labels.table(n, left); err != nil {
		return nil, err
	}
	if weights != nil {
		into.weights, err = c.numbers(weights)
	}
	into.HasWeights, in.HasWeights = weights != nil, weights != nil
	return into, err
}

// add adds an edge whose weight, if there are any, is entry i.
func (into *collector) add(u, v int32, i int) error {
	chunk := into.Add(u, v)
	if into.job.IgnoreWeights || !into.HasWeights {
		return nil
	}
	w, err := into.weights.exact(i)
	if err != nil {
		w, err = into.Unusual([]byte(into.weights.text(i)), err, into.inMatrix)
	}
	chunk.Weights.Append(w)
	return err
}

// build makes the graph, and hands its notices to a job.
func (into *collector) build(j *job.Job) error {
	g, err := into.Build()
	if err != nil {
		return err
	}
	j.Notices, into.in.Source = append(j.Notices, into.job.Notices...), model.Stored(g)
	return nil
}

func (c *call) loadEdges(ctx context.Context, in *job.Input, o graphio.Options) error {
	e := c.Edges
	ends, err := view[int32](c, e.Ends)
	if err != nil {
		return err
	}
	into, err := c.newCollector(ctx, in, o, &e.Labels, e.Vertices, e.Left, e.Weights)
	switch {
	case err != nil:
		return err
	case o.Bipartite && e.Left == nil:
		return errors.New("bipartite edges need the size of their left side")
	case o.ZeroEdges != graphio.Detect:
		return into.job.Errorf("Options.ZeroEdges is for a matrix")
	case len(ends)%2 != 0 || into.HasWeights && into.weights.len() != len(ends)/2:
		return fmt.Errorf("%d ends and %d weights make no list of edges", len(ends), into.weights.len())
	}
	for i := range len(ends) / 2 {
		u, v := ends[2*i], ends[2*i+1]
		switch low, high := int(min(u, v)), int(max(u, v)); {
		case low < 0 || high >= e.Vertices:
			return fmt.Errorf("edge (%d, %d) has an end outside the %d vertices, which count from 0", u, v, e.Vertices)
		case e.Left != nil && (low >= *e.Left || high < *e.Left):
			return fmt.Errorf("edge (%d, %d) has both ends on one side", u, v)
		case i%collect.ChunkEdges == 0 && ctx.Err() != nil:
			return ctx.Err()
		}
		if err := into.add(u, v, i); err != nil {
			return fmt.Errorf("edge %d, counting from 0: %w", i, err)
		}
	}
	if e.Square && e.Left != nil {
		into.job.Notice(code.Kind, "read the three lists as edges; if they are the rows of a matrix, pass { matrix }, and { edges } confirms edges")
	}
	return into.build(&c.job)
}

// table returns the names of n vertices, with two sides if left is set.
func (l *Labels) table(n int, left *int) (*naming.Table, *graphio.Names, error) {
	sizes := [2]int{n, 0}
	if left != nil {
		sizes = [2]int{*left, n - *left}
	}
	if min(sizes[0], sizes[1]) < 0 || n > graph.MaxVertices {
		return nil, nil, fmt.Errorf("the number of vertices must be 0 to %d", graph.MaxVertices)
	}
	table := &naming.Table{Bipartite: left != nil}
	for side, names := range [][]string{l.Names, l.RightNames} {
		switch len(names) {
		case 0:
			table.Sides[side].N = sizes[side]
		case sizes[side]:
			table.Sides[side] = naming.Texts(names)
		default:
			return nil, nil, fmt.Errorf("there are %d names for %d vertices", len(names), sizes[side])
		}
	}
	names := new(graphio.Names)
	stored, _ := table.MarshalBinary() // it never fails
	if err := names.UnmarshalBinary(stored); err != nil {
		return nil, nil, errors.New("two vertices have the same name")
	}
	return table, names, nil
}
