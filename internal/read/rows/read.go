package rows

import (
	"bytes"
	"errors"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// Read reads the rest of a job's text.
func Read(job *read.Job) (*Table, error) {
	m, err := meaning.Rows(job)
	if err != nil {
		return nil, err
	}
	t := &Table{Header: m.Header.Cells, Width: m.Width, Beside: m.Beside, Sep: m.Sep, Typed: job.Typed, DecimalComma: job.DecimalComma}
	recoded, filled := false, 0
	err = grid.EachRow(job.In, m.Dialect, func(s *grid.Scanner) error {
		line, before := s.Lines, *s.Cursor
		comment, attached := s.AtComment()
		err := s.Scan()
		if comment && !attached && (err != nil || !isRow(m, s, line)) {
			*s.Cursor = before
			s.NextLine()
			return nil
		}
		switch cells := len(s.Fields); {
		case err != nil || cells == 0 || attached && m.IsComment(cells, t.Width) || t.Beside > 0 && len(bytes.Join(s.Fields[:min(cells, t.Beside)], nil)) == 0:
			return err
		case cells > t.Width || cells < t.Width && t.Sep == ' ':
			return input.ErrorAt(line, "the row has %s, but the table has %s; %s", input.Count(cells, "field"), input.Count(t.Width, "column"), m.WidthAdvice())
		}
		for i, field := range s.Fields {
			var own bool
			s.Fields[i], own = input.ToUTF8(field)
			recoded = recoded || own
		}
		Add(t, job.Line(line), s.Fields)
		filled += len(s.Fields)
		return input.CheckCells(int64(len(t.ends)), filled)
	})
	switch {
	case err != nil:
		return nil, err
	case t.Len() == 0:
		return nil, errors.New("the table has no rows")
	case recoded:
		job.NoticeRecoded()
	}
	return t, nil
}

// isRow reports whether the fields of a line that starts like a comment are a row. Spreadsheets know no
// comments, and those who do start them with #.
func isRow(m *meaning.Table, s *grid.Scanner, line int) bool {
	return m.Header.Cells != nil && m.Sep != ' ' && m.Width > 1 && s.Width == m.Width && line > m.Header.Line && len(s.Fields) > 0 && input.HasPrefix(s.Fields[0], "%")
}
