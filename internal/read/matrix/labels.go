package matrix

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// columnOf returns the column with a row's label.
func (m *matrix) columnOf(label string) (j int, ok bool) {
	if j, ok = m.place[label]; !ok {
		j, ok = m.place[meaning.LooseLabel(label)]
	}
	return j, ok
}

// diagonal returns the column that has the label of row i, or else column i.
func (m *matrix) diagonal(i int) (j int, byLabel bool) {
	if m.rows != nil {
		if j, ok := m.columnOf(m.rows[i]); ok {
			return j, true
		}
	}
	return i, false
}

func labelList(labels []string, n int) naming.List {
	if labels == nil {
		return naming.List{N: n, First: 1}
	}
	return naming.Texts(labels)
}

func checkLabels(labels []string, kind string, line func(i int) int) error {
	seen := make(map[string]bool, len(labels))
	for i, label := range labels {
		if label == "" {
			return input.ErrorAt(line(i), "%s %d of the matrix has no label", kind, i+1)
		}
		if seen[label] {
			return input.ErrorAt(line(i), "two %ss of the matrix have the label %.40q", kind, label)
		}
		seen[label] = true
	}
	return nil
}

// pairRowsWithColumns returns the row that is the same vertex as each column, or
// nil if rows and columns are the sides of a bipartite graph.
func (m *matrix) pairRowsWithColumns() ([]int32, error) {
	n := len(m.rowLines)
	if m.job.Bipartite {
		return nil, nil
	}
	rowOf, shared, stranger := make([]int32, m.numColumns), 0, 0
	taken := make([]bool, m.numColumns)
	for i := range n {
		if j, byLabel := m.diagonal(i); byLabel && !taken[j] {
			rowOf[j], taken[j] = int32(i), true
			shared++
		} else {
			stranger = i
		}
	}
	switch {
	case n != m.numColumns && 2*shared > min(n, m.numColumns) && !grid.CountsUp(m.rows):
		const doubt = "the matrix has %s and %s that share labels; is it cut short, or is there a total? "
		rows, columns := input.Count(n, "row"), input.Count(m.numColumns, "column")
		if isText := func(label string) bool { return !input.IsInteger(label) }; slices.ContainsFunc(m.rows, isText) || slices.ContainsFunc(m.columns, isText) {
			return nil, m.job.ErrorAt(m.rowLines[n-1], doubt+"If rows and columns are separate sets, use Options.Bipartite", rows, columns)
		}
		m.job.Notice(code.Totals, doubt+"It was read as bipartite", rows, columns)
		return nil, nil
	case n != m.numColumns:
		return nil, nil
	case shared == n:
		return rowOf, nil
	case m.rows == nil || m.columns == nil || grid.CountsUp(m.rows) && grid.CountsUp(m.columns),
		shared == 0 && (grid.CountsUp(m.rows) || grid.CountsUp(m.columns)):
		for j := range rowOf {
			rowOf[j] = int32(j)
		}
		return rowOf, nil
	case shared == 0:
		return nil, nil
	}
	return nil, m.job.ErrorAt(m.rowLines[stranger], "no column has the label %.40q of this row; if rows and columns are separate sets, use Options.Bipartite", m.rows[stranger])
}
