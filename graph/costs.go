package graph

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

// Costs is a graph whose edges are computed, and never stored: any two
// vertices may be paired at some cost, unless a restriction forbids it. [PointCosts],
// [MatrixCosts] and [FuncCosts] make one, and kernmatch.Pair solves it. It is safe for
// concurrent use. The zero value has no vertices, and neither has nil.
//
// With two sides, the left one has the lower vertex numbers. A cost is a float64, and
// counts as the decimal that [Float] makes of it.
type Costs costs.Sealed

// OneSide stands for the number of columns if the rows are paired among themselves.
const OneSide = -1

// MatrixCosts returns the costs in a matrix, which cells holds row by row. Row i is
// vertex i, and column j is vertex rows+j. With [OneSide] the matrix is square, and only
// the cells above its diagonal count. An infinity of either sign forbids a pair.
//
// The cells are not copied, and must not change while the result is in use.
func MatrixCosts(rows, columns int, cells []float64) (*Costs, error) {
	set, err := newSet(rows, columns)
	if err != nil {
		return nil, err
	}
	_, width := set.Columns()
	if int64(len(cells)) != int64(rows)*int64(width) {
		return nil, fmt.Errorf("graph: %d cells do not fill %d rows and %d columns", len(cells), rows, width)
	}
	for i := range rows {
		skipped := 0
		if !set.TwoSides {
			skipped = i + 1
		}
		if j := slices.IndexFunc(cells[i*width+skipped:(i+1)*width], math.IsNaN); j >= 0 {
			return nil, fmt.Errorf("graph: cell (%d, %d) is NaN; an infinity forbids a pair", i, skipped+j)
		}
	}
	set.Cells = cells
	return (*Costs)(set.Seal()), nil
}

// FuncCosts is [MatrixCosts] with a function in place of the cells. With [OneSide] it is
// only called with i < j. A solve calls it several times for each pair, from as many
// goroutines as it has threads, and it must return the same each time. NaN makes the
// solve fail.
func FuncCosts(rows, columns int, cost func(i, j int) float64) (*Costs, error) {
	set, err := newSet(rows, columns)
	if err != nil {
		return nil, err
	}
	if cost == nil {
		return nil, errors.New("graph: the cost function is nil")
	}
	set.Func = cost
	return (*Costs)(set.Seal()), nil
}

func newSet(rows, columns int) (*costs.Set, error) {
	if rows < 0 || columns < OneSide || rows > MaxVertices-max(columns, 0) {
		return nil, fmt.Errorf("graph: %d rows and %d columns are not 0 to %d vertices", rows, columns, MaxVertices)
	}
	if columns == OneSide {
		return &costs.Set{N: rows}, nil
	}
	return &costs.Set{N: rows + columns, TwoSides: true, Left: rows}, nil
}

// NumVertices returns the number of vertices, on both sides.
func (c *Costs) NumVertices() int { return (*costs.Sealed)(c).Open().N }

// Cost returns the cost of pairing u with v. If that is forbidden, ok is false.
func (c *Costs) Cost(u, v int) (cost Decimal, ok bool) {
	if min(u, v) < 0 || max(u, v) >= c.NumVertices() {
		return Decimal{}, false
	}
	x, ok := (*costs.Sealed)(c).Open().Cost(int32(u), int32(v))
	if !ok {
		return Decimal{}, false
	}
	return Decimal(costs.Exact(x)), true
}
