// Package dense assigns the rows of a full matrix to its columns at the least total cost. It reads
// the cells where they are, a row at a time, which suits vector instructions. On a matrix that makes
// it many times as fast as the engines that store edges, above all on a small one.
//
// It follows R. Jonker and A. Volgenant, "A shortest augmenting path algorithm for dense and sparse
// linear assignment problems" (1987), and takes O(rows² columns) at worst:
//
//	start.go      each row takes its cheapest column; the others bid, as in Bertsekas's auction
//	paths.go      shortest paths place the rest
//	shortlist.go  on long rows, they read only the best cells
//	check.go      the duals are checked against the cells, and show where rounding may have misled
//	settle.go     those cells are solved again, as exact decimals
//
// The first two work in floats. A cell stands for the shortest decimal that reads back as it, and the
// answer is exactly the best for those. Where it cannot be sure of that, the package says so.
package dense

import (
	"context"
	"errors"
	"math"
	"slices"
)

var inf = math.Inf(1)

var (
	// ErrUndefined says that a cell is NaN, or the better infinity.
	ErrUndefined = errors.New("a cell of the matrix is NaN, or infinitely good")

	// ErrDeclined leaves a matrix to the general engines. Either forbidden cells keep the smaller
	// side from being placed, or its numbers span more digits than this package settles.
	ErrDeclined = errors.New("the matrix needs the general search")
)

// Single stands for no partner.
const Single = -1

// A Matrix is a problem. The worse infinity forbids a pair.
type Matrix struct {
	Cells         []float64 // by rows
	Rows, Columns int
	Maximize      bool

	// With a Limit, any number of pairs will do, and each gains by how much it is better than that.
	Limit *float64
}

// A Solver keeps its memory from one matrix to the next. The zero value is ready.
type Solver struct {
	search
	ties     ties
	turned   []float64
	columnOf []int32
}

// Solve returns the column of each row, or Single. The next call overwrites that.
func (s *Solver) Solve(ctx context.Context, m Matrix) ([]int32, error) {
	defer func() { s.cells, s.ctx, s.ties.exact.ctx = nil, nil, nil }()
	transposed := m.Rows > m.Columns
	s.cells, s.rows, s.columns = m.Cells, min(m.Rows, m.Columns), max(m.Rows, m.Columns)
	sign, limit := 1.0, inf
	if m.Maximize {
		sign = -1
	}
	if m.Limit != nil {
		limit = sign * *m.Limit
	}
	if transposed || m.Maximize {
		s.turned = turn(s.turned, &m, sign)
		s.cells = s.turned
	}
	s.limit = filled(s.limit, s.rows, limit)
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	if fault := s.check(); !s.isExact(fault) {
		if err := s.ties.settle(&s.search, fault); err != nil {
			return nil, err
		}
	}
	s.columnOf = filled(s.columnOf, m.Rows, Single)
	for i, j := range s.column {
		switch {
		case j < 0:
		case transposed:
			s.columnOf[j] = int32(i)
		default:
			s.columnOf[i] = j
		}
	}
	return s.columnOf, nil
}

// turn returns the cells times a sign, with the smaller side as rows.
func turn(to []float64, m *Matrix, sign float64) []float64 {
	to = sized(to, len(m.Cells))
	if m.Rows <= m.Columns {
		for k, x := range m.Cells {
			to[k] = sign * x
		}
		return to
	}
	const tile = 16 // rows, whose cells of one column fill two cache lines
	for top := 0; top < m.Rows; top += tile {
		for j := range m.Columns {
			from, out := m.Cells[top*m.Columns+j:], to[j*m.Rows+top:][:min(tile, m.Rows-top)]
			for i := range out {
				out[i] = sign * from[i*m.Columns]
			}
		}
	}
	return to
}

// sized returns n elements of any value, in the memory of s if they fit.
func sized[T float64 | int32 | uint64](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func filled[T float64 | int32 | uint64](s []T, n int, value T) []T {
	s = sized(s, n)
	for i := range min(n, 16) {
		s[i] = value
	}
	for done := 16; done < n; done *= 2 {
		copy(s[done:], s[:done])
	}
	return s
}
