package matrix

import (
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// zerosAreEdges decides what a 0 means, from the rows below the header.
func (m *matrix) zerosAreEdges(rows []grid.Row) (edges, sure bool) {
	from := input.Bit(m.RowLabels)
	var c meaning.Census
	for i, r := range rows {
		if j, ok := m.columnOf(r.Cell(0)); ok && m.RowLabels {
			i = j
		}
		for j := range min(r.Width-from, m.numColumns) {
			switch cell := r.Cell(from + j); {
			case i == j && (!m.job.Bipartite || grid.IsNumber(cell) && !isNotFinite(cell)):
			case grid.IsMissing(cell), m.Crosses && meaning.IsMark(cell):
				return true, true
			case isNotFinite(cell):
				return true, false
			default:
				value, whole := grid.WholeNumber(cell)
				zero := input.Bit(grid.IsZero(cell))
				c.Cells, c.Zeros, c.Ones = c.Cells+1, c.Zeros+zero, c.Ones+input.Bit(whole && value == 1)
				if j < i {
					c.Below, c.ZerosBelow = c.Below+1, c.ZerosBelow+zero
				}
			}
		}
	}
	return c.ZerosAreEdges(m.job.Costs), false
}

func isNotFinite(cell string) bool {
	return cell != "" && !input.IsDigit(cell[len(cell)-1]) && (input.Infinity([]byte(cell)) != 0 || strings.EqualFold(cell, "nan"))
}
