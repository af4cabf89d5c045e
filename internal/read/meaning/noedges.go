package meaning

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// This file finds the rows that are shaped like edges, but are none.

// dropEndMarker has the input leave out a last row such as END, "-1 -1", or "0 0 0"
// where ids count from 1. It reports whether ids are never negative, which makes
// a row of -1 a marker wherever it stands.
func (t *Table) dropEndMarker() (unsigned bool) {
	if t.job.Header == read.No || len(t.Rows) < 2 {
		return false
	}
	unsigned, positive := true, !t.job.Bipartite
	for _, r := range t.Rows[input.Bit(len(t.Rows) > 2) : len(t.Rows)-1] { // the first may be a header
		u, okU := input.ParseID(r.Cell(0))
		v, okV := input.ParseID(r.Cell(1))
		marker := r.Cell(0) == "-1" && r.Cell(1) == "-1"
		unsigned, positive = unsigned && (marker || !strings.HasPrefix(r.Cell(0), "-") && !strings.HasPrefix(r.Cell(1), "-")), positive && okU && okV && min(u, v) > 0
	}
	unsigned = unsigned && !strings.HasPrefix(t.Rows[0].Cell(0), "-") && !strings.HasPrefix(t.Rows[0].Cell(1), "-")
	positive = positive && input.IsInteger(t.Rows[0].Cell(0)) && t.Rows[0].Cell(0) != "0" && t.Rows[0].Cell(1) != "0"
	isMarker := func(cells []string) bool {
		switch first := (grid.Row{Cells: cells}).Cell(0); {
		case strings.EqualFold(first, "end") || strings.EqualFold(first, "eof"):
			return len(cells) == 1 || cells[1] == first && !t.job.Bipartite
		case strings.HasPrefix(first, "-") && input.IsInteger(first):
			return unsigned && (len(cells) == 1 || cells[1] == first && (first == "-1" || !t.job.Bipartite))
		}
		return positive && len(cells) > 0 && !slices.ContainsFunc(cells, func(c string) bool { return c != "0" })
	}
	if t.Whole && isMarker(t.Rows[len(t.Rows)-1].Cells) {
		t.Rows = t.Rows[:len(t.Rows)-1]
	}
	t.job.In.Trims = append(t.job.In.Trims, func(block []byte) []byte {
		text := bytes.TrimRight(block, " \t\r\n")
		start := bytes.LastIndexAny(text, "\r\n") + 1
		if !isMarker(strings.FieldsFunc(string(text[start:]), func(r rune) bool { return r == rune(t.Sep) || r == ' ' || r == '\t' })) {
			return block
		}
		t.job.Notice(code.Footer, "skipped the last line, %.40q, as an end marker; if it is an edge, use Options.Header = No", text[start:])
		return block[:start]
	})
	return unsigned
}

var (
	countWord = input.Pattern(`^(?i)(n|m|(n|num|number)?_?(nodes|vertices|edges)|(grand )?total|count)[:=]?$`)
	rowCount  = input.Pattern(`^\(\d+ rows?\)$`) // as psql ends a table
)

// refuseCounts looks for a row like "nodes 4" or "Total,2" above or below the edges,
// and for the dots that pandas prints in place of the middle rows.
func (t *Table) refuseCounts() error {
	if t.job.Header == read.No {
		return nil
	}
	isCount := func(r grid.Row) bool {
		return len(r.Cells) == 2 && !input.IsInteger(r.Cells[0]) &&
			(input.IsInteger(r.Cells[1]) && countWord().MatchString(r.Cells[0]) || strings.HasPrefix(r.Cells[0], "(") && rowCount().MatchString(strings.Join(r.Cells, " ")))
	}
	for i, r := range t.Rows {
		if len(r.Cells) > 2 && r.Cells[1] == "..." && r.Cells[2] == "..." {
			return input.ErrorAt(r.Line, "the table was printed with rows left out; save it with to_csv")
		}
		if i > 0 && (i < len(t.Rows)-1 || !t.Whole) || !isCount(r) {
			continue
		}
		// An edge from a vertex of that name would be like the others: a word and a number.
		others := slices.DeleteFunc(slices.Clone(t.Rows), isCount)
		if grid.EveryRow(others, func(b grid.Row) bool {
			return !slices.Contains(b.Cells, r.Cells[0]) && (grid.IsNumber(b.Cell(0)) || !grid.IsNumber(b.Cell(1)))
		}) && (len(r.Cells[0]) > 1 || grid.EveryRow(others, grid.NumericEnds)) {
			return t.job.ErrorAt(r.Line, "%.40q looks like a count; remove the line, or if it is an edge, use Options.Header = No", strings.Join(r.Cells, " "))
		}
	}
	return nil
}

// noticeSecondTable speaks up if the headers of the endpoints come again further right.
func (t *Table) noticeSecondTable() {
	last := max(t.Edges.Source, t.Edges.Target)
	if t.job.Source != "" || t.job.Target != "" || last >= len(t.Header.Cells) {
		return
	}
	rest := t.Header.Cells[last+1:]
	if u, v := grid.ColumnNamed(rest, t.Header.Cells[t.Edges.Source]), grid.ColumnNamed(rest, t.Header.Cells[t.Edges.Target]); u >= 0 && v >= 0 {
		t.job.Notice(code.Beside, "columns %s and %s were not read; if they are a second table of edges, put it below the first", t.Label(last+1+u), t.Label(last+1+v))
	}
}

// refuseTwoTables looks for a list of the vertices above or below the edges.
func (t *Table) refuseTwoTables() error {
	rows := t.Rows
	if t.job.ChoosesColumns() || t.job.Header == read.No || len(rows) < 3 {
		return nil
	}
	const message = "lines %d to %d look like a list of vertices, not of edges; remove them, or if they are edges, choose the columns with Options.Source and Options.Target"
	for i := 2; i < len(rows) && t.Width == 2; i++ { // with ids that are words, only an empty line tells the two parts apart
		if rows[i].Line > rows[i-1].Line+1 {
			if !grid.NumericEnds(rows[i]) && labelsAll(rows[:i], rows[i:]) {
				return t.job.ErrorAt(rows[0].Line, message, rows[0].Line, rows[i-1].Line)
			}
			break
		}
	}
	from := input.Bit(grid.NumericEnds(rows[0]) && !grid.NumericEnds(rows[1])) // a size line
	if at := slices.IndexFunc(rows[from:], func(r grid.Row) bool { return grid.NumericEnds(r) != grid.NumericEnds(rows[from]) }); at > 0 {
		names, edges := rows[from:from+at], rows[from+at:]
		if grid.NumericEnds(names[0]) {
			names, edges = edges, names
		}
		if namesAll(names, edges) {
			return t.job.ErrorAt(names[0].Line, message, names[0].Line, names[len(names)-1].Line)
		}
	}
	if t.Edges.NumericIDs && grid.EveryRow(rows, grid.NumericEnds) {
		return nil
	}
	for i, r := range rows[1:] {
		if strings.EqualFold(r.Cell(0), "source") && strings.EqualFold(r.Cell(1), "target") || strings.EqualFold(r.Cell(0), "from") && strings.EqualFold(r.Cell(1), "to") {
			isEnd := func(b grid.Row) bool {
				return b.Line != r.Line && (slices.Contains(b.Cells, r.Cell(0)) || slices.Contains(b.Cells, r.Cell(1)))
			}
			if i+2 < len(rows) && words.FindEndpoints(t.Header.Cells).Strength != words.PlainWords && !slices.ContainsFunc(rows, isEnd) {
				return t.job.ErrorAt(rows[0].Line, message, rows[0].Line, rows[i].Line)
			}
		}
	}
	return nil
}

// namesAll reports whether each row of names gives a vertex a name of its own, and
// the edges join only such vertices, by id or by place.
func namesAll(names, edges []grid.Row) bool {
	ids, labels := map[string]bool{}, map[string]bool{}
	for _, r := range names {
		if grid.IsNumber(r.Cell(1)) {
			return false
		}
		ids[r.Cell(0)], labels[strings.Join(r.Cells[input.Bit(grid.IsNumber(r.Cell(0))):], " ")] = true, true
	}
	byPlace := grid.CountsUp(grid.Column(names, 0)) || !slices.ContainsFunc(names, func(r grid.Row) bool { return len(r.Cells) == 0 || grid.IsNumber(r.Cell(0)) })
	named := func(cell string) bool {
		place, ok := input.ParseID(cell)
		return ids[cell] || byPlace && ok && place <= int64(len(names))
	}
	return len(names) > 1 && len(labels) == len(names) && grid.EveryRow(edges, func(r grid.Row) bool { return grid.NumericEnds(r) && named(r.Cell(0)) && named(r.Cell(1)) })
}

// labelsAll reports whether the first two columns of names have no text twice, and
// the edges join only the texts of the first.
func labelsAll(names, edges []grid.Row) bool {
	columnOf := map[string]int{}
	for _, r := range names {
		columnOf[r.Cell(0)], columnOf[r.Cell(1)] = 1, 2
	}
	return len(columnOf) == 2*len(names) && grid.EveryRow(edges, func(r grid.Row) bool { return columnOf[r.Cell(0)] == 1 && columnOf[r.Cell(1)] == 1 })
}

// listsLabels reports whether rows count up, each with a text beside its number.
func listsLabels(rows []grid.Row) bool {
	return len(rows) > 1 && grid.CountsUp(grid.Column(rows, 0)) &&
		!slices.ContainsFunc(rows, func(r grid.Row) bool { return grid.IsNumber(r.Cell(1)) })
}
