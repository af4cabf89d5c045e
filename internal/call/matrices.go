package call

import (
	"context"
	"errors"
	"sync"

	"github.com/kernmatch/kernmatch"
)

// Matrices are for a [kernmatch.MatrixSolver]. The reply's only buffer has the column of each row of each, as int32.
type Matrices struct {
	Shapes   [][2]int `json:"shapes"` // rows and columns
	Cells    Buffer   `json:"cells"`  // float64, one matrix after the other
	Maximize bool     `json:"maximize"`
	Limit    *float64 `json:"limit"`
}

var solvers = sync.Pool{New: func() any { return new(kernmatch.MatrixSolver) }}

func (c *call) solveMatrices(ctx context.Context) error {
	cells, err := view[float64](c, c.Matrices.Cells)
	if err != nil {
		return err
	}
	solver, _ := solvers.Get().(*kernmatch.MatrixSolver)
	defer solvers.Put(solver)
	solver.Maximize, solver.Limit = c.Matrices.Maximize, c.Matrices.Limit
	var out []byte
	for _, shape := range c.Matrices.Shapes {
		n := shape[0] * shape[1]
		if n < 0 || n > len(cells) {
			return errors.New("the cells do not fill the matrices")
		}
		columnOf, err := solver.Solve(ctx, shape[0], shape[1], cells[:n])
		if err != nil {
			return err
		}
		for _, j := range columnOf {
			out = appendInt32(out, int(j))
		}
		cells = cells[n:]
	}
	c.attach(out)
	return nil
}
