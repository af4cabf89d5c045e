package meaning

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// An EdgeLayout says where the rows of a table hold their edges.
type EdgeLayout struct {
	Source, Target int
	Weight         int    // -1 if there is none
	WeightKey      string // if set, the weight column holds Python dictionaries
	Keyed          bool   // some of the first have that key
	Style          grid.NumberStyle

	Sizes      *SizeLine // a first row that may be no edge
	EndMarkers bool      // a row like -1 -1 is no edge
	Labelled   bool      // the first rows could be a list of ids and their labels
	HashNames  bool      // a row may start with a name like #tag
	WholeIDs   bool      // ids are integers, though written like 7.0
	NumericIDs bool      // most rows join two numbers
	IntegerIDs bool      // over two thirds of the ids are integers
}

// Positional interprets rows of two numbers, perhaps a weight, and any more fields, unless options
// or a header say otherwise. It reports whether they do not.
func Positional(job *read.Job) (t *Table, plain bool, err error) {
	t = &Table{job: job, Kind: read.Edges, Edges: EdgeLayout{Target: 1, Weight: 2, NumericIDs: true}}
	if t.Sample, err = grid.TakeSample(job); err != nil {
		return nil, false, err
	}
	if job.ChoosesColumns() || len(t.Rows) > 0 && !grid.NumericEnds(t.Rows[0]) {
		return t, false, t.findColumns()
	}
	t.Width, _ = grid.UsualWidth(t.Rows)
	return t, true, nil
}

// layOutEdges sets aside the rows that are no edges, and finds the header and the columns.
func (t *Table) layOutEdges() error {
	t.Edges.EndMarkers = t.dropEndMarker()
	if err := t.refuseCounts(); err != nil {
		return err
	}
	t.Edges.Sizes = t.takeSizeLine()
	if err := t.findColumns(); err != nil {
		return err
	}
	t.Edges.Labelled = !t.Whole && listsLabels(t.Rows)
	if i := slices.IndexFunc(t.Rows, func(r grid.Row) bool { return !r.Quoted(0) && r.Cell(0) != "" && input.IsCommentMark(r.Cell(0)[0]) }); i >= 0 {
		t.job.Notice(code.Comment, "read rows such as line %d, which starts with %.40q, as edges; a comment needs a space after its mark", t.Rows[i].Line, t.Rows[i].Cell(0))
	}
	return t.refuseTwoTables()
}

// chosen returns the column that an option picks, or -1 if the option is not set.
func (t *Table) chosen(option, value string) (int, error) {
	if number, ok := input.ParseUint(value); ok {
		if number < 1 || number > int64(t.Width) {
			return 0, t.job.Errorf(option+" %s: the columns are numbered 1 to %d", value, t.Width)
		}
		return int(number) - 1, nil
	}
	switch i := grid.ColumnNamed(t.Header.Cells, value); {
	case i >= 0 || value == "":
		return i, nil
	case t.Header.Cells == nil:
		return 0, t.job.Errorf(option+" %s: found no header with that name; give the column's number, from 1", value)
	}
	return 0, t.job.Errorf(option+" %s: no such column; the header has %.40q", value, t.Header.Cells[:min(len(t.Header.Cells), 20)])
}

// findColumns finds the header and the roles of the columns.
func (t *Table) findColumns() error {
	job, l := t.job, &t.Edges
	t.takeHeader("an edge")
	t.Width, _ = grid.UsualWidth(t.Rows)
	if t.Header.Cells != nil {
		if err := t.alignHeader(); err != nil {
			return err
		}
	}
	t.Width = max(t.Width, 2)
	empty := len(t.Rows) == 0 && t.Header.Cells == nil
	if empty {
		t.Width = input.MaxColumns // any choice of columns fits
	}

	var errs [3]error
	l.Source, errs[0] = t.chosen("Options.Source", job.Source)
	l.Target, errs[1] = t.chosen("Options.Target", job.Target)
	dictionaries := t.Brackets && grid.EveryRow(t.Rows, func(r grid.Row) bool { return strings.HasPrefix(r.Cell(len(r.Cells)-1), "{") })
	if l.Weight = -1; dictionaries {
		errs[2] = t.findWeightKey()
	} else {
		l.Weight, errs[2] = t.chosen("Options.Weight", job.Weight)
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	if empty {
		t.Width = max(2, l.Source+1, l.Target+1, l.Weight+1)
	}
	if l.Source < 0 || l.Target < 0 {
		t.findEndpointColumns()
	}
	if l.Source == l.Target || l.Weight == l.Source || l.Weight == l.Target {
		return job.Errorf("Options.Source, Options.Target and Options.Weight must be different columns")
	}
	if l.Weight < 0 {
		t.findWeightColumn()
	}
	if l.Weight >= 0 && !dictionaries {
		l.Style = grid.StyleOf(job, grid.Column(t.Rows, l.Weight), t.Sep)
	}

	l.NumericIDs = grid.MostRows(t.Rows, func(r grid.Row) bool { return grid.IsNumber(r.Cell(l.Source)) && grid.IsNumber(r.Cell(l.Target)) })
	ids := slices.Concat(grid.Column(t.Rows, l.Source), grid.Column(t.Rows, l.Target))
	t.findWholeIDs(ids)
	if fractional(t.Rows, l.Target) && !fractional(t.Rows, l.Source) && !l.WholeIDs {
		job.Notice(code.Ends, "column %s was read as vertices, though it looks like weights; Options.Source and Options.Target choose other columns", t.Label(l.Target))
	}
	t.noticeSecondTable()
	l.IntegerIDs = 3*len(slices.DeleteFunc(ids, input.IsInteger[string])) < len(ids)
	t.describe(t.Width, func(i int) read.Role {
		return cmp.Or(map[int]read.Role{l.Source: read.Source, l.Target: read.Target, l.Weight: read.Weight}[i], read.Unused)
	})
	return nil
}

// fractional reports whether a column holds numbers, and not only integers.
func fractional(rows []grid.Row, i int) bool {
	return slices.ContainsFunc(rows, func(r grid.Row) bool { return !input.IsInteger(r.Cell(i)) && grid.IsNumber(r.Cell(i)) }) &&
		grid.MostRows(rows, func(r grid.Row) bool { return grid.IsNumber(r.Cell(i)) })
}

// alignHeader sets the width. R and pandas may give the column
// of row numbers no header, which shifts the others.
func (t *Table) alignHeader() error {
	job, header, body := t.job, t.Header, t.Rows
	weighted := words.Weighs(header.Cell(header.Width - 1))
	switch {
	case t.Width != header.Width+1 || !grid.EveryRow(body, func(r grid.Row) bool { return r.Width == t.Width }) ||
		!slices.ContainsFunc(body, func(r grid.Row) bool { return len(r.Cells) == t.Width }):
		t.Width = header.Width
	case grid.EveryRow(body, func(r grid.Row) bool { _, ok := input.ParseID(r.Cell(0)); return ok && r.Quoted(0) }),
		grid.CountsUp(grid.Column(body, 0)) && (!grid.MostRows(body, grid.NumericEnds) || t.Sep == ' ' && (header.Indented || weighted)),
		holdsRowNumbers(header, body, t.Sep):
		t.Header.Cells = slices.Concat([]string{""}, t.Header.Cells)
	case grid.CountsUp(grid.Column(body, 0)) && len(body) > 1 && (job.Source == "" || job.Target == "") && words.FindEndpoints(t.Header.Cells).Strength != words.NoWords:
		return job.ErrorAt(header.Line, "the header has %d names for %d columns, and the first column may be row numbers; choose with Options.Source and Options.Target, by number", header.Width, t.Width)
	case weighted:
		t.Width = header.Width // the extra field is a fault, such as a bare decimal comma
	}
	return nil
}

// holdsRowNumbers reports whether a first column without a header has the row numbers
// of a data frame that was filtered or sorted. They are distinct, and either the
// frame was printed, with all lines of one length, or two columns of names follow.
func holdsRowNumbers(header grid.Row, body []grid.Row, sep byte) bool {
	numbers := grid.Column(body, 0)
	slices.Sort(numbers)
	if !grid.HoldsIDs(body, 0) || len(slices.Compact(numbers)) < len(body) {
		return false
	}
	length := func(r grid.Row) int {
		text := strings.Join(r.Cells, "")
		return r.Length - len(text) + utf8.RuneCountInString(text)
	}
	aligned := grid.CountRows(body, func(r grid.Row) bool { return length(r) == length(header) })
	return sep == ' ' && header.Indented && 2*aligned >= len(body) ||
		words.NamesEndpoints(header.Cell(0), header.Cell(1)) && overlap(body, 1, 2)
}

// Objective returns the likelier objective for a graph with weights, by the header of its weights.
// A matrix without one is taken for costs.
func Objective(r read.Reading) string {
	for i, c := range r.Columns {
		if c.Role == read.Weight || i == 0 && r.Kind == read.Matrix {
			if words.Has(c.Title, words.Gain) || r.Kind == read.Edges && input.IsInteger(c.Title) {
				return "size-then-weight"
			}
			return "size-then-cost"
		}
	}
	return "size-then-weight"
}
