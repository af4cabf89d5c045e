// Package edgetable reads a table with an edge in each row, as it has been interpreted.
package edgetable

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// A layout is an interpretation, with what a format adds to it.
type layout struct {
	*meaning.Table
	meaning.EdgeLayout
	optionalWeight bool // an edge without one weighs 1
	anyWidth       bool // the columns after the endpoints are optional
}

// Read reads the rest of a table. head is the first text of its file.
func Read(job *read.Job, out *collect.Edges, t *meaning.Table, head []byte) error {
	promised, promisedAt := snapEdges(head)
	if input.HasPrefix(head, "# Directed graph") { // as SNAP writes
		out.Direction = collect.Directed
	}
	l := &layout{Table: t, EdgeLayout: t.Edges}
	table := collect.NewIDTable()
	if err := parseRows(job, out, l, table); err != nil {
		return err
	}
	if err := settleSizeLine(job, out, l.Sizes, l, table); err != nil {
		return err
	}
	if found := int64(out.Len()); found < promised && 2*found != promised {
		job.Notice(code.Counts, "the comment in line %d counts %d edges, but the file has only %d; is it cut short?", promisedAt, promised, found)
	}
	if out.Names == nil {
		if err := out.Renumber(table); err != nil {
			return err
		}
	}
	out.NoticeOddities()
	out.NoticeLookAlikes()
	return nil
}

// parseRows parses the rest of the input into chunks of codes.
func parseRows(job *read.Job, out *collect.Edges, l *layout, table *collect.IDTable) error {
	err := out.ParseBlocks(true, func() collect.BlockParser { return newRowParser(job, out, l, table).parse })
	out.HasWeights = l.Weight >= 0 && l.WeightKey == "" && !l.optionalWeight || l.Keyed || out.HasWeights ||
		slices.ContainsFunc(out.Chunks, func(c *collect.Chunk) bool { return c.Weights.Len() > 0 })
	return err
}

// snapEdges returns the number of edges in a comment like SNAP's "# Nodes: 5 Edges: 8", and its line.
func snapEdges(head []byte) (edges int64, line int) {
	for text := (input.Cursor{Data: head}); input.HasPrefix(head[text.Pos:], "#"); {
		if w := strings.Fields(string(text.NextLine())); len(w) == 5 && w[1] == "Nodes:" && w[3] == "Edges:" {
			edges, _ = input.ParseUint(w[4])
			return edges, text.Lines
		}
	}
	return 0, 0
}

// ReadPositional reads rows of two numbers, perhaps a weight, and any more fields,
// unless options or a header say otherwise. It leaves the endpoints as codes.
func ReadPositional(job *read.Job, out *collect.Edges, table *collect.IDTable) error {
	t, plain, err := meaning.Positional(job)
	if err != nil {
		return err
	}
	l := &layout{Table: t, EdgeLayout: t.Edges, optionalWeight: plain, anyWidth: true}
	if plain {
		weighted := grid.CountRows(t.Rows, func(r grid.Row) bool { return len(r.Cells) > 2 })
		if out.HasWeights = weighted > 0; out.HasWeights && weighted < len(t.Rows) && !job.IgnoreWeights {
			job.Notice(code.NoWeight, "assumed a weight of 1 for the edges without one")
		}
	}
	l.Width = max(l.Width, 2)
	return parseRows(job, out, l, table)
}
