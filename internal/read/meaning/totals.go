package meaning

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// A summary is a row or column of totals, means or the like. It is known by its label and by its
// numbers together, since Max is a name and Total a company.

const summaryWords = words.Sum | words.Mean | words.Figure

func isFigure(r grid.Row) bool { return plainSummary(label(r)) }

// isTotal reports whether a row is labelled as a total or a mean, which few people are called.
func isTotal(r grid.Row) bool { return NamesTotal(label(r)) }

// NamesTotal reports the same of a label.
func NamesTotal(label string) bool {
	return plainSummary(label) && words.Has(label, words.Sum|words.Mean)
}

// namesSummary reports whether a label has a word for a summary. With a number, as in n17, it must be a plain one.
func namesSummary(label string) bool {
	return label != "" && label[0] > '9' && strings.Count(label, " ") < 4 && words.Has(label, summaryWords) &&
		(!strings.ContainsAny(label, "0123456789") || words.Has(label, words.Sum|words.Mean))
}

// plainSummary reports whether a label is like "Grand total" or "Class average", and not like "Sum Yi".
func plainSummary(label string) bool {
	const others = summaryWords | words.Weight | words.Duration | words.Group | words.Trait | words.Index | words.Gauge
	return namesSummary(label) && !slices.ContainsFunc(words.Split(label), func(w string) bool {
		return !words.Has(w, others) && !slices.Contains([]string{"grand", "sub", "of", "per", "col", "column", "dev"}, w)
	})
}

// A place is where a row stands, which decides how much its numbers must show.
type place int

const (
	within     place = iota // the table
	atFoot                  // of the table
	setApart                // at the foot, in a block of its own or beside a row like it
	belowTotal              // where the label is enough
)

// isSummary reports whether a row sums up the others.
func (t *Table) isSummary(r grid.Row, where place) bool {
	name, body := label(r), t.Rows[1:]
	if !namesSummary(name) {
		if r.Cell(0) != "" || !grid.IsNumber(name) || !t.Whole || r.Line != t.Rows[len(t.Rows)-1].Line || t.filled(0) < len(body)-1 {
			return false
		}
		name = "" // it must add up exactly
	}
	if !isTotal(r) && slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != name && isText(cell) }) {
		return false
	}
	var values []string
	var columns [][]string
	others := slices.DeleteFunc(slices.Clone(body), func(b grid.Row) bool {
		return b.Line == r.Line && b.Start == r.Start || isTotal(b) && len(slices.DeleteFunc(slices.Clone(b.Cells), IsValue)) == 1
	})
	for i, cell := range r.Cells[:min(len(r.Cells), mostColumns)] {
		switch {
		case grid.IsMissing(cell) || cell == name || isTotal(r) && (words.Is(cell, words.Sum) || strings.EqualFold(cell, "all")):
		case isText(cell):
			return false
		case numeric(others, i):
			values, columns = append(values, cell), append(columns, grid.Column(others, i))
		default: // a count, below names
			values, columns = append(values, cell), append(columns, nil)
		}
	}
	return len(others) > 0 && len(values) > 0 && (where == belowTotal && plainSummary(name) || summarises(name, values, columns, where))
}

// summarises reports whether some values, under a label, are summaries of their columns.
func summarises(label string, values []string, columns [][]string, where place) bool {
	plain, sum, mean := plainSummary(label), words.Has(label, words.Sum) || label == "", words.Has(label, words.Mean)
	mayBeName := len(label) <= len("max") && !mean && !strings.EqualFold(label, "all") && !strings.EqualFold(label, "σ")
	if !sum && !mean && (!plain || mayBeName && where < setApart) {
		return false
	}
	// Its figures may be stale or rounded, or be of rows beyond the sample.
	loose := plain && (!mayBeName || where > within)
	for i, cell := range values {
		x, f := grid.Roughly(cell), figuresOf(columns[i])
		isSum := math.Abs(x-f.sum) <= math.Abs(f.sum)/1e3
		isMean := math.Abs(x-f.sum/f.n) <= max(0.5*float64(input.Bit(plain)), math.Abs(x)/1e3)
		switch {
		case f.n > 1 && (isSum && !mean || isMean && !sum):
		case loose && sum && (columns[i] == nil || x >= f.most && x > 0 && (!mayBeName || 2*x > f.sum && x > f.most && f.n > 1) || f.least < 0 || x == f.n && !mayBeName || isSum):
		case loose && mean && f.least <= x && x <= f.most:
		case !sum && !mean && f.n > 1 && (x == f.most || x == f.least || x == f.n || x == f.median):
		default:
			return false
		}
	}
	return true
}

type figures struct{ n, sum, least, most, median float64 }

func figuresOf(cells []string) (f figures) {
	var all []float64
	for _, cell := range cells {
		if x := grid.Roughly(cell); !math.IsNaN(x) {
			all, f.sum = append(all, x), f.sum+x
		}
	}
	if slices.Sort(all); len(all) > 0 {
		f.n, f.least, f.most, f.median = float64(len(all)), all[0], all[len(all)-1], (all[len(all)/2]+all[(len(all)-1)/2])/2
	}
	return f
}

func (t *Table) noticeSummary(r grid.Row) {
	t.job.Notice(code.Totals, "skipped the row %.40q, which sums up the others; if it belongs to the table, give it another name", cmp.Or(label(r), "without a name"))
}

// cutMatrixEnd leaves out the last columns of a matrix, as far as they hold totals or notes.
func (t *Table) cutMatrixEnd() {
	if len(t.Rows) < 2 || t.Rows[0].Cell(0) != "" && !grid.Distinct(t.Rows, 0) || t.job.Lines != nil {
		return
	}
	header, body := t.Rows[0], t.Rows[1:]
	if header.Width < usual(body, length) {
		return // R gives the labels of the rows no header, and no totals
	}
	end := len(header.Cells)
columns:
	for ; end > 3; end-- {
		title, cells := header.Cell(end-1), grid.Column(body, end-1)
		switch {
		case words.Is(title, words.Note) && !grid.Numeric(cells) && numeric(body, 1) && numeric(body, 2):
			t.job.Notice(code.Beside, "skipped the column %.40q as notes", title)
		case t.sumsUp(end-1) && words.FindEndpoints(header.Cells).Strength != words.PlainWords:
			t.job.Notice(code.Totals, "skipped the column %.40q, which sums up the others; if it belongs to the matrix, give it another name", title)
		default:
			break columns
		}
	}
	if end < len(header.Cells) {
		t.Narrow(grid.Window{Keep: end, Cut: true})
	}
}

// sumsUp reports whether a column of a matrix is a summary of the others.
func (t *Table) sumsUp(column int) bool {
	header := t.Rows[0]
	if !namesSummary(header.Cell(column)) {
		return false
	}
	var values []string
	var rows [][]string
	for _, r := range t.Rows[1:min(len(t.Rows), few)] {
		var others []string
		for i, cell := range r.Cells {
			if i == 0 || i == column || words.Has(header.Cell(i), words.Sum|words.Mean) {
				continue
			}
			if others = append(others, cell); isText(cell) && !IsMark(cell) {
				return false
			}
		}
		if grid.IsNumber(r.Cell(column)) {
			values, rows = append(values, r.Cell(column)), append(rows, append(others, ""))
		}
	}
	if len(values) > 1 && column == len(header.Cells)-1 && words.Is(header.Cell(column), words.Sum|words.Mean) && !slices.ContainsFunc(values, func(v string) bool { return !grid.IsZero(v) }) {
		return true // formulas that were never calculated
	}
	beside := words.Has(header.Cell(column-1), words.Sum|words.Mean) && !words.Has(header.Cell(column), words.Sum|words.Mean)
	return len(values) > 0 && (beside || !words.Weighs(header.Cell(column)) || words.Has(header.Cell(column), words.Sum|words.Mean)) &&
		summarises(header.Cell(column), values, rows, [...]place{within, atFoot, setApart}[input.Bit(column == len(header.Cells)-1)+input.Bit(beside)])
}
