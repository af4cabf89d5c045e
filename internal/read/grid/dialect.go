package grid

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// The names of the formats that are tables.
const (
	EdgeList = "edgelist"
	CSV      = "csv"
	TSV      = "tsv"
	Matrix   = "matrix"
)

var (
	twoNumbers    = input.Pattern(`^[-+]?[\d.]+[ \t]+[-+]?[\d.]+([ \t]|$)`)
	commaNumber   = input.Pattern(`^[-+]?[\d.]+(,[\d.]+)+([eE][-+]?\d+)?$`)
	constantNames = map[string]string{EdgeList: "EdgeList", CSV: "CSV", TSV: "TSV"} // in package graphio
)

// SepNames has what messages call each separator.
var SepNames = map[byte]string{' ': "spaces", '\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}

// TakeSample works out the dialect of a table, and returns a sample in it.
func TakeSample(job *read.Job) (*Sample, error) {
	separators := "\t;,|"
	first := input.Cursor{Data: job.In.Buf[:min(len(job.In.Buf), 1<<10)]}
	if line := bytes.TrimPrefix(first.NextLine(), []byte(`"`)); input.HasPrefix(line, "sep=") && len(line) > 4 &&
		strings.IndexByte(separators, line[4]) >= 0 && len(bytes.Trim(line[5:], "\",;\t")) == 0 { // as Excel reads it
		separators = string(line[4:5])
		job.In.Skip(first.Pos)
	} else if job.Format == CSV || job.Format == read.Auto && job.Hint == CSV {
		separators = ";,\t|"
	}
	head, whole, err := job.In.Head()
	if err != nil {
		return nil, err
	}
	if job.In.Tabbed {
		return splitSample(Dialect{Sep: '\t'}, head, job.In.Line, whole), nil
	}
	brackets := printedByPython(head)
	blanks := splitSample(Dialect{Sep: ' ', Brackets: brackets}, head, job.In.Line, whole)
	if job.Format == EdgeList && blanks.uniform() || brackets && EveryRow(blanks.Rows, pythonRow) {
		return blanks, nil
	}
	var fitting []*Sample
	for _, sep := range []byte(separators) {
		if bytes.IndexByte(head, sep) < 0 {
			continue
		}
		if s := splitSample(Dialect{Sep: sep, Brackets: brackets}, head, job.In.Line, whole); fits(job, s, blanks) {
			fitting = append(fitting, s)
		}
	}
	if len(fitting) == 0 {
		return blanks, nil
	}
	merit := func(s *Sample) int {
		_, times := UsualWidth(s.evidence())
		return times + 2*SampleRows*input.Bit(s.HasKnownHeader()) + 4*SampleRows*input.Bit(job.Format == s.Format())
	}
	best := slices.MaxFunc(fitting, func(a, b *Sample) int { return merit(a) - merit(b) })
	if job.Format == read.Auto && job.Hint != CSV && best.Sep != '\t' {
		fitting = append(fitting, blanks)
	}
	best.rivals = fitting
	return best, nil
}

// Resample returns a sample of what is left of a text, with a separator of the caller's choice.
func Resample(job *read.Job, sep byte) (*Sample, error) {
	head, whole, err := job.In.Head()
	return splitSample(Dialect{Sep: sep}, head, job.In.Line, whole), err
}

// Format returns the name of the format that has this separator.
func (d Dialect) Format() string {
	switch d.Sep {
	case ' ':
		return EdgeList
	case '\t':
		return TSV
	}
	return CSV
}

// fits reports whether the separator of s divides the table, given how blanks do.
func fits(job *read.Job, s, blanks *Sample) bool {
	rows := s.evidence()
	switch {
	case job.Format == s.Format() && MostRows(rows, func(r Row) bool { return r.Width >= 2 }):
		return true
	case s.Sep == '\t' && s.alignedByTabs(blanks):
		return false
	case s.HasKnownHeader():
		return true
	case s.Sep == ',' && MostRows(rows, func(r Row) bool { return r.Width > 1 && splitsNumber(r) }):
		return false
	case blanks.HasKnownHeader() && blanks.uniform(),
		2*CountRows(rows, func(r Row) bool { return r.Width >= 2 }) < len(rows)+input.Bit(blanks.uniform() || len(rows) == 0),
		MostRows(rows, func(r Row) bool { return twoNumbers().MatchString(r.Cell(0)) || twoNumbers().MatchString(r.Cell(1)) }),
		MostRows(rows, func(r Row) bool { return !r.Quoted(0) && strings.LastIndexAny(" "+r.Cell(0), ",;") == len(r.Cell(0)) }):
		return false
	}
	return s.Sep == '\t' || !blanks.accountsFor(s.Sep)
}

// splitsNumber reports whether the first comma of a row stands between digits, after a semicolon or a tab.
func splitsNumber(r Row) bool {
	first, second := r.Cell(0), r.Cell(1)
	return strings.ContainsAny(first, ";\t") && input.IsDigit(first[len(first)-1]) && second != "" && input.IsDigit(second[0]) && !r.Quoted(0)
}

// accountsFor reports whether blanks leave sep only inside quotes and as a decimal comma.
func (s *Sample) accountsFor(sep byte) bool {
	rows := s.evidence()
	if len(rows) > 2 {
		rows = rows[1:] // it may be a title
	}
	return EveryRow(rows, func(r Row) bool {
		for i, cell := range r.Cells {
			if strings.IndexByte(cell, sep) >= 0 && !r.Quoted(i) && (i < 2 || !commaNumber().MatchString(cell)) {
				return false
			}
		}
		return len(r.Cells) >= 2
	})
}

// alignedByTabs reports whether the tabs of s are mere blanks: no cell holds a
// space, no cell is missing, and either all are numbers or tabs alone do not
// give the same columns.
func (s *Sample) alignedByTabs(blanks *Sample) bool {
	if !blanks.uniform() || len(s.Rows) != len(blanks.Rows) || len(s.Rows) == 0 ||
		s.Rows[0].Cell(0) == "" && s.Rows[len(s.Rows)-1].Cell(0) != "" { // the corner of a matrix
		return false
	}
	numbers, same := true, true
	for i, r := range s.Rows {
		filled := slices.DeleteFunc(slices.Clone(r.Cells), func(c string) bool { return c == "" })
		if len(filled) > 1 && !slices.Equal(filled, blanks.Rows[i].Cells) && !twoNumbers().MatchString(strings.Join(filled, " ")) {
			return false
		}
		if len(filled) == 1 && len(s.Rows) > 3 && !slices.ContainsFunc(blanks.Rows[i].Cells, IsNumber) && (i < 2 || r.Apart) {
			continue // a title or a note
		}
		numbers = numbers && !slices.ContainsFunc(blanks.Rows[i].Cells, func(c string) bool { return !IsNumber(c) })
		same = same && slices.Equal(r.Cells, blanks.Rows[i].Cells)
	}
	if s.uniform() && !same && slices.ContainsFunc(s.Rows, func(r Row) bool { return len(r.Cells) != len(s.Rows[0].Cells) }) {
		return false // empty cells in different columns
	}
	return numbers || !same
}

// NoticeRival speaks up if another separator divides every row too, into other names.
func (s *Sample) NoticeRival(job *read.Job) {
	if s.HasKnownHeader() || job.Format == s.Format() || len(s.Rows) < 2 {
		return
	}
	for _, rival := range s.rivals {
		last := s.Rows[len(s.Rows)-1]
		if rival != s && (rival.Sep != ' ' || last.Width < 3 || !slices.ContainsFunc(last.Cells[min(1, len(last.Cells)):], IsNumber)) && rival.dividesAll() && strings.IndexByte(last.Cell(0)+last.Cell(1), rival.Sep) >= 0 {
			remedy := "a first line sep=" + string(rival.Sep)
			if rival.Format() != s.Format() {
				remedy = "Options.Format = " + constantNames[rival.Format()]
			}
			job.Notice(code.Separator, "assumed that %s separate the columns, as in %.40q and %.40q; for %s, use "+remedy,
				SepNames[s.Sep], last.Cell(0), last.Cell(1), SepNames[rival.Sep])
			return
		}
	}
}

// dividesAll reports whether every row of s has two names, with a weight or without.
// Blanks must divide evenly, since many names have them.
func (s *Sample) dividesAll() bool {
	return s.uniform() || s.Sep != ' ' && EveryRow(s.evidence(), func(r Row) bool { return r.Width >= 2 })
}

// printedByPython reports whether the first row starts with a tuple or ends in a dictionary.
func printedByPython(head []byte) bool {
	for text := (input.Cursor{Data: head}); text.More(); {
		if line := input.TrimBlanks(text.NextLine()); len(line) > 0 && !input.IsCommentMark(line[0]) {
			return line[0] == '(' || line[len(line)-1] == '}'
		}
	}
	return false
}

// pythonRow reports whether blanks have split r as NetworkX joined it.
func pythonRow(r Row) bool {
	tuple := func(c string) bool { return strings.HasPrefix(c, "(") && strings.HasSuffix(c, ")") }
	return tuple(r.Cell(0)) && tuple(r.Cell(1)) || strings.HasPrefix(r.Cell(2), "{") && !strings.HasSuffix(r.Cell(1), ",")
}
