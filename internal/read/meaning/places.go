package meaning

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// Capacities say which columns of a table have a name and its capacity.
type Capacities struct {
	*Table
	Name, Capacity int
}

func headsCapacities(title string) bool {
	return words.Has(title, words.Capacity) && !words.Has(title, words.Least)
}

// PlacesOf interprets a table of capacities.
func PlacesOf(job *read.Job, names *Roll) (*Capacities, error) {
	t, err := side(job, read.Places, names)
	if err != nil {
		return nil, err
	}
	t.turnUpright()
	if t.Header.Cells == nil && len(t.Rows) > 1 && !t.namesAnyone(t.Rows[0]) && !slices.ContainsFunc(t.Rows[0].Cells, grid.IsNumber) {
		t.Header, t.Rows = t.Rows[0], t.Rows[1:]
	}
	// Totals and notes name nobody, and no capacity can be mistaken for them.
	t.Rows = slices.DeleteFunc(t.Rows, func(r grid.Row) bool {
		named := slices.ContainsFunc(r.Cells, func(cell string) bool { return isText(cell) && t.names.count(cell) > 0 })
		return !named && (isTotal(r) || !slices.ContainsFunc(r.Cells, grid.IsNumber))
	})
	if len(t.Rows) == 0 {
		return nil, errors.New("the file lists no capacity")
	}

	c := &Capacities{Table: t, Name: -1}
	var most [2]int
	for i := range t.Width {
		all, texts := t.known(i)
		if score := [...]int{texts, all}; (texts > 0 || !headsCapacities(t.Header.Cell(i))) && (c.Name < 0 && !numeric(t.Rows, i) || slices.Compare(score[:], most[:]) > 0) {
			if c.Name < 0 || texts > 0 || 2*most[1] <= all {
				c.Name, most = i, score
			}
		}
	}
	c.Name = max(c.Name, 0)
	var numbers, headed []int
	for i := range t.Width {
		title := t.Header.Cell(i)
		switch {
		case i == c.Name:
		case words.Has(title, words.Least) && numeric(t.Rows, i):
			job.Notice(code.Skipped, "passed over the column %.40q: a capacity is only the most partners", title)
		case headsCapacities(title) && (numeric(t.Rows, i) || t.Width == 2):
			headed = append(headed, i)
		case numeric(t.Rows, i) && (t.Width == 2 || !words.Ends(title, words.Number|words.Moment) && (title != "" || t.Header.Cells == nil)):
			numbers = append(numbers, i)
		}
	}
	if plain := slices.DeleteFunc(slices.Clone(headed), func(i int) bool { return !strings.Contains(strings.ToLower(t.Header.Cell(i)), "capacit") }); len(plain) == 1 {
		headed = plain
	}
	switch {
	case len(headed) == 1:
		c.Capacity = headed[0]
	case len(headed) == 0 && len(numbers) == 1:
		if c.Capacity = numbers[0]; t.Width > 2 {
			job.Notice(code.Columns, `assumed that column %s holds the capacities; the header "capacity" says so`, t.Label(c.Capacity))
		}
	case t.Width <= 2 && !words.Has(t.Header.Cell(1-c.Name), words.Least):
		c.Capacity = 1 - c.Name
	default:
		return nil, input.ErrorAt(cmp.Or(t.Header.Line, t.Rows[0].Line), `it is not clear which column holds the capacities; give that one the header "capacity"`)
	}
	t.describe(t.Width, func(i int) read.Role {
		return cmp.Or(map[int]read.Role{c.Name: read.Name, c.Capacity: read.Capacity}[i], read.Unused)
	})
	return c, nil
}

// turnUpright makes rows of a table that has the names in one row, and their numbers in the next.
func (t *Table) turnUpright() {
	if len(t.Rows) != 2 || t.Width < 2 {
		return
	}
	names, numbers := t.Rows[0], t.Rows[1]
	from := input.Bit(!grid.IsNumber(numbers.Cell(0)))
	if slices.ContainsFunc(names.Cells, grid.IsNumber) || slices.ContainsFunc(numbers.Cells[from:], isText) || !t.namesAnyone(names) || len(numbers.Cells)-from < 2 {
		return
	}
	t.Header, t.Rows, t.Width = grid.Row{}, nil, 2
	for i := from; i < len(names.Cells); i++ {
		t.Rows = append(t.Rows, grid.Row{Cells: []string{names.Cell(i), numbers.Cell(i)}, Width: 2, Line: numbers.Line})
	}
}
