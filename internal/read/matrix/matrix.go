// Package matrix reads a table with an edge in each cell.
package matrix

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// A matrix is a table that is being read with an edge per cell, from the number
// of its row to the number of its column.
type matrix struct {
	job *read.Job
	out *collect.Edges
	meaning.Shape
	style     grid.NumberStyle
	keepZeros bool

	columns, rows []string       // the labels
	numColumns    int            // what a full row has, its label aside
	rowLines      []int          // the line of each row
	diagonals     []int          // the column that each row was taken to meet on the diagonal
	place         map[string]int // of each column label
	shortLine     int            // the first row that has too few cells
	triangular    bool           // each short row ends at the diagonal
	diagonalFault error          // the first, which counts if the rows are other vertices than the columns
	zeros         [2]bool        // whether there is a 0 off the diagonal, and on it
	notFinite     [2]int         // likewise, the cells that are NaN or infinite, if weights are ignored
	balance       collect.Balance
	recoded       bool
	ticks         bool // cells off the diagonal hold marks such as x
	crossed       bool // some hold an x that forbids the pair
}

// Read reads a matrix as it has been interpreted.
func Read(job *read.Job, out *collect.Edges, s *meaning.Table) error {
	shape := s.Shape
	m := &matrix{job: job, out: out, Shape: shape, place: map[string]int{}, triangular: true, balance: collect.Balance{Hasher: collect.NewHasher()}}
	body, from, top := s.Rows, input.Bit(shape.RowLabels), s.Header
	switch {
	case shape.Header:
		m.columns = top.Cells[min(from, len(top.Cells)):]
		m.numColumns = len(m.columns)
	case len(body) == 0:
		out.Names = &naming.Table{}
		return nil
	default:
		top = body[0]
		m.numColumns = max(len(top.Cells)-from, 0)
		if grid.MostRows(body, func(r grid.Row) bool { return len(r.Cells) == r.Width }) || s.Whole && len(body) == top.Width-from {
			m.numColumns = top.Width - from // the first row may end in empty cells
		}
	}
	for j, label := range slices.Backward(m.columns) {
		m.place[meaning.LooseLabel(label)] = j
	}
	for j, label := range m.columns {
		m.place[label] = j
	}
	var cells []string
	for _, r := range body {
		cells = append(cells, r.Cells[min(from, len(r.Cells)):]...)
	}
	m.style = grid.StyleOf(job, cells, s.Sep)
	sure := job.ZeroEdges != read.Detect
	m.keepZeros = job.ZeroEdges == read.Yes
	switch {
	case sure:
	case shape.Half != meaning.Neither:
		m.keepZeros = true
	default:
		m.keepZeros, sure = m.zerosAreEdges(body)
	}

	if err := grid.EachRow(job.In, s.Dialect, m.readRow); err != nil {
		return err
	}
	if err := m.finish(top.Line, s.Sep); err != nil {
		return err
	}
	if s.Whole && shape.Half == meaning.Neither && job.Lines == nil {
		if err := m.checkSums(body); err != nil {
			return err
		}
	}
	switch {
	case sure:
	case !m.keepZeros:
		job.Notice(code.Zeros, collect.ZerosDroppedNotice)
	case m.zeros[0] || m.zeros[1] && out.Names.Bipartite:
		job.Notice(code.Zeros, collect.ZerosKeptNotice)
	}
	return nil
}

// isFullRow reports whether the row at the cursor has a label and a value for each column.
func (m *matrix) isFullRow(s *grid.Scanner) bool {
	before := *s.Cursor
	defer func() { *s.Cursor = before }()
	return m.Header && s.Sep != ' ' && s.Scan() == nil && len(s.Fields) > 1 && s.Width == m.numColumns+1 &&
		!slices.ContainsFunc(s.Fields[1:], func(cell []byte) bool { return !meaning.IsValue(string(cell)) })
}

func (m *matrix) readRow(s *grid.Scanner) error {
	line := s.Lines
	if comment, attached := s.AtComment(); comment && (!m.RowLabels || !attached && !m.isFullRow(s)) {
		s.NextLine()
		return nil
	}
	if err := s.Scan(); err != nil || len(s.Fields) == 0 && (m.RowLabels || s.Width < max(m.numColumns, 2)) {
		return err
	}
	i, cells, width := len(m.rowLines), s.Fields, s.Width
	m.rowLines = append(m.rowLines, line)
	if m.RowLabels {
		label, recoded := input.ToUTF8(cells[0])
		m.rows, m.recoded = append(m.rows, string(label)), m.recoded || recoded
		cells, width = cells[1:], width-1
	}
	if len(cells) > m.numColumns {
		return input.ErrorAt(line, "the row has %d cells, but the matrix has %d columns", len(cells), m.numColumns)
	}
	if err := collect.CheckVertexLimit(line, int64(i+1+m.numColumns)); err != nil {
		return err
	}
	if width < m.numColumns {
		m.triangular = m.triangular && (width == i || width == i+1)
		if m.shortLine == 0 {
			m.shortLine = line
		}
	}
	diagonal := i
	if m.Matching {
		diagonal, _ = m.diagonal(i)
	} else if m.Half != meaning.Neither {
		diagonal = -1
	}
	m.diagonals = append(m.diagonals, diagonal)
	for j, cell := range cells {
		if err := m.readCell(i, j, diagonal, cell); err != nil {
			err = input.ErrorAt(line, "column %d: %w", j+1+input.Bit(m.RowLabels), err)
			if j != diagonal || !errors.Is(err, decimal.ErrNotFinite) {
				return err
			}
			m.diagonalFault = cmp.Or(m.diagonalFault, err)
		}
	}
	return nil
}

// readCell reads the cell in column j of row i, which meets the diagonal in the given column.
func (m *matrix) readCell(i, j, diagonal int, cell []byte) error {
	if !m.Half.Holds(i, j) {
		if meaning.IsFiller(string(cell)) {
			return nil
		}
		return fmt.Errorf("%.40q lies outside the triangle of distances", cell)
	}
	w, err := m.style.Parse(cell)
	if err != nil {
		ticked, isMark := meaning.Tick(string(cell))
		switch {
		case ticked && m.Crosses && len(cell) == 1:
			m.crossed = m.crossed || j != diagonal
			return nil
		case ticked && m.Crosses && j != diagonal && !m.job.IgnoreWeights:
			return fmt.Errorf("%.40q stands among numbers; write a number in its place", cell)
		case ticked:
			w, m.ticks = decimal.Int(1), m.ticks || j != diagonal
		case isMark || grid.IsMissing(string(cell)):
			return nil
		case m.job.IgnoreWeights && errors.Is(err, decimal.ErrNotFinite):
			m.notFinite[input.Bit(j == diagonal)]++
			return nil
		default:
			if w, err = m.out.Unusual(cell, grid.Advise(m.job, err), true); err != nil {
				return err
			}
		}
	}
	if w.Sign() == 0 {
		m.zeros[input.Bit(j == diagonal)] = true
		if !m.keepZeros {
			return nil
		}
	}
	m.balance.Add(int32(diagonal), int32(j), w)
	if c := m.out.Add(int32(i), int32(j)); !m.job.IgnoreWeights {
		c.Weights.Append(w)
	}
	return nil
}

// finish names the vertices, and turns cells into edges between them.
func (m *matrix) finish(topLine int, sep byte) error {
	m.out.HasWeights = true
	if m.shortLine > 0 && !m.triangular {
		if sep == ' ' {
			return input.ErrorAt(m.shortLine, "the row has fewer cells than the matrix has columns (%d); write NA for no edge", m.numColumns)
		}
		m.job.Notice(code.RowShape, "line %d has fewer cells than the matrix has columns; the rest were taken to be empty", m.shortLine)
	}
	if m.crossed {
		m.job.Notice(code.Marks, `an "x" among the numbers was read as a pair that is not possible; if it is possible, write its number`)
	}
	if m.ticks && !m.job.IgnoreWeights {
		m.job.Notice(code.Marks, "cells with x, yes or true were read as edges of weight 1; leave a cell empty for no edge")
	}
	if m.recoded {
		m.job.NoticeRecoded()
	}
	if err := checkLabels(m.rows, "row", func(i int) int { return m.rowLines[i] }); err != nil {
		return err
	}
	if err := checkLabels(m.columns, "column", func(int) int { return topLine }); err != nil {
		return err
	}
	if m.Half != meaning.Neither && !m.job.Bipartite {
		m.noticeNotFinite(false)
		return m.finishTriangle(topLine)
	}
	rowOf, err := m.pairRowsWithColumns()
	if err != nil {
		return err
	}
	if rowOf == nil && m.diagonalFault != nil {
		return m.diagonalFault
	}
	m.noticeNotFinite(rowOf == nil)
	numRows := len(m.rowLines)
	if rowOf == nil {
		m.out.Names = &naming.Table{Sides: [2]naming.List{labelList(m.rows, numRows), labelList(m.columns, m.numColumns)}, Bipartite: true}
		return m.out.Shift(0, int32(numRows))
	}
	labels := m.rows
	if _, byLabel := m.diagonal(0); labels == nil || !byLabel && m.columns != nil && grid.CountsUp(labels) {
		labels = m.columns
	}
	m.out.Names = &naming.Table{Sides: [2]naming.List{labelList(labels, numRows)}}
	// The balance is void if the first rows gave a wrong idea of the diagonal.
	symmetric := m.balance.Sum == 0
	for i, j := range m.diagonals {
		symmetric = symmetric && int(rowOf[j]) == i
	}
	err = m.out.EachChunk(func(_ int, c *collect.Chunk) {
		for i, e := range c.Edges {
			c.Edges[i].V = rowOf[e.V]
		}
		if !symmetric {
			c.Keep(func(e csr.Edge) bool { return e.U != e.V })
		}
	})
	if err != nil || !symmetric {
		m.out.Direction = collect.Asymmetric
		return err
	}
	return m.out.FoldSymmetric()
}

func (m *matrix) noticeNotFinite(withDiagonal bool) {
	if n := m.notFinite[0] + m.notFinite[1]*input.Bit(withDiagonal); n > 0 {
		m.job.Notice(code.Forbidden, "NaN or infinity was read as no edge in %s", input.Count(n, "cell"))
	}
}
