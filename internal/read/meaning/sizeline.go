package meaning

import (
	"bytes"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A SizeLine is a first row of integers that may declare the size of the graph:
// "n", "n m", or "rows columns entries" as in a Matrix Market file without its
// banner. It may as well be an edge, so it is set aside until the rest is known.
type SizeLine struct {
	grid.Row
	Text     []byte
	Sizes    []int64
	Bounds   bool // the ids of the first rows lie within its sizes
	StandOut bool // it has another width than the rows below, or they have names
}

// takeSizeLine removes a possible size line from the sample and the input.
func (t *Table) takeSizeLine() *SizeLine {
	if t.job.Header != read.Detect || t.job.Source != "" || t.job.Target != "" || len(t.Rows) < 2 || len(t.Rows[0].Cells) > 3 {
		return nil
	}
	first, body := &SizeLine{Row: t.Rows[0]}, t.Rows[1:]
	cells := first.Cells
	if len(cells) == 1 && len(body[0].Cells) == 1 && len(body) > 1 { // n and m, each on its own line
		cells, first.End, body = slices.Concat(cells, body[0].Cells), body[0].End, body[1:]
	}
	for _, cell := range cells {
		size, ok := input.ParseID(cell)
		if !ok {
			return nil
		}
		first.Sizes = append(first.Sizes, size)
	}
	if len(cells) == 0 {
		return nil
	}
	first.Bounds = grid.EveryRow(body, func(r grid.Row) bool {
		u, okU := input.ParseID(r.Cell(0))
		v, okV := input.ParseID(r.Cell(1))
		rows, columns := first.Shape()
		return okU && okV && (u <= rows && v <= columns || len(cells) == 1)
	})
	first.StandOut = grid.EveryRow(body, func(r grid.Row) bool { return len(r.Cells) != len(first.Cells) }) ||
		grid.EveryRow(body, func(r grid.Row) bool { return !grid.IsNumber(r.Cell(0)) && !grid.IsNumber(r.Cell(1)) })
	// Without ids that it bounds, only a count of the rows can make it a size line.
	if !first.Bounds && (!first.StandOut || t.Whole && !first.Counts(int64(len(body)))) {
		return nil
	}
	first.Text = bytes.Clone(t.job.In.Buf[first.Start:first.End])
	t.Drop(t.job.In, len(t.Rows)-len(body))
	return first
}

// Shape returns the rows and columns that it declares.
func (z *SizeLine) Shape() (rows, columns int64) { return z.Sizes[0], z.Sizes[len(z.Sizes)/3] }

// Counts reports whether one of the sizes is the number of edges, and another, if
// there is one, enough vertices for them.
func (z *SizeLine) Counts(edges int64) bool {
	i := slices.Index(z.Sizes, edges)
	if i < 0 || len(z.Sizes) == 1 {
		return i >= 0
	}
	n := min(slices.Max(slices.Delete(slices.Clone(z.Sizes), i, i+1)), math.MaxInt32)
	return edges > 1 && n*(n-1)/2 >= edges
}
