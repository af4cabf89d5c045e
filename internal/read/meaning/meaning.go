// Package meaning is the one interpreter of tables. From their first rows it works out where the
// table stands among titles and notes, what kind it is, whether it has a header, and what each
// column is for. The readers only do as it says.
//
// Three things hold throughout:
//
//   - An option beats a guess, and the kind that the caller expects is the first guess.
//   - A rival reading that is plausible, and would change the answer, gets a notice with its option.
//   - If neither of two readings is likelier, the result is an error that asks.
//
// The steps, in order:
//
//	split.go    the separator, and rows that start like comments
//	top.go      titles and settings above, and further tables below
//	sides.go    notes beside
//	foot.go     notes below, and totals.go rows and columns of totals
//	kind.go     the kind and its rivals, by a table of weighted clues; shape.go for matrices
//	header.go   the header, by an ordered table of clues
//	edges.go, people.go, earlier.go, places.go   the roles of the columns, for each kind
//
// All words are in package words.
package meaning

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Table is how a table is to be read. The input stands at its first row of data, and the
// sample has the first such rows.
type Table struct {
	*grid.Sample
	Kind   read.Kind
	Header grid.Row // without cells if there is none
	Width  int
	Beside int // if not 0, the columns from here on are notes beside the table

	Shape Shape      // of a matrix
	Edges EdgeLayout // of a list of edges

	job   *read.Job
	names *Roll // the names that a side file speaks of
}

// Graph interprets a table that is expected to be a list of edges or a matrix.
func Graph(job *read.Job) (*Table, error) {
	t := &Table{job: job, Kind: read.Edges}
	if err := t.splitGraph(); err != nil {
		return nil, err
	}
	if half, _ := t.findTriangle(); half == Neither || !t.mayBeMatrix() || job.HeaderRow > 0 { // its short rows look like titles
		if job.Format == read.Auto && !job.ChoosesColumns() && job.Lines == nil && isAdjacencyList(t.Sample) {
			return nil, job.Unread("an adjacency list")
		}
		if err := t.frame(); err != nil {
			return nil, err
		}
	}
	if err := t.chooseGraphKind(); err != nil {
		return nil, err
	}
	job.Reading.Kind = t.Kind
	if t.Kind == read.Matrix {
		return t, t.layOutMatrix()
	}
	return t, t.layOutEdges()
}

// Rows interprets a table that is expected to have a person or a thing in each row. The
// roles of its columns depend on all rows: see [RolesOf].
func Rows(job *read.Job) (*Table, error) {
	t := &Table{job: job, Kind: read.People}
	if err := t.splitRows(); err != nil {
		return nil, err
	}
	if err := t.frame(); err != nil {
		return nil, err
	}
	job.Reading.Kind = t.Kind
	t.noticeRivals(t.weigh())
	t.layOutRows()
	return t, nil
}

// Guess returns the likeliest kind of a table of which nothing is expected. It uses the job up.
func Guess(job *read.Job) read.Kind {
	t := &Table{job: job, Kind: read.People}
	if t.splitGraph() != nil || t.frame() != nil || len(t.Rows) == 0 {
		return read.Edges
	}
	scores := t.weigh()
	twoWords := grid.EveryRow(t.Rows, func(r grid.Row) bool { return len(r.Cells) == 2 })
	switch {
	case t.Sep != ' ':
	case twoWords && grid.EveryRow(t.Rows, isFullName) && !overlapAny(t.Rows, 0, 1):
		return read.People
	case !twoWords && t.isOneColumn() && scores[read.Edges] < plausible:
		return read.People
	}
	return scores.ranked()[0]
}

// frame finds where the table stands, and has the sample and the input leave out all around it.
func (t *Table) frame() error {
	if t.job.Lines != nil {
		return nil
	}
	if err := t.findTop(); err != nil {
		return err
	}
	t.findSides()
	t.dropFoot()
	return t.endBeforeNextTable()
}

// describe puts the header and the roles of the columns in the job's reading.
func (t *Table) describe(width int, role func(column int) read.Role) {
	r := &t.job.Reading
	r.HeaderLine = t.job.Line(t.Header.Line)
	for i := range min(width, mostColumns) {
		r.Columns = append(r.Columns, read.Column{Title: t.title(i), Role: role(i)})
	}
}

// mostColumns is how many columns are looked at.
const mostColumns = 200

// title returns what options may call a column: its header, or else its number from 1.
func (t *Table) title(i int) string {
	if title := t.Header.Cell(i); title != "" && !input.IsInteger(title) && grid.ColumnNamed(t.Header.Cells, title) == i {
		return title
	}
	return strconv.Itoa(t.Skip + i + 1)
}

// Label names a column in a message.
func (t *Table) Label(i int) string {
	if title := t.Header.Cell(i); title != "" {
		return fmt.Sprintf("%d (%.40q)", t.Skip+i+1, title)
	}
	return strconv.Itoa(t.Skip + i + 1)
}

// shown returns the start of a row, for a message.
func (t *Table) shown(r grid.Row) string {
	return strings.Join(r.Cells[:min(len(r.Cells), 4)], string(t.Sep))
}

// few is how many rows tell the type of a column.
const few = 60

// numeric reports whether a column is meant to hold numbers.
func numeric(rows []grid.Row, i int) bool {
	return grid.Numeric(grid.Column(rows[:min(len(rows), few)], i))
}

// dated reports whether a column is meant to hold dates.
func dated(rows []grid.Row, i int) bool {
	return grid.Mostly(grid.Column(rows[:min(len(rows), few)], i), grid.IsDate)
}

// isText reports whether a cell has a value that is no number.
func isText(cell string) bool { return !grid.IsNumber(cell) && !grid.IsMissing(cell) }

// usual returns the most frequent of some figure of the rows, and of several the greatest.
func usual(rows []grid.Row, figure func(grid.Row) int) (best int) {
	seen := map[int]int{}
	for _, r := range rows {
		n := figure(r)
		if seen[n]++; seen[n] > seen[best] || seen[n] == seen[best] && n > best {
			best = n
		}
	}
	return best
}

func length(r grid.Row) int { return len(r.Cells) }

// WidthAdvice says how to mend a row that has too many cells.
func (t *Table) WidthAdvice() string {
	if t.job.In.Tabbed || t.Sep == '\t' {
		return "each column needs a header"
	}
	return "a name or number with " + grid.SepNames[t.Sep] + " in it needs quotes"
}
