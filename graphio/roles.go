package graphio

import (
	"slices"
	"strings"
)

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
		return countsUp(cells) && (!numeric(1) && !numeric(2) && rows[0].cell(2) != "" ||
			len(rows) > 3 && holdsIDs(rows, 1) && holdsIDs(rows, 2) && numeric(3) && !isPath(rows) && shareValues(rows, 1, 2, isNumber))
	}
	return title == "#" || title == "" && holdsIDs(rows, 0) ||
		countsUp(cells) && (hasWord(title, indexWords) || title == "X" && !slices.Contains(l.header, "Y")) && len(words(title)) <= 2 &&
			!hasWord(strings.ReplaceAll(strings.ToLower(title), "id", ""), kindWords) && (l.width > 3 || weightRank(row{cells: l.header}.cell(2)) == noWeightWord)
}

// overlap reports whether two columns have a name in common that is no number.
func overlap(rows []row, i, j int) bool {
	return shareValues(rows, i, j, func(cell string) bool { return !isMissing(cell) && !isNumber(cell) })
}

func shareValues(rows []row, i, j int, counts func(cell string) bool) bool {
	cells := map[string]bool{}
	for _, r := range rows {
		cells[r.cell(i)] = true
	}
	return slices.ContainsFunc(rows, func(r row) bool { return cells[r.cell(j)] && counts(r.cell(j)) })
}

// isPath reports whether the first two columns are a path or a cycle, whose
// first column counts up like an index.
func isPath(rows []row) bool {
	return everyRow(rows, func(r row) bool {
		u, _ := parseID(r.cell(0))
		v, _ := parseID(r.cell(1))
		return v == u+1 || v <= 1 && r.start == rows[len(rows)-1].start
	})
}

// otherColumnsMayBeEnds reports whether there is reason to doubt the first two columns.
func (l *layout) otherColumnsMayBeEnds(rows []row) bool {
	if l.width < 3 || l.weightKey != "" || l.weight == 2 {
		return false
	}
	if mostRows(rows, func(r row) bool { return !isNumber(r.cell(2)) && !isMissing(r.cell(2)) }) {
		return true // names with spaces, perhaps
	}
	return l.width > 4 || l.width == len(rows) && l.width > 3 ||
		len(rows) > 3 && countsUp(column(rows, 0)) && !isPath(rows) && weightRank(row{cells: l.header}.cell(2)) == noWeightWord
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
