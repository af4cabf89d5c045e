// Package table reads edge lists, CSV, TSV and matrices, which package meaning tells apart.
package table

import (
	"bytes"
	"errors"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/edgetable"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/matrix"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

const takesAll = format.TakesEndpoints | format.TakesWeight | format.TakesBipartite

const excel = "xlsx"

// The formats that are tables. Any finds out which of the others a file is.
var (
	Any      = &format.Spec{Name: read.Auto, Read: readTable, Takes: takesAll}
	EdgeList = &format.Spec{Name: grid.EdgeList, Extensions: []string{"edges", "el", "ncol", "snap"}, Read: readTable, Takes: takesAll}
	CSV      = &format.Spec{Name: grid.CSV, Read: readTable, Takes: takesAll}
	TSV      = &format.Spec{Name: grid.TSV, Extensions: []string{"tab"}, Read: readTable, Takes: takesAll}
	Matrix   = &format.Spec{Name: grid.Matrix, Resembles: namedMatrix, Read: readTable, Takes: format.TakesBipartite}
	Excel    = &format.Spec{Name: excel, Extensions: []string{"excel", "xlsm"}, Read: readTable, Takes: takesAll}
)

func namedMatrix(job *read.Job, _ []byte, _ bool) bool { return job.Hint == grid.Matrix }

func readTable(job *read.Job, out *collect.Edges) error {
	if job.Format == excel && !job.Workbook {
		return errors.New("the file is no Excel workbook")
	}
	head := bytes.Clone(job.In.Buf[:min(len(job.In.Buf), 4<<10)])
	t, err := meaning.Graph(job)
	switch {
	case err != nil:
		return err
	case t.Kind == read.Matrix:
		job.Format = grid.Matrix
		return matrix.Read(job, out, t)
	case job.Format == read.Auto:
		job.Format = formatOf(job, t.Sample)
	}
	return edgetable.Read(job, out, t, head)
}

func formatOf(job *read.Job, s *grid.Sample) string {
	switch {
	case job.Workbook:
		return excel
	case job.Hint == grid.TSV && s.Format() == grid.EdgeList:
		return grid.TSV
	}
	return s.Format()
}
