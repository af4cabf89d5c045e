package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/format/literal"
	"github.com/kernmatch/kernmatch/internal/read/roster"
	"github.com/kernmatch/kernmatch/internal/read/rows"
	"github.com/kernmatch/kernmatch/internal/read/tsplib"
)

// A Table has a person, a place or a thing in each row, and keeps its cells as text.
// [NewRoster] makes the rows ready to be paired. A Table never changes. The zero value
// has no rows, and neither has nil.
type Table roster.Sealed

func (t *Table) rows() *rows.Table {
	cells, _ := (*roster.Sealed)(t).Open()
	return cells
}

// ReadTable reads a table with any separator, compression and encoding that [Read]
// knows, a sheet of a workbook, JSON records, or a TSPLIB file. name stands for it in errors. Of the
// options, those that speak of edges must be left out. What was assumed comes with the
// roster, in [Roster.Notices].
func ReadTable(ctx context.Context, r io.Reader, name string, o Options) (*Table, error) {
	return withJob(ctx, r, name, o, func(job *read.Job) (*Table, error) { return readTable(job, name, o) })
}

func readTable(job *read.Job, name string, o Options) (_ *Table, err error) {
	if !slices.Contains([]Format{Auto, EdgeList, CSV, TSV, Excel, JSON}, o.Format) {
		return nil, fmt.Errorf("the format %v holds a graph; that of a table is csv, tsv, json, %v or, with blanks between the cells, edgelist", o.Format, Excel)
	}
	if job.ChoosesColumns() || o.Bipartite || o.Mutual || o.Combine != 0 || o.ZeroEdges != Detect {
		return nil, job.Errorf("Options.Source, Options.Target, Options.Weight, Options.Bipartite, Options.Mutual, Options.Combine " +
			"and Options.ZeroEdges speak of edges, which a table of rows does not have")
	}
	var t *rows.Table
	var given *tsplib.Distances
	if tsplib.Start().Match(job.In.Buf) {
		t, given, err = tsplib.Read(job)
	} else if err = literal.Unfold(job, read.People); err == nil {
		t, err = rows.Read(job)
	}
	if err != nil {
		return nil, err
	}
	job.Reading.Kind = read.People
	t.Name, t.Notices, t.Reading = name, job.Notices, job.Reading
	return (*Table)(roster.Seal(t, given)), nil
}

// NewTable returns a table with a copy of some cells. header may be nil. name stands for
// the table in errors, whose lines then count the rows from 1.
func NewTable(name string, header []string, cells [][]string) (*Table, error) {
	t := &rows.Table{Name: name, Width: len(header), Sep: ','}
	if len(header) > 0 {
		t.Header = slices.Clone(header)
	} else if len(cells) > 0 {
		t.Width = len(cells[0])
	}
	if t.Width == 0 {
		return nil, inFile(name, errors.New("the table has no columns"))
	}
	trimmed := make([]string, t.Width)
	for i, row := range cells {
		if len(row) != t.Width {
			return nil, &ParseError{name, i + 1, fmt.Errorf("the table has %d columns, but the row has %d", t.Width, len(row))}
		}
		for j, cell := range row {
			trimmed[j] = strings.TrimSpace(cell)
		}
		rows.Add(t, i+1, trimmed)
	}
	return (*Table)(roster.Seal(t, nil)), nil
}

// Len returns the number of rows, without the header.
func (t *Table) Len() int { return t.rows().Len() }

// Columns returns what options may call each column: its header, or else its number from 1.
func (t *Table) Columns() (titles []string) {
	for i := range t.rows().Width {
		titles = append(titles, t.rows().Title(i))
	}
	return titles
}

// Cell returns the text of a cell, counting from 0, or "" if there is no such cell.
func (t *Table) Cell(row, column int) string {
	if row < 0 || row >= t.Len() || column < 0 || column >= t.rows().Width {
		return ""
	}
	return string(t.rows().Cell(row, column))
}
