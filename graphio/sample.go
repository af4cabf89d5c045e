package graphio

import (
	"bytes"
	"slices"
)

// How much of a table is looked at to work out its layout.
const (
	sampleRows  = 1000
	sampleCells = 200_000
	titleRows   = 20 // the most rows above a header
)

// A row is a row of a sample.
type row struct {
	cells      []string // without the empty ones at the end; nil if the row is malformed
	width      int      // with them
	quotes     uint64   // bit i: cell i was in quotes
	indented   bool
	line       int
	start, end int // in the text
}

func (r row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r row) quoted(i int) bool { return r.quotes>>i&1 != 0 }

// A sample is the first rows of a table, split in one dialect.
type sample struct {
	dialect
	rows    []row
	marked  []row // rows whose first word starts with a comment mark, like #tag
	comment row   // the last comment above the rows, without its mark
	whole   bool  // no rows follow
}

func takeSample(d dialect, head []byte, line int, whole bool) *sample {
	s := &sample{dialect: d}
	scanner := newRowScanner(d, &cursor{data: head, lines: line})
	var last cursor // of the comments above the rows
	for cells := 0; scanner.more() && len(s.rows) < sampleRows && (cells < sampleCells || len(s.rows) < 4); {
		before := *scanner.cursor
		comment, attached := scanner.atComment()
		if !comment {
			r, ok := scanner.row()
			if !ok || len(r.cells) > 0 {
				s.rows, cells = append(s.rows, r), cells+r.width
			}
			continue
		}
		text := bytes.TrimLeft(scanner.nextLine(), " #%/")
		if attached && len(s.marked) < sampleRows {
			r, _ := newRowScanner(d, &cursor{data: head[:scanner.pos], pos: before.pos, lines: before.lines}).row()
			s.marked = append(s.marked, r)
		}
		if len(s.rows) == 0 && len(text) > 0 && !isRule(text) {
			last = cursor{data: text, lines: before.lines}
		}
	}
	s.comment, _ = newRowScanner(d, &last).row()
	s.whole = whole && !scanner.more()
	return s
}

// row scans a row. If that fails, it skips a line.
func (s *rowScanner) row() (r row, ok bool) {
	r = row{line: s.lines, start: s.pos, indented: s.skipBlanks(s.pos) > s.pos}
	if ok = s.scan() == nil; ok {
		r.width, r.quotes, r.cells = s.width, s.quoted, make([]string, len(s.fields))
		for i, field := range s.fields {
			text, _ := toUTF8(field)
			r.cells[i] = string(text)
		}
	} else {
		s.nextLine()
	}
	r.end = s.pos
	return r, ok
}

// usualWidth returns the most frequent width of at least 2, and how many rows
// have it. Later rows win a tie, since titles come first, except against numbers.
func usualWidth(rows []row) (width, times int) {
	seen, best := map[int]int{}, row{}
	for _, r := range rows {
		if seen[r.width]++; r.width >= 2 && (seen[r.width] > times || seen[r.width] == times && !numericEnds(best)) {
			best, times = r, seen[r.width]
		}
	}
	return best.width, times
}

func countRows(rows []row, f func(row) bool) (n int) {
	for _, r := range rows {
		if f(r) {
			n++
		}
	}
	return n
}

func everyRow(rows []row, f func(row) bool) bool {
	return len(rows) > 0 && countRows(rows, f) == len(rows)
}
func mostRows(rows []row, f func(row) bool) bool { return 2*countRows(rows, f) > len(rows) }

// all returns the rows and the marked rows, in the file's order.
func (s *sample) all() []row {
	rows := slices.Concat(s.rows, s.marked)
	slices.SortFunc(rows, func(a, b row) int { return a.start - b.start })
	return rows
}

// evidence returns the rows by which to judge the dialect.
func (s *sample) evidence() []row {
	if len(s.rows) < 2 && len(s.marked) > len(s.rows) {
		return s.all()
	}
	return s.rows
}

func (s *sample) hasKnownHeader() bool {
	return slices.ContainsFunc(s.rows[:min(len(s.rows), titleRows)], func(r row) bool {
		return findEndpoints(r.cells).strength == plainWords
	})
}

func (s *sample) uniform() bool {
	_, times := usualWidth(s.evidence())
	return times > 0 && times == len(s.evidence())
}

// admitHashNames decides whether rows like "#go #rust" are edges rather than
// comments, and if so adds them to the rows.
func (s *sample) admitHashNames() bool {
	all := s.all()
	width, _ := usualWidth(all)
	if len(s.rows) > 0 && mostRows(s.rows, numericEnds) {
		return false
	}
	if usual, times := usualWidth(s.rows); times >= 2 {
		width = usual
	}
	s.marked = slices.DeleteFunc(s.marked, func(r row) bool { return r.width != width })
	asTarget := slices.ContainsFunc(s.all(), func(r row) bool { return len(r.cell(1)) > 1 && isCommentMark(r.cell(1)[0]) })
	// CSV has no comments, but people put them above the header.
	headed := s.sep != ' ' && s.hasKnownHeader()
	if headed {
		s.marked = slices.DeleteFunc(s.marked, func(r row) bool { return r.start < s.rows[0].start })
	}
	if !asTarget && !headed && (len(s.marked) < 3 || len(s.rows) > 0) {
		return false
	}
	s.rows = s.all()
	return true
}
