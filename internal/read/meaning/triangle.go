package meaning

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Half says which triangle a table holds that leaves the diagonal out. The
// lower one is R's dist: its columns lack the last vertex, and its rows the first.
//
//	   a  b
//	b  1
//	c  2  3
type Half int

// The halves.
const (
	Neither Half = iota
	Lower
	Upper
)

// findTriangle looks for row labels that are the column labels moved by one, with
// nothing in the other half.
func (t *Table) findTriangle() (_ Half, corner bool) {
	if len(t.Rows) < 2 {
		return Neither, false
	}
	top, body := t.Rows[0], t.Rows[1:]
	for _, corner := range []bool{false, true} {
		columns := top.Cells[min(input.Bit(corner), len(top.Cells)):]
		switch k := len(columns); {
		case corner && grid.IsNumber(top.Cell(0)), slices.Contains(columns, ""),
			len(body) > k || t.Whole && len(body) < k-input.Bit(k > 3),
			k == 1 && (top.Cell(0) != "" || top.Width != 2),
			k == 2 && !top.Indented && !top.Quoted(0) && top.Cell(0) != "" && grid.HoldsIDs(body, 1): // these could be edges
			continue
		}
		for _, h := range []Half{Lower, Upper} {
			if h.describes(columns, body) {
				return h, corner
			}
		}
	}
	return Neither, false
}

func (h Half) describes(columns []string, body []grid.Row) bool {
	for i, r := range body {
		if !h.LabelFits(columns, i, r.Cell(0)) || h == Lower && r.Width < i+2 || h == Upper && r.Width <= len(columns) {
			return false
		}
		for j := range len(r.Cells) - 1 {
			if cell := r.Cell(j + 1); !IsValue(cell) || !h.Holds(i, j) && !IsFiller(cell) {
				return false
			}
		}
	}
	// Otherwise it is a square whose labels count from 0 one way and from 1 the other.
	return !Hollow(body, 1)
}

// Holds reports whether the cell in row i and column j is a part of the triangle.
func (h Half) Holds(i, j int) bool { return h == Neither || i == j || (j < i) == (h == Lower) }

// IsFiller reports whether a cell may stand in the other half.
func IsFiller(cell string) bool {
	return grid.IsMissing(cell) || grid.IsZero(cell) || strings.EqualFold(cell, "nan")
}

// LabelFits reports whether row i has the label of its column, or a new one if it has no column.
func (h Half) LabelFits(columns []string, i int, label string) bool {
	j := i + 1
	if h == Upper {
		j = i - 1
	}
	if j >= 0 && j < len(columns) {
		return LooseLabel(label) == LooseLabel(columns[j])
	}
	return i < len(columns) && label != "" && !slices.Contains(columns, label)
}
