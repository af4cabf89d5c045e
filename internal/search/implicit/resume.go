package implicit

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
	"github.com/kernmatch/kernmatch/internal/search/scaling"
)

// resume goes on from the solve for the leading digits, and adds edges until the duals for the exact
// costs cover all. As a rule they hardly move, and nothing is missing. It gives up if an edge matters
// whose cost was beyond the unit's limit, and then leaves its edges in the core.
func (s *Supply) resume(leading primaldual.Result, unit unit) (found model.Solution, _ error) {
	last, err := core.Loop{
		Threads: s.threads,
		Solve: func(edges *csr.Graph) (final bool, err error) {
			if s.exceeds(edges, unit) {
				found = model.Solution{}
				return true, nil
			}
			gains := s.withCosts(edges)
			s.makeGains(gains, unit)
			tails, err := s.weighed(gains, func(arc int32, cost float64) decimal.Number {
				return costs.Exact(-cost).Sub(decimal.New(gains.Weight[arc], unit.exponent))
			})
			if err == nil {
				o := scaling.Options{Options: primaldual.Options{Threads: s.threads}, Prove: true}
				found, err = scaling.Resume(s.ctx, leading, gains, unit.exponent, s.class, tails, o)
			}
			if err == nil {
				s.mate = found.Mate
				s.report()
			}
			return false, err
		},
		Price: func(edges *csr.Graph, _ int) core.Edges { return s.uncovered(edges, found.Proof, false, nil) },
	}.Grow(s.ctx, s.nearlyTight(leading, unit))
	if err == nil && !found.Optimal {
		err = s.add(last.Edges())
	}
	found.Core = leading.Core
	return found, err
}

// nearlyTight returns the edges that further digits are likely to make tight. Those add up
// to a unit for each vertex at most, and the duals move by a small multiple of that.
func (s *Supply) nearlyTight(leading primaldual.Result, unit unit) *csr.Graph {
	const multiple = 256
	g, y, shared := leading.Core, leading.Duals.Vertex, core.NewSharedDuals(leading.Duals)
	near := g.Subgraph(func(u, arc int32) bool {
		v, gain := g.Adj[arc], g.Weight[arc]
		slack := uint64(y[u] + y[v] + shared.Between(u, v) - 2*gain) // it fits, whatever wraps on the way
		return s.mate[u] == v || slack < multiple*uint64(s.n) && gain > -unit.limit
	})
	return &csr.Graph{Start: near.Start, Adj: near.Adj}
}

// exceeds reports whether a core has an edge that may cost more than a unit can count.
func (s *Supply) exceeds(edges *csr.Graph, unit unit) bool {
	most := float64(unit.limit-1) * unit.size * (1 - margin)
	return unit.size < tiny || most > huge || slices.ContainsFunc(edges.Edges(), func(e csr.Edge) bool { return math.Abs(s.cost(e.U, e.V)) >= most })
}
