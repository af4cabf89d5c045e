// Package rows reads a table with a thing in each row, and keeps its cells as text.
// A table from another program may have columns of numbers, which stay numbers.
package rows

import (
	"bytes"
	"maps"
	"slices"
	"strconv"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Table is a header and rows of cells, all of one width.
type Table struct {
	Name   string   // stands for it in errors
	Header []string // nil if it has none
	Width  int
	Sep    byte // what separated the cells
	Beside int  // if not 0, the columns from here on are notes beside the table

	// What reading has found out, and was told.
	Reading      read.Reading
	Notices      []read.Notice
	Typed        bool
	DecimalComma read.Choice

	RowNames []string // if set, what the rows are called where no column names them
	Labelled bool     // they are called that in any case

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
			t.text = append(roomy(t.text, len(cells[i])), cells[i]...)
		}
		t.ends = append(roomy(t.ends, 1), len(t.text))
	}
	t.lines = append(t.lines, line)
}

// roomy doubles a slice that has no room for n more. That copies a long one less often than append does.
func roomy[T byte | int](s []T, n int) []T {
	if len(s)+n > cap(s) {
		return slices.Grow(s, len(s)+n)
	}
	return s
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

// Row returns the cells of a row.
func (t *Table) Row(row int) [][]byte {
	cells := make([][]byte, t.Width)
	for i := range cells {
		cells[i] = t.Cell(row, i)
	}
	return cells
}

// Titles returns the header, which may be nil, the number of columns, and where any notes start.
func (t *Table) Titles() (header []string, width, beside int) { return t.Header, t.Width, t.Beside }

// Joined returns the cells of a row in some columns, with spaces between.
func (t *Table) Joined(row int, columns []int) []byte {
	text := t.Cell(row, columns[0])
	for _, column := range columns[1:] {
		text = bytes.TrimSpace(slices.Concat(text, []byte(" "), t.Cell(row, column)))
	}
	return text
}

// Repeat returns the first row whose cells in some columns are empty, or those of an earlier row, and
// that one. Either is -1 if there is none.
func (t *Table) Repeat(columns ...int) (row, earlier int) {
	if len(columns) == 1 && t.ascends(columns[0]) {
		return -1, -1
	}
	seen := map[string]int32{}
	for row := range t.Len() {
		if row == 1<<10 { // a column that gets so far is likely to get to the end
			all := make(map[string]int32, t.Len())
			maps.Copy(all, seen)
			seen = all
		}
		name := t.Joined(row, columns)
		if first, ok := seen[string(name)]; ok {
			return row, int(first)
		} else if len(name) == 0 {
			return row, -1
		}
		seen[string(name)] = int32(row)
	}
	return -1, -1
}

// ascends reports whether a column has integers that rise, which spares a map.
func (t *Table) ascends(column int) bool {
	last := int64(-1)
	for row := range t.Len() {
		id, ok := input.ParseID(t.Cell(row, column))
		if !ok || id <= last {
			return false
		}
		last = id
	}
	return true
}
