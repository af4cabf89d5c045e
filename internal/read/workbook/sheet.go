package workbook

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// The size of a sheet in Excel.
const maxRows, maxColumns = 1 << 20, 1 << 14

// A cell is one that is not empty, as it will be written.
type cell struct {
	row, column int32 // from 1
	text        string
}

// A sheetReader gathers the cells of a sheet.
type sheetReader struct {
	*formats
	shared []string
	cells  []cell
	merges []string // ranges such as B2:C3

	row, column int // of the open cell
	kind, style string
	formula     bool

	formulas, zeros int // how many there are, and how many of them have the value 0
	firstZero       cell
	twoWayTexts     bool
}

// A Sheet is the cells of a sheet, and what is odd about them. Places are like B2, and empty if there is none.
type Sheet struct {
	Text        []byte
	Merged      string // the first range of merged cells that is no title
	Stray       string // a cell far from all others, which has been left out
	Doubtful    string // a formula that may never have been calculated
	TwoWayTexts bool   // a cell of text looks like 1.234, and may have a thousands separator
}

// Read returns sheet i. Empty columns at its left are dropped.
func (b *Book) Read(i int) (sheet Sheet, err error) {
	formats, err := b.readFormats()
	if err != nil {
		return sheet, err
	}
	s := &sheetReader{formats: formats}
	if b.strings != "" {
		err = b.walk(b.strings, visitor{end: func(name string, text []byte) (bool, error) {
			if name == "si" {
				s.shared = append(s.shared, field(string(text)))
			}
			return name == "si", nil
		}})
	}
	if err == nil {
		err = b.walk(b.sheets[i].part, visitor{s.start, s.end})
	}
	if err != nil {
		return sheet, err
	}
	// Programs that cannot calculate store 0 for every formula.
	switch all := s.zeros == s.formulas; {
	case s.zeros > 0 && all && b.stale:
		return sheet, input.ErrorAt(int(s.firstZero.row), "the formula in %s was never calculated; open the workbook in a spreadsheet program, have it recalculate, and save it", s.firstZero.place())
	case s.zeros > 0 && b.stale, s.zeros > 1 && all:
		sheet.Doubtful = s.firstZero.place()
	}
	slices.SortStableFunc(s.cells, byPlace)
	sheet.Merged, sheet.TwoWayTexts = s.firstMerged(), s.twoWayTexts
	s.cells, sheet.Stray = dropStray(s.cells)
	sheet.Text, err = layOut(s.cells)
	return sheet, err
}

// place returns a reference such as AB12.
func (c cell) place() (letters string) {
	for n := c.column; n > 0; n = (n - 1) / 26 {
		letters = string('A'+(n-1)%26) + letters
	}
	return letters + strconv.Itoa(int(c.row))
}

func byPlace(a, b cell) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column))
}

// firstMerged returns a merged range that has a value, and others beside it in its row.
func (s *sheetReader) firstMerged() string {
	for _, merged := range s.merges {
		corner, _, _ := strings.Cut(merged, ":")
		row, column := parsePlace(corner)
		i, found := slices.BinarySearchFunc(s.cells, cell{row: int32(row), column: int32(column)}, byPlace)
		if found && (i > 0 && s.cells[i-1].row == s.cells[i].row || i+1 < len(s.cells) && s.cells[i+1].row == s.cells[i].row) {
			return merged
		}
	}
	return ""
}

func (s *sheetReader) start(e element) error {
	switch place := e.attr("r"); e.Name.Local {
	case "row":
		s.row, s.column = s.row+1, 0
		if place != "" {
			s.row, _ = strconv.Atoi(place)
		}
	case "c":
		s.column++
		if place != "" {
			s.row, s.column = parsePlace(place)
		}
		s.kind, s.style, s.formula = e.attr("t"), e.attr("s"), false
	case "f":
		s.formula = true
	case "mergeCell":
		s.merges = append(s.merges, e.attr("ref"))
	}
	return nil
}

// parsePlace reads a reference such as AB12. What it cannot read comes out of range.
func parsePlace(place string) (row, column int) {
	digits := strings.TrimLeft(place, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range place[:len(place)-len(digits)] {
		column = min(26*column+int(letter-'A')+1, maxColumns+1)
	}
	row, _ = strconv.Atoi(digits)
	return row, column
}

func (s *sheetReader) end(name string, content []byte) (bool, error) {
	if name != "c" {
		return false, nil
	}
	if s.row < 1 || s.row > maxRows || s.column < 1 || s.column > maxColumns {
		return true, errors.New("the workbook is damaged: a cell lies outside the sheet")
	}
	text, here := string(content), cell{row: int32(s.row), column: int32(s.column)}
	if s.formula {
		s.formulas++
		if text == "0" {
			s.zeros, s.firstZero = s.zeros+1, cmp.Or(s.firstZero, here)
		}
	}
	stored := s.kind == "" || s.kind == "n"
	switch {
	case text == "" && s.formula && s.kind != "str":
		return true, input.ErrorAt(s.row, "the formula in %s has no stored value; open the workbook in a spreadsheet program, and save it", here.place())
	case text == "":
	case s.kind == "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(s.shared) {
			return true, input.ErrorAt(s.row, "the workbook is damaged: the text of column %d is missing", s.column)
		}
		text = s.shared[i]
	case s.kind == "b":
		text = strings.ToUpper(strconv.FormatBool(text == "1" || text == "true"))
	case s.kind == "d":
		text = isoDate(text)
	case stored:
		text = s.number(text, s.style)
	default:
		text = field(text)
	}
	s.twoWayTexts = s.twoWayTexts || !stored && len(text) > 4 && text[len(text)-4] == '.' && input.IsInteger(text[:len(text)-4]+text[len(text)-3:])
	if text != "" {
		s.cells = append(s.cells, cell{int32(s.row), int32(s.column), text})
	}
	return true, nil
}

// escape is how a workbook writes a character that XML cannot hold.
var escape = input.Pattern(`(_x[0-9A-Fa-f]{4}_)+`)

// field returns a stored text as a cell.
func field(text string) string {
	if strings.Contains(text, "_x") {
		text = escape().ReplaceAllStringFunc(text, func(codes string) string {
			var units []uint16 // a letter beyond U+FFFF takes two
			for ; codes != ""; codes = codes[len("_x0000_"):] {
				unit, _ := strconv.ParseUint(codes[2:6], 16, 16)
				units = append(units, uint16(unit))
			}
			return string(utf16.Decode(units))
		})
	}
	return input.Field(text)
}
