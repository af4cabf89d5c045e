package kernmatch

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/search/dense"
)

// A MatrixSolver assigns the rows of one matrix after another to their columns, as a tracker does
// for each frame. It keeps its memory, so it allocates nothing once it has grown to the matrices.
// The zero value finds the most pairs, and of those the least total cost.
//
// It serves one goroutine at a time. For conditions or a certificate, use [Pair].
type MatrixSolver struct {
	Maximize bool // the greatest total is best

	// With a Limit, any number of pairs will do. Each gains by how much its cell is better than
	// the limit, and the total gain is the greatest. No cell that is worse becomes a pair.
	Limit *float64

	dense dense.Solver
}

// Solve returns the column of each row, or -1 for none. The next call overwrites that slice.
//
// The cells come row by row, and each counts as the decimal that [graph.Float] makes of it. The worse
// infinity forbids a pair. The better one is an error, and so is NaN. If ctx ends, Solve returns its error.
//
// Two kinds of matrix go to [Pair], which is slower and allocates: those where forbidden cells
// leave over both a row and a column, and those with near ties among numbers of very different sizes.
func (s *MatrixSolver) Solve(ctx context.Context, rows, columns int, cells []float64) ([]int32, error) {
	switch {
	case min(rows, columns) < 0 || max(rows, columns) > math.MaxInt32/2 || int64(rows)*int64(columns) != int64(len(cells)):
		return nil, fmt.Errorf("%d cells do not fill %d rows and %d columns", len(cells), rows, columns)
	case s.Limit != nil && (math.IsNaN(*s.Limit) || math.IsInf(*s.Limit, 0)):
		return nil, errors.New("the limit is not a finite number")
	}
	m := dense.Matrix{Cells: cells, Rows: rows, Columns: columns, Maximize: s.Maximize, Limit: s.Limit}
	columnOf, err := s.dense.Solve(orBackground(ctx), m)
	if errors.Is(err, dense.ErrDeclined) {
		return assignByPair(ctx, m)
	}
	return columnOf, err
}

func assignByPair(ctx context.Context, m dense.Matrix) ([]int32, error) {
	cells, sign := make([]float64, len(m.Cells)), 1.0
	if m.Maximize {
		sign = -1
	}
	for k, x := range m.Cells {
		cells[k] = sign * x
	}
	costs, err := graph.MatrixCosts(m.Rows, m.Columns, cells)
	if err != nil {
		return nil, err
	}
	var o Options
	if m.Limit != nil { // a pair saves two singles
		o.SingleCost = []graph.Decimal{graph.Decimal(decimal.New(decimal.Shortest(sign * *m.Limit)).Times(5).Shift(-1))}
	}
	matching, err := Pair(ctx, costs, o)
	if err != nil {
		return nil, err
	}
	columnOf := make([]int32, m.Rows)
	for i := range columnOf {
		if v, ok := matching.Mate(i); ok {
			columnOf[i] = int32(v - m.Rows)
		} else {
			columnOf[i] = dense.Single
		}
	}
	return columnOf, nil
}
