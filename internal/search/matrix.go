package search

import (
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/dense"
)

// Matrix is the stage that gives a plain matrix with two sides to package dense. It hands on all
// else, and what that package does not finish.
func Matrix(p model.Problem, next model.Next) (model.Solution, error) {
	c := p.Costs
	if c == nil || c.Cells == nil || !c.TwoSides || c.Avoid != nil || p.Prove || p.Least != nil || p.Target != nil || !p.Classic() || p.OnlySize() {
		return next.Solve(p)
	}
	next.Enter(model.Searching, nil)
	m := dense.Matrix{Cells: c.Cells, Rows: c.Left, Columns: c.N - c.Left, Maximize: p.Last().Base == model.Weight}
	if len(p.Goal) == 1 {
		m.Limit = new(0.0)
	}
	columnOf, err := new(dense.Solver).Solve(next.Context, m)
	if err != nil {
		return next.Solve(p)
	}
	mate := csr.NewMate(p.N)
	for i, j := range columnOf {
		if j != dense.Single && (m.Limit == nil || m.Cells[i*m.Columns+int(j)] > 0) {
			mate[i], mate[m.Rows+int(j)] = int32(m.Rows)+j, int32(i)
		}
	}
	return model.Solution{Mate: mate, Optimal: true, Kernel: model.Kernel{Known: true, Vertices: p.N, Edges: csr.Pairs(mate)}}, nil
}
