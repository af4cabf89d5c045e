package matrix

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// finishTriangle names the vertices of a triangle, and numbers the ends of its edges.
func (m *matrix) finishTriangle(topLine int) error {
	for i, label := range m.rows {
		if !m.Half.LabelFits(m.columns, i, label) {
			return input.ErrorAt(m.rowLines[i], "the label %.40q does not continue the triangle of distances", label)
		}
	}
	if len(m.rows) < len(m.columns) {
		return input.ErrorAt(topLine, "the triangle has %s but %s; is it cut short?", input.Count(len(m.columns), "column"), input.Count(len(m.rows), "row"))
	}
	m.out.Direction = collect.Undirected
	if m.Half == meaning.Lower {
		m.out.Names = &naming.Table{Sides: [2]naming.List{naming.Texts(slices.Concat(m.columns[:1], m.rows))}}
		return m.out.Shift(1, 0)
	}
	m.out.Names = &naming.Table{Sides: [2]naming.List{naming.Texts(slices.Concat(m.rows, m.columns[len(m.columns)-1:]))}}
	return m.out.Shift(0, 1)
}
