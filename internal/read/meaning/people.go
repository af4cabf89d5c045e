package meaning

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// layOutRows finds the header and the width of a table of people or things.
func (t *Table) layOutRows() {
	if len(t.Rows) == 0 {
		return
	}
	t.Width = usual(t.Rows, length)
	first := &t.Rows[0]
	rowNames := len(first.Cells) == t.Width-1 && len(t.Rows) > 1 && (t.Sep == ' ' || t.Sep == '\t' || t.Rows[1].Quoted(0)) && t.Beside == 0 &&
		first.Width < t.Width && !slices.ContainsFunc(first.Cells, grid.IsNumber) && t.job.Header != read.No
	if rowNames {
		first.Cells = slices.Concat([]string{""}, first.Cells) // R leaves out the cell above its row names
	}
	t.takeHeader("a row")
	t.job.Reading.HeaderLine = t.job.Line(t.Header.Line)
	if len(t.Header.Cells) == 0 {
		t.Header.Cells, t.Width = nil, max(t.Width, t.Keep)
		return
	}
	if title := t.Header.Cells[0]; len(title) > 1 && input.IsCommentMark(title[0]) && !input.IsBlank(title[1]) && !t.Header.Quoted(0) {
		t.Header.Cells[0] = title[1:]
	}
	t.Width = len(t.Header.Cells)
	if t.Sep == '\t' || t.Sep == ';' || t.Header.Width > t.Width { // a column may lack a header; with commas, a number may have been split
		t.Width = max(t.Width, usual(t.Rows, length))
	}
	if t.Beside > 0 {
		t.Keep = max(t.Keep, t.Width)
		t.Width = t.Keep
	}
	t.Header.Cells = append(t.Header.Cells, make([]string, t.Width-len(t.Header.Cells))...)
	t.dropUnits()
}

// dropUnits removes copies of the header, and a row below it that has only the units of the numbers.
func (t *Table) dropUnits() {
	for i, r := range slices.Backward(t.Rows) {
		units := i == 0 && len(t.Rows) > 2 && r.Cell(0) == "" && t.filled(0) == len(t.Rows)-1
		for k, cell := range r.Cells {
			units = units && (cell == "" || isText(cell) && numeric(t.Rows[1:], k))
		}
		if units || r.Filled() > 1 && r.Filled() == t.Header.Filled() && slices.Equal(r.Cells, t.Header.Cells[:min(len(r.Cells), t.Width)]) {
			t.job.Notice(code.Header, "skipped line %d (%.60q) as more of the header", t.job.Line(r.Line), t.shown(r))
			t.Erase(t.job.In, i)
		}
	}
}

// A Sheet is a whole table of people or things.
type Sheet interface {
	Len() int
	Cell(row, column int) []byte
	Sample(column int) []string // some cells, from all over
	Titles() (header []string, width, beside int)

	// Repeat returns a row whose cells in some columns are empty, or those of an earlier row, and
	// that one. Either is -1 if there is none.
	Repeat(columns ...int) (row, earlier int)
}

// A Use is what a column of a sheet is for, unless an option says otherwise.
type Use struct {
	Role  read.Role
	Doubt bool // it may or may not be a measure
}

// UsesOf finds what each column of a sheet is for. None is taken for the names: see [NamesOf].
func UsesOf(s Sheet) []Use {
	header, width, beside := s.Titles()
	uses, measures := make([]Use, width), 0
	for i := range uses {
		title, cells := grid.Row{Cells: header}.Cell(i), s.Sample(i)
		filled := len(slices.DeleteFunc(slices.Clone(cells), grid.IsMissing))
		switch {
		case beside > 0 && i >= beside, filled == 0, 2*filled < len(cells) && header != nil && (title == "" || words.Is(title, words.Note)):
			uses[i].Role = read.Unused
		case words.Has(title, words.Choice) && !grid.Numeric(cells):
			uses[i].Role = read.Ranked
		case grid.Numeric(cells):
			uses[i] = useOfNumbers(s, i, title, cells)
		case grid.Mostly(cells, grid.IsDate):
			uses[i].Role = read.Date
		default:
			numbers := len(slices.DeleteFunc(cells, func(cell string) bool { return !startsWithNumber(cell) }))
			uses[i] = Use{read.Label, i > 0 && 3*numbers > filled && !words.Has(title, words.Group|words.Number|words.Moment|words.Party)}
		}
		measures += input.Bit(uses[i].Role == read.Measure)
	}
	for i, use := range uses {
		// Where nothing else is left, a lone column of numbers is what the table is about.
		if title := (grid.Row{Cells: header}).Cell(i); measures == 0 && use.Role == read.Identifier &&
			(header == nil && width == 1 || i > 0 && slices.Contains([]string{"number", "num"}, strings.ToLower(title))) {
			uses[i] = Use{Role: read.Measure}
		}
	}
	return uses
}

func startsWithNumber(cell string) bool {
	cell = strings.TrimLeft(cell, "<>~≈ ")
	return cell != "" && input.IsDigit(cell[0]) && len(cell) < 12
}

// useOfNumbers tells measurements from numbers that only name or date a row.
func useOfNumbers(s Sheet, column int, title string, cells []string) Use {
	whole, digits, padded, even := true, len(cells[0]), false, true
	for _, cell := range cells {
		_, ok := grid.WholeNumber(strings.NewReplacer(" ", "", "+", "").Replace(cell))
		whole, even = whole && (ok || grid.IsMissing(cell) || isText(cell)), even && len(cell) == digits
		padded = padded || len(cell) > 2 && cell[0] == '0' && input.IsDigit(cell[1])
	}
	if !whole {
		return Use{Role: read.Measure}
	}
	header, _, _ := s.Titles()
	split, first := words.Split(title), column == 0
	distinct := func() bool { row, _ := s.Repeat(column); return row < 0 }
	counts := s.Len() > 2 && countsUp(s, column)
	switch {
	case words.Ends(title, words.Number) && !words.Has(title, words.Weight|words.Gauge), header != nil && first && HeadsIDs(title), len(split) > 0 && split[0] == "unnamed":
		return Use{read.Identifier, !distinct()}
	case header != nil && counts && (len(split) == 0 || words.Is(title, words.Index) || title == "X" && !slices.Contains(header, "Y")), padded,
		len(split) == 2 && words.Has(split[0], words.Number) && words.Has(split[1], words.Person|words.Party) && distinct(),
		first && words.Is(title, words.Person|words.Party&^words.Group) && !words.Has(title, words.Trait|words.Group) && s.Len() > 2 && distinct():
		return Use{Role: read.Identifier}
	case header == nil && first && counts:
		return Use{read.Identifier, true}
	case words.Has(title, words.Moment) && even && digits >= len("20240131"):
		return Use{read.Date, true}
	}
	const long = 5 // digits
	likeID := (first && (counts || even && digits >= long) || even && digits > long+1) && !words.Has(title, words.Weight|words.Gauge|words.Trait|words.Axis) && distinct()
	return Use{read.Measure, likeID || words.Is(title, words.Group)}
}

// countsUp reports whether a column is 0, 1, 2, ... or 1, 2, 3, ...
func countsUp(s Sheet, column int) bool {
	base, _ := input.ParseID(s.Cell(0, column))
	for row := range s.Len() {
		if id, ok := input.ParseID(s.Cell(row, column)); !ok || base > 1 || id != base+int64(row) {
			return false
		}
	}
	return true
}

// HeadsIDs reports whether a first column with some header names its rows, even with numbers.
func HeadsIDs(title string) bool {
	split := words.Split(title)
	// The last word decides, since "no of children" is a covariate, and so is "price index".
	return len(split) == 0 || split[0] == "unnamed" || words.Ends(title, words.ID) && (len(split) == 1 || split[len(split)-1] != "index")
}

// NamesOf returns the column, or the two, that people would call the rows by, and that tell all apart. It is nil if there is none.
func NamesOf(s Sheet, uses []Use) []int {
	header, _, _ := s.Titles()
	headed := func(holds func(title string) bool) (columns []int) {
		for i, title := range header {
			if uses[i].Role == read.Label && holds(title) {
				columns = append(columns, i)
			}
		}
		return columns
	}
	partOfName := func(class words.Class) []int {
		return headed(func(title string) bool {
			return words.Has(title, class) && words.Is(title, class|words.Name|words.Person)
		})
	}
	given, family := partOfName(words.Given), partOfName(words.Family)
	if len(given)+len(family) == 1 { // as in "Name" beside "Surname"
		if plain := headed(func(title string) bool {
			return words.Is(title, words.Name) && !words.Has(title, words.Given|words.Family)
		}); len(given) == 0 {
			given = plain
		} else {
			family = plain
		}
	}
	var candidates [][]int
	if len(given) > 0 && len(family) > 0 {
		candidates = append(candidates, []int{given[0], family[0]})
	}
	for _, class := range [...]words.Class{words.Name, words.Person, words.Number, words.Mail} {
		for _, i := range headed(func(title string) bool {
			return words.Has(title, class) && !words.Has(title, words.Group|words.Partner)
		}) {
			candidates = append(candidates, []int{i})
		}
	}
	for _, columns := range candidates {
		if row, _ := s.Repeat(columns...); row < 0 {
			return columns
		}
	}
	return nil
}

// MayBeLabel reports whether NA is a value among others, like North America among regions, and no missing one.
func MayBeLabel(cells []string) bool {
	others := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "NA" })
	return len(others) > 0 && !slices.ContainsFunc(others, func(cell string) bool {
		return len(cell) < 2 || len(cell) > 5 || cell == "TRUE" || cell == "FALSE" || cell == "YES" || strings.ContainsFunc(cell, func(r rune) bool { return !unicode.IsUpper(r) })
	})
}

// isFullName reports whether a row has only words with a capital at the start and a small letter after it.
func isFullName(r grid.Row) bool {
	return !slices.ContainsFunc(r.Cells, func(word string) bool {
		return strings.IndexFunc(word, unicode.IsUpper) != 0 || !strings.ContainsFunc(word, unicode.IsLower) || strings.ContainsFunc(word, unicode.IsDigit)
	})
}
