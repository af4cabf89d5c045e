package meaning

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// footRows is the most rows of notes and totals below a table.
const footRows = 20

// dropFoot has the sample and the input leave out the notes below the table, and all rows of totals.
func (t *Table) dropFoot() {
	if len(t.Rows) < 2 || t.job.Header == read.No && t.Kind == read.Edges {
		return
	}
	if t.Whole {
		for end := t.footOf(t.Rows[1:]) + 1; len(t.Rows) > end; {
			t.Erase(t.job.In, end)
		}
	} else {
		t.job.In.Trims = append(t.job.In.Trims, t.trimFoot)
	}
	body, first := t.Rows[1:], true
	for i := 0; i < len(body); i++ {
		if t.isSummary(body[i], within) {
			if first {
				t.noticeSummary(body[i])
			}
			t.Erase(t.job.In, i+1)
			body, i, first = t.Rows[1:], i-1, false
		}
	}
}

// trimFoot is dropFoot for the end of a text that is longer than the sample.
func (t *Table) trimFoot(block []byte) []byte {
	rows := t.Tail(block, 2*footRows)
	if !slices.ContainsFunc(rows[max(len(rows)-footRows, 0):], func(r grid.Row) bool { return !grid.NumericEnds(r) }) {
		return block
	}
	if end := t.footOf(rows); end < len(rows) {
		return block[:rows[end].Start]
	}
	return block
}

// footOf returns where the notes and totals start among the last rows, and tells of them.
func (t *Table) footOf(rows []grid.Row) (end int) {
	end = len(rows)
	for i := len(rows) - 1; i >= max(len(rows)-footRows, 1); i-- {
		// In a block of its own, or among plain totals, less evidence will do.
		start := i
		for start > max(i-footRows, 1) && !rows[start].Apart {
			start--
		}
		apart := rows[start].Apart
		where := atFoot
		switch {
		case slices.ContainsFunc(rows[max(start, i-4):i], isTotal) && grid.EveryRow(rows[i-1:i+1], isFigure) && !isTotal(rows[i]) && t.isSummary(lastTotal(rows[:i]), atFoot),
			apart && i+1 < len(rows) && grid.EveryRow(rows[start:i+2], isFigure):
			where = belowTotal
		case rows[i].Apart || grid.EveryRow(rows[i-1:i+1], isFigure) && !isTotal(rows[i-1]) || i+1 < len(rows) && isFigure(rows[i+1]) && !isTotal(rows[i+1]):
			where = setApart
		case i+1 < len(rows) && isTotal(rows[i+1]) && words.Has(label(rows[i]), words.Sum):
			where = within // two sums in a row
		}
		if !t.isSummary(rows[i], where) && !t.isNote(rows[i], apart, i > start && t.isNote(rows[start], apart, false)) {
			break
		}
		end = i
	}
	if i := slices.IndexFunc(rows[end:], func(r grid.Row) bool { return t.isSummary(r, belowTotal) }); i >= 0 {
		t.noticeSummary(rows[end+i])
	} else if end < len(rows) {
		t.job.Notice(code.Footer, "skipped %s below the table as a note: %.40q", input.Count(len(rows)-end, "row"), strings.TrimSpace(strings.Join(rows[end].Cells, " ")))
	}
	return end
}

func lastTotal(rows []grid.Row) grid.Row {
	for !isTotal(rows[len(rows)-1]) {
		rows = rows[:len(rows)-1]
	}
	return rows[len(rows)-1]
}

// isNote reports whether a row below the table is prose or a setting. It may be in a block
// apart, which may start with a note.
func (t *Table) isNote(r grid.Row, apart, belowNote bool) bool {
	const sentence = 4 // words
	text, wide := label(r), usual(t.Rows[:min(len(t.Rows), few)], grid.Row.Filled)
	if t.Sep == ' ' || !isText(text) || namesRecur(r, t.Rows) {
		return false
	}
	spaces := strings.Count(text, " ")
	longest := 0
	for _, b := range t.Rows[:min(len(t.Rows)/2+1, few)] {
		longest = max(longest, strings.Count(label(b), " "))
	}
	marked := strings.HasSuffix(text, ":") || text[0] == '*' || r.Filled() == 1 && (strings.Contains(text, ": ") || words.Is(text, words.Note))
	prose := spaces+1 >= sentence && spaces > longest+input.Bit(wide == 1)
	switch {
	case apart && (marked || belowNote && r.Filled() <= min(wide, 2)):
		return true
	case r.Filled() >= wide && wide > 1:
		return apart && prose && !slices.ContainsFunc(r.Cells, grid.IsNumber) // a sentence with commas
	case wide == 1:
		return apart && prose
	}
	// Elsewhere a lone name is a vertex without an edge.
	return (marked || prose) && !slices.ContainsFunc(r.Cells, grid.IsNumber) || apart && r.Filled() == 1 && spaces > longest
}

// label returns the first cell of a row that is not empty.
func label(r grid.Row) string {
	return r.Cell(slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
}
