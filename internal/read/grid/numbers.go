package grid

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A NumberStyle is how a column, or a matrix, writes its numbers.
type NumberStyle struct {
	marks marks
	unit  string // that stands beside each, such as $ or %
}

// marks say what a comma or a point before exactly three digits means. Other
// spellings, such as 1,5 or 1.234,5, speak for themselves.
type marks int

const (
	decimalPoint marks = iota // 1.234 is a fraction, and 1,234 is refused
	commaGroups               // 1,234 is a thousand and more
	decimalComma              // 1,234 is a fraction, and 1.234 is refused
	pointGroups               // 1,234 is a fraction, and 1.234 a thousand and more
	eitherMark                // both are fractions
)

// Plain reports whether a number without commas or units means what it does to a program.
func (style NumberStyle) Plain() bool { return style.marks < decimalComma && style.unit != "%" }

var (
	twoWayNumber  = input.Pattern(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	commaGrouped  = input.Pattern(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGrouped  = input.Pattern(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	spaceGrouped  = input.Pattern(`^[-+]?[1-9]\d{0,2}([ '’\x{a0}\x{2009}\x{202f}]\d{3})+([.,]\d*)?$`)
	groupSpaces   = input.Pattern(`[ '’\x{a0}\x{2009}\x{202f}]`)
	errTwoWays    = errors.New("it may be a fraction or have a thousands separator")
	missingValues = strings.Fields("na n/a #n/a <na> null none nil - -- . ? – —")
)

// Parse reads a number as people and spreadsheets write it. Its unit must be the column's.
func (style NumberStyle) Parse(text []byte) (decimal.Number, error) {
	x, unit, err := style.marks.parseWithUnit(text)
	switch {
	case err != nil || unit == style.unit || x.Sign() == 0 || unit == "" && style.unit != "%":
		return x, err
	case style.unit == "":
		return x, fmt.Errorf("it has the unit %s, which most others lack; write all alike", unit)
	}
	return x, fmt.Errorf("the others are in %s; write all in one unit", style.unit)
}

// Advise adds to an error of Parse the option that settles it, if there is one.
func Advise(job *read.Job, err error) error {
	if errors.Is(err, errTwoWays) {
		return job.Errorf("%w; use Options.DecimalComma = Yes if the comma is the decimal mark, and Options.DecimalComma = No if the point is", err)
	}
	return err
}

func (style marks) parseWithUnit(text []byte) (x decimal.Number, unit string, err error) {
	if x, err = style.parse(text); !errors.Is(err, decimal.ErrSyntax) {
		return x, "", err
	}
	if bare, unit, ok := cutUnit(text); ok {
		if x, fault := style.parse([]byte(bare)); !errors.Is(fault, decimal.ErrSyntax) {
			return x, unit, fault
		}
	}
	return x, "", err
}

func (style marks) parse(text []byte) (decimal.Number, error) {
	x, err := decimal.Parse(text)
	if err == nil && (style < decimalComma || bytes.IndexByte(text, '.') < 0) || err != nil && !errors.Is(err, decimal.ErrSyntax) {
		return x, err
	}
	if len(text) > 0 && text[len(text)-1] > '9' && input.Infinity(text) != 0 {
		return x, decimal.ErrNotFinite
	}
	if len(text) > 2*decimal.MaxDigits || !bytes.ContainsAny(text, "0123456789") {
		return x, err
	}
	text, _ = input.ToUTF8(text)
	s := strings.Replace(strings.TrimSpace(string(text)), "−", "-", 1)
	switch comma := strings.Contains(s, ","); {
	case !strings.Contains(s, ".") && strings.Count(s, ",") == 1 && style >= decimalComma && !strings.ContainsFunc(s, isGroupSpace):
	case twoWayNumber().MatchString(s):
		if comma && style == decimalPoint || !comma && style == decimalComma {
			return x, errTwoWays
		}
		if comma && style == commaGroups || !comma && style == pointGroups {
			s = s[:len(s)-4] + s[len(s)-3:]
		}
	case commaGrouped().MatchString(s):
		s = strings.ReplaceAll(s, ",", "")
	case pointGrouped().MatchString(s):
		s = strings.ReplaceAll(s, ".", "")
	case spaceGrouped().MatchString(s):
		s = groupSpaces().ReplaceAllString(s, "")
	}
	return decimal.Parse(strings.Replace(s, ",", ".", 1))
}

func isGroupSpace(r rune) bool { return r == ' ' || r == '\'' || r > '~' }

// StyleOf works out the style of the numbers in a sample.
func StyleOf(job *read.Job, cells []string, sep byte) (style NumberStyle) {
	var seen [pointGroups + 1]bool
	var twoWayComma, twoWayPoint string
	var whole, hundreds int // numbers without a mark, and those of them with three digits
	padded := false
	style = style.InUnitOf(cells)
	for _, c := range cells {
		if c == "0" || !IsNumber(c) {
			continue
		}
		if style.unit != "" {
			if bare, _, ok := cutUnit([]byte(c)); ok {
				c = bare
			}
		}
		switch comma, point := strings.Contains(c, ","), strings.Contains(c, "."); {
		case !comma && !point:
			whole, hundreds = whole+1, hundreds+input.Bit(len(c) == 3)
		case twoWayNumber().MatchString(c) && comma:
			twoWayComma = c
		case twoWayNumber().MatchString(c):
			twoWayPoint, padded = c, padded || strings.HasSuffix(c, "0")
		case commaGrouped().MatchString(c):
			seen[commaGroups] = true
		case pointGrouped().MatchString(c):
			seen[pointGroups] = true
		default:
			seen[decimalComma], seen[decimalPoint] = seen[decimalComma] || comma, seen[decimalPoint] || point
		}
	}
	points, commas := seen[decimalPoint] || seen[commaGroups], seen[decimalComma] || seen[pointGroups]
	// No program writes 1.200 beside 950, and no person 1,200 for a fraction beside it.
	likeThousands := hundreds > 0 && 2*hundreds >= whole
	switch {
	case job.DecimalComma == read.No:
		style.marks = commaGroups
	case job.Typed && (commas || job.DecimalComma == read.Yes):
		style.marks = eitherMark
	case job.DecimalComma == read.Yes, seen[pointGroups] && !points && !job.Workbook:
		style.marks = pointGroups
	case commas && !points:
		style.marks = decimalComma
	case points && !seen[decimalComma] && (seen[commaGroups] || twoWayComma != ""), style.unit == "$" && twoWayComma != "" && sep != ';':
		style.marks = commaGroups
	case points || job.IgnoreWeights:
	case twoWayComma != "" && sep == ';':
		job.Notice(code.Decimal, "assumed that the comma in %s is a decimal comma, as is usual with semicolons; if it marks thousands, use Options.DecimalComma = No", twoWayComma)
		style.marks = decimalComma
	case twoWayPoint == "" || job.Typed:
	case likeThousands && padded && twoWayComma == "" && !job.Workbook:
		job.Notice(code.Decimal, "assumed that the point in %s marks thousands, as the other numbers are whole; if it is a decimal point, use Options.DecimalComma = No", twoWayPoint)
		style.marks = pointGroups
	case likeThousands || sep == ';' || padded && whole > 0 || style.unit == "€":
		job.Notice(code.Decimal, "assumed that the point in %s is a decimal point; if it marks thousands, use Options.DecimalComma = Yes", twoWayPoint)
	}
	return style
}

// InUnitOf returns the style with the unit that most of some cells have. A bare number counts as in
// that unit, but for percent, where it may be a share of 1.
func (style NumberStyle) InUnitOf(cells []string) NumberStyle {
	counts := map[string]int{}
	style.unit = ""
	for _, cell := range cells {
		if x, unit, err := pointGroups.parseWithUnit([]byte(cell)); err == nil && x.Sign() != 0 {
			if counts[unit]++; unit != "" && (style.unit == "" || counts[unit] > counts[style.unit]) {
				style.unit = unit
			}
		}
	}
	if style.unit == "%" && counts[""] > counts["%"] {
		style.unit = ""
	}
	return style
}

// IsNumber reports whether a cell is a number in some style, finite or not.
func IsNumber(cell string) bool {
	_, _, err := pointGroups.parseWithUnit([]byte(cell))
	return !errors.Is(err, decimal.ErrSyntax)
}

// IsZero reports whether a cell is 0 in some style.
func IsZero(cell string) bool {
	x, _, err := pointGroups.parseWithUnit([]byte(cell))
	return err == nil && x.Sign() == 0
}

// Numeric reports whether cells are meant as numbers: at least half of those with a
// value are. A slip of the hand must not turn a column into text.
func Numeric(cells []string) bool { return Mostly(cells, IsNumber) }

// Mostly reports whether something holds for at least half of the cells that have a value.
func Mostly(cells []string, holds func(string) bool) bool {
	var yes, no int
	for _, cell := range cells {
		switch {
		case IsMissing(cell):
		case holds(cell):
			yes++
		default:
			no++
		}
	}
	return yes > 0 && yes >= no
}

// IsMissing reports whether a cell is empty or stands for no value.
func IsMissing(cell string) bool {
	return cell == "" || len(cell) <= 4 && slices.Contains(missingValues, strings.ToLower(cell))
}

// WholeNumber returns the integer id that a cell such as 7, 7.0 or 7e+00 equals.
func WholeNumber[Text string | []byte](cell Text) (int64, bool) {
	x, err := decimal.Parse(cell)
	id, exact, fits := x.CeilInt64(0)
	return id, err == nil && exact && fits && id >= 0
}

// NumericEnds reports whether a row starts with two numbers.
func NumericEnds(r Row) bool { return IsNumber(r.Cell(0)) && IsNumber(r.Cell(1)) }

// Roughly returns the number in a cell whose style is not known, or NaN.
func Roughly(cell string) float64 {
	x, _, err := commaGroups.parseWithUnit([]byte(cell))
	if err != nil {
		return math.NaN()
	}
	return x.Float64()
}
