package meaning

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// findSides narrows the table to its own columns.
func (t *Table) findSides() {
	if t.Sep == ' ' || len(t.Rows) < 2 || t.Rows[0].Filled() > mostColumns || !slices.ContainsFunc(t.Rows[0].Cells, isText) {
		return
	}
	if left := t.leftMargin(); left > 0 && !t.choosesByNumber() {
		t.noticeBeside(0, left)
		t.Narrow(grid.Window{Skip: left})
	}
	if len(t.Rows) < 2 {
		return
	}
	w, beside := t.rightMargin()
	if w.Keep == 0 {
		return
	}
	t.noticeBeside(beside, math.MaxInt)
	if t.Kind == read.People { // its notes stay, since the table may be written again
		t.Beside = beside
		w.Keep = max(w.Keep, length(slices.MaxFunc(t.Rows, func(a, b grid.Row) int { return length(a) - length(b) })))
		for i, r := range slices.Backward(t.Rows) {
			if i > 0 && !filledIn(r, 0, beside) {
				t.Erase(t.job.In, i)
			}
		}
	}
	t.Narrow(w)
}

func filledIn(r grid.Row, from, to int) bool {
	return slices.ContainsFunc(r.Cells[min(from, len(r.Cells)):min(to, len(r.Cells))], func(cell string) bool { return cell != "" })
}

func (t *Table) filled(column int) int {
	return grid.CountRows(t.Rows, func(r grid.Row) bool { return r.Cell(column) != "" })
}

func (t *Table) choosesByNumber() bool {
	return input.IsInteger(t.job.Source) || input.IsInteger(t.job.Target) || input.IsInteger(t.job.Weight)
}

// leftMargin returns the columns up to an empty one, before the first that most rows fill.
func (t *Table) leftMargin() (margin int) {
	for i := 0; i < len(t.Rows[0].Cells) && t.Rows[0].Cell(i) == "" && 2*t.filled(i) < len(t.Rows); i++ {
		if t.filled(i) == 0 {
			margin = i + 1
		}
	}
	return margin
}

// rightMargin returns the window that leaves out notes at the right, and where those start.
func (t *Table) rightMargin() (_ grid.Window, beside int) {
	header, body := t.Rows[0], t.Rows[1:]
	// What stands beyond an empty column belongs to the table if it has just the same rows.
	for gap := 1 + input.Bit(t.Kind != read.People); gap <= len(header.Cells); gap++ {
		if header.Cell(gap) == "" && t.filled(gap) == 0 &&
			slices.ContainsFunc(t.Rows, func(r grid.Row) bool { return filledIn(r, gap, math.MaxInt) }) &&
			slices.ContainsFunc(t.Rows, func(r grid.Row) bool { return filledIn(r, 0, gap) != filledIn(r, gap, math.MaxInt) }) {
			return grid.Window{Keep: gap + 1, Cut: true}, gap
		}
	}
	// Without one, a comma in a name must not pass for a note. It would move a text among the numbers.
	width := len(header.Cells)
	noted := slices.DeleteFunc(slices.Clone(body), func(r grid.Row) bool { return len(r.Cells) <= width })
	isNote := func(r grid.Row) bool {
		note := r.Cell(width)
		return !grid.IsNumber(note) && (t.Sep != ',' || header.Width > width || !isText(r.Cell(width-1))) &&
			(note == "" || !slices.ContainsFunc(body, func(b grid.Row) bool { return b.Cell(0) == note || b.Cell(1) == note }))
	}
	safe := t.job.In.Tabbed || header.Width > width || t.Sep != ',' && len(noted) > 0 || numeric(body, width-1)
	if !safe || 2*len(noted) > len(body) || len(noted) > 0 && !grid.EveryRow(noted, isNote) || t.job.Header == read.No || t.job.Header == read.Detect && likeHeader(header, block(body)) < 2 ||
		len(noted) == 0 && t.Whole {
		return grid.Window{}, 0
	}
	return grid.Window{Keep: width}, width
}

// noticeBeside names the first cell in some columns, if there is one.
func (t *Table) noticeBeside(from, to int) {
	if i := slices.IndexFunc(t.Rows, func(r grid.Row) bool { return filledIn(r, from, to) }); i >= 0 {
		cells := t.Rows[i].Cells[from:]
		first := cells[slices.IndexFunc(cells, func(cell string) bool { return cell != "" })]
		t.job.Notice(code.Beside, "line %d: took %.40q for a note beside the table; a column needs a header, and no empty column before it", t.Rows[i].Line, first)
	}
}
