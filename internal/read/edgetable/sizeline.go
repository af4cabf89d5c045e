package edgetable

import (
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// manyEdges is the least count that a first row is unlikely to hit by chance.
const manyEdges = 6

// settleSizeLine decides what z is, now that the other rows are read. If it is
// a header, the vertices that it declares become the names.
func settleSizeLine(job *read.Job, out *collect.Edges, z *meaning.SizeLine, l *layout, table *collect.IDTable) error {
	if z == nil {
		return nil
	}
	least, most := out.CodeRange()
	rows, columns := z.Shape()
	found, edges := int64(out.Len()), z.Sizes[len(z.Sizes)-1]
	base := int64(min(least, 1))
	fits := z.Bounds && table.Empty() && int64(most.U) < rows+base && int64(most.V) < columns+base
	var header, doubt bool
	switch len(z.Sizes) {
	case 1:
		header = fits
	case 2:
		// As an edge, it would be a loop, or its second id would lie beyond all others
		// and not follow on from them.
		tight := int64(max(most.U, most.V)) == rows+base-1
		beyond := edges > rows+1 || !job.Bipartite && (edges == rows || edges > rows && base == 0)
		header = fits && (z.StandOut && edges >= found || (tight || found >= manyEdges) && edges == found && beyond && edges <= rows*(rows-1)/2)
		doubt = fits && (edges == found && found > 1 || tight && edges > found && edges > 2*rows && rows > 9)
	default:
		matrix := job.Hint == "mtx" || z.StandOut
		header = fits && (matrix && (edges == found || edges > found && rows == columns) || rows == columns && edges == found && base == 1)
		doubt = fits && edges == found && found > 2
	}
	if !header && (z.StandOut || len(z.Sizes) == 1) && z.Counts(found) {
		job.Notice(code.Counts, "assumed that line %d gives the number of edges; if it is an edge, use Options.Header = No", z.Line)
		return nil
	}
	if !header {
		if doubt {
			job.Notice(code.Counts, "assumed that line %d is an edge; if it gives the size of the graph, use Options.Header = Yes", z.Line)
		}
		return restoreRow(job, out, z, l, table)
	}
	job.Notice(code.Counts, "assumed that line %d gives the size of the graph; if it is an edge, use Options.Header = No", z.Line)
	if len(z.Sizes) > 1 {
		if err := out.CheckEdgeCount(z.Line, edges, true); err != nil {
			return err
		}
	}
	if job.Bipartite && len(z.Sizes) < 3 {
		return nil
	}
	job.Bipartite = job.Bipartite || rows != columns
	return out.NumberDeclared(z.Line, rows, columns, int32(base))
}

// restoreRow parses z as the first edge.
func restoreRow(job *read.Job, out *collect.Edges, z *meaning.SizeLine, l *layout, table *collect.IDTable) error {
	c := &collect.Chunk{FirstLine: z.Line}
	err := newRowParser(job, out, l, table).parse(&input.Cursor{Data: z.Text}, c)
	if located, ok := errors.AsType[*input.Error](err); ok {
		located.Line += z.Line
	}
	c.Measure()
	out.Chunks = slices.Insert(out.Chunks, 0, c)
	return err
}
