package graphio

import (
	"slices"
	"strings"
	"unicode"
)

// A matrixShape says which labels a matrix has.
type matrixShape struct {
	header    bool // the first row labels the columns
	rowLabels bool // the first cell of each row labels it
	corner    bool // the header has a cell above the row labels
	matching  bool // the first rows are labelled like columns
	sure      bool // the table cannot be an edge list
}

// matrixShape decides whether a table is a matrix rather than a list of edges.
func (rd *reader) matrixShape(s *sample) (shape matrixShape, ok bool) {
	forced := rd.Format == Matrix
	if len(s.rows) == 0 || !forced && (rd.Source != "" || rd.Target != "" || rd.Weight != "" || rd.Format == EdgeList || len(s.rows) < 2) {
		return shape, forced
	}
	first, body := s.rows[0], s.rows[1:]
	widest := 0
	for _, r := range body {
		widest = max(widest, len(r.cells))
	}
	textBelow := mostRows(body, func(r row) bool { return !isValue(r.cell(0)) })
	textAbove := slices.ContainsFunc(first.cells[min(1, len(first.cells)):], func(c string) bool { return !isValue(c) })

	shape.corner = first.cell(0) == "" || first.width != widest-1
	labels := first.cells[min(btoi(shape.corner), len(first.cells)):]
	shape.matching = len(labels) > 1 && labelsMatch(column(body, 0), labels) &&
		(shape.corner && !isNumber(first.cell(0)) || !shape.corner && (first.quoted(0) || textAbove || len(labels) > 3))
	emptyCorner := first.cell(0) == "" && everyRow(body, func(r row) bool { return r.cell(0) != "" }) &&
		(textAbove || textBelow || shape.matching || !slices.Contains(labels, "") && first.width > len(body)+1 ||
			countsUp(labels) || !everyRow(body[:1], func(r row) bool { return isMissing(r.cell(1)) }))
	numbered := first.width > 3 && countsUp(first.cells) && (s.whole && len(body) == first.width || first.width >= 16)
	shape.header = rd.Header == Yes || rd.Header == Detect && (numbered || shape.matching || emptyCorner || textAbove || textBelow && !isValue(first.cell(0)) && countsUp(labels))
	shape.rowLabels = textBelow || shape.header && (shape.matching || emptyCorner || !shape.corner)
	if !shape.header {
		body = s.rows
	}
	if shape.sure = forced || shape.matching && shape.header; forced {
		return shape, true
	}
	cells, faults := countFaults(body, btoi(shape.rowLabels))
	switch {
	case shape.sure && (textBelow || len(labels) > 3 || mirrored(body, 1) && hollow(body, 1) || !holdsIDs(body, 1) || !holdsIDs(body, 2)):
		return shape, 2*faults < cells
	case shape.sure, cells == 0 || 8*faults > cells, shape.header && findEndpoints(first.cells).strength == plainWords:
		return shape, false
	case shape.header && slices.ContainsFunc(labels, func(c string) bool { return weightRank(c) != noWeightWord }) && len(labels) < 16:
		return shape, false
	case shape.header && shape.rowLabels:
		shape.sure = textBelow && emptyCorner
		return shape, labelledMatrix(labels, body, textBelow, emptyCorner)
	}
	return shape, !shape.rowLabels && rd.bareMatrix(body, s.whole)
}

// isValue reports whether a cell may stand in a matrix.
func isValue(cell string) bool { return isNumber(cell) || isMissing(cell) }

// countFaults counts the cells from a column on, and those of them that are no values.
func countFaults(rows []row, from int) (cells, faults int) {
	for _, r := range rows {
		for i := from; i < r.width; i++ {
			_, mark := tickValue(r.cell(i))
			cells, faults = cells+1, faults+btoi(!mark && !isValue(r.cell(i)))
		}
	}
	return cells, faults
}

// holdsIDs reports whether a column has nothing but integer ids.
func holdsIDs(rows []row, i int) bool {
	return everyRow(rows, func(r row) bool { _, ok := wholeNumber(r.cell(i)); return ok })
}

// mirrored reports whether the cells from a column on are symmetric, as far as there are rows.
func mirrored(rows []row, from int) bool {
	for i, r := range rows {
		for j := range i {
			if r.cell(from+j) != rows[j].cell(from+i) {
				return false
			}
		}
	}
	return true
}

// hollow reports whether the diagonal, from a column on, is zero or empty.
func hollow(rows []row, from int) bool {
	for i, r := range rows {
		if !isMissing(r.cell(from+i)) && !isZero(r.cell(from+i)) {
			return false
		}
	}
	return true
}

// labelsMatch reports whether the first row labels are distinct column labels.
func labelsMatch(rowLabels, columnLabels []string) bool {
	unused := map[string]int{}
	for _, label := range columnLabels {
		unused[looseLabel(label)]++
	}
	matched := 0
	for _, label := range rowLabels {
		if key := looseLabel(label); unused[key] > 0 {
			unused[key]--
			matched++
		}
	}
	return matched >= 2 && 4*matched >= 3*len(rowLabels)
}

// looseLabel is the same for a label and for what R makes of it as a column
// name: New.York for "New York", and X1 or V1 for 1.
func looseLabel(label string) string {
	if len(label) > 1 && (label[0] == 'X' || label[0] == 'V') && isDigit(label[1]) {
		label = label[1:]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return '.'
	}, label)
}

// labelledMatrix tells rows against other columns from edges with an index, or
// with a name, an integer id and a weight.
func labelledMatrix(labels []string, body []row, textLabels, emptyCorner bool) bool {
	rowLabels := column(body, 0)
	slices.Sort(rowLabels)
	if len(labels) < 2 || len(slices.Compact(rowLabels)) < len(body) {
		return textLabels && emptyCorner
	}
	alike := stem(labels[0]) != "" && stem(labels[0]) == stem(labels[len(labels)-1])
	if textLabels {
		return emptyCorner || !holdsIDs(body, 1) || len(labels) > 2 || alike
	}
	return !holdsIDs(body, 1) || !holdsIDs(body, 2) || len(labels) > 4 || len(labels) > 2 && (alike || len(body) <= len(labels))
}

// bareMatrix tells a grid of numbers from an edge list with several columns.
func (rd *reader) bareMatrix(rows []row, whole bool) bool {
	width := rows[0].width
	if width < 3 || !everyRow(rows, func(r row) bool { return r.width == width }) {
		return false
	}
	binary, fractions := true, false
	for _, r := range rows {
		for j := range width {
			value, integer := wholeNumber(r.cell(j))
			binary = binary && integer && value <= 1
			fractions = fractions || j < 2 && !integer && isNumber(r.cell(j)) && strings.ContainsAny(r.cell(j), ".,")
		}
	}
	square := whole && len(rows) == width
	switch width {
	case 3:
		return square && (mirrored(rows, 0) && hollow(rows, 0) || fractions)
	case 4:
		return square && (mirrored(rows, 0) || hollow(rows, 0) || rd.Bipartite) || binary || fractions
	}
	return square || binary || fractions || width >= 16
}

func isZero(cell string) bool {
	x, err := pointGroups.parse([]byte(cell))
	return err == nil && x.Sign() == 0
}

// tickValue reads the marks with which people fill in who can go with whom.
func tickValue(cell string) (ticked, ok bool) {
	if len(cell) <= len("false") {
		switch strings.ToLower(cell) {
		case "x", "yes", "true":
			return true, true
		case "no", "false":
			return false, true
		}
	}
	return false, false
}

// zerosAreEdges decides what a 0 means, from the rows below the header. Zeros
// mean no edge where they evidently fill the gaps: in a matrix of 0 and 1, in
// one triangle, or in half of the cells, and with no cell left empty.
func (m *matrix) zerosAreEdges(rows []row) (edges, sure bool) {
	from := btoi(m.rowLabels)
	var cells, zeros, ones, below, zerosBelow int
	for i, r := range rows {
		if j, ok := m.columnOf(r.cell(0)); ok && m.rowLabels {
			i = j
		}
		for j := range min(r.width-from, m.numColumns) {
			switch cell := r.cell(from + j); {
			case i == j:
			case isMissing(cell):
				return true, true
			default:
				value, whole := wholeNumber(cell)
				zero := btoi(isZero(cell))
				cells, zeros, ones = cells+1, zeros+zero, ones+btoi(whole && value == 1)
				if j < i {
					below, zerosBelow = below+1, zerosBelow+zero
				}
			}
		}
	}
	return zeros == 0 || zeros+ones < cells && 2*zeros < cells && (below < 3 || zerosBelow < below), false
}
