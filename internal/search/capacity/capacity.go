// Package capacity finds heaviest matchings in which a vertex may have several partners,
// each at most once. Like package primaldual it takes gains of 64 bits, and package scaling feeds it
// longer ones.
//
// # Outline
//
//	Solve
//		greedy        if all gains are equal: any pairs that fit (uniform.go), and the paths through hubs (layers.go)
//		              with hubs, either is for the graph without them (hubslast.go)
//		flow.Solve    otherwise: the best fractional matching, rounded; with two sides that is all
//		factor.Solve  mends what the rounding has lost, with blossoms
//
// The flow first is due to R. Anstee, "A polynomial algorithm for b-matchings: an alternative
// approach", 1987. Packages flow and factor state their cost. Neither needs more memory for a
// greater capacity.
package capacity

import (
	"cmp"
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/factor"
	"github.com/kernmatch/kernmatch/internal/search/flow"
)

// MaxGain bounds the gains, which are not negative.
const MaxGain = min(factor.MaxGain, flow.MaxGain)

// A Result is a matching within the capacities and, if the solve ran to its end, the proof.
type Result struct {
	Taken []bool // per arc
	Duals *model.Duals
	Odd   []csr.Edge // per blossom, as in a model.Layer
}

// Hints let a solve profit from those before it on the same vertices. They never change the
// total. The zero value has none.
type Hints struct {
	forSize *model.Duals

	// The duals of the last flow serve if only edges have been added since. One edge's gain tells that.
	dual2x []int64
	edge   csr.Edge
	gain   int64
}

// Solve returns a heaviest matching of g within the capacities. A vertex with an edge must have a
// capacity. If ctx ends first, it returns some matching, and ctx.Err().
func Solve(ctx context.Context, g *csr.Graph, capacity []int32, h *Hints, progress func(pairs int)) (Result, error) {
	start, err := h.relax(ctx, g, capacity)
	if err != nil {
		return Result{Taken: start.Taken}, err
	}
	if progress != nil {
		progress(g.Marked(start.Taken).M())
	}
	if start.Optimal {
		return Result{Taken: start.Taken, Duals: &model.Duals{Scale: 2, Vertex: start.Dual2x, Parent: csr.Nones(g.N())}}, nil
	}
	return finish(ctx, g, capacity, start)
}

func finish(ctx context.Context, g *csr.Graph, capacity []int32, start flow.Result) (Result, error) {
	duals, odd, err := factor.Solve(ctx, g, capacity, start.Taken, start.Dual2x)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Result{Taken: start.Taken}, err
	}
	return Result{start.Taken, duals, odd}, nil
}

// Expect tells the next solve, which is that of g, what twice its duals are likely to be.
func (h *Hints) Expect(g *csr.Graph, dual2x []int64) {
	h.dual2x = nil
	for u := range int32(g.N()) {
		if arc := g.Start[u]; arc < g.Start[u+1] {
			h.dual2x, h.edge, h.gain = dual2x, csr.Edge{U: u, V: g.Adj[arc]}, g.Weight[arc]
			return
		}
	}
}

// expected returns what Expect was told, if that was for the same gains.
func (h *Hints) expected(g *csr.Graph) []int64 {
	if arc := g.Arc(h.edge.U, h.edge.V); arc < 0 || g.Weight[arc] != h.gain {
		return nil
	}
	return h.dual2x
}

// Wide returns the duals as a certificate has them, given the graph of the pairs.
func (r *Result) Wide(pairs *csr.Graph) *model.WideDuals {
	d := r.Duals.Widened()
	if d.Layers[0].Odd = r.Odd; len(r.Odd) == 0 {
		d.Layers = nil
	}
	d.Teeth = Teeth(pairs, d.Layers)
	return d
}

// Teeth returns the pairs that may leave a blossom.
func Teeth(pairs *csr.Graph, layers []model.Layer) []csr.Edge {
	if len(layers) == 0 {
		return nil
	}
	return slices.DeleteFunc(pairs.Edges(), func(e csr.Edge) bool {
		return !slices.ContainsFunc(layers, func(l model.Layer) bool { return l.Parent[e.U] != l.Parent[e.V] })
	})
}
