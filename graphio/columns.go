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

// countsUp reports whether cells are 0, 1, 2, ... or 1, 2, 3, ...
func countsUp(cells []string) bool {
	for i, cell := range cells {
		if id, ok := parseID(cell); !ok || id != int64(i+btoi(cells[0] != "0")) {
			return false
		}
	}
	return len(cells) > 0
}

// alignHeader sets the header and the width. R's write.table gives the column
// of row numbers no header, which shifts the others.
func (rd *reader) alignHeader(l *layout, header row, body []row) error {
	l.header = header.cells
	switch {
	case l.width != header.width+1 || !everyRow(body, func(r row) bool { return r.width == l.width }) ||
		!slices.ContainsFunc(body, func(r row) bool { return len(r.cells) == l.width }):
		l.width = header.width
	case everyRow(body, func(r row) bool { _, ok := parseID(r.cell(0)); return ok && r.quoted(0) }),
		countsUp(column(body, 0)) && !mostRows(body, numericEnds):
		l.header = slices.Concat([]string{""}, l.header)
	case countsUp(column(body, 0)) && len(body) > 1 && (rd.Source == "" || rd.Target == "") && findEndpoints(l.header).strength != noWords:
		return errorAt(header.line, "the header has %d names for %d columns, and the first column may be row numbers; choose with --source and --target, by number", header.width, l.width)
	case weightRank(header.cell(header.width-1)) != noWeightWord:
		l.width = header.width // the extra field is a fault, such as a bare decimal comma
	}
	return nil
}

// findEndpointColumns sets those of source and target that no option has set.
func (rd *reader) findEndpointColumns(l *layout, rows []row) {
	var free []int // the columns that may hold endpoints
	for i := range min(l.width, 16) {
		if i != l.source && i != l.target && i != l.weight && !l.holdsNoNames(i, rows) {
			free = append(free, i)
		}
	}
	for i := 0; len(free) < 2; i++ {
		if i != l.source && i != l.target && i != l.weight && !slices.Contains(free, i) {
			if free = append(free, i); i < l.width {
				slices.Sort(free)
			}
		}
	}
	ends := findEndpoints(l.header)
	if l.source >= 0 || l.target >= 0 {
		missing, named := &l.source, ends.source
		if l.target < 0 {
			missing, named = &l.target, ends.target
		}
		if *missing = free[0]; ends.strength != noWords && named != max(l.source, l.target) && slices.Contains(free, named) {
			*missing = named
		}
		return
	}
	l.source, l.target = free[0], free[1]
	sure := false
	switch {
	case ends.strength == plainWords || ends.strength == maybeWords && ends.source <= free[1]:
		sure = ends.source == l.source && ends.target == l.target || ends.source == l.target && ends.target == l.source ||
			keyword(l.header[ends.source]) == "source"
		l.source, l.target = ends.source, ends.target
	case len(free) > 2 && !rd.Bipartite && !overlap(rows, free[0], free[1]) && overlap(rows, free[0], free[2]):
		l.target = free[2]
	case len(free) > 2 && !rd.Bipartite && !overlap(rows, free[0], free[1]) && overlap(rows, free[1], free[2]):
		l.source, l.target = free[1], free[2]
	default:
		sure = l.source == 0 && l.target == 1 && !l.otherColumnsMayBeEnds(rows) ||
			len(free) == 2 && l.header != nil && (len(words(l.header[0])) == 0 || !mostRows(rows, numericEnds))
	}
	if !sure {
		rd.notice("assumed that columns %s and %s are the endpoints; --source and --target choose others", l.label(l.source), l.label(l.target))
	}
}

// holdsNoNames reports whether column i is empty, or an index, arrows or weights.
func (l *layout) holdsNoNames(i int, rows []row) bool {
	cells, title := column(rows, i), row{cells: l.header}.cell(i)
	numeric := func(i int) bool { return mostRows(rows, func(r row) bool { return isNumber(r.cell(i)) }) }
	switch {
	case l.width < 3 || len(rows) == 0:
		return false
	case everyRow(rows, func(r row) bool { return strings.Trim(r.cell(i), "-<>=→") == "" }), weightRank(title) != noWeightWord && numeric(i):
		return true
	case i > 0:
		return false
	case l.header == nil:
		return countsUp(cells) && !numeric(1) && !numeric(2) && rows[0].cell(2) != ""
	}
	return title == "#" || title == "" && holdsIDs(rows, 0) ||
		countsUp(cells) && (hasWord(title, indexWords) || title == "X" && !slices.Contains(l.header, "Y")) && len(words(title)) <= 2 &&
			!hasWord(strings.ReplaceAll(strings.ToLower(title), "id", ""), kindWords) && (l.width > 3 || weightRank(row{cells: l.header}.cell(2)) == noWeightWord)
}

// overlap reports whether two columns have a name in common that is no number.
func overlap(rows []row, i, j int) bool {
	names := map[string]bool{}
	for _, r := range rows {
		names[r.cell(i)] = true
	}
	return slices.ContainsFunc(rows, func(r row) bool { return names[r.cell(j)] && !isMissing(r.cell(j)) && !isNumber(r.cell(j)) })
}

// otherColumnsMayBeEnds reports whether there is reason to doubt the first two columns.
func (l *layout) otherColumnsMayBeEnds(rows []row) bool {
	if l.width < 3 || l.weightKey != "" || l.weight == 2 {
		return false
	}
	if mostRows(rows, func(r row) bool { return !isNumber(r.cell(2)) && !isMissing(r.cell(2)) }) {
		return true // names with spaces, perhaps
	}
	path := everyRow(rows, func(r row) bool {
		u, _ := parseID(r.cell(0))
		v, _ := parseID(r.cell(1))
		return v == u+1 || v <= 1
	})
	return l.width > 4 || l.width == len(rows) && l.width > 3 ||
		len(rows) > 3 && countsUp(column(rows, 0)) && !path && weightRank(row{cells: l.header}.cell(2)) == noWeightWord
}

func (rd *reader) findWeightColumn(l *layout, rows []row) {
	var named, numeric []int
	for i := range min(l.width, 200) {
		title := row{cells: l.header}.cell(i)
		numbers := countRows(rows, func(r row) bool { return isNumber(r.cell(i)) })
		filled := countRows(rows, func(r row) bool { return !isMissing(r.cell(i)) })
		switch {
		case i == l.source || i == l.target:
		case weightRank(title) != noWeightWord && (numbers > 0 || weightRank(title) < 16 && filled > 0):
			named = append(named, i)
		case numbers > 0 && 2*numbers >= filled && !hasWord(title, asideWords) && (i > 0 || !l.holdsNoNames(0, rows) && !countsUp(column(rows, 0))):
			numeric = append(numeric, i)
		}
	}
	slices.SortStableFunc(named, func(a, b int) int { return weightRank(l.header[a]) - weightRank(l.header[b]) })
	sure := false
	switch {
	case len(named) > 0:
		l.weight = named[0]
		sure = len(named) == 1 || strings.EqualFold(l.header[l.weight], "weight")
	case len(numeric) > 0:
		l.weight = numeric[0]
		sure = l.header == nil && len(numeric) == 1 && l.weight == 2 && !everyRow(rows, func(r row) bool {
			seconds, _ := parseUint(r.cell(2))
			return seconds > 9e8 && seconds < 2e9 // a Unix time
		})
	case l.width == 2 && l.header == nil && slices.ContainsFunc(rows, func(r row) bool { return isNumber(r.cell(2)) }):
		l.weight, sure = 2, true // and the rows without one are at fault
	case l.width == 3 && l.header == nil && l.source+l.target == 1 && !rd.IgnoreWeights &&
		slices.ContainsFunc(rows, func(r row) bool { return r.cell(2) != "" }):
		l.weight, sure = 2, true // and its text is at fault
	default:
		if !rd.IgnoreWeights && l.width > 2 && slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > max(l.source, l.target)+1 }) {
			rd.notice("no column was recognised as weights; --weight chooses one")
		}
		return
	}
	if !sure && !rd.IgnoreWeights {
		rd.notice("assumed that column %s holds the weights; --weight chooses another", l.label(l.weight))
	}
}

var dictionaryKey = pattern(`['"]([^'"]+)['"]: `)

// findWeightKey handles the default edge list of NetworkX: u v {'weight': 3}.
func (rd *reader) findWeightKey(l *layout, rows []row) error {
	var keys []string
	for _, r := range rows {
		if len(r.cells) != 3 {
			return errorAt(r.line, "expected two names before the dictionary, found %d; names with spaces need another delimiter", len(r.cells)-1)
		}
		for _, m := range dictionaryKey().FindAllStringSubmatch(r.cells[2], 100) {
			keys = append(keys, m[1])
		}
	}
	var err error
	if l.weightKey, err = rd.weightAttribute(keys); l.weightKey == "" {
		l.weightKey = "weight"
	}
	l.weight, rd.hasWeights = 2, slices.Contains(keys, l.weightKey)
	return err
}

// findWholeIDs notices integer ids that were saved as floating-point numbers,
// often in one column only. Read as names, 7 and 7.0 would be two vertices.
func (rd *reader) findWholeIDs(l *layout, cells []string) {
	example := ""
	for _, cell := range cells {
		if _, ok := wholeNumber(cell); !ok && cell != "" {
			return
		}
		if strings.ContainsAny(cell, ".+") {
			example = cell
		}
	}
	if l.wholeIDs = example != ""; l.wholeIDs {
		id, _ := wholeNumber(example)
		rd.notice("read ids such as %.40s as integers, here %d", example, id)
	}
}
