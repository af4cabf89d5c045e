package call

import (
	"bytes"
	"context"
	"errors"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// interpret tells how a table in memory would be read as a graph, if it were a file. The caller
// then picks the edges from its own objects.
func (c *call) interpret(ctx context.Context) error {
	t, o := c.Tables[0], c.job.ReadOptions()
	var text bytes.Buffer
	for row := -1; len(t.Columns) > 0 && row < len(t.Columns[0].Texts); row++ {
		for i, column := range t.Columns {
			cell := column.Title
			if row >= 0 && row < len(column.Texts) {
				cell = column.Texts[row]
			}
			text.WriteString(input.Field(cell) + [...]string{"\t", "\n"}[input.Bit(i == len(t.Columns)-1)])
		}
	}
	job, err := read.Start(ctx, &text, "", read.Options{
		Format: map[bool]string{true: "matrix", false: "tsv"}[o.Format == graphio.Matrix], HeaderRow: o.HeaderRow, Encoding: "utf-8",
		Source: o.Source, Target: o.Target, Weight: o.Weight, Bipartite: o.Bipartite, IgnoreWeights: c.job.Objective() == kernmatch.Size,
	})
	if err != nil {
		return err
	}
	defer job.Stop()
	job.In.Tabbed, job.Typed = true, true
	if _, err := meaning.Graph(job); err != nil {
		if located, ok := errors.AsType[*input.Error](err); ok {
			err = located.Cause
		}
		return &graphio.ParseError{File: t.Name, Cause: err}
	}
	c.job.Notices, c.reply.Input = job.Notices, &Input{Readings: []graphio.Reading{job.Reading}}
	return nil
}
