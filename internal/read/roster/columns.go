package roster

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/rows"
)

// A column is its place in each table, or -1.
type column [2]int

func (b *builder) title(c column) string { return b.Tables[0].Title(c[0]) }

func (b *builder) cell(v int, c column) []byte {
	place := b.Places[v]
	return b.Tables[place.Table].Cell(int(place.Row), c[place.Table])
}

// find returns the column that an option names, by its header or its number from 1.
func (b *builder) find(option, name string) (column, error) {
	c := column{-1, -1}
	for i, t := range b.Tables {
		c[i] = place(t, name)
		switch {
		case c[i] < 0 && t.Header == nil:
			return c, &Error{t, 0, b.job.Errorf(option+": the table has no header, so give a number from 1 to %d for %.40q, or use Options.Header = Yes", t.Width, name)}
		case c[i] < 0:
			return c, &Error{t, 0, b.job.Errorf(option+": there is no column %.40q; the table has %s", name, list(t.Header))}
		case t.Header != nil && t.Header[c[i]] == name && slices.Contains(t.Header[c[i]+1:], name):
			return c, &Error{t, 0, b.job.Errorf(option+": two columns are headed %.40q; give the number of one", name)}
		}
	}
	return c, nil
}

func place(t *rows.Table, name string) int {
	if i := slices.Index(t.Header, name); i >= 0 && name != "" {
		return i
	}
	if number, ok := input.ParseUint(name); ok && number <= int64(t.Width) {
		return int(number) - 1
	}
	return grid.ColumnNamed(t.Header, name)
}

// take is find for a column that is then no coordinate by default.
func (b *builder) take(option, name string) (column, error) {
	c, err := b.find(option, name)
	b.taken = append(b.taken, c)
	return c, err
}

func (b *builder) isTaken(table, i int) bool {
	return slices.ContainsFunc(b.taken, func(c column) bool { return c[table] == i })
}

// list quotes the first few names.
func list(names []string) string {
	const few = 20
	var quoted []string
	for _, name := range names[:min(len(names), few)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-few)
	}
	return strings.Join(quoted, ", ")
}

func (b *builder) numeric(c column) bool {
	var cells []string
	for i, t := range b.Tables {
		cells = append(cells, t.Sample(c[i])...)
	}
	return grid.Numeric(cells)
}

// styles returns how each table writes the numbers in some columns. They share their marks, and each has its own unit.
func (b *builder) styles(columns []column) (styles [2]grid.NumberStyle) {
	for i, t := range b.Tables {
		var cells []string
		for _, c := range columns {
			cells = append(cells, t.Sample(c[i])...)
		}
		b.job.Typed, b.job.DecimalComma = t.Typed, t.DecimalComma
		styles[i] = grid.StyleOf(b.job, cells, t.Sep)
	}
	return styles
}

var errMissing = errors.New("the value is missing; fill it in, or leave out the row or the column")

// numbers reads a column of numbers, or one of dates as days.
func (b *builder) numbers(c column, styles [2]grid.NumberStyle) ([]float64, error) {
	if b.dated(c) {
		return b.days(c)
	}
	var sample []string
	for i, t := range b.Tables {
		sample = append(sample, t.Sample(c[i])...)
	}
	for i := range styles {
		styles[i] = styles[i].InUnitOf(sample)
	}
	values := make([]float64, len(b.Places))
	parse := func(v int) (float64, error) {
		place := b.Places[v]
		if x, ok := b.Tables[place.Table].Number(int(place.Row), c[place.Table]); ok && math.Abs(x) <= costs.MaxCoordinate {
			return x, nil
		}
		return number(b.cell(v, c), styles[place.Table])
	}
	const run = 1 << 13
	parallel.Pieces(b.job.Threads, len(values), run, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			var err error
			if values[v], err = parse(v); err != nil {
				values[v] = math.NaN()
				return
			}
		}
	})
	if v := slices.IndexFunc(values, math.IsNaN); v >= 0 {
		_, err := parse(v)
		return nil, b.fault(v, c, grid.Advise(b.job, err))
	}
	return values, b.job.Context.Err()
}

func (b *builder) dated(c column) bool { return grid.Mostly(b.Tables[0].Sample(c[0]), grid.IsDate) }

func (b *builder) days(c column) ([]float64, error) {
	style, err := grid.DatesOf(func(yield func(string) bool) {
		for v := 0; v < len(b.Places) && yield(string(b.cell(v, c))); {
			v++
		}
	})
	if err != nil {
		return nil, b.fault(0, c, err)
	}
	values := make([]float64, len(b.Places))
	for v := range values {
		cell := string(b.cell(v, c))
		if values[v], err = style.Days(cell); grid.IsMissing(cell) {
			return nil, b.fault(v, c, errMissing)
		} else if err != nil {
			return nil, b.fault(v, c, fmt.Errorf("%.40q: %w", cell, err))
		}
	}
	return values, b.job.Context.Err()
}

func number(cell []byte, style grid.NumberStyle) (float64, error) {
	if style.Plain() && !slices.ContainsFunc(cell, func(b byte) bool { return !input.NumberBytes[b] }) {
		if x, err := strconv.ParseFloat(string(cell), 64); err == nil && math.Abs(x) <= costs.MaxCoordinate {
			return x, nil
		}
	}
	if grid.IsMissing(string(cell)) || isNoValue(string(cell)) {
		return 0, errMissing
	}
	exact, err := style.Parse(cell)
	if err != nil {
		return 0, fmt.Errorf("%.40q: %w", cell, err)
	}
	if x := exact.Float64(); math.Abs(x) <= costs.MaxCoordinate {
		return x, nil
	}
	return 0, fmt.Errorf("%.40q is beyond ±%v", cell, costs.MaxCoordinate)
}

// isNoValue reports whether a cell is what programs write for a missing value. A word
// such as "none" may well be a label.
func isNoValue(cell string) bool {
	return slices.Contains([]string{"", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL"}, cell)
}

// labels reads a column of labels, and numbers them in the order in which they come.
// Labels that are the same number, as 1 and 1.0 are, count as one.
func (b *builder) labels(c column) (labels []int, values []string, _ error) {
	labels = make([]int, len(b.Places))
	known, folded := map[string]int{}, map[string]string{}
	numeric, noticed := b.numeric(c), false
	for v := range labels {
		cell := b.cell(v, c)
		label, ok := known[string(cell)]
		if !ok {
			text := string(cell)
			if text == "NA" && meaning.MayBeLabel(b.Tables[b.Places[v].Table].Sample(c[b.Places[v].Table])) {
				b.job.Notice(code.Names, `in column %.40q, "NA" was taken for a value like the others; if it is a missing one, leave out the row`, b.title(c))
			} else if isNoValue(text) {
				return nil, nil, b.fault(v, c, errMissing)
			}
			key := text
			if x, err := decimal.Parse(text); err == nil && numeric {
				key = x.String()
			}
			if label, ok = known[key]; !ok {
				label, values = len(values), append(values, text)
			}
			known[text], known[key] = label, label
			if other, alike := folded[strings.ToLower(text)]; alike && !ok && !noticed {
				b.job.Notice(code.Names, "in column %.40q, %.40q and %.40q look alike but are different values", b.title(c), other, text)
				noticed = true
			}
			folded[strings.ToLower(text)] = text
		}
		labels[v] = label
	}
	return labels, values, b.job.Context.Err()
}
