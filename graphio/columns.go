package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A layout says where the rows of a table hold their edges.
type layout struct {
	dialect
	source, target int
	weight         int    // -1 if there is none
	weightKey      string // if set, the weight column holds Python dictionaries
	style          numberStyle
	width          int
	header         []string // nil if there is none
	anyWidth       bool     // the columns after the endpoints are optional
	hashNames      bool     // a row may start with a name like #tag
	wholeIDs       bool     // ids are integers, though written like 7.0
	numericIDs     bool     // most rows join two numbers
	integerIDs     bool     // over two thirds of the ids are integers
}

// columnNamed returns the column of header that an option names, or -1.
func columnNamed(header []string, name string) int {
	if _, isNumber := parseUint(name); isNumber || name == "" {
		return -1
	}
	if i := slices.Index(header, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, strings.TrimSpace(name)) })
}

// namedIn reports whether an option names a cell of r, which is then the header.
func (rd *reader) namedIn(r row) bool {
	return max(columnNamed(r.cells, rd.Source), columnNamed(r.cells, rd.Target), columnNamed(r.cells, rd.Weight)) >= 0
}

// chosen returns the column that an option picks, or -1 if the option is not set.
func (l *layout) chosen(flag, value string) (int, error) {
	if number, ok := parseUint(value); ok {
		if number < 1 || number > int64(l.width) {
			return 0, fmt.Errorf("%s %s: the columns are numbered 1 to %d", flag, value, l.width)
		}
		return int(number) - 1, nil
	}
	switch i := columnNamed(l.header, value); {
	case i >= 0 || value == "":
		return i, nil
	case l.header == nil:
		return 0, fmt.Errorf("%s %s: found no header with that name; give the column's number, from 1", flag, value)
	}
	return 0, fmt.Errorf("%s %s: no such column; the header has %.40q", flag, value, l.header[:min(len(l.header), 20)])
}

// label names a column in a message.
func (l *layout) label(i int) string {
	if i < len(l.header) && l.header[i] != "" {
		return fmt.Sprintf("%d (%.40q)", i+1, l.header[i])
	}
	return fmt.Sprint(i + 1)
}

// layOut finds the header and the columns, and skips the header in the input.
func (rd *reader) layOut(s *sample) (*layout, error) {
	l := &layout{dialect: s.dialect}
	header := rd.takeHeader(s)
	l.width, _ = usualWidth(s.rows)
	if header.cells != nil {
		if err := rd.alignHeader(l, header, s.rows); err != nil {
			return nil, err
		}
	}
	l.width = max(l.width, 2)
	if len(s.rows) == 0 && l.header == nil {
		l.width = maxColumns // any choice of columns fits an empty table
	}
	var errs [3]error
	l.source, errs[0] = l.chosen("--source", rd.Source)
	l.target, errs[1] = l.chosen("--target", rd.Target)
	dictionaries := s.brackets && everyRow(s.rows, func(r row) bool { return strings.HasPrefix(r.cell(len(r.cells)-1), "{") })
	if l.weight = -1; !dictionaries {
		l.weight, errs[2] = l.chosen("--weight", rd.Weight)
	}
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	if len(s.rows) == 0 && l.header == nil {
		l.width = max(2, l.source+1, l.target+1, l.weight+1)
	}
	if dictionaries {
		if err := rd.findWeightKey(l, s.rows); err != nil {
			return nil, err
		}
	}
	if l.source < 0 || l.target < 0 {
		rd.findEndpointColumns(l, s.rows)
	}
	if l.source == l.target || l.weight == l.source || l.weight == l.target {
		return nil, errors.New("--source, --target and --weight must be different columns")
	}
	if l.weight < 0 && !dictionaries {
		rd.findWeightColumn(l, s.rows)
	}
	if l.weight >= 0 && !dictionaries {
		l.style = rd.styleOf(column(s.rows, l.weight), l.sep)
	}
	l.numericIDs = mostRows(s.rows, func(r row) bool { return isNumber(r.cell(l.source)) && isNumber(r.cell(l.target)) })
	ids := slices.Concat(column(s.rows, l.source), column(s.rows, l.target))
	rd.findWholeIDs(l, ids)
	if fractional(s.rows, l.target) && !fractional(s.rows, l.source) && !l.wholeIDs {
		rd.notice("column %s was read as vertices, though it looks like weights; --source and --target choose other columns", l.label(l.target))
	}
	l.integerIDs = 3*len(slices.DeleteFunc(ids, isInteger[string])) < len(ids)
	return l, nil
}

func column(rows []row, i int) []string {
	cells := make([]string, len(rows))
	for j, r := range rows {
		cells[j] = r.cell(i)
	}
	return cells
}

// fractional reports whether a column holds numbers, and not only integers.
func fractional(rows []row, i int) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return !isInteger(r.cell(i)) && isNumber(r.cell(i)) }) &&
		mostRows(rows, func(r row) bool { return isNumber(r.cell(i)) })
}

// countsUp reports whether cells are 0, 1, 2, ... or 1, 2, 3, ...
func countsUp(cells []string) bool {
	for i, cell := range cells {
		if id, ok := parseID(cell); !ok || id != int64(i+btoi(cells[0] != "0")) {
			return false
		}
	}
	return len(cells) > 0
}

// alignHeader sets the header and the width. R and pandas may give the column
// of row numbers no header, which shifts the others.
func (rd *reader) alignHeader(l *layout, header row, body []row) error {
	l.header = header.cells
	weighted := weightRank(header.cell(header.width-1)) != noWeightWord
	switch {
	case l.width != header.width+1 || !everyRow(body, func(r row) bool { return r.width == l.width }) ||
		!slices.ContainsFunc(body, func(r row) bool { return len(r.cells) == l.width }):
		l.width = header.width
	case everyRow(body, func(r row) bool { _, ok := parseID(r.cell(0)); return ok && r.quoted(0) }),
		countsUp(column(body, 0)) && (!mostRows(body, numericEnds) || l.sep == ' ' && (header.indented || weighted)):
		l.header = slices.Concat([]string{""}, l.header)
	case countsUp(column(body, 0)) && len(body) > 1 && (rd.Source == "" || rd.Target == "") && findEndpoints(l.header).strength != noWords:
		return errorAt(header.line, "the header has %d names for %d columns, and the first column may be row numbers; choose with --source and --target, by number", header.width, l.width)
	case weighted:
		l.width = header.width // the extra field is a fault, such as a bare decimal comma
	}
	return nil
}
