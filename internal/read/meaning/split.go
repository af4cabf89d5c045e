package meaning

import (
	"bytes"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/printed"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// splitGraph takes the sample of a list of edges or a matrix.
func (t *Table) splitGraph() (err error) {
	if t.mayBeMatrix() {
		if err := printed.Unfold(t.job.In); err != nil {
			return err
		}
	}
	if t.Sample, err = grid.TakeSample(t.job); err != nil {
		return err
	}
	t.NoticeRival(t.job)
	t.Edges.HashNames = t.admitHashNames()
	return nil
}

// admitHashNames decides whether rows like "#go #rust" are edges rather than
// comments, and if so adds them to the rows.
func (t *Table) admitHashNames() bool {
	width, times := grid.UsualWidth(t.Rows)
	if times < 2 {
		width, _ = grid.UsualWidth(t.All())
	}
	t.Marked = slices.DeleteFunc(t.Marked, func(r grid.Row) bool { return r.Width != width })
	if len(t.Marked) > 0 && t.Sep != ' ' && t.Marked[0].Cell(0) == "#" && likeHeader(t.Marked[0], block(t.rowsBelow(t.Marked[0]))) >= 2 {
		t.Rows = slices.Insert(t.Rows, len(t.Rows)-len(t.rowsBelow(t.Marked[0])), t.Marked[0]) // it heads the rows' numbers
		t.Marked, t.Comment = t.Marked[1:], grid.Row{}
	}
	switch {
	case t.Sep != ' ' && t.headedAboveMarked(): // CSV has no comments, but people put them above the header
		t.Marked = slices.DeleteFunc(t.Marked, func(r grid.Row) bool { return r.Start < t.Rows[0].Start })
	case grid.MostRows(t.Rows, grid.NumericEnds):
		return false
	case len(t.Rows) == 0 && len(t.Marked) >= 3:
	case !slices.ContainsFunc(t.All(), func(r grid.Row) bool { return len(r.Cell(1)) > 1 && input.IsCommentMark(r.Cell(1)[0]) }):
		return false
	}
	t.Rows = t.All()
	return true
}

func (t *Table) rowsBelow(r grid.Row) []grid.Row {
	return t.Rows[grid.CountRows(t.Rows, func(above grid.Row) bool { return above.Start < r.Start }):]
}

// headedAboveMarked reports whether the table has a header, going by the marked rows too.
func (t *Table) headedAboveMarked() bool {
	if len(t.Rows) == 0 || t.job.Header == read.No {
		return false
	}
	below := slices.DeleteFunc(t.All(), func(r grid.Row) bool { return r.Start <= t.Rows[0].Start })
	return t.job.Header == read.Yes || t.job.HeaderRow > 0 || t.HasKnownHeader() || t.headerEvidence(t.Rows[0], below) >= likely
}

// splitRows takes the sample of a table of people or things.
func (t *Table) splitRows() (err error) {
	if t.Sample, err = grid.TakeSample(t.job); err != nil {
		return err
	}
	sep := t.Sep
	if t.isOneColumn() {
		sep = '\t'
	} else {
		t.NoticeRival(t.job)
	}
	if sep != t.Sep || t.Brackets {
		if t.Sample, err = grid.Resample(t.job, sep); err != nil {
			return err
		}
	}
	width := usual(t.All(), length)
	t.Marked = slices.DeleteFunc(t.Marked, func(r grid.Row) bool { return t.IsComment(len(r.Cells), width) })
	t.Rows = t.All()
	return nil
}

// IsComment reports whether a row of so many cells that starts like #this is a comment in a table of some width.
func (t *Table) IsComment(cells, width int) bool {
	return cells == 1 && width > 1 || t.Sep == ' ' && cells != width
}

// isOneColumn reports whether the separators in a sample are parts of names, as in "Ann Lee" or "Lee, Ann".
func (t *Table) isOneColumn() bool {
	job := t.job
	if len(t.Rows) == 0 || job.Format == grid.EdgeList || grid.MostRows(t.Rows, func(r grid.Row) bool {
		return slices.ContainsFunc(r.Cells, grid.IsNumber) || r.Quoted(0) && r.Width > 1
	}) {
		return false
	}
	if t.Sep != ' ' {
		return t.Sep == ',' && t.listsFamilyNamesFirst()
	}
	_, times := grid.UsualWidth(t.Rows)
	separated := func(format string) bool { return format == grid.CSV || format == grid.TSV }
	if separated(job.Format) || separated(job.Hint) || times < len(t.Rows) {
		return true
	}
	if first := t.Rows[0]; first.Width < 2 || words.Has(first.Cell(0), plainHeadings) {
		return false
	}
	job.Notice(code.Separator, "took each line for one name; if the blanks separate columns, use Options.Format = EdgeList")
	return true
}

// listsFamilyNamesFirst looks for lines like "Lee, Ann". Programs put no space after a comma, and a
// second column that somebody has typed would have a header, or repeat its values.
func (t *Table) listsFamilyNamesFirst() bool {
	first, body := t.Rows[0], t.Rows
	if first.Width == 1 {
		body = body[1:]
	}
	spaced := grid.EveryRow(body, func(r grid.Row) bool {
		return len(r.Cells) == 2 && r.Width == 2 && bytes.Contains(t.job.In.Buf[r.Start:r.End], []byte(", "))
	})
	switch given := slices.Compact(slices.Sorted(slices.Values(grid.Column(body, 1)))); {
	case !spaced || t.job.Format == grid.CSV:
		return false
	case first.Width == 1 && words.Is(first.Cell(0), words.Heading):
		return true
	case t.job.Header == read.Yes && first.Width > 1, words.Is(body[0].Cell(1), words.Heading), 4*len(given) < 3*len(body), len(body) < 2:
		return false
	}
	t.job.Notice(code.Separator, "took each line, such as %.40q, for one name; if the commas separate columns, use Options.Format = CSV", body[0].Cell(0)+", "+body[0].Cell(1))
	return true
}

// splitSide takes the sample of a file that speaks of known names, at the separator that brings out
// the most of them.
func (t *Table) splitSide() error {
	if in := t.job.In; input.HasPrefix(in.Buf, "sep=") { // Excel's hint
		in.Skip(input.LineEnd(in.Buf, 0))
	}
	var most [3]int
	for _, sep := range []byte{'\t', ',', ';', '|', ' '} {
		s, err := grid.Resample(t.job, sep)
		if err != nil {
			return err
		}
		var score [3]int // the names, the cells that are one, and the rows that are split
		for _, r := range s.All()[:min(len(s.Rows)+len(s.Marked), 2*few)] {
			score[2] += input.Bit(len(r.Cells) > 1)
			score[0] += 2 * input.Bit(r.Cells == nil && score[1] > 0) // a fault must not pass for a name
			for _, cell := range r.Cells[:min(len(r.Cells), mostColumns)] {
				score[0] += t.names.count(cell)
				score[1] += input.Bit(len(r.Cells) > 1 && t.names.Knows(cell))
			}
		}
		if sep == ' ' && 2*score[0] <= 3*most[0] && most[0] > 0 {
			break // many names have blanks
		}
		if t.Sample == nil || slices.Compare(score[:], most[:]) > 0 {
			t.Sample, most = s, score
		}
		if t.job.In.Tabbed {
			break
		}
	}
	return nil
}

// readSide replaces the sample by all rows. One that starts with a known name is no comment.
func (t *Table) readSide() error {
	t.Rows, t.Whole = nil, true
	last := 0
	return grid.EachRow(t.job.In, t.Dialect, func(s *grid.Scanner) error {
		before := *s.Cursor
		comment, _ := s.AtComment()
		err := s.Scan()
		if comment && (err != nil || len(s.Fields) < 2 || !t.names.Knows(string(s.Fields[0]))) {
			*s.Cursor = before
			s.NextLine()
			return nil
		}
		if err != nil || len(s.Fields) == 0 {
			return err
		}
		r := grid.Row{Cells: make([]string, len(s.Fields)), Width: s.Width, Line: t.job.Line(before.Lines), Apart: before.Lines > last+1}
		last = before.Lines
		for i, field := range s.Fields {
			r.Cells[i] = t.names.text(field, t.Sep == ',' || t.Sep == ';')
		}
		t.Rows = append(t.Rows, r)
		return t.job.Context.Err()
	})
}
