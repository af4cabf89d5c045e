// Package rows reads a table with a thing in each row, and keeps its cells as text.
// A table from another program may have columns of numbers, which stay numbers.
package rows

import (
	"strconv"

	"github.com/kernmatch/kernmatch/internal/read/grid"
)

// A Table is a header and rows of cells, all of one width.
type Table struct {
	Name    string   // stands for it in errors
	Header  []string // nil if it has none
	Width   int
	Sep     byte // what separated the cells
	Notices []string

	Numbers []Numbers // if not nil, one for each column; its cells in the text are then empty

	text  []byte
	ends  []int // of each cell, row by row
	lines []int // of each row
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.lines) }

// Line returns where a row was in its file.
func (t *Table) Line(row int) int { return t.lines[row] }

// Cell returns a cell, which the caller must not change.
func (t *Table) Cell(row, column int) []byte {
	if t.Numbers != nil && t.Numbers[column].Len() > 0 {
		return t.Numbers[column].Text(row)
	}
	i := row*t.Width + column
	if i == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[i-1]:t.ends[i]]
}

// Number returns a cell, if it has come as a number. NaN is a missing one.
func (t *Table) Number(row, column int) (float64, bool) {
	switch {
	case t.Numbers == nil || t.Numbers[column].Len() == 0:
		return 0, false
	case t.Numbers[column].Ints != nil:
		return float64(t.Numbers[column].Ints[row]), true
	}
	return t.Numbers[column].Floats[row], true
}

// Add adds a row of at most Width cells. Those that it lacks are empty.
func Add[Text string | []byte](t *Table, line int, cells []Text) {
	for i := range t.Width {
		if i < len(cells) {
			t.text = append(t.text, cells[i]...)
		}
		t.ends = append(t.ends, len(t.text))
	}
	t.lines = append(t.lines, line)
}

// Title returns the header of a column, or else its number from 1.
func (t *Table) Title(column int) string {
	if t.Header == nil || t.Header[column] == "" {
		return strconv.Itoa(column + 1)
	}
	return t.Header[column]
}

// Sample returns some cells of a column, from all over the table.
func (t *Table) Sample(column int) []string {
	const most = 256
	cells := make([]string, min(t.Len(), most))
	for i := range cells {
		cells[i] = string(t.Cell(i*t.Len()/len(cells), column))
	}
	return cells
}

// Numeric reports whether cells are meant as numbers: at least half of those with a
// value are. A slip of the hand must not turn a column into text.
func Numeric(cells []string) bool {
	numbers, texts := 0, 0
	for _, cell := range cells {
		switch {
		case grid.IsMissing(cell):
		case grid.IsNumber(cell):
			numbers++
		default:
			texts++
		}
	}
	return numbers > 0 && numbers >= texts
}
