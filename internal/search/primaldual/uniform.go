package primaldual

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
)

// uniform reports whether there are gains, and all are the same.
func uniform(gains []int64) bool {
	return len(gains) > 0 && !slices.ContainsFunc(gains, func(gain int64) bool { return gain != gains[0] })
}

// severalPositive reports whether two gains are positive and differ.
func severalPositive(gains []int64) bool {
	first := slices.IndexFunc(gains, func(gain int64) bool { return gain > 0 })
	return first >= 0 && slices.ContainsFunc(gains[first:], func(gain int64) bool { return gain > 0 && gain != gains[first] })
}

// forSize returns the options that the search for size shares.
func (o Options) forSize() edmonds.Options {
	return edmonds.Options{Threads: o.Threads, Progress: o.Progress}
}

// solveUniform solves a graph whose edges all have one positive gain, so that only
// size counts. The Gallai-Edmonds decomposition gives the duals: the barrier covers
// its edges alone, each component of even vertices is a blossom, and the other
// vertices cover half an edge.
func solveUniform(ctx context.Context, g *csr.Graph, o Options) (Result, error) {
	mate, err := edmonds.Solve(ctx, g, o.forSize())
	if err != nil {
		return Result{Mate: mate}, err
	}
	class, err := edmonds.Decompose(ctx, g, mate)
	if err != nil {
		return Result{Mate: mate}, err
	}
	whole := scale * g.Weight[0]
	d := &model.Duals{Scale: scale, Vertex: make([]int64, g.N()), Parent: csr.Nones(g.N())}
	var stack []int32
	for v, c := range class {
		switch {
		case c == model.Odd:
			d.Vertex[v] = whole
		case c == model.Unreached:
			d.Vertex[v] = whole / 2
		case d.Parent[v] == csr.None:
			blossom := int32(len(d.Blossom))
			for stack = append(stack, int32(v)); len(stack) > 0; {
				u := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				if u%pollVertices == 0 && ctx.Err() != nil {
					return Result{Mate: mate}, ctx.Err()
				}
				for _, w := range g.Neighbors(u) {
					if class[w] == model.Even && d.Parent[w] == csr.None {
						d.Parent[w] = blossom
						stack = append(stack, w)
					}
				}
			}
			if d.Parent[v] != csr.None {
				d.Blossom = append(d.Blossom, whole)
			}
		}
	}
	d.Parent = append(d.Parent, csr.Nones(len(d.Blossom))...)
	return Result{Mate: mate, Duals: d}, nil
}

// anyMaximum is the result when size comes first and every edge has the given gain.
func anyMaximum(maximum []int32, gain int64) Result {
	n, half := len(maximum), gain*(scale/2)
	return Result{
		Mate:  slices.Clone(maximum),
		Duals: &model.Duals{Scale: scale, Floor: half, Vertex: slices.Repeat([]int64{half}, n), Parent: csr.Nones(n)},
	}
}
