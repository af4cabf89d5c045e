package matrix

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// value returns the number in column j of a row, or 0 for a gap.
func (m *matrix) value(r grid.Row, j int) decimal.Number {
	w, _ := m.style.Parse([]byte(r.Cell(input.Bit(m.RowLabels) + j)))
	return w
}

// checkSums finds totals under any label, or none, in a matrix that the sample
// holds in full. Small numbers may add up by chance, so it is only sure of them
// where the label has a word like "total", or the rest of the matrix is symmetric.
func (m *matrix) checkSums(body []grid.Row) error {
	rows, columns, from := len(body), m.numColumns, input.Bit(m.RowLabels)
	cell := func(i, j int) decimal.Number { return m.value(body[i], j) }
	lastRow := endsInSums(rows, columns, cell)
	lastColumn := endsInSums(columns, rows, func(j, i int) decimal.Number { return cell(i, j) })
	if !lastRow && !lastColumn {
		return nil
	}
	kind, side := [2]string{"column", "row"}[input.Bit(lastRow)], rows-input.Bit(lastRow)
	line := body[input.Bit(lastRow)*(rows-1)].Line
	labels := [2][]string{m.columns, m.rows}[input.Bit(lastRow)]
	if len(labels) > 0 && words.Has(labels[len(labels)-1], words.Sum) ||
		side > 2 && side == columns-input.Bit(lastColumn) && meaning.Mirrored(body[:side], from) && meaning.Hollow(body[:side], from) {
		return input.ErrorAt(line, "the last %s is the sum of the others; remove the totals", kind)
	}
	m.job.Notice(code.Totals, "line %d: the last %s is the sum of the others, and was read as a vertex; if it holds totals, remove it", line, kind)
	return nil
}

// endsInSums reports whether the last of three or more rows is the sum of the
// others, and more than 0 and 1.
func endsInSums(rows, columns int, cell func(i, j int) decimal.Number) bool {
	large := false
	for j := range columns * input.Bit(rows > 2 && columns > 1) {
		var sum decimal.Number
		for i := range rows - 1 {
			sum = sum.Add(cell(i, j))
		}
		// The sums may have been made with floating point.
		if total := cell(rows-1, j).Float64(); math.Abs(sum.Float64()-total) > math.Abs(total)/1e9 {
			return false
		}
		large = large || sum.Sign() != 0 && sum.Cmp(decimal.Int(1)) != 0
	}
	return large
}
