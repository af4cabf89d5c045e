package capacity

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/flow"
)

// Where the least gain is this many times the range of the gains, the number of pairs all but
// decides. The duals then lie near those for size alone.
const nearlyUniform = 4

// Largest returns a matching with the most pairs within the capacities, and its duals for a gain
// of 1 on every edge. If ctx ends first, it returns some matching, and ctx.Err().
func Largest(ctx context.Context, g *csr.Graph, capacity []int32, h *Hints) (Result, error) {
	g = &csr.Graph{Start: g.Start, Adj: g.Adj}
	r, err := finish(ctx, g, capacity, greedy(ctx, g, capacity, 1))
	h.forSize = r.Duals
	return r, err
}

// relax returns pairs and duals that fail only in that some vertices lack partners.
func (h *Hints) relax(ctx context.Context, g *csr.Graph, capacity []int32) (flow.Result, error) {
	if g.M() == 0 {
		return flow.Result{Dual2x: make([]int64, g.N()), Optimal: true}, ctx.Err()
	}
	least, most := slices.Min(g.Weight), slices.Max(g.Weight)
	if least == most {
		return greedy(ctx, g, capacity, most), ctx.Err()
	}
	if isHub := findHubs(g, capacity); isHub != nil {
		return relaxWithoutHubs(ctx, g, capacity, isHub)
	}
	hint := flow.Hint{Dual2x: h.expected(g)}
	if hint.Dual2x == nil && least/nearlyUniform >= most-least {
		hint.Shares = sharesForSize(ctx, g, capacity, h.forSize)
	}
	r, err := flow.Solve(ctx, g, capacity, hint)
	h.Expect(g, r.Dual2x)
	return r, err
}

// greedy takes the edges that fit, first at the vertices with few to spare. All edges have one
// gain, of which each end covers half.
func greedy(ctx context.Context, g *csr.Graph, capacity []int32, gain int64) flow.Result {
	r := flow.Result{Taken: make([]bool, len(g.Adj)), Dual2x: slices.Repeat([]int64{gain}, g.N())}
	if isHub := findHubs(g, capacity); isHub != nil {
		r.Taken = largestWithoutHubs(ctx, g, capacity, isHub)
		return r
	}
	room := slices.Clone(capacity)
	for _, spare := range [...]int32{0, 1, 2, csr.MaxVertices} {
		for u := range int32(g.N()) {
			for arc := g.Start[u]; arc < g.Start[u+1] && room[u] > 0 && g.Degree(u)-capacity[u] <= spare; arc++ {
				if v := g.Adj[arc]; room[v] > 0 && !r.Taken[arc] {
					r.Taken[arc], r.Taken[g.Arc(v, u)] = true, true
					room[u]--
					room[v]--
				}
			}
		}
	}
	fillHubs(ctx, g, capacity, r.Taken)
	return r
}

// sharesForSize returns how many halves of an edge each vertex covers if only size counts.
func sharesForSize(ctx context.Context, g *csr.Graph, capacity []int32, d *model.Duals) []int8 {
	if d == nil {
		r, err := Largest(ctx, g, capacity, new(Hints))
		if err != nil {
			return nil // the flow will notice the end of ctx
		}
		d = r.Duals
	}
	shares := make([]int8, g.N())
	for v := range shares {
		shares[v] = int8(2 * d.Vertex[v] / d.Scale)
		if d.Parent[v] != csr.None {
			shares[v] = 1
		}
	}
	return shares
}
