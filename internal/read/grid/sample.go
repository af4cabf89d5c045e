package grid

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// How much of a table is looked at to work out its layout.
const (
	SampleRows  = 1000
	sampleCells = 200_000
	TitleRows   = 30 // the most rows above a header
)

// A Row is a row of a sample.
type Row struct {
	Cells      []string // without the empty ones at the end; nil if the row is malformed
	Width      int      // with them
	quotes     uint64   // bit i: cell i was in quotes
	Indented   bool
	Apart      bool // an empty row stands above it
	Line       int
	Start, End int // in the text
	Length     int // without the line end
}

// Cell returns cell i, which is empty if the row has none.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Filled returns how many cells are not empty.
func (r Row) Filled() (n int) {
	for _, cell := range r.Cells {
		n += input.Bit(cell != "")
	}
	return n
}

// Quoted reports whether cell i was in quotes.
func (r Row) Quoted(i int) bool { return r.quotes>>i&1 != 0 }

// A Sample is the first rows of a table, split in one dialect.
type Sample struct {
	Dialect
	Rows    []Row
	rivals  []*Sample
	Marked  []Row // rows whose first word starts with a comment mark, like #tag
	Comment Row   // the last comment above the rows, without its mark
	Whole   bool  // no rows follow
}

func splitSample(d Dialect, head []byte, line int, whole bool) *Sample {
	s := &Sample{Dialect: d}
	scanner := NewScanner(d, &input.Cursor{Data: head, Lines: line})
	var last input.Cursor // of the comments above the rows
	apart := false
	for cells := 0; scanner.More() && len(s.Rows) < SampleRows && (cells < sampleCells || len(s.Rows) < 4); {
		before := *scanner.Cursor
		comment, attached := scanner.AtComment()
		if !comment {
			r, ok := scanner.row()
			r.Apart, apart = apart, ok && len(r.Cells) == 0
			if !apart {
				s.Rows, cells = append(s.Rows, r), cells+r.Width
			}
			continue
		}
		text := bytes.TrimLeft(scanner.NextLine(), " #%/")
		if attached && len(s.Marked) < SampleRows {
			r, _ := NewScanner(d, &input.Cursor{Data: head[:scanner.Pos], Pos: before.Pos, Lines: before.Lines}).row()
			r.Apart, apart = apart, false
			s.Marked = append(s.Marked, r)
		}
		if len(s.Rows) == 0 && len(text) > 0 && !IsRule(text) {
			last = input.Cursor{Data: text, Lines: before.Lines}
		}
	}
	s.Comment, _ = NewScanner(d, &last).row()
	s.Whole = whole && !scanner.More()
	if len(s.Rows) > 1 && EveryRow(s.Rows[1:], func(r Row) bool { return r.Apart }) { // double spacing says nothing
		for i := range s.Rows {
			s.Rows[i].Apart = false
		}
	}
	return s
}

// Tail returns the last few rows of a block of text.
func (d Dialect) Tail(block []byte, lines int) []Row {
	start := len(bytes.TrimRight(block, " \t\r\n,;"))
	for ; lines > 0 && start > 0; lines-- {
		start = max(bytes.LastIndexAny(block[:start], "\r\n"), 0)
	}
	rows := splitSample(d, block[start:], 0, true).Rows
	for i := range rows {
		rows[i].Start, rows[i].End = rows[i].Start+start, rows[i].End+start
	}
	return rows
}

// Narrow keeps the rows to a window, from here on.
func (s *Sample) Narrow(w Window) {
	var kept []Row
	apart := false
	for _, r := range s.Rows {
		malformed := r.Cells == nil
		r.Cells, r.Width = through(w, r.Cells, r.Width)
		r.Apart, r.quotes = r.Apart || apart, r.quotes>>w.Skip
		if apart = len(r.Cells) == 0 && !malformed; !apart {
			kept = append(kept, r)
		}
	}
	s.Rows, s.Skip = kept, s.Skip+w.Skip
	if w.Keep > 0 {
		s.Keep, s.Cut = w.Keep, w.Cut
	}
}

// Drop removes the first n rows from the sample, and all text up to the next from the input.
func (s *Sample) Drop(in *input.Text, n int) {
	skipped := s.Rows[n-1].End
	in.Skip(skipped)
	s.Rows = s.Rows[n:]
	for i := range s.Rows {
		s.Rows[i].Start -= skipped
		s.Rows[i].End -= skipped
	}
}

// Erase removes row i from the sample, and makes blanks of it in the input.
func (s *Sample) Erase(in *input.Text, i int) {
	for at := s.Rows[i].Start; at < s.Rows[i].End; at++ {
		if !input.IsLineEnd(in.Buf[at]) {
			in.Buf[at] = ' '
		}
	}
	s.Rows = slices.Delete(s.Rows, i, i+1)
}

// row scans a row. If that fails, it skips a line.
func (s *Scanner) row() (r Row, ok bool) {
	r = Row{Line: s.Lines, Start: s.Pos, Indented: s.skipBlanks(s.Pos) > s.Pos}
	if ok = s.Scan() == nil; ok {
		r.Width, r.quotes, r.Cells = s.Width, s.Quoted, make([]string, len(s.Fields))
		for i, field := range s.Fields {
			text, _ := input.ToUTF8(field)
			r.Cells[i] = string(text)
		}
	} else {
		s.NextLine()
	}
	r.End, r.Length = s.Pos, len(bytes.TrimRight(s.Data[r.Start:s.Pos], "\r\n"))
	return r, ok
}

// UsualWidth returns the most frequent width of at least 2, and how many rows
// have it. Later rows win a tie, since titles come first, except against numbers.
func UsualWidth(rows []Row) (width, times int) {
	seen, best := map[int]int{}, Row{}
	for _, r := range rows {
		seen[r.Width]++
		if r.Width >= 2 && (seen[r.Width] > times || seen[r.Width] == times && !NumericEnds(best)) {
			best, times = r, seen[r.Width]
		}
	}
	return best.Width, times
}

// CountRows returns the number of rows for which f holds.
func CountRows(rows []Row, f func(Row) bool) (n int) {
	for _, r := range rows {
		if f(r) {
			n++
		}
	}
	return n
}

// EveryRow reports whether there are rows, and f holds for all.
func EveryRow(rows []Row, f func(Row) bool) bool {
	return len(rows) > 0 && CountRows(rows, f) == len(rows)
}

// MostRows reports whether f holds for more than half of the rows.
func MostRows(rows []Row, f func(Row) bool) bool { return 2*CountRows(rows, f) > len(rows) }

// All returns the rows and the marked rows, in the file's order.
func (s *Sample) All() []Row {
	rows := slices.Concat(s.Rows, s.Marked)
	slices.SortFunc(rows, func(a, b Row) int { return a.Start - b.Start })
	return rows
}

// evidence returns the rows by which to judge the dialect.
func (s *Sample) evidence() []Row {
	if len(s.Rows) < 2 && len(s.Marked) > len(s.Rows) {
		return s.All()
	}
	return s.Rows
}

// HasKnownHeader reports whether one of the first rows plainly heads edges.
func (s *Sample) HasKnownHeader() bool {
	return slices.ContainsFunc(s.Rows[:min(len(s.Rows), TitleRows)], func(r Row) bool {
		return words.FindEndpoints(r.Cells).Strength == words.PlainWords
	})
}

func (s *Sample) uniform() bool {
	_, times := UsualWidth(s.evidence())
	return times > 0 && times == len(s.evidence())
}

// Column returns cell i of each row.
func Column(rows []Row, i int) []string {
	cells := make([]string, len(rows))
	for j, r := range rows {
		cells[j] = r.Cell(i)
	}
	return cells
}

// CountsUp reports whether cells are 0, 1, 2, ... or 1, 2, 3, ...
func CountsUp(cells []string) bool {
	for i, cell := range cells {
		if id, ok := input.ParseID(cell); !ok || id != int64(i+input.Bit(cells[0] != "0")) {
			return false
		}
	}
	return len(cells) > 0
}

// HoldsIDs reports whether a column has nothing but integer ids.
func HoldsIDs(rows []Row, i int) bool {
	return EveryRow(rows, func(r Row) bool { _, ok := WholeNumber(r.Cell(i)); return ok })
}

// ColumnNamed returns the column of header that an option names, or -1.
func ColumnNamed(header []string, name string) int {
	if _, isNumber := input.ParseUint(name); isNumber || name == "" {
		return -1
	}
	if i := slices.Index(header, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, strings.TrimSpace(name)) })
}

// Distinct reports whether no two rows have the same cell in a column.
func Distinct(rows []Row, i int) bool {
	cells := Column(rows, i)
	slices.Sort(cells)
	return len(slices.Compact(cells)) == len(rows)
}
