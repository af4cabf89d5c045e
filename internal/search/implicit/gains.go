package implicit

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// withCosts returns a copy of the edges of g that can be in a best matching. The weight of an arc
// to a higher vertex has the bits of its cost, for makeGains to replace.
func (s *Supply) withCosts(g *csr.Graph) *csr.Graph {
	var out *csr.Graph
	if slices.Contains(s.class, model.Odd) {
		out = g.Subgraph(func(u, arc int32) bool { return !model.Useless(s.class, u, g.Adj[arc]) })
	} else {
		out = &csr.Graph{Start: g.Start, Adj: core.Roomy[int32](len(g.Adj))}
		copy(out.Adj, g.Adj)
	}
	out.Weight = core.Roomy[int64](len(out.Adj))
	s.eachRun(func(lo, hi int32) {
		for u := lo; u < hi; u++ {
			for arc := out.Start[u+1] - 1; arc >= out.Start[u] && out.Adj[arc] > u; arc-- {
				out.Weight[arc] = int64(math.Float64bits(s.cost(u, out.Adj[arc])))
			}
		}
	})
	return out
}

func costIn(g *csr.Graph, arc int32) float64 { return math.Float64frombits(uint64(g.Weight[arc])) }

// makeGains turns the costs of a graph from withCosts into gains.
func (s *Supply) makeGains(g *csr.Graph, unit unit) {
	s.eachRun(func(lo, hi int32) {
		for u := lo; u < hi; u++ {
			for arc := g.Start[u+1] - 1; arc >= g.Start[u] && g.Adj[arc] > u; arc-- {
				g.Weight[arc], _ = unit.gain(costIn(g, arc))
			}
		}
	})
	down := slices.Clone(g.Start) // a list begins with the lower vertices, in the order in which they come here
	for u := range s.n {
		for arc := down[u]; arc < g.Start[u+1]; arc++ {
			v := g.Adj[arc]
			g.Weight[down[v]] = g.Weight[arc]
			down[v]++
		}
	}
}
