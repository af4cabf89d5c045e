package primaldual

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// MaxWeightOfSize returns the heaviest matching of g with so many pairs. g must have such
// a matching, and no heaviest one of any size with more pairs. The duals have a Floor.
//
// It finds a heaviest matching, and then lets the single vertices take the floor down with
// them. The error is ctx.Err() or ErrOverflow, and comes with some matching.
func MaxWeightOfSize(ctx context.Context, g *csr.Graph, pairs int, o Options) (Result, error) {
	f := newForest(ctx, problem{graph: g, options: o})
	defer f.memory.Release()
	err := f.start()
	if err == nil {
		err = f.relax()
	}
	if err == nil {
		err = f.search()
	}
	if err == nil {
		err = f.growTo(pairs)
	}
	if err != nil {
		return Result{Mate: f.matching()}, err
	}
	return f.result(), nil
}
