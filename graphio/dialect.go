package graphio

import (
	"bytes"
	"slices"
	"strings"
)

var (
	twoNumbers  = pattern(`^[-+]?[\d.]+[ \t]+[-+]?[\d.]+([ \t]|$)`)
	commaNumber = pattern(`^[-+]?[\d.]+(,[\d.]+)+([eE][-+]?\d+)?$`)
	sepNames    = map[byte]string{' ': "spaces", '\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}
)

// sampleTable works out the dialect of a table, and returns a sample in it.
func (rd *reader) sampleTable() (*sample, error) {
	separators := "\t;,|"
	first := cursor{data: rd.in.buf[:min(len(rd.in.buf), 1<<10)]}
	if line := bytes.TrimPrefix(first.nextLine(), []byte(`"`)); hasPrefix(line, "sep=") && len(line) > 4 &&
		strings.IndexByte(separators, line[4]) >= 0 && len(bytes.Trim(line[5:], "\",;\t")) == 0 { // as Excel reads it
		separators = string(line[4:5])
		rd.in.skip(first.pos)
	} else if rd.Format == CSV || rd.Format == Auto && rd.hint == CSV {
		separators = ";,\t|"
	}
	head, whole, err := rd.in.head()
	if err != nil {
		return nil, err
	}
	brackets := printedByPython(head)
	blanks := takeSample(dialect{' ', brackets}, head, rd.in.line, whole)
	if rd.Format == EdgeList && blanks.uniform() || brackets && everyRow(blanks.rows, pythonRow) {
		return blanks, nil
	}
	var fitting []*sample
	for _, sep := range []byte(separators) {
		if bytes.IndexByte(head, sep) < 0 {
			continue
		}
		if s := takeSample(dialect{sep, brackets}, head, rd.in.line, whole); rd.fits(s, blanks) {
			fitting = append(fitting, s)
		}
	}
	if len(fitting) == 0 {
		return blanks, nil
	}
	merit := func(s *sample) int {
		_, times := usualWidth(s.evidence())
		return times + 2*sampleRows*btoi(s.hasKnownHeader()) + 4*sampleRows*btoi(rd.Format == s.format())
	}
	best := slices.MaxFunc(fitting, func(a, b *sample) int { return merit(a) - merit(b) })
	if rd.Format == Auto && rd.hint != CSV && best.sep != '\t' {
		fitting = append(fitting, blanks)
	}
	rd.noticeRival(best, fitting)
	return best, nil
}

func (d dialect) format() Format {
	switch d.sep {
	case ' ':
		return EdgeList
	case '\t':
		return TSV
	}
	return CSV
}

// fits reports whether the separator of s divides the table, given how blanks do.
func (rd *reader) fits(s, blanks *sample) bool {
	rows := s.evidence()
	switch {
	case rd.Format == s.format() && mostRows(rows, func(r row) bool { return r.width >= 2 }):
		return true
	case s.sep == '\t' && s.alignedByTabs(blanks):
		return false
	case s.hasKnownHeader():
		return true
	case blanks.hasKnownHeader() && blanks.uniform(),
		2*countRows(rows, func(r row) bool { return r.width >= 2 }) < len(rows)+btoi(blanks.uniform() || len(rows) == 0),
		mostRows(rows, func(r row) bool { return twoNumbers().MatchString(r.cell(0)) || twoNumbers().MatchString(r.cell(1)) }),
		mostRows(rows, func(r row) bool { return !r.quoted(0) && strings.LastIndexAny(" "+r.cell(0), ",;") == len(r.cell(0)) }):
		return false
	}
	return s.sep == '\t' || !blanks.accountsFor(s.sep)
}

// accountsFor reports whether blanks leave sep only inside quotes and as a decimal comma.
func (s *sample) accountsFor(sep byte) bool {
	rows := s.evidence()
	if len(rows) > 2 {
		rows = rows[1:] // it may be a title
	}
	return everyRow(rows, func(r row) bool {
		for i, cell := range r.cells {
			if strings.IndexByte(cell, sep) >= 0 && !r.quoted(i) && (i < 2 || !commaNumber().MatchString(cell)) {
				return false
			}
		}
		return len(r.cells) >= 2
	})
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// alignedByTabs reports whether the tabs of s are mere blanks: no cell holds a
// space, no cell is missing, and either all are numbers or tabs alone do not
// give the same columns.
func (s *sample) alignedByTabs(blanks *sample) bool {
	if !blanks.uniform() || len(s.rows) != len(blanks.rows) || len(s.rows) == 0 ||
		s.rows[0].cell(0) == "" && s.rows[len(s.rows)-1].cell(0) != "" { // the corner of a matrix
		return false
	}
	numbers, same := true, true
	for i, r := range s.rows {
		filled := slices.DeleteFunc(slices.Clone(r.cells), func(c string) bool { return c == "" })
		if len(filled) > 1 && !slices.Equal(filled, blanks.rows[i].cells) && !twoNumbers().MatchString(strings.Join(filled, " ")) {
			return false
		}
		numbers = numbers && !slices.ContainsFunc(blanks.rows[i].cells, func(c string) bool { return !isNumber(c) })
		same = same && slices.Equal(r.cells, blanks.rows[i].cells)
	}
	if s.uniform() && !same && slices.ContainsFunc(s.rows, func(r row) bool { return len(r.cells) != len(s.rows[0].cells) }) {
		return false // empty cells in different columns
	}
	return numbers || !same
}

// noticeRival speaks up if another separator divides the table as evenly, into other names.
func (rd *reader) noticeRival(best *sample, rivals []*sample) {
	if best.hasKnownHeader() || rd.Format == best.format() || len(best.rows) < 2 {
		return
	}
	for _, rival := range rivals {
		last := best.rows[len(best.rows)-1]
		if rival != best && rival.uniform() && strings.IndexByte(last.cell(0)+last.cell(1), rival.sep) >= 0 {
			remedy := "a header row source" + string(rival.sep) + "target"
			if rival.format() != best.format() {
				remedy = "--format " + rival.format().String()
			}
			rd.notice("assumed that %s separate the columns, as in %.40q and %.40q; for %s, use %s",
				sepNames[best.sep], last.cell(0), last.cell(1), sepNames[rival.sep], remedy)
			return
		}
	}
}

// printedByPython reports whether the first row starts with a tuple or ends in a dictionary.
func printedByPython(head []byte) bool {
	for text := (cursor{data: head}); text.more(); {
		if line := trimBlanks(text.nextLine()); len(line) > 0 && !isCommentMark(line[0]) {
			return line[0] == '(' || line[len(line)-1] == '}'
		}
	}
	return false
}

// pythonRow reports whether blanks have split r as NetworkX joined it.
func pythonRow(r row) bool {
	tuple := func(c string) bool { return strings.HasPrefix(c, "(") && strings.HasSuffix(c, ")") }
	return tuple(r.cell(0)) && tuple(r.cell(1)) || strings.HasPrefix(r.cell(2), "{") && !strings.HasSuffix(r.cell(1), ",")
}
