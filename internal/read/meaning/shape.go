package meaning

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// A Shape says which labels a matrix has.
type Shape struct {
	Header    bool // the first row labels the columns
	RowLabels bool // the first cell of each row labels it
	Corner    bool // the header has a cell above the row labels
	Matching  bool // the first rows are labelled like columns
	Half      Half // of a triangle without its diagonal, which has a vertex more than rows
	Crosses   bool // an x says that a pair is not possible, and not that it is
}

// A verdict is what the shape of a table says about its being a matrix.
type verdict int

const (
	noMatrix  verdict = iota
	undecided         // the clues for its kind must tell
	maybeMatrix
	surelyMatrix
)

func (t *Table) mayBeMatrix() bool { return t.job.Format != grid.EdgeList && !t.job.ChoosesColumns() }

// findShape finds the labels that the table has if it is a matrix.
func (t *Table) findShape() (shape Shape, _ verdict) {
	job, forced := t.job, t.job.Format == grid.Matrix
	switch {
	case len(t.Rows) == 0 && forced:
		return shape, surelyMatrix
	case !forced && (!t.mayBeMatrix() || len(t.Rows) < 2):
		return shape, noMatrix
	}
	if half, corner := t.findTriangle(); half != Neither && job.Header != read.No {
		return Shape{Header: true, RowLabels: true, Corner: corner, Half: half}, surelyMatrix
	}
	first, body := t.Rows[0], t.Rows[1:]
	widest := 0
	for _, r := range body {
		widest = max(widest, len(r.Cells))
	}
	textBelow := grid.MostRows(body, func(r grid.Row) bool { return !IsValue(r.Cell(0)) })
	textAbove := slices.ContainsFunc(first.Cells[min(1, len(first.Cells)):], func(c string) bool { return !IsValue(c) && !IsMark(c) })
	shape.Corner = first.Cell(0) == "" || first.Width != widest-1
	labels := first.Cells[min(input.Bit(shape.Corner), len(first.Cells)):]
	textAbove = textAbove || len(labels) > 0 && !slices.ContainsFunc(labels, IsValue) && (!textBelow || slices.ContainsFunc(labels, func(c string) bool { return c != labels[0] }))
	shape.Matching = len(labels) > 1 && labelsMatch(grid.Column(body, 0), labels) &&
		(shape.Corner && !grid.IsNumber(first.Cell(0)) || !shape.Corner && (first.Quoted(0) || textAbove || len(labels) > 3 ||
			slices.Equal(grid.Column(body, 0), labels) && Hollow(body, 1)))
	emptyCorner := first.Cell(0) == "" && grid.EveryRow(body, func(r grid.Row) bool { return r.Cell(0) != "" }) &&
		(textAbove || textBelow || shape.Matching || !slices.Contains(labels, "") && first.Width > len(body)+1 ||
			grid.CountsUp(labels) || !grid.IsMissing(body[0].Cell(1)))
	numbered := first.Width > 3 && grid.CountsUp(first.Cells) && (t.Whole && len(body) == first.Width || first.Width >= 16) ||
		first.Width > 2 && t.Whole && len(body) == first.Width && widest == first.Width && Mirrored(body, 0) && Hollow(body, 0)
	namedCorner := shape.Corner && (words.Is(first.Cell(0), words.Party|words.Person|words.Number) || slashed(first.Cell(0)))
	idsBelow := textAbove && namedCorner && len(labels) > 2 && grid.HoldsIDs(body, 0) && grid.Distinct(body, 0) &&
		(forced || !words.Is(first.Cell(0), words.Index|words.Number)) && words.FindEndpoints(first.Cells).Strength == words.NoWords
	shape.Header = job.Header == read.Yes || job.Header == read.Detect &&
		(numbered || shape.Matching || emptyCorner || textAbove || textBelow && !IsValue(first.Cell(0)) && (grid.CountsUp(labels) || namedCorner && !words.Is(body[0].Cell(0), words.Heading)))
	shape.RowLabels = textBelow || shape.Header && (shape.Matching || emptyCorner || !shape.Corner || idsBelow)
	if !shape.Header {
		body = t.Rows
	}

	cells, faults := countFaults(body, input.Bit(shape.RowLabels))
	matching := shape.Matching && shape.Header
	switch {
	case forced:
		return shape, surelyMatrix
	case matching && 2*faults < cells && (textBelow || len(labels) > 3 || Mirrored(body, 1) && Hollow(body, 1) || !grid.HoldsIDs(body, 1) || !grid.HoldsIDs(body, 2)):
		return shape, surelyMatrix
	case matching, cells == 0, shape.Header && words.FindEndpoints(first.Cells).Strength == words.PlainWords:
		return shape, noMatrix
	case 8*faults > cells && (!shape.Header || !shape.RowLabels || !grid.Distinct(body, 0) || !allNumeric(body, 1, len(labels)+1)):
		return shape, noMatrix
	case shape.Header && shape.RowLabels && len(labels) > 1 && (textBelow || idsBelow) && grid.Distinct(body, 0):
		return shape, undecided
	case shape.Header && len(labels) < 16 && slices.ContainsFunc(labels, words.Weighs):
		return shape, noMatrix
	case shape.Header && shape.RowLabels && textBelow && emptyCorner:
		return shape, surelyMatrix
	case shape.Header && shape.RowLabels && numberedMatrix(labels, body), !shape.RowLabels && bareMatrix(job, body, t.Whole):
		return shape, maybeMatrix
	}
	return shape, noMatrix
}

// slashed reports whether a corner is like "Worker \ Task".
func slashed(corner string) bool { return strings.ContainsAny(corner, `/\↓→`) }

// allNumeric reports whether each of some columns is meant to hold numbers.
func allNumeric(rows []grid.Row, from, to int) bool {
	for i := from; i < min(to, mostColumns); i++ {
		if !numeric(rows, i) {
			return false
		}
	}
	return to-from > 1
}

// numberedMatrix tells rows with numbers for labels from edges with an index.
func numberedMatrix(labels []string, body []grid.Row) bool {
	return len(labels) > 1 && grid.Distinct(body, 0) && (!grid.HoldsIDs(body, 1) || !grid.HoldsIDs(body, 2) || len(labels) > 4 ||
		len(labels) > 2 && (alike(labels) || len(body) <= len(labels) && !words.NamesEndpoints(labels[0], labels[1])))
}

// alike reports whether labels go like Task 1 and Task 9.
func alike(labels []string) bool {
	return len(labels) > 1 && words.Stem(labels[0]) != "" && words.Stem(labels[0]) == words.Stem(labels[len(labels)-1])
}

// layOutMatrix takes the header, and settles what the marks mean.
func (t *Table) layOutMatrix() error {
	if len(t.Rows) == 0 {
		return nil
	}
	from := input.Bit(t.Shape.RowLabels)
	if t.Shape.Header {
		for i := 1; i < min(len(t.Rows[0].Cells), mostColumns) && t.Shape.Corner && t.Shape.RowLabels; i++ {
			if title := t.Rows[0].Cells[i]; words.Has(title, words.Sum|words.Mean) && t.sumsUp(i) && len(t.Rows[0].Cells) > 3 {
				return input.ErrorAt(t.Rows[0].Line, "the column %.40q sums up the others; remove the totals, or make them the last column", title)
			}
		}
		t.Header = t.Rows[0]
		t.Drop(t.job.In, 1)
		if t.Shape.RowLabels && !t.Shape.Corner {
			t.Header.Cells = slices.Concat([]string{""}, t.Header.Cells)
		}
	}
	t.describe(max(len(t.Header.Cells), usual(t.Rows, length)), func(i int) read.Role { return [...]read.Role{read.Cells, read.Name}[input.Bit(i < from)] })

	var crosses, numbers, gaps, crossLine int
	for i, r := range t.Rows {
		for j := from; j < r.Width; j++ {
			switch cell := r.Cell(j); {
			case j-from == i && (t.Shape.Matching || !t.Shape.Header):
			case strings.EqualFold(cell, "x"):
				crosses, crossLine = crosses+1, cmp.Or(crossLine, r.Line)
			case cell == "" && j < len(t.Header.Cells):
				gaps++
			case cell != "0" && cell != "1" && grid.IsNumber(cell):
				numbers++
			}
		}
	}
	t.Shape.Crosses = numbers > 0 && (gaps == 0 || numbers >= crosses)
	if crosses > 0 && numbers > 0 && !t.Shape.Crosses && !t.job.IgnoreWeights {
		return input.ErrorAt(crossLine, `among numbers and empty cells, "x" may mean that a pair is possible or that it is not; write a number for the one, and nothing for the other`)
	}
	return nil
}

// IsValue reports whether a cell may stand in a matrix.
func IsValue(cell string) bool { return !isText(cell) }

// Tick reads the marks with which people fill in who can go with whom.
func Tick(cell string) (ticked, isMark bool) {
	if len(cell) <= len("not possible") {
		switch strings.ToLower(cell) {
		case "x", "yes", "true", "✓", "✔":
			return true, true
		case "no", "false", "✗", "✘", "×", "cannot", "can't", "impossible", "not possible", "forbidden", "unavailable":
			return false, true
		}
	}
	return false, false
}

// IsMark reports whether a cell is such a mark.
func IsMark(cell string) bool {
	_, isMark := Tick(cell)
	return isMark
}

// countFaults counts the cells from a column on, and those of them that are no values.
func countFaults(rows []grid.Row, from int) (cells, faults int) {
	for _, r := range rows {
		for i := from; i < r.Width; i++ {
			cells, faults = cells+1, faults+input.Bit(!IsMark(r.Cell(i)) && !IsValue(r.Cell(i)))
		}
	}
	return cells, faults
}

// Mirrored reports whether the cells from a column on are symmetric, as far as there are rows.
func Mirrored(rows []grid.Row, from int) bool {
	for i, r := range rows {
		for j := range i {
			if r.Cell(from+j) != rows[j].Cell(from+i) {
				return false
			}
		}
	}
	return true
}

// Hollow reports whether the diagonal, from a column on, is zero or empty.
func Hollow(rows []grid.Row, from int) bool {
	for i, r := range rows {
		if !grid.IsMissing(r.Cell(from+i)) && !grid.IsZero(r.Cell(from+i)) {
			return false
		}
	}
	return true
}

// bareMatrix tells a grid of numbers from an edge list with several columns.
func bareMatrix(job *read.Job, rows []grid.Row, whole bool) bool {
	width := rows[0].Width
	if width < 3 || !grid.EveryRow(rows, func(r grid.Row) bool { return r.Width == width }) {
		return false
	}
	binary, fractions := true, false
	for _, r := range rows {
		for j := range width {
			value, integer := grid.WholeNumber(r.Cell(j))
			binary = binary && integer && value <= 1
			fractions = fractions || j < 2 && !integer && grid.IsNumber(r.Cell(j)) && strings.ContainsAny(r.Cell(j), ".,")
		}
	}
	square := whole && len(rows) == width
	switch width {
	case 3:
		return square && (Mirrored(rows, 0) && Hollow(rows, 0) || fractions)
	case 4:
		return square && (Mirrored(rows, 0) || Hollow(rows, 0) || job.Bipartite) || binary || fractions
	}
	return square || binary || fractions || width >= 16
}

// labelsMatch reports whether the first row labels are distinct column labels.
func labelsMatch(rowLabels, columnLabels []string) bool {
	unused := map[string]int{}
	for _, label := range columnLabels {
		unused[LooseLabel(label)]++
	}
	matched := 0
	for _, label := range rowLabels {
		if key := LooseLabel(label); unused[key] > 0 {
			unused[key]--
			matched++
		}
	}
	return matched >= 2 && 4*matched >= 3*len(rowLabels)
}

// LooseLabel is the same for a label and for what R makes of it as a column
// name: New.York for "New York", and X1 or V1 for 1.
func LooseLabel(label string) string {
	if len(label) > 1 && (label[0] == 'X' || label[0] == 'V') && input.IsDigit(label[1]) {
		label = label[1:]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return '.'
	}, label)
}
